/**
 * Reads oblique pictures, builds them, and prints how many have the right faces and are within 20% of the volume.
 * Usage: tsx test/corpus/pictures.ts [DATA] [PATTERN]. The pattern chooses groups or parts by name.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPicture } from '../../shared/ink/pictures/picture.ts';
import { cameraAt, drawPicture, FURTHER_PARTS, PARTS } from '../support/generators/pictures.ts';
import { seededRandom } from '../support/generators/random.ts';
import { buildHistory } from '../support/harnesses/build.ts';

const [folder, pattern = ''] = process.argv.slice(2);
/** The parts of pictures.jsonl that were not looked at while the reader was written. */
const HELD_OUT = ['wedge', 'channel', 'angle-with-hole'];

const random = seededRandom(1);
const generated = (group, parts, count, options) =>
  Object.entries(parts).flatMap(([name, { solid, ...expected }]) =>
    Array.from({ length: count }, (_, i) => {
      const camera = cameraAt(90 * i - 65 + 40 * random.next(), 25 + 15 * random.next());
      return { group, name, camera, strokes: drawPicture(solid, camera, random, options), ...expected };
    }),
  );
const pictures = [
  ...(folder ? readFileSync(join(folder, 'pictures.jsonl'), 'utf8').trim().split('\n') : [])
    .map((line) => JSON.parse(line))
    .map((picture) => ({
      ...picture,
      group: HELD_OUT.includes(picture.name) ? 'held-out data' : 'seen data',
    })),
  ...generated('seen generated', PARTS, 4),
  ...generated('seen generated, hidden edges', PARTS, 2, { hidden: true }),
  ...generated('held-out generated', FURTHER_PARTS, 4),
  ...generated('held-out generated, hidden edges', FURTHER_PARTS, 2, { hidden: true }),
].filter(({ group, name }) => new RegExp(pattern).test(`${group} ${name}`));

const history = { features: [], variables: {}, bodies: {} };
const groups = {};
for (const { group, name, strokes, camera, faces, volume } of pictures) {
  const before = process.cpuUsage();
  const { features, advice } = await readPicture(strokes, camera, { history, bodies: [], units: 'mm' });
  const seconds = process.cpuUsage(before).user / 1e6;
  const { report } = buildHistory({ ...history, features });
  const faults = report.features.filter(({ status }) => status !== 'ok');
  const isRight =
    faults.length === 0 && report.counts.faces === faces && Math.abs(report.volume / volume - 1) <= 0.2;
  const row = (groups[group] ??= {
    pictures: 0,
    right: 0,
    'wrong, with advice': 0,
    'wrong, silent': 0,
    'slowest (s)': 0,
  });
  row.pictures++;
  row[isRight ? 'right' : advice ? 'wrong, with advice' : 'wrong, silent']++;
  row['slowest (s)'] = Math.max(row['slowest (s)'], +seconds.toFixed(2));
  if (!isRight) {
    const share = (report.volume / volume).toFixed(2);
    console.log(
      `${group}, ${name}: ${report.counts.faces} of ${faces} faces, ${share} of the volume.`,
      faults[0]?.message ?? advice ?? '',
    );
  }
}
console.table(groups);
