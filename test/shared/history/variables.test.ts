import { expect, test } from 'vitest';
import { Scope } from '../../../shared/geometry/expression.ts';
import { HistoryDocument } from '../../../shared/history/document/history-document.ts';
import { partOf } from '../../../shared/history/history.ts';
import { addVariable, removeVariable, renameVariable, usersOf } from '../../../shared/history/variables.ts';
import { on } from '../../support/generators/figures.ts';
import { circle, feature, sketchOn } from '../../support/generators/histories.ts';

const history = {
  variables: { e5: '10,5 mm + 2 mm', e55: 'e5 * 2' },
  features: [
    sketchOn(
      'XY',
      'disc',
      { c: circle(0, 0, 5) },
      { size: { kind: 'radius', a: on('c'), value: 'max(e5, e55)' } },
    ),
    feature('extrude', 'pad', { sketch: 'disc', depth: '2*e5 + 1e5/1e4' }),
  ],
};

function after(edits) {
  const document = HistoryDocument.fromPart(partOf('Part', history));
  document.apply(edits.value);
  const { variables, features } = document.history;
  return { variables, texts: [features[0].constraints.size.value, features[1].depth] };
}

test('renaming a variable rewrites its uses, and nothing that only looks like one', () => {
  expect(usersOf(history, 'e5')).toEqual(['e55', 'disc', 'pad']);
  expect(after(renameVariable(history, 'e5', 'höhe'))).toEqual({
    variables: { höhe: '10,5 mm + 2 mm', e55: 'höhe * 2' },
    texts: ['max(höhe, e55)', '2*höhe + 1e5/1e4'],
  });
});

test('removing a variable leaves every value as it was', () => {
  const { variables, texts } = after(removeVariable(history, 'e5'));
  expect(Object.keys(variables)).toEqual(['e55']);
  expect(texts.map((text) => new Scope(variables).evaluate(text, 'length').value)).toEqual([25, 35]);
});

test.each(['e55', 'mm', 'sin', 'two words', '3d', ''])('"%s" is refused as a name', (name) => {
  expect(addVariable(history, name, 1).ok).toBe(false);
  expect(renameVariable(history, 'e5', name).ok).toBe(false);
});

test('a definition with a decimal comma can take its place among the arguments of a function', () => {
  const variables = { a: '(10,5 + 2) * max(1,2)', b: 'max(a, 3)' };
  const [{ value }] = removeVariable({ variables, features: [] }, 'a').value;
  expect(new Scope({}).evaluate(value, 'length')).toEqual({ ok: true, value: 25 });
});

test('renaming a variable spares a function that is spelled like it', () => {
  const variables = { Max: 5, b: 'Max (Max; 3)' };
  expect(renameVariable({ variables, features: [] }, 'Max', 'top').value[0].value).toBe('Max (top; 3)');
});
