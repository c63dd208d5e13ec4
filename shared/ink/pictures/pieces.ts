/** Splits the strokes of a picture into lines, and into arcs of circles that lie in the three principal planes. */
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { AXES, ontoPlane, type AxisIndex, type View } from './view.ts';

/** The distance between the points of a resampled stroke, in picture units. */
export const INK_STEP = 4;
/** The squared error that one more line or arc must save. */
const COST = { line: 70, arc: 110 };
const LEAST_SWEEP = 0.9;
const MOST_POINTS_PER_PIECE = 500;
/** A line may bow by this share of its length. */
const BOW = 0.04;

export interface Circle {
  readonly center: Vec2;
  readonly radius: number;
}

export interface Piece {
  readonly points: readonly Vec2[];
  /** For an arc, its circle in the plane that is normal to `axis`, and its signed angle there. */
  readonly arc?: Circle & { readonly axis: AxisIndex; readonly sweep: number };
}

export function resample(stroke: readonly Vec2[]): Vec2[] {
  const points = stroke.slice(0, 1);
  for (const next of stroke) {
    for (let gap; (gap = v2.distance(points.at(-1)!, next)) >= INK_STEP;)
      points.push(v2.lerp(points.at(-1)!, next, INK_STEP / gap));
  }
  return points;
}

/** Running sums over a list of points, which give the best line or circle for any range in constant time. */
class RangeFit {
  private readonly sums: number[][] = [Array.from({ length: 9 }, () => 0)];

  constructor(points: readonly Vec2[]) {
    points.forEach(([x, y], i) => {
      const z = x * x + y * y;
      const step = v2.distance(points[i - 1] ?? [x, y], [x, y]);
      const terms = [x, y, x * x, x * y, y * y, x * z, y * z, z * z, step];
      this.sums.push(terms.map((term, k) => term + this.sums[i]![k]!));
    });
  }

  over(first: number, last: number) {
    const [a, b, n] = [this.sums[first]!, this.sums[last + 1]!, last - first + 1];
    const sum = (k: number) => b[k]! - a[k]!;
    const x = sum(0) / n;
    const y = sum(1) / n;
    const z = (sum(2) + sum(4)) / n;
    const xx = sum(2) - n * x * x;
    const xy = sum(3) - n * x * y;
    const yy = sum(4) - n * y * y;
    const xz = sum(5) - n * x * z;
    const yz = sum(6) - n * y * z;
    const p = (xz * yy - yz * xy) / (xx * yy - xy * xy);
    const q = (yz * xx - xz * xy) / (xx * yy - xy * xy);
    const squaredRadius = z - p * x - q * y + (p * p + q * q) / 4;
    return {
      lineError: (xx + yy) / 2 - Math.sqrt(((xx - yy) / 2) ** 2 + xy * xy),
      circleError: Math.abs(sum(7) - n * z * z - p * xz - q * yz) / (4 * squaredRadius),
      center: [p / 2, q / 2] as Vec2,
      radius: Math.sqrt(squaredRadius),
      length: sum(8),
    };
  }
}

export function arcThrough(view: View, axis: AxisIndex, points: readonly Vec2[]): NonNullable<Piece['arc']> {
  const flat = points.map((point) => ontoPlane(view, axis, point));
  const { center, radius } = new RangeFit(flat).over(0, flat.length - 1);
  const spokes = flat.map((point) => v2.sub(point, center));
  const sweep = spokes.slice(1).reduce((sum, spoke, i) => sum + v2.angleBetween(spokes[i]!, spoke), 0);
  return { axis, center, radius, sweep };
}

function isStraight(points: readonly Vec2[]): boolean {
  const [start, end] = [points[0]!, points.at(-1)!];
  const allowed = Math.max(INK_STEP, BOW * v2.distance(start, end));
  return points.every((point) => v2.distanceToSegment(start, end, point) < allowed);
}

/** Finds the split of a resampled stroke that has the least error, by dynamic programming. */
export function piecesOf(view: View, points: readonly Vec2[]): Piece[] {
  const onScreen = new RangeFit(points);
  const inPlanes = AXES.map((axis) => new RangeFit(points.map((point) => ontoPlane(view, axis, point))));
  const best: { cost: number; from: number; axis?: AxisIndex }[] = [{ cost: 0, from: 0 }];
  for (let last = 1; last < points.length; last++) {
    let choice: (typeof best)[number] = { cost: Infinity, from: last - 1 };
    for (let from = Math.max(0, last - MOST_POINTS_PER_PIECE); from < last; from++) {
      const before = best[from]!.cost;
      const asLine = before + COST.line + onScreen.over(from, last).lineError;
      if (asLine < choice.cost) choice = { cost: asLine, from };
      if (last - from < 5 || before + COST.arc > choice.cost) continue;
      for (const axis of AXES) {
        const { circleError, radius, length } = inPlanes[axis]!.over(from, last);
        const cost = before + COST.arc + circleError * view.toViewer[axis];
        if (cost < choice.cost && length > LEAST_SWEEP * radius) choice = { cost, from, axis };
      }
    }
    best.push(choice);
  }

  const pieces: Piece[] = [];
  for (let last = points.length - 1; last > 0; last = best[last]!.from) {
    const { from, axis } = best[last]!;
    const own = points.slice(from, last + 1);
    const joined = [...own, ...(pieces[0]?.points.slice(1) ?? [])];
    if (pieces[0] && isStraight(joined)) pieces[0] = { points: joined };
    else pieces.unshift({ points: own, arc: axis === undefined ? undefined : arcThrough(view, axis, own) });
  }
  return pieces;
}
