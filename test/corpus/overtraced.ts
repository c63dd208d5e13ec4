/**
 * Measures how often a curve that was drawn in several passes becomes one curve on its ink:
 * `tsx test/corpus/overtraced.ts DATA [--tuning]`. `--tuning` lists the failures, and skips the held-out drawings.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { flatPen } from '../support/harnesses/flat-pen.ts';

/** The thresholds were chosen with only these drawings in view. */
const TUNED_ON = ['archi10c', 'carc', 'geometry', 'mouse7c', 'phone'];
const MOST_PIXELS = 10;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { tuning: { type: 'boolean' } },
});
if (positionals.length !== 1) throw new Error('Give the folder that holds overtraced.jsonl.');
const groups = readFileSync(join(positionals[0], 'overtraced.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line, index) => ({ ...JSON.parse(line), index }));

function judge({ strokes, index }) {
  const pen = flatPen();
  const labels = strokes.map((points) => pen.draw(points).taken.label);
  const count = pen.curves().length;
  const { curve, ink } = count === 1 ? pen.misses(strokes) : { curve: Infinity, ink: Infinity };
  const isNear = Math.max(curve, ink) <= MOST_PIXELS;
  if (flags.tuning && !isNear)
    console.log(index, `${count} curves`, curve.toFixed(1), ink.toFixed(1), labels.join());
  return { isSingle: count === 1, isOnInk: curve <= MOST_PIXELS, isNear };
}

const sets = [['Tuned on', groups.filter(({ drawing }) => TUNED_ON.includes(drawing))]];
if (!flags.tuning) sets.push(['Held out', groups.filter(({ drawing }) => !TUNED_ON.includes(drawing))]);
const rows = sets.map(([name, members]) => {
  const results = members.map(judge);
  const percent = (key) =>
    `${((100 * results.filter((result) => result[key]).length) / results.length).toFixed(0)}%`;
  return [name, results.length, percent('isSingle'), percent('isOnInk'), percent('isNear')];
});
const header = [
  'Drawings',
  'Curves',
  'Single',
  'And within 10 px of ink',
  'And all ink within 10 px (target 80%)',
];
for (const cells of [header, header.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`);
