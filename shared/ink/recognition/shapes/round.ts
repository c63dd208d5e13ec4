/** Fits circles and ellipses to all the ink, so that a second lap improves the fit. */
import { signedAngle, TURN } from '../../../geometry/angles.ts';
import type { Circle, Ellipse } from '../../../geometry/curves.ts';
import * as v2 from '../../../geometry/vec2.ts';
import type { Vec2 } from '../../../geometry/vec2.ts';
import { LeastSquares } from '../least-squares.ts';
import { ramp, sum } from '../numeric.ts';
import { positions, type Sample } from '../trace.ts';
import type { Fit } from './fit.ts';

/** The pen spirals into and out of a round shape, so this fraction at each end is not used for the fit. */
const LEAD_IN_SHARE = 0.04;
const LARGEST_RADIUS = 2;
/** Over this range of axis ratios, an ellipse becomes a quickly drawn circle. */
const PLAINLY_OVAL = 0.5;
const PLAINLY_ROUND = 0.8;

export function fitRound(samples: readonly Sample[]): Fit[] {
  const margin = Math.round(samples.length * LEAD_IN_SHARE);
  const points = positions(samples.slice(margin, samples.length - margin));
  const fits: Fit[] = [];
  const round = conicThrough(points, false);
  if (round)
    fits.push(measure({ kind: 'circle', center: round.center, radius: round.minorRadius }, round, samples));
  const oval = conicThrough(points, true);
  if (oval) fits.push(measure(oval, oval, samples));
  return fits;
}

/** Solves x² + y² = c + dx + ey + a(x² − y²) + 2bxy, which treats all directions alike. A circle has no a or b. */
function conicThrough(points: readonly Vec2[], mayStretch: boolean): Ellipse | undefined {
  const conic = new LeastSquares(mayStretch ? 5 : 3);
  for (const point of points) {
    const x = point[0];
    const y = point[1];
    conic.add(mayStretch ? [1, x, y, x * x - y * y, 2 * x * y] : [1, x, y], x * x + y * y);
  }
  const [c = 0, d = 0, e = 0, a = 0, b = 0] = conic.solve();
  const stretch = Math.hypot(a, b);
  const center = v2.scale([(1 + a) * d + b * e, b * d + (1 - a) * e], 0.5 / (1 - stretch * stretch));
  const level = c + v2.dot([d, e], center) / 2;
  const majorRadius = Math.sqrt(level / (1 - stretch));
  const minorRadius = Math.sqrt(level / (1 + stretch));
  if (!(minorRadius > 0 && majorRadius < LARGEST_RADIUS)) return undefined;
  return { kind: 'ellipse', center, major: v2.polar(Math.atan2(b, a) / 2, majorRadius), minorRadius };
}

function measure(
  curve: Circle | Ellipse,
  { center, major, minorRadius }: Ellipse,
  samples: readonly Sample[],
): Fit {
  const majorRadius = v2.length(major);
  const tilt = v2.angleOf(major);
  const axis = v2.polar(tilt);
  const offsets: number[] = [];
  const bearings: number[] = [];
  for (const { at } of samples) {
    const radial = v2.sub(at, center);
    const x = v2.dot(axis, radial) / majorRadius;
    const y = v2.cross(axis, radial) / minorRadius;
    const level = Math.sqrt(x * x + y * y);
    const normal: Vec2 = [x / majorRadius, y / minorRadius];
    offsets.push(((level - 1) * level) / (v2.length(normal) || 1));
    bearings.push(tilt + v2.angleOf(normal));
  }
  const sweep = sum(bearings.slice(1).map((bearing, index) => signedAngle(bearing - bearings[index]!)));
  const quarter = (Math.sign(sweep) * Math.PI) / 2;
  return {
    family: curve.kind,
    label: curve.kind,
    pieces: [{ curve, reversed: sweep < 0, smooth: true }],
    closed: true,
    samples,
    offsets,
    skews: samples.map(({ heading }, index) => signedAngle(heading - bearings[index]! - quarter)),
    corners: [],
    parts: 0,
    doubts:
      curve.kind === 'ellipse'
        ? { slightness: ramp(minorRadius / majorRadius, PLAINLY_OVAL, PLAINLY_ROUND) }
        : {},
    gap: Math.max(0, TURN - Math.abs(sweep)) / 2,
  };
}
