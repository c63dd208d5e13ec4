/** Where a dimension's label and lines go. Everything here is in sketch coordinates. */
import { TURN } from '../../shared/geometry/angles.ts';
import { directionOf, middleOf, radiusOf } from '../../shared/geometry/curve-points.ts';
import { isRound } from '../../shared/geometry/curves.ts';
import { meetingOfLines } from '../../shared/geometry/intersections.ts';
import { sampleCurve } from '../../shared/geometry/sampling.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { raysOf, spanOf } from '../../shared/sketching/dimensions.ts';
import { curveNamed, type Curves, type Dimension } from '../../shared/history/sketch-operands.ts';
import { outerSide } from './outer-side.ts';
import type { Projection } from './projection.ts';

export interface SizeLayout {
  readonly label: Vec2;
  readonly lines: readonly (readonly Vec2[])[];
  /** How long the thing that it measures shows, in pixels. */
  readonly pixels: number;
}

export interface LayoutContext {
  readonly curves: Curves;
  readonly projection: Projection;
}

/** Pixels. */
const CLEARANCE = 30;
const ANGLE_RADIUS = 46;

function linear({ curves, projection }: LayoutContext, dimension: Dimension): SizeLayout | undefined {
  const span = spanOf(curves, dimension);
  if (!span) return undefined;
  const [from, to] = span;
  const axes: Partial<Record<Dimension['kind'], Vec2>> = { distanceX: [1, 0], distanceY: [0, 1] };
  const along = axes[dimension.kind] ?? v2.normalize(v2.sub(to, from));
  const middle = v2.midpoint(from, to);
  // A side's length to a rounded corner is a distance from the side's start or end.
  const side = outerSide(curves, dimension.a.curve) * (dimension.a.point === 'end' ? -1 : 1);
  const outwards = v2.scale(v2.perpendicular(along), side);
  const reach = Math.abs(v2.dot(v2.sub(to, middle), outwards));
  const label =
    dimension.labelAt ?? v2.add(v2.addScaled(middle, outwards, reach), projection.step(outwards, CLEARANCE));
  const level = (point: Vec2) => v2.addScaled(point, outwards, v2.dot(v2.sub(label, point), outwards));
  return {
    label,
    lines: [[from, level(from), label, level(to), to]],
    pixels: v2.distance(projection.pixelOf(from), projection.pixelOf(to)),
  };
}

function radial({ curves, projection }: LayoutContext, { a, labelAt }: Dimension): SizeLayout | undefined {
  const curve = curveNamed(curves, a.curve);
  if (!curve || !isRound(curve)) return undefined;
  const towards = labelAt ?? (curve.kind === 'arc' ? middleOf(curve) : v2.add(curve.center, [1, 1]));
  const outwards = v2.normalize(v2.sub(towards, curve.center));
  const rim = v2.addScaled(curve.center, outwards, radiusOf(curve));
  const label = labelAt ?? v2.add(rim, projection.step(outwards, CLEARANCE));
  return { label, lines: [[rim, label]], pixels: (TURN * radiusOf(curve)) / projection.pixel };
}

function angular({ curves, projection }: LayoutContext, dimension: Dimension): SizeLayout | undefined {
  const rays = raysOf(curves, dimension);
  if (!rays) return undefined;
  const center = meetingOfLines(...rays) ?? rays[0].start;
  const [first, second] = [directionOf(rays[0]), directionOf(rays[1])];
  const turn = v2.angleBetween(first, second);
  const halfway = v2.rotate(first, turn / 2);
  const label = dimension.labelAt ?? v2.add(center, projection.step(halfway, ANGLE_RADIUS));
  const start = v2.angleOf(first);
  const circle = { kind: 'circle', center, radius: v2.distance(center, label) } as const;
  return { label, lines: [sampleCurve(circle, start, start + turn)], pixels: Infinity };
}

export function layOutSize(context: LayoutContext, dimension: Dimension): SizeLayout | undefined {
  if (dimension.kind === 'angle') return angular(context, dimension);
  return dimension.kind === 'radius' || dimension.kind === 'diameter'
    ? radial(context, dimension)
    : linear(context, dimension);
}
