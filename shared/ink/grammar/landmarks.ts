/** The edges and corners of the model that lie in a sketch's plane, as curves that ink can snap to. */
import { leastBy } from '../../collections.ts';
import type { SketchGeometry } from '../../geometry/curves.ts';
import { heightAbove, toLocal, type Frame } from '../../geometry/frame.ts';
import { pointOf } from '../../geometry/triangles.ts';
import * as v2 from '../../geometry/vec2.ts';
import * as v3 from '../../geometry/vec3.ts';
import type { Vec3 } from '../../geometry/vec3.ts';
import type { SketchCurve } from '../../history/features/sketch.ts';
import { newId } from '../../history/ids.ts';
import type { TopoRef } from '../../history/references.ts';
import type { BodyModel, EdgeLine } from '../../protocol/model.ts';
import { COPLANAR, PARALLEL } from './surfaces.ts';

/** Millimetres. The model stream rounds an edge's polyline, so its ends are replaced by the exact vertices this near. */
const SAME_VERTEX = 0.1;

function edgeInPlane(edge: EdgeLine, corners: readonly Vec3[], frame: Frame): SketchGeometry | undefined {
  const { curve, points } = edge;
  const count = points.length / 3;
  const [start, end] = [0, count - 1].map((index) => {
    const corner = leastBy(corners, (at) => v3.distance(at, pointOf(points, index)), SAME_VERTEX);
    return corner && toLocal(frame, corner);
  });
  if (curve.kind === 'line') return start && end && { kind: 'line', start, end };
  if (curve.kind !== 'circle' || Math.abs(heightAbove(frame, curve.center)) > COPLANAR) return undefined;
  if (v3.sineBetween(curve.normal, frame.normal) > PARALLEL) return undefined;
  const center = toLocal(frame, curve.center);
  if (!start || !end || v2.distance(start, end) < SAME_VERTEX)
    return { kind: 'circle', center, radius: curve.radius };
  const counterClockwise =
    v2.cross(v2.sub(start, center), v2.sub(toLocal(frame, pointOf(points, 1)), center)) > 0;
  return counterClockwise
    ? { kind: 'arc', center, start, end }
    : { kind: 'arc', center, start: end, end: start };
}

/** Returns the curves under new ids, without those that are already projected into `curves`. */
export function landmarksOn(
  frame: Frame,
  bodies: readonly BodyModel[],
  curves: Readonly<Record<string, SketchCurve>>,
): Record<string, SketchCurve> {
  const taken = new Set(Object.values(curves).map(({ source }) => source?.name));
  const landmarks: Record<string, SketchCurve> = {};
  const offer = (geometry: SketchGeometry | undefined, source: TopoRef) => {
    if (geometry && !taken.has(source.name))
      landmarks[newId()] = { ...geometry, role: 'construction', source };
  };
  for (const { vertices, edges } of bodies) {
    const inPlane = vertices.filter(({ at }) => Math.abs(heightAbove(frame, at)) < COPLANAR);
    const corners = inPlane.map(({ at }) => at);
    for (const { name, at } of inPlane)
      offer({ kind: 'point', at: toLocal(frame, at) }, { kind: 'vertex', name, at });
    for (const edge of edges) {
      const at = pointOf(edge.points, 0);
      if (Math.abs(heightAbove(frame, at)) < SAME_VERTEX)
        offer(edgeInPlane(edge, corners, frame), { kind: 'edge', name: edge.name, at });
    }
  }
  return landmarks;
}
