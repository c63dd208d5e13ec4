/** The spans of a ray are its parts inside material. With them, a boolean of solids is a merge of two short lists. */
import type { SolidStep } from './solids.ts';

/** `[depth, surface, depth, surface…]`, alternately entering and leaving. The list is flat because millions are made. */
export type Spans = readonly number[];

export const NOTHING: Spans = [];

/** Millimetres. Material or a gap that is thinner than this is read as two coincident faces. */
const LEAST_THICKNESS = 2e-4;

/** Applies a boolean operation to the spans. It returns `a` itself when `b` clearly changes nothing. */
export function combineSpans(operation: SolidStep['operation'], a: Spans, b: Spans): Spans {
  if (b.length === 0) return operation === 'intersect' && a.length > 0 ? NOTHING : a;
  if (a.length === 0) return operation === 'add' ? b : a;
  const isWithinB = b[0]! < a[0]! - LEAST_THICKNESS && a[a.length - 2]! + LEAST_THICKNESS < b[2]!;
  if (isWithinB && operation === 'intersect') return a;
  const merged: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const nextA = i < a.length ? a[i]! : Infinity;
    const nextB = j < b.length ? b[j]! : Infinity;
    const depth = Math.min(nextA, nextB);
    const passesA = nextA <= depth + LEAST_THICKNESS;
    const surface = passesA ? a[i + 1]! : b[j + 1]!;
    if (passesA) i += 2;
    if (nextB <= depth + LEAST_THICKNESS) j += 2;
    const inA = i % 4 === 2;
    const inB = j % 4 === 2;
    const isIn = operation === 'add' ? inA || inB : inA && inB === (operation === 'intersect');
    if (isIn !== (merged.length % 4 === 2)) merged.push(depth, surface);
  }
  return merged;
}

export function thicknessOf(spans: Spans): number {
  let thickness = 0;
  for (let i = 0; i < spans.length; i += 4) thickness += spans[i + 2]! - spans[i]!;
  return thickness;
}

/** Counts the surfaces before a depth. The count is odd inside material. */
export function surfacesBefore(spans: Spans, depth: number): number {
  let count = 0;
  while (2 * count < spans.length && spans[2 * count]! < depth) count++;
  return count;
}
