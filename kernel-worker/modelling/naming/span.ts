/**
 * Compares a face or an edge with its span: the bounding box that it had when it was picked. Only the directions along
 * the element are compared, so a face that moves along its normal stays in place.
 */
import { diagonalOf, unionOf } from '../../../shared/geometry/bounds.ts';
import { uprightFrame, yAxisOf } from '../../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Bounds, Vec3 } from '../../../shared/geometry/vec3.ts';
import { elementBounds } from '../../occt/bounds.ts';
import type { Edge, Face } from '../../occt/elements.ts';
import { curveOf, surfaceOf, tangentAlong } from '../../occt/geometry.ts';
import type { Item } from './items.ts';

/** Millimetres. A span comes from the page's mesh, whose points are rounded to a micrometre. */
export const SPAN_TOLERANCE = LENGTH_TOLERANCE.coarse;
/** A mesh cuts across curves, so its box can be smaller than the exact box by this fraction. */
const CHORD_ERROR = 0.02;

export const spanOf = (items: readonly Item[]): Bounds =>
  unionOf(items.flatMap(({ elements }) => elements.map(elementBounds)));

export const hasSizeOf = (items: readonly Item[], span: Bounds): boolean =>
  v3.distance(v3.sub(...spanOf(items)), v3.sub(...span)) < SPAN_TOLERANCE;

/** Returns the directions in which an item is straight: one for a line or a cylinder, and two for a flat face. */
function directionsOf({ kind, elements: [element] }: Item): Vec3[] {
  if (kind === 'edge')
    return curveOf(element as Edge).kind === 'line' ? [tangentAlong(element as Edge, 0.5).direction] : [];
  if (kind !== 'face') return [];
  const surface = surfaceOf(element as Face);
  if (surface.kind !== 'plane') return surface.kind === 'cylinder' ? [surface.axis.direction] : [];
  const frame = uprightFrame(surface);
  return [frame.x, yAxisOf(frame)];
}

/** Projects a box onto a direction, and returns the middle and half the length of the interval. */
function intervalAlong([low, high]: Bounds, direction: Vec3) {
  const half = direction.reduce((total, part, i) => total + (Math.abs(part) * (high[i]! - low[i]!)) / 2, 0);
  return { middle: v3.dot(v3.lerp(low, high, 0.5), direction), half };
}

/** For each direction, returns the distance between the middles of the two boxes, and half the length of each. */
const compareAlong = (directions: readonly Vec3[], box: Bounds, span: Bounds) =>
  directions.map((direction) => {
    const [now, picked] = [intervalAlong(box, direction), intervalAlong(span, direction)];
    return { offset: Math.abs(now.middle - picked.middle), now: now.half, picked: picked.half };
  });

/** Tells whether an item is inside the span, crosses its border, or is outside it. */
export function placeAgainst(item: Item, span: Bounds): 'inside' | 'across' | 'outside' {
  const intervals = compareAlong(directionsOf(item), spanOf([item]), span);
  if (intervals.some(({ offset, now, picked }) => offset > now + picked - SPAN_TOLERANCE)) return 'outside';
  const isInside = intervals.every(({ offset, now, picked }) => offset + now < picked + SPAN_TOLERANCE);
  return isInside ? 'inside' : 'across';
}

/** Tells whether some flat faces together still fill the span, when seen along their normal. */
export const coversSameArea = (faces: readonly Item[], span: Bounds): boolean =>
  compareAlong(directionsOf(faces[0]!), spanOf(faces), span).every(
    ({ offset, now, picked }) => offset + Math.abs(now - picked) < SPAN_TOLERANCE + CHORD_ERROR * picked,
  );

/** Tells whether an item still has the bounding box that it had when it was picked. */
export function fillsSpan(item: Item, span: Bounds): boolean {
  const tolerance = 2 * SPAN_TOLERANCE + CHORD_ERROR * diagonalOf(span);
  return spanOf([item]).every((corner, index) => v3.distance(corner, span[index]!) < tolerance);
}

export const isCurved = (item: Item): boolean => directionsOf(item).length < (item.kind === 'face' ? 2 : 1);
