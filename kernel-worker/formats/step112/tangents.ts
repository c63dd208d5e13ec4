/**
 * Finds lines and circles that are tangent to given curves near given points. Lines count as infinite, and arcs as full
 * circles.
 */
import { leastBy } from '../../../shared/collections.ts';
import { arcThrough } from '../../../shared/geometry/arc-through.ts';
import { bisect, closestPoint, footOn } from '../../../shared/geometry/closest.ts';
import { derivativeAt, pointAt, radiusOf, tangentAt } from '../../../shared/geometry/curve-points.ts';
import type { Circle, Curve } from '../../../shared/geometry/curves.ts';
import { stepsAlong } from '../../../shared/geometry/sampling.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';

export interface Contact {
  readonly curve: Curve;
  readonly near: Vec2;
}

/** Each iteration roughly doubles the number of correct digits. */
const MAX_ITERATIONS = 60;
/** The iteration stops when the points move less than this, in millimetres. */
const CONVERGED_DISTANCE = 1e-10;

const carrierOf = (curve: Curve): Curve =>
  curve.kind === 'arc' ? { kind: 'circle', center: curve.center, radius: radiusOf(curve) } : curve;

/** Returns the nearest point and the tangent there, on the infinite line or full circle of a curve. */
export function footOnCarrier(curve: Curve, point: Vec2): { at: Vec2; tangent: Vec2 } {
  const carrier = carrierOf(curve);
  const t = carrier.kind === 'line' ? footOn(carrier, point) : closestPoint(carrier, point).t;
  return { at: pointAt(carrier, t), tangent: tangentAt(carrier, t) };
}

/** Where a line from a point touches the curve. */
export function tangentPoint(from: Vec2, { curve, near }: Contact): Vec2 | undefined {
  const carrier = carrierOf(curve);
  const side = (t: number) => v2.cross(v2.sub(pointAt(carrier, t), from), derivativeAt(carrier, t)) > 0;
  const [first = 0, ...steps] = stepsAlong(carrier);
  // A closed curve may be touched just where its range ends.
  const ends =
    carrier.kind === 'circle' || carrier.kind === 'ellipse' ? [...steps, steps.at(-1)! + steps[0]!] : steps;
  const points = ends.flatMap((high, index) => {
    const low = ends[index - 1] ?? first;
    return side(low) === side(high)
      ? []
      : [
          pointAt(
            carrier,
            bisect(low, high, (t) => side(t) === side(low)),
          ),
        ];
  });
  return leastBy(points, (point) => v2.distance(point, near));
}

/** Returns the ends of a common tangent. It alternately finds the tangent to one curve from the point on the other. */
export function commonTangent(first: Contact, second: Contact): readonly [Vec2, Vec2] | undefined {
  let start = footOnCarrier(first.curve, first.near).at;
  for (let round = 0; round < MAX_ITERATIONS; round++) {
    const end = tangentPoint(start, second);
    const next = end && tangentPoint(end, first);
    if (!end || !next) return undefined;
    if (v2.distance(start, next) < CONVERGED_DISTANCE) return [next, end];
    start = next;
  }
  return undefined;
}

/** Returns the circle tangent to three lines, by Cramer's rule. Each line has a point and a normal towards the centre. */
function circleWithin(sides: readonly { at: Vec2; inward: Vec2 }[]): Circle {
  const column = (of: (side: (typeof sides)[number]) => number): Vec3 => [
    of(sides[0]!),
    of(sides[1]!),
    of(sides[2]!),
  ];
  const [x, y, r] = [column(({ inward }) => inward[0]), column(({ inward }) => inward[1]), column(() => -1)];
  const heights = column(({ at, inward }) => v2.dot(at, inward));
  const volume = (a: Vec3, b: Vec3, c: Vec3) => v3.dot(a, v3.cross(b, c)) / v3.dot(x, v3.cross(y, r));
  return {
    kind: 'circle',
    center: [volume(heights, y, r), volume(x, heights, r)],
    radius: volume(x, y, heights),
  };
}

/**
 * Returns the circle and its three contact points. Each iteration fits it to the curves' tangents at the last contact
 * points.
 */
export function circleTouching(contacts: readonly Contact[]): { circle: Circle; points: Vec2[] } | undefined {
  let feet = contacts.map(({ curve, near }) => footOnCarrier(curve, near));
  const start = arcThrough(feet[0]!.at, feet[1]!.at, feet[2]!.at)?.center;
  if (!start) return undefined;
  const senses = feet.map(({ at, tangent }) => Math.sign(v2.cross(tangent, v2.sub(start, at))));
  for (let round = 0; round < MAX_ITERATIONS; round++) {
    const sides = feet.map(({ at, tangent }, index) => ({
      at,
      inward: v2.scale(v2.perpendicular(tangent), senses[index]!),
    }));
    const circle = circleWithin(sides);
    if (!(circle.radius > 0 && Number.isFinite(circle.radius))) return undefined;
    const next = contacts.map(({ curve }, index) => nextFoot(curve, circle, feet[index]!.at));
    if (next.every(({ at }, index) => v2.distance(at, feet[index]!.at) < CONVERGED_DISTANCE))
      return { circle, points: next.map(({ at }) => at) };
    feet = next;
  }
  return undefined;
}

/** A circle may be touched on its far side, by one that encloses it. */
function nextFoot(curve: Curve, { center }: Circle, before: Vec2) {
  const nearSide = footOnCarrier(curve, center);
  if (curve.kind !== 'arc' && curve.kind !== 'circle') return nearSide;
  const farSide = footOnCarrier(curve, v2.lerp(center, curve.center, 2));
  return v2.distance(farSide.at, before) < v2.distance(nearSide.at, before) ? farSide : nearSide;
}
