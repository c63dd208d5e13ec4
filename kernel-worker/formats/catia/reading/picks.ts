/** The faces, edges and vertices that a macro picks: by BRep name, or by a point as our own macros do. */
import { nameBetween } from '../../../../shared/history/names.ts';
import {
  keyedByName,
  type FaceRef,
  type TopoKind,
  type TopoRef,
} from '../../../../shared/history/references.ts';
import type { PickedElement } from '../../../modelling/regeneration/trace.ts';
import { edgesAround, edgesBetween, touchingMost } from '../../common/neighbours.ts';
import { anyFaceOf, picksOf, type NamedPick } from '../../common/reading/picks.ts';
import { faceOf } from './brep-faces.ts';
import {
  brepTextOf,
  childrenNamed,
  isEmptyReference,
  nodesNamed,
  partsOf,
  type BrepNode,
} from './brep-names.ts';
import { asObject, type Value } from './catia-object.ts';
import type { Reading } from './reading.ts';

/** If a name matches several pieces, one of these lists holds neighbours that only the right piece touches. */
const NEIGHBOUR_LISTS = ['AtLeastOneNoSharedIncluded', 'AllPartiallySharedIncluded', 'AllOrientedIncluded'];

const namesOf = (face: BrepNode | undefined, reading: Reading) =>
  faceOf(face && childrenNamed(face, 'Brp')[0], reading);

const neighboursOf = (node: BrepNode, reading: Reading): string[] =>
  node.children
    .filter(({ text }) => NEIGHBOUR_LISTS.includes(text))
    .flatMap((list) => nodesNamed(list, 'Brp'))
    .flatMap((brp) => faceOf(brp, reading).origins);

function narrowed(pieces: readonly PickedElement[], node: BrepNode, reading: Reading) {
  return touchingMost(pieces, neighboursOf(node, reading), reading.builder.stage);
}

function piecesOfFace(face: BrepNode, reading: Reading): readonly PickedElement[] {
  const { origins } = namesOf(face, reading);
  return origins.length > 0 ? narrowed(reading.builder.stage.resolve(anyFaceOf(origins)), face, reading) : [];
}

/** Returns the picks for a `Face` or `Edge` node, or none if the pieces cannot be identified. */
function picksNamed(node: BrepNode, reading: Reading): TopoRef[] {
  const { builder } = reading;
  const kind = node.text === 'Face' ? 'face' : 'edge';
  const faces = kind === 'face' ? [node] : childrenNamed(node, 'Face');
  const names = faces.map((face) => namesOf(face, reading));
  const [first = [], second = []] = faces.map((face) => piecesOfFace(face, reading));
  const pieces =
    kind === 'face' ? first : narrowed(edgesBetween(first, second, builder.stage), node, reading);
  if (pieces.length === 0 || (pieces.length > 1 && names.some(({ isUncertain }) => isUncertain))) return [];
  if (pieces.length > 1 && [node, ...faces].some((each) => neighboursOf(each, reading).length > 0))
    builder.remark(
      'approximated',
      `The macro means one piece of a split ${kind}; several pieces are picked.`,
    );
  const plain = nameBetween(...names.map(({ origins }) => origins[0]!));
  return picksOf(pieces, { kind, name: plain }, builder.stage);
}

function pickedByPoint<K extends TopoKind>(kind: K, value: Value, { builder, bodies }: Reading) {
  const call = asObject(value);
  if (call?.name !== `${kind}at`) return undefined;
  return builder.pickAt(kind, call.pointArgument(), bodies.of(call.args[3])?.id);
}

/** Returns the kind of element that a reference points to, or undefined if it is not a face, an edge or a vertex. */
export function elementKindOf(value: Value): TopoKind | undefined {
  const isOf = (kind: string) =>
    asObject(value)?.name === `${kind.toLowerCase()}at` || partsOf(value, kind).length > 0;
  if (isOf('Vertex')) return 'vertex';
  if (isOf('Edge')) return 'edge';
  return isOf('Face') ? 'face' : undefined;
}

/** Returns the elements that a reference picks, or none if they cannot be identified. */
export function elementsOf(value: Value, reading: Reading): TopoRef[] {
  const kind = elementKindOf(value);
  const byPoint = kind && pickedByPoint(kind, value, reading);
  if (byPoint) return [byPoint];
  if (kind === 'vertex') {
    const faces = partsOf(value, 'Face').map((face) => namesOf(face, reading).origins[0]);
    return faces.every((face) => face !== undefined) ? [{ kind, name: nameBetween(...faces) }] : [];
  }
  const nodes = kind === 'edge' ? partsOf(value, 'Edge') : partsOf(value, 'Face').slice(0, 1);
  return nodes.flatMap((node) => picksNamed(node, reading));
}

/** Returns a face that is used as a plane. Any of its pieces gives the same plane. */
export function flatFaceOf(value: Value, reading: Reading): FaceRef | undefined {
  if (elementKindOf(value) !== 'face') return undefined;
  const byPoint = pickedByPoint('face', value, reading);
  if (byPoint) return byPoint;
  const { origins, isUncertain } = namesOf(partsOf(value, 'Face')[0], reading);
  if (!isUncertain) return origins[0] ? { kind: 'face', name: origins[0] } : undefined;
  const [face, another] = reading.builder.stage
    .resolve(anyFaceOf(origins))
    .filter(({ surface }) => surface?.kind === 'plane');
  return face && !another ? { kind: 'face', name: face.name } : undefined;
}

export const lost = <K extends TopoKind>(kind: K, value: Value, { builder }: Reading): NamedPick<K> =>
  builder.lose(kind, brepTextOf(value) ?? 'a reference');

/** Returns the edges that a reference picks, or the edges around the face that it picks. */
export function edgesOf(value: Value, reading: Reading): TopoRef[] {
  const picked = elementsOf(value, reading);
  if (elementKindOf(value) !== 'face') return picked;
  const { stage } = reading.builder;
  return edgesAround(
    picked.flatMap((face) => stage.resolve(face)),
    stage,
  );
}

/** The picks of a feature, as it stores them. */
export function picksFor<K extends 'face' | 'edge'>(kind: K, values: readonly Value[], reading: Reading) {
  const picks = values
    .filter((value) => !isEmptyReference(value))
    .flatMap((value): TopoRef[] => {
      const found = (kind === 'edge' ? edgesOf : elementsOf)(value, reading).filter(
        (pick) => pick.kind === kind,
      );
      return found.length > 0 ? found : [lost<'face' | 'edge'>(kind, value, reading)];
    });
  return keyedByName(picks) as Record<string, NamedPick<K>>;
}
