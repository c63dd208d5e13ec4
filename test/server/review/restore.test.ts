import { expect, test } from 'vitest';
import { compareHistories } from '../../../server/review/compare.ts';
import { editsRestoring } from '../../../server/review/restore.ts';
import { HistoryDocument } from '../../../shared/history/document/history-document.ts';
import { block, feature, historyOf } from '../../support/generators/histories.ts';
import { randomEdit } from '../../support/generators/random-edits.ts';
import { seededRandom } from '../../support/generators/random.ts';

test('restoring undoes any run of edits, and then has nothing left to do', () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = seededRandom(seed);
    const document = new HistoryDocument();
    const wander = (prefix) => {
      for (let n = 0; n < 30; n++) document.apply([randomEdit(random, document.history, `${prefix}${n}`)]);
    };
    wander('a');
    const version = document.toPart();
    wander('b');
    document.apply(editsRestoring(document.toPart(), version));
    expect(document.toPart(), `seed ${seed}`).toEqual(version);
    expect(editsRestoring(document.toPart(), version)).toEqual([]);
  }
});

test('moving one feature past others names that one alone', () => {
  const [base, pad] = block();
  const [a, b] = ['a', 'b'].map((id) => feature('extrude', id, { sketch: 'base', depth: 1 }));
  const { features } = compareHistories(historyOf(base, pad, a, b), historyOf(base, a, b, pad));
  expect(features).toEqual([{ id: 'pad', name: 'pad', change: 'moved', fields: [] }]);
});
