/** The changes that a pick makes to a feature's fields. */
import { findRegions } from '../../shared/geometry/regions/find.ts';
import { pointOf } from '../../shared/geometry/triangles.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { FieldInfo } from '../../shared/history/fields.ts';
import { newId } from '../../shared/history/ids.ts';
import { edgeRef } from '../../shared/protocol/picked-refs.ts';
import type { EdgeRef } from '../../shared/history/references.ts';
import { regionAt, type RegionRef } from '../../shared/geometry/regions/region.ts';
import type { BodyModel, EdgeLine } from '../../shared/protocol/model.ts';
import type { SelectableOf } from '../room/selection.ts';
import type { Sketches } from '../room/sketches.ts';
import { entriesOf, type Reference } from './references.ts';

export type PickField = Extract<FieldInfo, { control: 'pick' }>;
export type Fields = Readonly<Record<string, unknown>>;

const keyFor = (ref: Reference): string =>
  typeof ref === 'string' ? ref : 'name' in ref ? ref.name : newId();

/** The value of a field that holds exactly these references. */
export function valueHolding(field: PickField, refs: readonly Reference[]): unknown {
  if (!field.many) return refs.at(-1);
  return field.keyed ? Object.fromEntries(refs.map((ref) => [keyFor(ref), ref])) : refs;
}

/** Adds the reference. If the field takes several picks and already holds this one, it removes it. */
export function toggled(field: PickField, value: unknown, ref: Reference): unknown {
  const refs = entriesOf(value, field.many).map(([, held]) => held);
  const others = refs.filter((held) => keyFor(held) !== keyFor(ref));
  return valueHolding(field, field.many && others.length < refs.length ? others : [...others, ref]);
}

export function without(field: PickField, value: unknown, key: string): unknown {
  const kept = entriesOf(value, field.many).filter(([held]) => held !== key);
  return field.keyed
    ? Object.fromEntries(kept)
    : valueHolding(
        field,
        kept.map(([, ref]) => ref),
      );
}

/** Picking a region of another sketch also changes the feature's sketch. */
export function toggledRegion(fields: Fields, item: SelectableOf<'region'>, sketches: Sketches): Fields {
  const regions = findRegions(sketches.get(item.sketch)?.curves ?? {});
  const held =
    fields.sketch === item.sketch ? (entriesOf(fields.regions, true) as [string, RegionRef][]) : [];
  const others = held.filter(([, ref]) => regionAt(regions, ref.at) !== regionAt(regions, item.ref.at));
  return {
    sketch: item.sketch,
    regions: Object.fromEntries(others.length < held.length ? others : [...held, [newId(), item.ref]]),
  };
}

/** A reference to an edge, with its midpoint as the picked point. */
export function edgeRefOf(body: BodyModel, edge: EdgeLine): EdgeRef {
  const { points } = edge;
  const middle = (points.length / 3 - 1) / 2;
  return edgeRef(
    body,
    edge,
    v3.lerp(pointOf(points, Math.floor(middle)), pointOf(points, Math.ceil(middle)), 0.5),
  );
}
