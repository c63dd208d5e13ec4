/** How a face or an edge lies against the box in which it was picked. Moving square to itself does not count. */
import { unionOf } from '../../../shared/geometry/bounds.ts';
import { uprightFrame, yAxisOf } from '../../../shared/geometry/frame.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Bounds, Vec3 } from '../../../shared/geometry/vec3.ts';
import { elementBounds } from '../../occt/bounds.ts';
import type { Edge, Face } from '../../occt/elements.ts';
import { curveOf, surfaceOf, tangentAlong } from '../../occt/geometry.ts';
import type { Item } from './items.ts';

/** Millimetres; a picked box comes from a mesh in single precision. */
const SLACK = 1e-3;

export const spanOf = (items: readonly Item[]): Bounds =>
  unionOf(items.flatMap(({ elements }) => elements.map(elementBounds)));

export const hasSizeOf = (items: readonly Item[], span: Bounds): boolean =>
  v3.distance(v3.sub(...spanOf(items)), v3.sub(...span)) < SLACK;

/** The straight directions in which it extends. */
function directionsOf({ kind, elements: [element] }: Item): Vec3[] {
  if (kind === 'edge')
    return curveOf(element as Edge).kind === 'line' ? [tangentAlong(element as Edge, 0.5).direction] : [];
  if (kind !== 'face') return [];
  const surface = surfaceOf(element as Face);
  if (surface.kind !== 'plane') return surface.kind === 'cylinder' ? [surface.axis.direction] : [];
  const frame = uprightFrame(surface);
  return [frame.x, yAxisOf(frame)];
}

function shadowOf([low, high]: Bounds, direction: Vec3) {
  const half = direction.reduce((total, part, i) => total + (Math.abs(part) * (high[i]! - low[i]!)) / 2, 0);
  return { middle: v3.dot(v3.lerp(low, high, 0.5), direction), half };
}

export function placeAgainst(item: Item, span: Bounds): 'inside' | 'across' | 'outside' {
  const shadows = directionsOf(item).map((direction) => {
    const [own, other] = [shadowOf(spanOf([item]), direction), shadowOf(span, direction)];
    return { apart: Math.abs(own.middle - other.middle), own: own.half, other: other.half };
  });
  if (shadows.some(({ apart, own, other }) => apart > own + other - SLACK)) return 'outside';
  return shadows.every(({ apart, own, other }) => apart + own < other + SLACK) ? 'inside' : 'across';
}
