/** Converts between selected items and the references that pick fields store. */
import type { PickTarget } from '../../shared/history/fields.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import { makerOf } from '../../shared/history/names.ts';
import type { AxisRef, PlaneRef, PointRef, TopoRef } from '../../shared/history/references.ts';
import { positionOf } from '../../shared/history/sketch-operands.ts';
import type { RegionRef } from '../../shared/geometry/regions/region.ts';
import type { Model } from '../../shared/protocol/model.ts';
import { indexOf } from '../room/model-index.ts';
import { isTopo, type Selectable } from '../room/selection.ts';
import type { Sketches } from '../room/sketches.ts';
import { axisOf, frameOf } from './reference-geometry.ts';

export type Reference = FeatureId | PlaneRef | AxisRef | PointRef | TopoRef | RegionRef;

/** A round curve, edge or face stands for its centre. */
function pointRefTo(item: Selectable, model: Model, sketches: Sketches): PointRef | undefined {
  const { edges, faces } = indexOf(model);
  if (item.kind === 'vertex') return item;
  if (item.kind === 'edge') return edges.get(item.name)?.curve.kind === 'circle' ? item : undefined;
  if (item.kind === 'face') return faces.get(item.name)?.surface.kind === 'other' ? undefined : item;
  if (item.kind !== 'curve') return undefined;
  const curves = sketches.get(item.sketch)?.curves ?? {};
  return [item, { ...item, point: 'center' as const }].find((ref) => positionOf(curves, ref));
}

/** What a field would store for this item, if it can take it. */
export function referenceTo(
  item: Selectable,
  target: PickTarget,
  model: Model,
  sketches: Sketches,
): Reference | undefined {
  const datum = item.kind === 'feature' ? ({ kind: 'datum', feature: item.id } as const) : undefined;
  switch (target) {
    case 'face':
    case 'edge':
      return item.kind === target ? item : undefined;
    case 'element':
      return isTopo(item) ? item : undefined;
    case 'point':
      return pointRefTo(item, model, sketches);
    case 'region':
      return item.kind === 'region' ? item.ref : undefined;
    case 'sketch':
      return 'sketch' in item ? item.sketch : sketches.get(datum?.feature)?.feature.id;
    case 'feature': {
      if (item.kind === 'face') return makerOf(item.name);
      const makesFaces = item.kind === 'feature' && !sketches.get(item.id) && !model.datums[item.id];
      return makesFaces ? item.id : undefined;
    }
    case 'body':
      if (item.kind === 'body') return item.id;
      return isTopo(item) ? indexOf(model).bodyOf(item)?.id : undefined;
    case 'plane': {
      const plane = item.kind === 'face' ? item : datum;
      return frameOf(plane, model) && plane;
    }
    case 'axis': {
      const line =
        item.kind === 'curve' ? { kind: item.kind, sketch: item.sketch, curve: item.curve } : undefined;
      const axis = item.kind === 'face' || item.kind === 'edge' ? item : (line ?? datum);
      return axis && axisOf(axis, model, sketches) && axis;
    }
  }
}

/** What to highlight for a stored reference. A region's sketch is in another field. */
export function selectableOf(ref: Reference, target: PickTarget, sketch?: FeatureId): Selectable | undefined {
  if (typeof ref === 'string') return { kind: target === 'body' ? 'body' : 'feature', id: ref };
  if ('sides' in ref) return sketch && { kind: 'region', sketch, key: ref.at.join(), ref };
  if (ref.kind === 'origin') return undefined;
  return ref.kind === 'datum' ? { kind: 'feature', id: ref.feature } : ref;
}

/** The references in a field's value, by their keys: one, a list or a record. */
export function entriesOf(value: unknown, many: boolean): [string, Reference][] {
  if (value === undefined || value === null) return [];
  return (many && typeof value === 'object' ? Object.entries(value) : [['', value]]) as [string, Reference][];
}
