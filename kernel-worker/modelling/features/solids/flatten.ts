/**
 * The kernel makes every side of a loft a spline, even a flat one. As a plane it can be sketched on, merges with its
 * neighbours, and costs a boolean far less.
 */
import { heightAbove } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import type { NamedShape, Naming } from '../../naming/named-shape.ts';
import type { Edge, Face } from '../../../occt/elements.ts';
import { pointAlong, surfaceOf } from '../../../occt/geometry.ts';
import { polygonFace } from '../../../occt/sewing.ts';
import { COINCIDENT } from '../placement.ts';
import { sewNamed } from '../tools.ts';

function isStraight(edge: Edge): boolean {
  const start = pointAlong(edge, 0);
  const direction = v3.normalize(v3.sub(pointAlong(edge, 1), start));
  const offBy = (fraction: number) =>
    v3.length(v3.reject(v3.sub(pointAlong(edge, fraction), start), direction));
  return [0.25, 0.5, 0.75].every((fraction) => offBy(fraction) < COINCIDENT);
}

/** In order round a ruled face; nothing unless it is a flat polygon. */
function flatCornersOf(face: Face): Vec3[] | undefined {
  const edges = face.edges.filter(({ degenerate }) => !degenerate);
  if (surfaceOf(face).kind === 'plane' || edges.length < 3 || !edges.every(isStraight)) return undefined;
  const ring = [...edges[0]!.ends];
  while (ring.length < edges.length) {
    const onward = edges.filter(({ ends }) => ends.includes(ring.at(-1)!)).flatMap(({ ends }) => ends);
    const next = onward.find((vertex) => !ring.includes(vertex));
    if (!next) return undefined;
    ring.push(next);
  }
  const corners = ring.map(({ at }) => at);
  const [origin, b, c] = corners as [Vec3, Vec3, Vec3];
  const normal = v3.normalize(v3.cross(v3.sub(b, origin), v3.sub(c, origin)));
  const isFlat = corners.every((corner) => Math.abs(heightAbove({ origin, normal }, corner)) < COINCIDENT);
  return isFlat && v3.length(normal) > 0 ? corners : undefined;
}

/** For a newly made solid with ruled sides. It stays as it is if it cannot be sewn up again. */
export function withFlatSides(maker: FeatureId, solid: NamedShape): NamedShape {
  const faces: Naming<Face> = [...solid.origins].map(([face, origins]) => {
    const corners = flatCornersOf(face);
    return [corners ? polygonFace(corners) : face, origins];
  });
  if (faces.every(([face]) => solid.shape.has(face))) return solid;
  const sewn = sewNamed(maker, faces);
  return sewn.ok ? sewn.value : solid;
}
