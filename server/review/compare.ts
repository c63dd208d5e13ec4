/** Compares two histories. */
import { equalityDeep } from 'lib0/function';
import { unique } from '../../shared/collections.ts';
import { storedFields, type StoredFeature } from '../../shared/history/feature.ts';
import type { History } from '../../shared/history/history.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import type { Comparison, FeatureChange, ValueChange } from '../../shared/protocol/review.ts';

type Values = Readonly<Record<string, unknown>>;

export function changedValues(before: Values, after: Values): ValueChange[] {
  const [was, is] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  return unique([...was.keys(), ...is.keys()])
    .map((name) => ({ name, before: was.get(name), after: is.get(name) }))
    .filter((change) => !equalityDeep(change.before, change.after));
}

/** Returns the largest set of features that have the same order in both histories (a longest increasing subsequence). */
export function unmoved(before: History, after: History): Set<FeatureId> {
  interface Run {
    readonly id: FeatureId;
    readonly place: number;
    readonly rest: Run | undefined;
  }
  const places = new Map(before.features.map(({ id }, place) => [id, place]));
  const bestOfLength: Run[] = [];
  for (const { id } of after.features) {
    const place = places.get(id);
    if (place === undefined) continue;
    const length = bestOfLength.findLastIndex((run) => run.place < place) + 1;
    bestOfLength[length] = { id, place, rest: bestOfLength[length - 1] };
  }
  const ids = new Set<FeatureId>();
  for (let run = bestOfLength.at(-1); run; run = run.rest) ids.add(run.id);
  return ids;
}

export function compareHistories(before: History, after: History): Comparison {
  const earlier = new Map(before.features.map((feature) => [feature.id, feature]));
  const remaining = new Set(after.features.map(({ id }) => id));
  const inPlace = unmoved(before, after);
  const changeOf = (feature: StoredFeature): FeatureChange[] => {
    const { id, name } = feature;
    const old = earlier.get(id);
    if (!old) return [{ id, name, change: 'added', fields: [] }];
    const fields = changedValues(storedFields(old), storedFields(feature));
    if (fields.length > 0) return [{ id, name, change: 'changed', fields }];
    return inPlace.has(id) ? [] : [{ id, name, change: 'moved', fields }];
  };
  const removed = before.features
    .filter(({ id }) => !remaining.has(id))
    .map(({ id, name }): FeatureChange => ({ id, name, change: 'removed', fields: [] }));
  return {
    features: [...after.features.flatMap(changeOf), ...removed],
    variables: changedValues(before.variables, after.variables),
  };
}
