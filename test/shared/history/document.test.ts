import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { AuthorUndo } from '../../../shared/history/document/author-undo.ts';
import { HistoryDocument } from '../../../shared/history/document/history-document.ts';
import { partOf } from '../../../shared/history/history.ts';
import { changeParameters } from '../../../shared/history/parameters.ts';
import { block, circle, edge, face, feature, picked, sketchOn } from '../../support/generators/histories.ts';
import { seededRandom } from '../../support/generators/random.ts';

function sync(a, b) {
  Y.applyUpdate(a.doc, Y.encodeStateAsUpdate(b.doc));
  Y.applyUpdate(b.doc, Y.encodeStateAsUpdate(a.doc));
  expect(JSON.stringify(a.history)).toBe(JSON.stringify(b.history));
}

function peers(features = block()) {
  const pair = [HistoryDocument.fromPart(partOf('Part', { features })), new HistoryDocument()];
  sync(...pair);
  return pair;
}

const ids = (document) => document.history.features.map(({ id }) => id);
const find = (document, id) => document.history.features.find((each) => each.id === id);
const add = (made, before) => ({ op: 'add', feature: made, before });
const ball = (id) => feature('sphere', id, { radius: 1 });
const topEdge = (line) => edge(face('pad', 'end'), face('pad', 'side', line));

describe('the history document', () => {
  it('reads back what was written, and re-reads only what changed', () => {
    const [a] = peers();
    expect(a.history.features).toEqual(block());
    const base = find(a, 'base');
    a.apply([{ op: 'set', id: 'pad', fields: { depth: 35 } }]);
    expect(find(a, 'pad').depth).toBe(35);
    expect(find(a, 'base')).toBe(base);
  });

  it('keeps the first feature of each of two offline peers, and can insert between them', () => {
    const [a, b] = peers([]);
    a.apply([add(ball('one'))]);
    b.apply([add(ball('two'))]);
    sync(a, b);
    a.apply([add(ball('between'), 'two'), add(ball('last'))]);
    sync(a, b);
    expect(ids(b)).toEqual(['one', 'between', 'two', 'last']);
  });

  it('keeps both edges that two peers add to one fillet', () => {
    const [a, b] = peers([
      ...block(),
      feature('fillet', 'round', { radius: 2, edges: picked(topEdge('l0')) }),
    ]);
    const put = (ref) => [{ op: 'put', id: 'round', field: 'edges', key: ref.name, value: ref }];
    a.apply(put(topEdge('l1')));
    b.apply(put(topEdge('l2')));
    sync(a, b);
    expect(find(a, 'round').edges).toEqual(picked(topEdge('l0'), topEdge('l1'), topEdge('l2')));
  });

  it('leaves one feature, with the edit, when a reorder meets an edit', () => {
    const [a, b] = peers([ball('one'), ball('two')]);
    a.apply([{ op: 'move', id: 'two', before: 'one' }]);
    b.apply([{ op: 'set', id: 'two', fields: { radius: 7 } }]);
    sync(a, b);
    expect(ids(a)).toEqual(['two', 'one']);
    expect(find(a, 'two').radius).toBe(7);
  });

  it('reports malformed features without dropping them, and lets an edit mend one', () => {
    const [a, b] = peers();
    a.layout.features.get('pad').delete('depth');
    a.layout.features.set('junk', 42);
    a.layout.features.get('base').set('order', 'z0');
    sync(a, b);
    expect(find(b, 'pad')).toMatchObject({ type: 'broken', message: 'The field "depth" is missing.' });
    expect(find(b, 'junk')).toMatchObject({ type: 'broken' });
    const { fields } = changeParameters(b.history, find(b, 'pad'), { depth: '12,5' }).value;
    b.apply([{ op: 'set', id: 'pad', fields }, add(ball('last'))]);
    expect(find(b, 'pad').depth).toBe(12.5);
    expect(ids(b)).toEqual(['pad', 'base', 'last', 'junk']);
  });

  it('returns edits that take a change back', () => {
    const [a] = peers();
    const before = a.toPart();
    const inverse = a.apply([
      { op: 'set', id: 'base', fields: { curves: { c: circle(0, 0, 5) } } },
      { op: 'move', id: 'pad', before: 'base' },
      { op: 'remove', id: 'base' },
      { op: 'variable', name: 'width', value: 3 },
      { op: 'style', body: 'pad', style: { color: '#ff0000' } },
      { op: 'settings', name: 'Other' },
      add(ball('one')),
    ]);
    expect(ids(a)).toEqual(['pad', 'one']);
    a.apply(inverse);
    expect(a.toPart()).toEqual(before);
  });
});

