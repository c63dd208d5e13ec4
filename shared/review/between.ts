/** Measures distances and angles between two items. Flat faces and straight edges are extended without limit. */
import { toDegrees } from '../geometry/angles.ts';
import { projectOnto } from '../geometry/frame.ts';
import { ANGLE_TOLERANCE, LENGTH_TOLERANCE } from '../geometry/tolerances.ts';
import * as v3 from '../geometry/vec3.ts';
import type { Vec3 } from '../geometry/vec3.ts';
import { footOnLine, lengthReading, type Measurand, type Reading } from './measurands.ts';

export interface Relation {
  /** The measurements, the most useful first. */
  readonly readings: readonly Reading[];
  /** The two points between which the first measurement is drawn. */
  readonly span: readonly [Vec3, Vec3];
}

const RANKS = { point: 0, line: 1, plane: 2 };

const areParallel = (a: Vec3, b: Vec3) => v3.sineBetween(a, b) < ANGLE_TOLERANCE.smooth;

/** Returns the angle between two lines, on the side where each was tapped. */
function cornerAngle(a: Measurand, u: Vec3, b: Measurand, v: Vec3): number {
  const across = v3.cross(u, v);
  const offset = v3.sub(b.anchor, a.anchor);
  const sides = v3.dot(v3.cross(offset, v), across) * v3.dot(v3.cross(offset, u), across);
  return v3.angleBetween(u, sides < 0 ? v3.negate(v) : v);
}

/**
 * Returns the angle between two items, or undefined if they are parallel. The rank of `a` must not be above that of
 * `b`.
 */
function slantOf(a: Measurand, b: Measurand): number | undefined {
  const [first, second] = [a.core, b.core];
  if (first.kind === 'line' && second.kind === 'line' && !areParallel(first.direction, second.direction))
    return cornerAngle(a, first.direction, b, second.direction);
  if (first.kind === 'line' && second.kind === 'plane') {
    const slant = Math.abs(Math.PI / 2 - v3.angleBetween(first.direction, second.normal));
    return slant < ANGLE_TOLERANCE.smooth ? undefined : slant;
  }
  if (first.kind === 'plane' && second.kind === 'plane' && !areParallel(first.normal, second.normal))
    return Math.PI - v3.angleBetween(first.normal, second.normal);
  return undefined;
}

function footOn({ core, anchor }: Measurand, point: Vec3): Vec3 {
  if (core.kind === 'plane') return projectOnto({ origin: anchor, normal: core.normal }, point);
  return core.kind === 'line' ? footOnLine(anchor, core.direction, point) : anchor;
}

/** Measures from surface to surface, such as the wall between two holes. The span must be radial to both. */
function clearance(a: Measurand, b: Measurand, span: Vec3): Reading[] {
  const distance = v3.length(span);
  const axes = [a, b].flatMap(({ round }) => (round?.axis ? [round.axis] : []));
  const isRadial = axes.every(
    (axis) => Math.abs(v3.dot(axis, span)) < LENGTH_TOLERANCE.touching && areParallel(axis, axes[0]!),
  );
  const [small = 0, large = 0] = [a, b].map(({ round }) => round?.radius ?? 0).sort((x, y) => x - y);
  const canNest = [a, b].every(({ core, round }) => round || core.kind === 'point');
  const gap = Math.max(distance - large - small, canNest ? large - small - distance : 0);
  return large > 0 && isRadial && gap > LENGTH_TOLERANCE.touching
    ? [lengthReading('Surface to surface', gap)]
    : [];
}

function alongAxes(span: Vec3): Reading[] {
  const parts = span.map((part, axis) => lengthReading(`Along ${'XYZ'[axis]}`, Math.abs(part)));
  return span.filter((part) => Math.abs(part) > LENGTH_TOLERANCE.touching).length > 1 ? parts : [];
}

export function between(a: Measurand, b: Measurand): Relation {
  if (RANKS[a.core.kind] > RANKS[b.core.kind]) return between(b, a);
  const byTaps = lengthReading('Between the two taps', v3.distance(a.tapped, b.tapped));
  const slant = slantOf(a, b);
  if (slant !== undefined) {
    const angle: Reading = { label: 'Angle', measure: 'angle', value: toDegrees(slant) };
    return { readings: [angle, byTaps], span: [a.tapped, b.tapped] };
  }
  const foot = footOn(b, a.anchor);
  const span = v3.sub(foot, a.anchor);
  const label = a.round && b.round ? 'Centre to centre' : a.round || b.round ? 'From the centre' : 'Distance';
  const readings = [lengthReading(label, v3.length(span)), ...clearance(a, b, span), ...alongAxes(span)];
  return { readings, span: [a.anchor, foot] };
}
