/** Fits lines, polylines and polygons. It finds the best split for each number of sides, and intersects the sides. */
import { signedAngle } from '../../../geometry/angles.ts';
import * as v2 from '../../../geometry/vec2.ts';
import type { Vec2 } from '../../../geometry/vec2.ts';
import { indexOfLargest } from '../numeric.ts';
import { positions } from '../trace.ts';
import { chainFit, type Course } from './chain.ts';
import type { Fit } from './fit.ts';
import type { Link, Run } from './link.ts';
import { splits } from './splits.ts';

interface Axis {
  readonly through: Vec2;
  readonly direction: Vec2;
}

function axisOf(points: readonly Vec2[]): Axis {
  const through = v2.centroid(points);
  let stretch = 0;
  let shear = 0;
  for (const point of points) {
    const x = point[0] - through[0];
    const y = point[1] - through[1];
    stretch += x * x - y * y;
    shear += 2 * x * y;
  }
  return { through, direction: v2.polar(Math.atan2(shear, stretch) / 2) };
}

const project = (point: Vec2, { through, direction }: Axis): Vec2 =>
  v2.addScaled(through, direction, v2.dot(v2.sub(point, through), direction));

function linkBetween(start: Vec2, end: Vec2, { first, last }: Run): Link {
  const heading = v2.angleOf(v2.sub(end, start));
  return { first, last, start, heading, length: v2.distance(start, end), turn: 0, smooth: false };
}

/** Ink that goes back within this distance of a line is overtracing it. */
const RETRACE_WIDTH = 0.03;

export function fitLine(course: Course): Fit {
  const points = positions(course.samples);
  const axis = axisOf(points);
  const stations = points.map((point) => v2.dot(point, axis.direction));
  const extremes = [indexOfLargest(stations), indexOfLargest(stations.map((station) => -station))];
  const start = project(points[Math.min(...extremes)]!, axis);
  const end = project(points[Math.max(...extremes)]!, axis);
  const line = chainFit('line', [linkBetween(start, end, { first: 0, last: points.length - 1 })], course);
  if (line.offsets.some((offset) => Math.abs(offset) > RETRACE_WIDTH)) return line;
  return { ...line, skews: line.skews.map((skew) => signedAngle(2 * skew) / 2), gap: 1 };
}

/** If a split is this close to the ink, no more sides are tried. */
const CLOSE_ENOUGH = 0.003;
/** A split that is this far from the ink is not a candidate, unless it is one of the simplest. */
const LARGEST_ERROR = 0.04;
/**
 * A real side reduces the error to this fraction or less. When the fit is fair, a few sides without such a gain end the
 * search.
 */
const LEAST_GAIN = 0.85;
const FAIR_ERROR = 0.01;
const MOST_STALLS = 3;

export function fitSides(course: Course, mostSides = Infinity): Fit[] {
  const family = course.closed ? 'polygon' : 'polyline';
  const fewest = course.closed ? 3 : 2;
  const fits: Fit[] = [];
  let errorBefore = Infinity;
  let stalls = 0;
  for (const { runs, error } of splits(course.samples)) {
    const hasGained = error < errorBefore * LEAST_GAIN;
    errorBefore = error;
    stalls = hasGained || error > FAIR_ERROR ? 0 : stalls + 1;
    if (stalls === MOST_STALLS || runs.length > mostSides) break;
    const isPromising = hasGained && (error < LARGEST_ERROR || runs.length === fewest + 1);
    if (runs.length < fewest || (runs.length > fewest && !isPromising)) continue;
    const links = sidesOf(runs, course);
    if (links.every(({ length }) => length > CLOSE_ENOUGH)) fits.push(chainFit(family, links, course));
    if (error < CLOSE_ENOUGH) break;
  }
  return fits;
}

/** The fraction of a side at each end that may belong to a rounded corner. It is not used for the side's direction. */
const ROUNDED_SHARE = 0.12;
/** If two sides intersect farther than this from the ink, they are joined where the ink turns. */
const FARTHEST_CORNER = 0.2;

function sidesOf(runs: readonly Run[], { samples, closed }: Course): Link[] {
  const axes = runs.map(({ first, last }) => {
    const margin = Math.round((last - first) * ROUNDED_SHARE);
    return axisOf(positions(samples.slice(first + margin, last + 1 - margin)));
  });
  const starts = runs.map(({ first }, index) => {
    const { at } = samples[first]!;
    return index === 0 && !closed ? project(at, axes[0]!) : meeting(axes.at(index - 1)!, axes[index]!, at);
  });
  const finish = closed ? starts[0]! : project(samples.at(-1)!.at, axes.at(-1)!);
  return runs.map((run, index) => linkBetween(starts[index]!, starts[index + 1] ?? finish, run));
}

function meeting(one: Axis, other: Axis, near: Vec2): Vec2 {
  const reach =
    v2.cross(v2.sub(other.through, one.through), other.direction) / v2.cross(one.direction, other.direction);
  const crossing = v2.addScaled(one.through, one.direction, reach);
  if (v2.distance(crossing, near) < FARTHEST_CORNER) return crossing;
  return v2.midpoint(project(near, one), project(near, other));
}
