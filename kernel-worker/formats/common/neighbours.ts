/** Finds faces and edges by their position and their neighbours, which is how other systems describe their picks. */
import { unique } from '../../../shared/collections.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { BodyId } from '../../../shared/history/ids.ts';
import { nameBetween, parseName } from '../../../shared/history/names.ts';
import type { EdgeRef, TopoKind } from '../../../shared/history/references.ts';
import type { Stage } from '../../modelling/regeneration/stage.ts';
import type { PickedElement } from '../../modelling/regeneration/trace.ts';

/**
 * The search radii in millimetres, tried in order. The larger one allows for a surface that was approximated with arcs.
 */
const SEARCH_RADII = [1e-4, 0.02];

/** Returns the element at a point, or undefined if there is none or more than one. */
export function soleElementAt(
  stage: Stage,
  kind: TopoKind,
  point: Vec3,
  body?: BodyId,
): PickedElement | undefined {
  for (const radius of SEARCH_RADII) {
    const [found, ...others] = stage
      .locate(kind, point, radius)
      .filter((each) => !body || each.body === body);
    if (found) return others.length === 0 ? found : undefined;
  }
  return undefined;
}

const isAmong = (faces: readonly PickedElement[], name: string) => faces.some((face) => face.name === name);

export function edgesAround(faces: readonly PickedElement[], stage: Stage): EdgeRef[] {
  const edges = stage.elements('edge').filter((edge) => edge.faces.some((name) => isAmong(faces, name)));
  return edges.map(({ name }) => ({ kind: 'edge', name }));
}

/**
 * Returns the edges between two sets of faces. Inksolid names an edge after only the part of a merged face that it
 * bounds, but other systems name it after the whole face.
 */
export function edgesBetween(
  first: readonly PickedElement[],
  second: readonly PickedElement[],
  stage: Stage,
): PickedElement[] {
  const names = first.flatMap((a) =>
    second.flatMap((b) => (a.name === b.name ? [] : nameBetween(a.name, b.name))),
  );
  const joins = ([a = '', b = '']: readonly string[]) => isAmong(first, a) && isAmong(second, b);
  const isBetween = ({ faces }: PickedElement) => joins(faces) || joins(faces.toReversed());
  // A search by full name finds nearly every such edge, and avoids measuring all the others.
  const named = unique(names)
    .flatMap((name) => stage.resolve({ kind: 'edge', name }))
    .filter(isBetween);
  return named.length > 0 || names.length === 0 ? named : stage.elements('edge').filter(isBetween);
}

/** Returns the pieces that touch the largest number of the given faces. The faces are given by their basic names. */
export function touchingMost(
  pieces: readonly PickedElement[],
  faces: readonly string[],
  stage: Stage,
): readonly PickedElement[] {
  if (pieces.length <= 1 || faces.length === 0) return pieces;
  const junctions = stage.elements(pieces[0]?.kind === 'edge' ? 'vertex' : 'edge');
  const meets = (piece: PickedElement, junction: PickedElement) =>
    piece.kind === 'face'
      ? junction.faces.includes(piece.name)
      : stage.locate('edge', junction.point).some(({ name }) => name === piece.name);
  const scores = pieces.map((piece) => {
    const near = junctions.filter(
      (junction) => piece.faces.every((face) => junction.faces.includes(face)) && meets(piece, junction),
    );
    const origins = near.flatMap((junction) =>
      junction.faces.flatMap((face) => parseName(face).parts[0]?.origins ?? []),
    );
    return faces.filter((face) => origins.includes(face)).length;
  });
  return pieces.filter((_, index) => scores[index] === Math.max(...scores));
}
