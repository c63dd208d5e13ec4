/** Finds faces and edges by where they are and what they touch, as other systems' picks describe them. */
import { unique } from '../../../shared/collections.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { BodyId } from '../../../shared/history/ids.ts';
import { nameBetween, parseName } from '../../../shared/history/names.ts';
import type { EdgeRef, TopoKind } from '../../../shared/history/references.ts';
import type { Stage } from '../../modelling/regeneration/stage.ts';
import type { PickedElement } from '../../modelling/regeneration/trace.ts';

/** Millimetres, tried in turn. The wider forgives a surface that arcs stand in for. */
const REACHES = [1e-4, 0.02];

/** Undefined unless exactly one is there: a guess could be the wrong one. */
export function soleElementAt(
  stage: Stage,
  kind: TopoKind,
  point: Vec3,
  body?: BodyId,
): PickedElement | undefined {
  for (const reach of REACHES) {
    const [found, ...others] = stage.locate(kind, point, reach).filter((each) => !body || each.body === body);
    if (found) return others.length === 0 ? found : undefined;
  }
  return undefined;
}

const isAmong = (faces: readonly PickedElement[], name: string) => faces.some((face) => face.name === name);

export function edgesAround(faces: readonly PickedElement[], stage: Stage): EdgeRef[] {
  const edges = stage.elements('edge').filter((edge) => edge.faces.some((name) => isAmong(faces, name)));
  return edges.map(({ name }) => ({ kind: 'edge', name }));
}

/** An edge of ours answers only to the part of a merged face that it bounds, but other systems' to the whole face. */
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
  // Their full names find nearly every such edge, without measuring all the others.
  const named = unique(names)
    .flatMap((name) => stage.resolve({ kind: 'edge', name }))
    .filter(isBetween);
  return named.length > 0 || names.length === 0 ? named : stage.elements('edge').filter(isBetween);
}

/** Those of the pieces that meet the most of these faces, which are given by their basic names. */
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
