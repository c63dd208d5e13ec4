/** Reads the area that a hatch covers. In a section view, this is where the part was cut. */
import type { Hatch } from '../../../shared/drawing/sheet.ts';
import { toRadians } from '../../../shared/geometry/angles.ts';
import type { Curve } from '../../../shared/geometry/curves.ts';
import { sampleCurve } from '../../../shared/geometry/sampling.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { lineBetween, polygonThrough } from '../../analysis/drawing/traces.ts';
import { DxfRecord } from './document.ts';
import { circular, conicCurves, polylineCurves } from './entities.ts';
import { inOwnPlane, type Placement } from './placement.ts';

const POLYLINE_PATH = 2;
const [LINE, ARC, ELLIPSE] = [1, 2, 3];

function edgeCurves(edge: DxfRecord, place: Placement): Curve[] {
  const type = edge.number(72);
  if (type === LINE) return [lineBetween(place(edge.point(10)), place(edge.point(11)))];
  // A spline's control polygon is near enough to tell which side of it is hatched.
  if (type !== ARC && type !== ELLIPSE) return polygonThrough(edge.points(10).map(place)).slice(0, -1);
  const [start, end] = [toRadians(edge.number(50)), toRadians(edge.number(51))];
  const [from, to] = edge.number(73, 1) ? [start, end] : [-end, -start];
  if (type === ARC) return conicCurves(circular(edge.point(10), edge.number(40), from, to), place);
  const first = edge.point(11);
  const second = v3.scale(v3.cross(v3.Z, first), edge.number(40));
  return conicCurves({ center: edge.point(10), first, second, from, to }, place);
}

/** The curves come in order, but an arc may run either way. */
function polygonAlong(curves: readonly Curve[]): Vec2[] {
  const runs = curves.map((curve) => sampleCurve(curve));
  const polygon: Vec2[] = [];
  for (const run of runs) {
    const reach = (point: Vec2, ends: readonly Vec2[]) =>
      Math.min(...ends.map((end) => v2.distance(point, end)));
    const [head, tail, next] = [run[0]!, run.at(-1)!, runs[1] ?? run];
    const isBackwards =
      polygon.length > 0
        ? reach(tail, polygon.slice(-1)) < reach(head, polygon.slice(-1))
        : reach(head, [next[0]!, next.at(-1)!]) < reach(tail, [next[0]!, next.at(-1)!]);
    for (const point of isBackwards ? run.reverse() : run) polygon.push(point);
  }
  return polygon;
}

export function hatchOf(entity: DxfRecord, outer: Placement): Hatch {
  const place = inOwnPlane(entity, outer);
  // The pattern and the seed points that follow the paths reuse their codes.
  const end = entity.tags.findIndex(([code]) => code === 75);
  const paths = new DxfRecord(entity.type, end < 0 ? entity.tags : entity.tags.slice(0, end)).split(92);
  return paths.map((path) =>
    polygonAlong(
      path.number(92) & POLYLINE_PATH
        ? polylineCurves(path.split(10), true, place)
        : path.split(72).flatMap((edge) => edgeCurves(edge, place)),
    ),
  );
}
