/** The labels that the page shows for references. */
import type { PickTarget } from '../../shared/history/fields.ts';
import type { BodyId, FeatureId } from '../../shared/history/ids.ts';
import { makerOf } from '../../shared/history/names.ts';
import type { PointRef, TopoRef } from '../../shared/history/references.ts';
import type { RoomDocument } from '../room/room-document.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Reference } from './references.ts';

export const PLANE_LABELS = { XY: 'Ground (XY)', ZX: 'Front (ZX)', YZ: 'Side (YZ)' } as const;

const featureLabel = (document: RoomDocument, id: string): string =>
  document.feature(id)?.name ?? 'a deleted feature';

export function bodyLabel({ document, model }: Workspace, id: BodyId): string {
  const place = model.value.bodies.findIndex((body) => body.id === id);
  // A body that a later feature has consumed has no number.
  const fallback = place < 0 ? `Body of ${featureLabel(document, id)}` : `Body ${place + 1}`;
  return document.history.value.bodies[id]?.name ?? fallback;
}

export function elementLabel(document: RoomDocument, { kind, name }: TopoRef): string {
  const noun = { face: 'Face', edge: 'Edge', vertex: 'Vertex' }[kind];
  const maker = document.feature(makerOf(name));
  return maker ? `${noun} of ${maker.name}` : noun;
}

function pointLabel(document: RoomDocument, ref: PointRef): string {
  if (ref.kind === 'curve') return `Point of ${featureLabel(document, ref.sketch)}`;
  return `${ref.kind === 'vertex' ? 'Corner' : 'Centre'} of ${featureLabel(document, makerOf(ref.name))}`;
}

/** The names that the view cube gives to the negative and positive side of each axis. */
const SIDES = [
  ['Left', 'Right'],
  ['Front', 'Back'],
  ['Bottom', 'Top'],
] as const;
/** The cosine of the largest angle at which an edge still counts as being on one of those sides. */
const ON_A_SIDE = 0.9;

/** "Right edge" or the like, for an edge that a position is measured from. Its feature's name would not tell it apart. */
export function edgeSideLabel({ model }: Workspace, id: FeatureId, key: string): string | undefined {
  const placement = model.value.placements?.[id];
  const inward = placement?.baselines[['firstEdge', 'secondEdge'].indexOf(key)]?.direction;
  const axis = inward?.findIndex((part) => Math.abs(part) > ON_A_SIDE) ?? -1;
  return inward && axis >= 0 ? `${SIDES[axis]![inward[axis]! > 0 ? 0 : 1]} edge` : undefined;
}

export function referenceLabel(workspace: Workspace, ref: Reference, target: PickTarget): string {
  const { document } = workspace;
  if (typeof ref === 'string')
    return target === 'body' ? bodyLabel(workspace, ref) : featureLabel(document, ref);
  if ('sides' in ref) return 'Region';
  if (target === 'point') return pointLabel(document, ref as PointRef);
  switch (ref.kind) {
    case 'origin':
      return 'plane' in ref ? PLANE_LABELS[ref.plane] : `${ref.axis} axis`;
    case 'datum':
      return featureLabel(document, ref.feature);
    case 'curve':
      return `${{ 'x-axis': 'X axis', 'y-axis': 'Y axis' }[ref.curve] ?? 'Line'} of ${featureLabel(document, ref.sketch)}`;
    default:
      return elementLabel(document, ref);
  }
}
