/** Restores a version as an ordinary edit. It changes only what differs, so it merges with the edits of others. */
import type { Quantity } from '../../shared/geometry/expression.ts';
import type { Edit } from '../../shared/history/edits.ts';
import type { History, Part } from '../../shared/history/history.ts';
import type { BodyId } from '../../shared/history/ids.ts';
import type { Note } from '../../shared/history/note.ts';
import type { Stroke } from '../../shared/history/stroke.ts';
import { changedValues, compareHistories, unmoved } from './compare.ts';

type Content = Pick<Part, 'history' | 'strokes' | 'notes'>;

function reordering(now: History, then: History): Edit[] {
  const present = new Set(now.features.map(({ id }) => id));
  const inPlace = unmoved(now, then);
  const edits = then.features.flatMap((feature, index): Edit[] => {
    const before = then.features[index + 1]?.id;
    if (!present.has(feature.id)) return [{ op: 'add', feature, before }];
    return inPlace.has(feature.id) ? [] : [{ op: 'move', id: feature.id, before }];
  });
  // The edits run from the last feature to the first, so that the next feature is always in place already.
  return edits.reverse();
}

function restyling(now: History, then: History): Edit[] {
  const unstyled = { name: undefined, color: undefined, material: undefined };
  return changedValues(now.bodies, then.bodies).map(({ name }) => ({
    op: 'style',
    body: name as BodyId,
    style: { ...unstyled, ...then.bodies[name] },
  }));
}

const byId = (items: readonly (Stroke | Note)[] = []) =>
  Object.fromEntries(items.map((item) => [item.id, item]));

function reinking(now: readonly Stroke[], then: readonly Stroke[]): Edit[] {
  return changedValues(byId(now), byId(then)).map(({ name, after }) => ({
    op: 'stroke',
    id: name,
    stroke: after as Stroke | undefined,
  }));
}

export function editsRestoring(now: Content, then: Content): Edit[] {
  const { features, variables } = compareHistories(now.history, then.history);
  return [
    ...features.flatMap(({ id, change, fields }): Edit[] => {
      if (change === 'removed') return [{ op: 'remove', id }];
      if (change !== 'changed') return [];
      return [{ op: 'set', id, fields: Object.fromEntries(fields.map(({ name, after }) => [name, after])) }];
    }),
    ...reordering(now.history, then.history),
    ...variables.map(({ name, after }): Edit => ({
      op: 'variable',
      name,
      value: after as Quantity | undefined,
    })),
    ...restyling(now.history, then.history),
    ...reinking(now.strokes, then.strokes),
    ...changedValues(byId(now.notes), byId(then.notes)).map(({ name, after }): Edit => ({
      op: 'note',
      id: name,
      note: after as Note | undefined,
    })),
  ];
}
