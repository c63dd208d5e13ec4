/** The stretches of a line of sight that lie in material. A boolean of solids is then a merge of short lists. */
import type { Step } from './solids.ts';

/** `[depth, surface, depth, surface…]`, going in and coming out by turns. Flat, since millions are made. */
export type Spans = readonly number[];

export const NOTHING: Spans = [];

/** Millimetres. Thinner material, or a thinner gap, is two faces that coincide. */
const SLIVER = 2e-4;

/** Gives `a` itself when `b` is plainly of no effect. */
export function combineSpans(operation: Step['operation'], a: Spans, b: Spans): Spans {
  if (b.length === 0) return operation === 'intersect' && a.length > 0 ? NOTHING : a;
  if (a.length === 0) return operation === 'add' ? b : a;
  const isWithinB = b[0]! < a[0]! - SLIVER && a[a.length - 2]! + SLIVER < b[2]!;
  if (isWithinB && operation === 'intersect') return a;
  const merged: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const nextA = i < a.length ? a[i]! : Infinity;
    const nextB = j < b.length ? b[j]! : Infinity;
    const depth = Math.min(nextA, nextB);
    const passesA = nextA <= depth + SLIVER;
    const surface = passesA ? a[i + 1]! : b[j + 1]!;
    if (passesA) i += 2;
    if (nextB <= depth + SLIVER) j += 2;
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

/** The number of surfaces before a depth. It is odd inside material. */
export function surfacesBefore(spans: Spans, depth: number): number {
  let count = 0;
  while (2 * count < spans.length && spans[2 * count]! < depth) count++;
  return count;
}
