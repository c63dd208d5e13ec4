/**
 * Measures the recogniser on handwritten strokes: `tsx test/corpus/strokes.ts DATA [--cross-validated] [--transformed]`.
 * `--cross-validated` also reads each writer with weights fitted without them. `--transformed` also reads the strokes
 * resized, turned and so on.
 */
import { parseArgs } from 'node:util';
import { mean } from '../../shared/ink/recognition/numeric.ts';
import { recognize } from '../../shared/ink/recognition/recognize.ts';
import { WEIGHTS } from '../../shared/ink/recognition/shapes/weights.ts';
import { median, percentile } from '../bench/measure.ts';
import { GESTURE_LABELS } from '../support/generators/handwriting.ts';
import { seededRandom } from '../support/generators/random.ts';
import { FOLDS, readStrokeCorpus } from '../support/generators/stroke-corpus.ts';
import { examplesFrom } from './stroke-examples.ts';
import { fitWeights } from './stroke-regression.ts';
import { TRANSFORMS } from './stroke-transforms.ts';

function judge(stroke, points = stroke.points) {
  const start = performance.now();
  const labels = recognize(points).map(({ label }) => label);
  const milliseconds = performance.now() - start;
  const rank = labels.findIndex((label) => stroke.expect.includes(label));
  return {
    ...stroke,
    first: labels[0],
    isFirst: rank === 0,
    isTopThree: rank >= 0 && rank < 3,
    milliseconds,
  };
}

const share = (results, test) => mean(results.map((result) => Number(test(result))));
const percent = (fraction, digits = 1) => `${(100 * fraction).toFixed(digits)}%`;

function classesOf(results) {
  const nameOf = ({ set, label }) => `${set} ${label}`;
  return [...new Set(results.map(nameOf))].sort().map((name) => {
    const members = results.filter((result) => nameOf(result) === name);
    return {
      name,
      members,
      first: share(members, ({ isFirst }) => isFirst),
      topThree: share(members, ({ isTopThree }) => isTopThree),
    };
  });
}

function printTable(header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`${lines.join('\n')}\n`);
}

function printConfusion(results) {
  const rows = classesOf(results).map(({ name, members, first, topThree }) => {
    const counts = new Map();
    for (const result of members) counts.set(result.first, (counts.get(result.first) ?? 0) + 1);
    const readAs = [...counts].sort((a, b) => b[1] - a[1]).map(([label, count]) => `${label} ×${count}`);
    return [name, members[0].expect.join(' or '), percent(first), percent(topThree), readAs.join(', ')];
  });
  printTable(['Class', 'Accepted', 'First', 'Top three', 'Read as'], rows);
}

function printFigures(groups) {
  const rows = groups.map(([name, results]) => {
    const classes = classesOf(results);
    const geometry = results.filter(({ expect }) => !GESTURE_LABELS.includes(expect[0]));
    const worst = classes.reduce((a, b) => (b.first < a.first ? b : a));
    return [
      name,
      results.length,
      percent(mean(classes.map(({ first }) => first))),
      percent(mean(classes.map(({ topThree }) => topThree))),
      `${percent(worst.first)} (${worst.name})`,
      percent(
        share(geometry, ({ first }) => GESTURE_LABELS.includes(first)),
        2,
      ),
    ];
  });
  const header = ['Strokes', 'Count', 'First', 'Top three', 'Worst class', 'Geometry as gesture'];
  printTable(header, [['Target', '', '≥ 96%', '≥ 99%', '≥ 90%', '< 0.5%'], ...rows]);
}

function crossValidate(strokes) {
  const shipped = { ...WEIGHTS };
  const examples = examplesFrom(strokes);
  const results = Array.from({ length: FOLDS }, (_, heldOut) => {
    Object.assign(WEIGHTS, fitWeights(examples.filter(({ fold }) => fold !== heldOut)));
    return strokes.filter(({ fold }) => fold === heldOut).map((stroke) => judge(stroke));
  });
  Object.assign(WEIGHTS, shipped);
  return results.flat();
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'cross-validated': { type: 'boolean' }, transformed: { type: 'boolean' } },
});
if (positionals.length !== 1) throw new Error('Give the folder that holds strokes.jsonl.');
const strokes = readStrokeCorpus(positionals[0]);
const results = strokes.map((stroke) => judge(stroke));
printConfusion(results);
printFigures([['Shipped weights', results]]);
if (flags['cross-validated']) {
  const unseen = crossValidate(strokes);
  printConfusion(unseen);
  printFigures([['Cross-validated by writer', unseen]]);
}
if (flags.transformed) {
  const random = seededRandom(2);
  printFigures(
    Object.entries(TRANSFORMS).map(([name, transform]) => [
      name,
      strokes.map((stroke) => judge(stroke, transform(stroke, random))),
    ]),
  );
}
const times = results.map(({ milliseconds }) => milliseconds);
console.log(
  `A stroke takes ${median(times).toFixed(2)} ms at the median and ${percentile(times, 0.99).toFixed(2)} ms at p99 (target < 8).`,
);
