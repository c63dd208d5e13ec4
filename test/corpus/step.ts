/** Reads each STEP file of a data folder here and in FreeCAD, and compares. Usage: tsx test/corpus/step.ts DATA */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildHistory } from '../support/harnesses/build.ts';
import { readFile } from '../support/harnesses/exchange.ts';
import { readWithFreeCAD } from '../support/oracles/freecad.ts';

const folder = join(process.argv[2], 'step');
const files = readdirSync(folder).map((name) => ({
  name,
  bytes: readFileSync(join(folder, name)),
  extension: 'step',
}));
const theirs = await readWithFreeCAD(files);
const rows = [];
for (const [index, { name, bytes }] of files.entries()) {
  const { part } = await readFile(name, bytes);
  const { volume, valid, counts } = buildHistory(part.history, part.files).report;
  rows.push({
    name,
    valid,
    solids: `${counts.solids} / ${theirs[index].solids}`,
    faces: `${counts.faces} / ${theirs[index].faces}`,
    volume,
    difference: Math.abs(volume / theirs[index].volume - 1).toExponential(1),
  });
}
console.table(rows);