describe('undo', () => {
  it("takes back only its author's edits", () => {
    const [a, b] = peers();
    const undo = new AuthorUndo(a);
    undo.apply([{ op: 'set', id: 'pad', fields: { depth: 35 } }]);
    undo.apply([{ op: 'set', id: 'pad', fields: { depth: 36 } }], { amend: true });
    b.apply([add(ball('theirs'))]);
    sync(a, b);
    undo.undo();
    expect(find(a, 'pad').depth).toBe(20);
    expect(ids(a)).toContain('theirs');
    undo.redo();
    expect(find(a, 'pad').depth).toBe(36);
  });

  it('restores a deleted sketch in its place', () => {
    const [a, b] = peers();
    const undo = new AuthorUndo(a);
    undo.apply([{ op: 'remove', id: 'base' }]);
    sync(a, b);
    undo.undo();
    sync(a, b);
    expect(b.history.features).toEqual(block());
  });

  it('keeps a sketch that someone else has drawn in, and removes one that nobody has', () => {
    const [a, b] = peers([]);
    const undo = new AuthorUndo(a);
    undo.apply([add(sketchOn('XY', 'both', { mine: circle(0, 0, 5) }))]);
    undo.apply([add(sketchOn('XY', 'alone', { mine: circle(0, 0, 5) }))]);
    sync(a, b);
    b.apply([{ op: 'put', id: 'both', field: 'curves', key: 'theirs', value: circle(20, 0, 5) }]);
    sync(a, b);
    undo.undo();
    undo.undo();
    sync(a, b);
    expect(b.history.features).toEqual([sketchOn('XY', 'both', { theirs: circle(20, 0, 5) })]);
    undo.redo();
    expect(Object.keys(find(a, 'both').curves)).toEqual(['mine', 'theirs']);
  });
});

describe('undoing the start of a sketch that someone else has drawn in keeps their curve', () => {
  const begin = add(sketchOn('XY', 'both', { mine: circle(0, 0, 5) }));
  const drawTheirs = { op: 'put', id: 'both', field: 'curves', key: 'theirs', value: circle(20, 0, 5) };
  const onlyTheirs = [sketchOn('XY', 'both', { theirs: drawTheirs.value })];

  it('when a later step is passed over, having nothing left to undo', () => {
    const [a, b] = peers([]);
    const undo = new AuthorUndo(a);
    undo.apply([begin]);
    undo.apply([add(ball('gone'))]);
    sync(a, b);
    b.apply([drawTheirs, { op: 'remove', id: 'gone' }]);
    sync(a, b);
    undo.undo();
    expect(a.history.features).toEqual(onlyTheirs);
  });

  it('when the sketch was deleted and restored in between', () => {
    const [a, b] = peers([]);
    const undo = new AuthorUndo(a);
    undo.apply([begin]);
    sync(a, b);
    b.apply([drawTheirs]);
    sync(a, b);
    undo.apply([{ op: 'remove', id: 'both' }]);
    undo.undo();
    undo.undo();
    expect(a.history.features).toEqual(onlyTheirs);
  });

  it('when both write through one replica, as authors of the API do', () => {
    const [document] = peers([]);
    const [ada, grace] = [new AuthorUndo(document), new AuthorUndo(document)];
    ada.apply([begin]);
    grace.apply([drawTheirs]);
    ada.undo();
    expect(document.history.features).toEqual(onlyTheirs);
  });
});

it('undoes any run of one author’s edits back to the start, and redoes it, step for step', () => {
  for (let seed = 1; seed <= 40; seed++) {
    const random = seededRandom(seed);
    const [document] = peers([]);
    const undo = new AuthorUndo(document);
    const states = [document.history];
    for (let step = 0; step < 12; step++) {
      const id = random.pick(['s', 't']);
      const key = random.pick(['c', 'd']);
      const edit = random.pick([
        add(sketchOn('XY', id, { c: circle(0, 0, 1) })),
        { op: 'put', id, field: 'curves', key, value: circle(step, 0, 2) },
        { op: 'put', id, field: 'curves', key, value: undefined },
        { op: 'remove', id },
      ]);
      undo.apply([edit]);
      if (document.history !== states.at(-1)) states.push(document.history);
    }
    for (let round = 0; round < 2; round++) {
      for (const state of states.toReversed().slice(1)) {
        undo.undo();
        expect(document.history, `seed ${seed}`).toEqual(state);
      }
      for (const state of states.slice(1)) {
        undo.redo();
        expect(document.history, `seed ${seed}`).toEqual(state);
      }
    }
  }
});
