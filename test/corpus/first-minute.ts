/**
 * Replays rectangle, arrow, circle, arrow with people's ink: `tsx test/corpus/first-minute.ts DATA [--trials N] [--tuning]`.
 * Every second writer of each set is held out. `--tuning` uses the other writers, and lists the failures.
 * The strokes go through the pen of the strokes route, in the home view. None is aimed with knowledge of the model.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { boxAround } from '../../shared/geometry/box.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import { joinedArrow } from '../../shared/ink/grammar/joined-arrows.ts';
import { RemotePen } from '../../shared/ink/remote-pen.ts';
import { seededRandom } from '../support/generators/random.ts';
import { buildHistory } from '../support/harnesses/build.ts';
import { documentOf, homeCamera as camera } from '../support/harnesses/pen.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { trials: { type: 'string', default: '200' }, tuning: { type: 'boolean', default: false } },
});
/** The block's proportions may differ by this factor from those of the box around the ink, which includes overshoots. */
const PROPORTION_FACTOR = 1.25;

function read(file) {
  const lines = readFileSync(join(positionals[0], file), 'utf8').trim().split('\n');
  const rows = lines.map((line) => JSON.parse(line));
  const writerOf = ({ set, writer }) => `${set}/${writer}`;
  const writers = [...new Set(rows.map(writerOf))].sort();
  return rows
    .filter((row) => writers.indexOf(writerOf(row)) % 2 === (values.tuning ? 0 : 1))
    .map((row) => ({ ...row, strokes: row.strokes ?? [row.points] }));
}

const [single, multiple] = [read('strokes.jsonl'), read('multistroke.jsonl')];
const labelled = (rows, wanted) => rows.filter(({ label }) => label === wanted);
const moved = (strokes, move) =>
  strokes.map((points) => points.map(([x, y, ...time]) => [...move([x, y]), ...time]));
const spanOf = (strokes) => v2.sub(...boxAround(strokes.flat()).toReversed());

/** Scales the ink evenly, so that its larger side is `size`. */
function centredAt({ strokes }, center, size) {
  const middle = v2.midpoint(...boxAround(strokes.flat()));
  const scale = size / Math.max(...spanOf(strokes));
  return moved(strokes, (at) => v2.addScaled(center, v2.sub(at, middle), scale));
}

/** The collected arrows point to the right, or up and to the right. The shaft's tail is the point farthest back. */
function aimed({ strokes }, from, to) {
  const points = strokes.filter((stroke) => v2.length(spanOf([stroke])) > 10).flat();
  const byX = points.toSorted((a, b) => a[0] - b[0]);
  const tail = strokes.length === 1 ? points[0] : byX[0];
  const farthest = points.reduce((a, b) => (v2.distance(b, tail) > v2.distance(a, tail) ? b : a));
  const [drawn, wanted] = [v2.sub(strokes.length === 1 ? farthest : byX.at(-1), tail), v2.sub(to, from)];
  const [turn, scale] = [v2.angleBetween(drawn, wanted), v2.length(wanted) / v2.length(drawn)];
  return moved(strokes, (at) => v2.addScaled(from, v2.rotate(v2.sub(at, tail), turn), scale));
}

function trial(seed, arrows) {
  const random = seededRandom(seed);
  const center = [random.between(500, 800), random.between(420, 540)];
  const rectangle = centredAt(random.pick(labelled(single, 'rectangle')), center, random.between(220, 380));
  const [width, height] = spanOf(rectangle);
  const base = v2.add(center, [width * random.between(-0.1, 0.1), height * random.between(-0.1, 0.1)]);
  const top = v2.add(base, [0, -random.between(100, 180)]);
  const strokes = [
    ...rectangle,
    ...aimed(random.pick(arrows), base, top),
    ...centredAt(
      random.pick(labelled(single, 'circle')),
      top,
      Math.min(width, height) * random.between(0.3, 0.45),
    ),
    ...aimed(random.pick(arrows), top, v2.add(base, [0, 20])),
  ];

  const document = documentOf();
  const pen = new RemotePen(document, { id: 'writer', name: 'Writer', color: '#336699' });
  const meanings = strokes.map(
    (points) => pen.draw({ camera, points }, buildHistory(document.history).model()).taken.label,
  );
  pen.close();
  const built = buildHistory(document.history);
  const surfaces = built.model().bodies.flatMap(({ faces }) => faces.map(({ surface }) => surface));
  const planes = surfaces.filter(({ kind }) => kind === 'plane');
  const { features } = document.history;
  const isWhole =
    features.map(({ type }) => type).join() === 'sketch,extrude,sketch,extrude' &&
    features[3].extent === 'throughAll' &&
    Object.values(features[2].curves).filter(({ source }) => !source).length === 1 &&
    built.report.counts.solids === 1 &&
    planes.length === 6 &&
    surfaces.filter(({ kind }) => kind === 'cylinder').length === 1;
  const [x, y] = v2.sub(built.report.bounds[1], built.report.bounds[0]);
  const isSquare =
    isWhole &&
    planes.every(({ normal }) => Math.max(...normal.map(Math.abs)) > 1 - 1e-9) &&
    Math.abs(Math.log(x / y / (width / height))) < Math.log(PROPORTION_FACTOR);
  if (values.tuning && !isSquare) console.log(seed, isWhole, meanings.join(', '), x / y, width / height);
  return { isWhole, isSquare };
}

const share = (items, test) => `${items.filter(test).length} of ${items.length}`;
const isArrow = ({ strokes }) =>
  joinedArrow(
    strokes.map((points) => ({ points, camera })),
    { sketches: [], bodies: [] },
  );

console.log(values.tuning ? 'Tuning writers' : 'Held-out writers');
for (const label of ['arrow', 'D']) {
  const pairs = labelled(multiple, label).filter(({ strokes }) => strokes.length === 2);
  console.log(`Two-stroke ${label} read as an arrow: ${share(pairs, isArrow)}`);
}
for (const [index, [name, rows]] of Object.entries({
  'strokes.jsonl': single,
  'multistroke.jsonl': multiple,
}).entries()) {
  const trials = Array.from({ length: Number(values.trials) / 2 }, (_, i) =>
    trial(2 * i + index + 1, labelled(rows, 'arrow')),
  );
  console.log(
    `Arrows from ${name}: whole ${share(trials, (each) => each.isWhole)}, whole and square ${share(trials, (each) => each.isSquare)}`,
  );
}
