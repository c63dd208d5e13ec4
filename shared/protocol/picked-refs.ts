/**
 * Makes references to the faces and edges of a built model. Each stores its neighbours and its bounding box, which
 * separate it from other elements that get the same name later.
 */
import { sortedBy, unique } from '../collections.ts';
import { boundsAround } from '../geometry/bounds.ts';
import { RELATIVE_TOLERANCE } from '../geometry/tolerances.ts';
import { pointOf } from '../geometry/triangles.ts';
import * as v3 from '../geometry/vec3.ts';
import type { Vec3 } from '../geometry/vec3.ts';
import type { BodyModel, EdgeLine, FaceMesh } from './model.ts';
import { parseName } from '../history/names.ts';
import { MOST_NEIGHBOURS, type EdgeRef, type FaceRef } from '../history/references.ts';

/** Millimetres. The model stream rounds each coordinate of a mesh to a micrometre, but sends vertices exactly. */
const STREAM_PRECISION = 1e-3;

/** Returns the basic names of the faces at some edges or vertices. The faces in `ownName` are left out. */
function neighboursAt(borders: readonly { name: string }[], ownName: string): string[] {
  const own = parseName(ownName).parts.flatMap(({ origins }) => origins);
  const others = borders
    .flatMap(({ name }) => parseName(name).parts)
    .filter(({ origins }) => !origins.some((origin) => own.includes(origin)))
    .map(({ origins: [basic = ''] }) => basic)
    .filter((basic) => basic.includes('.'));
  return unique(others).slice(0, MOST_NEIGHBOURS).sort();
}

export function faceRef({ edges }: BodyModel, { name, positions }: FaceMesh, at?: Vec3): FaceRef {
  const borders = edges.filter(({ faces }) => faces.includes(name));
  const longestFirst = sortedBy(borders, ({ length }) => -length);
  return {
    kind: 'face',
    name,
    at,
    beside: neighboursAt(longestFirst, name),
    span: boundsAround([positions]),
  };
}

export function edgeRef({ vertices }: BodyModel, { name, points }: EdgeLine, at?: Vec3): EdgeRef {
  const ends = points.length > 0 ? [pointOf(points, 0), pointOf(points, points.length / 3 - 1)] : [];
  const corners = vertices.filter(({ at: corner }) =>
    ends.some(
      (end) => v3.distance(end, corner) <= STREAM_PRECISION + RELATIVE_TOLERANCE.computed * v3.length(end),
    ),
  );
  return { kind: 'edge', name, at, beside: neighboursAt(corners, name), span: boundsAround([points]) };
}
