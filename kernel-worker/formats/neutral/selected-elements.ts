/** Finds the face or edge that a neutral macro selects: by its name, its split numbers and its picking point. */
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { nameBetween } from '../../../shared/history/names.ts';
import type { TopoRef } from '../../../shared/history/references.ts';
import type { Stage } from '../../modelling/regeneration/stage.ts';
import type { PickedElement } from '../../modelling/regeneration/trace.ts';
import type { HistoryBuilder } from '../common/reading/history-builder.ts';
import { edgesBetween, soleElementAt } from '../common/neighbours.ts';
import { anyFaceOf, picksOf } from '../common/reading/picks.ts';
import { cornersOf, parseEntity, type SplitNumbers } from './entities.ts';
import type { FaceNameMap } from './persistent-names.ts';
import { inSplitOrder } from './split-numbers.ts';

export interface ElementSelection {
  readonly entity: string;
  /** Undefined if it is at the origin, which is what TransCAD writes when it has no point. */
  readonly point?: Vec3;
}

type Kind = 'face' | 'edge';

/** The search radius around a corner, in millimetres. Corners are given to two decimals. */
const CORNER_SEARCH_RADIUS = 0.01;

/** The one element that passes through all the points. */
function throughCorners(
  kind: Kind,
  [first, ...others]: readonly Vec3[],
  stage: Stage,
): PickedElement | undefined {
  const near = (corner: Vec3) => stage.locate(kind, corner, CORNER_SEARCH_RADIUS);
  const [found, another] = others.reduce(
    (left, corner) => near(corner).filter(({ name }) => left.some((each) => each.name === name)),
    first ? near(first) : [],
  );
  return another ? undefined : found;
}

/** Returns the piece with these split numbers. If their total is out of date, they are ignored, as in TransCAD. */
function numberedPiece(
  origins: readonly string[],
  split: SplitNumbers | undefined,
  stage: Stage,
): string | undefined {
  const order = split ? inSplitOrder(origins, stage) : [];
  return split && order.length === split[1] ? order[split[0] - 1] : undefined;
}

/** Finds the elements by name. If several pieces match, the picking point decides, or else the split numbers. */
export function elementsSelected(
  kind: Kind,
  { entity, point }: ElementSelection,
  names: FaceNameMap,
  builder: HistoryBuilder,
): TopoRef[] {
  const { stage } = builder;
  const faces = parseEntity(entity);
  const origins = faces.map((face) => names.ours(face));
  const isNamed = faces.length === (kind === 'face' ? 1 : 2) && origins.every(({ length }) => length > 0);
  const [first = [], second = []] = isNamed ? origins.map((each) => stage.resolve(anyFaceOf(each))) : [];
  const named = kind === 'face' ? first : edgesBetween(first, second, stage);
  const pointed = point && named.length !== 1 ? soleElementAt(stage, kind, point) : undefined;
  if (named.length === 0) {
    const found = pointed ?? throughCorners(kind, cornersOf(entity), stage);
    return found ? [{ kind, name: found.name }] : [];
  }

  const plain = { kind, name: nameBetween(...origins.map(([origin]) => origin!)) };
  if (pointed && named.some(({ name }) => name === pointed.name)) return picksOf([pointed], plain, stage);
  const wanted = faces.flatMap(({ split }, index) => numberedPiece(origins[index]!, split, stage) ?? []);
  const numbered = named.filter((piece) =>
    wanted.every((face) => [piece.name, ...piece.faces].includes(face)),
  );
  const pieces = numbered.length > 0 ? numbered : named;
  if (pieces.length > 1 && (point || faces.some(({ split }) => split)))
    builder.remark('approximated', `The file means one piece of a split ${kind}; several pieces are picked.`);
  return picksOf(pieces, plain, stage);
}
