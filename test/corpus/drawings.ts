/**
 * Rebuilds the drawings in a folder's `projected` and `real`, against their expected.json, and compares the curves
 * read from those in `formats` with ezdxf's.
 *
 *     tsx test/corpus/drawings.ts FOLDER [PATTERN]
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDxf } from '../../kernel-worker/formats/dxf/read-dxf.ts';
import { reconstruct } from '../../kernel-worker/analysis/reconstruction/reconstruct.ts';
import { angleOf } from '../../shared/drawing/views.ts';
import { regenerator } from '../support/harnesses/build.ts';
import { departureFrom, readWithEzdxf } from '../support/oracles/ezdxf.ts';
import { historyOf } from '../support/generators/histories.ts';

const [folder, pattern = ''] = process.argv.slice(2);
if (!folder) throw new Error('Usage: tsx test/corpus/drawings.ts FOLDER [PATTERN]');

const SIZE_TOLERANCE = 0.005;
const CURVE_TOLERANCE = 0.001;
const MOST_SOLID_FEATURES = 12;

const filesIn = (part) =>
  readdirSync(join(folder, part))
    .filter((name) => /\.dxf$/i.test(name) && new RegExp(pattern).test(`${part}/${name}`))
    .map((name) => ({ name, bytes: readFileSync(join(folder, part, name)) }));

function say(passed, name, ...facts) {
  if (!passed) process.exitCode = 1;
  console.log([passed ? 'ok  ' : 'FAIL', name.padEnd(28), ...facts].join('  '));
}

function rebuild({ name, bytes }, expected = {}) {
  const started = process.cpuUsage();
  const { features, layout, match, warnings } = reconstruct(readDxf(bytes), undefined, { regenerator });
  const seconds = process.cpuUsage(started).user / 1e6;
  const { report } = regenerator.build({ history: historyOf(...features), files: {} });
  const solids = features.filter(({ type }) => type === 'extrude' || type === 'revolve');
  const errors = ['volume', 'area']
    .filter((key) => key in expected)
    .map((key) => report[key] / expected[key] - 1);
  const isRight =
    errors.every((error) => Math.abs(error) <= SIZE_TOLERANCE) && solids.length <= MOST_SOLID_FEATURES;
  const troubled = report.features.filter(({ status }) => status !== 'ok');
  say(
    troubled.length === 0 && (errors.length === 0 || (isRight && warnings.length === 0)),
    name,
    match
      ? `score ${match.score.toFixed(3)}, ${angleOf(layout)} angle, volume ${report.volume.toFixed(1)}`
      : 'a sketch',
    ...errors.map((error) => `${(100 * error).toFixed(3)}% off`),
    `[${solids.map((feature) => feature.name).join(', ')}]`,
    `${seconds.toFixed(1)} s`,
    ...warnings,
    ...troubled.map((feature) => `${feature.name}: ${feature.message}`),
  );
}

for (const part of ['projected', 'real', 'formats']) {
  const path = join(folder, part, 'expected.json');
  const expected = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
  for (const file of filesIn(part)) rebuild(file, expected[file.name]);
}

const samples = filesIn('formats');
const references = samples.length > 0 ? readWithEzdxf(samples.map(({ bytes }) => bytes)) : [];
for (const [index, { name, bytes }] of samples.entries()) {
  const departure = departureFrom(references[index].curves, readDxf(bytes, 'mm').lines);
  say(departure <= CURVE_TOLERANCE, name, `curves within ${(100 * departure).toFixed(4)}% of ezdxf's`);
}
