/**
 * Checks the neutral macros in a data folder against its expected.json, as read and after each edit, and again after a
 * trip through each format that is both written and read, and the small ones in FreeCAD. Usage: tsx test/corpus/macros.ts DATA
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildHistory } from '../support/harnesses/build.ts';
import { edited, readFile, roundTrip } from '../support/harnesses/exchange.ts';
import { proveInFreeCAD } from '../support/oracles/freecad-proof.ts';
import { findTool } from '../support/harnesses/tools.ts';

/** The expected volumes are rounded to three decimals. */
const ROUNDING = 5e-4;
/** Features. FreeCAD takes too long over more. */
const MOST_IN_FREECAD = 50;

const folder = join(process.argv[2], 'macros');
const expected = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
let failures = 0;

for (const [filename, cases] of Object.entries(expected)) {
  const { part } = await readFile(filename, readFileSync(join(folder, filename)));
  const routes = { 'as read': part };
  for (const format of ['inksolid', 'neutral', 'step112', 'catia']) {
    routes[`via ${format}`] = (await roundTrip(part, format)).part;
  }
  for (const { set, volume } of cases) {
    const misses = Object.entries(routes).flatMap(([route, { history }]) => {
      const { report } = buildHistory(edited(history, set));
      const isRight = Math.abs(report.volume - volume) <= Math.max(1e-6 * volume, ROUNDING);
      const isSound = report.valid && report.features.every(({ status }) => status === 'ok');
      return isRight && isSound ? [] : [`${route}: ${report.volume}${isSound ? '' : ', with faults'}`];
    });
    if (findTool('freecad') && part.history.features.length <= MOST_IN_FREECAD) {
      const [{ faults }] = await proveInFreeCAD([{ history: edited(part.history, set) }]);
      misses.push(
        ...Object.entries(faults).flatMap(([stage, fault]) => (fault ? `FreeCAD ${stage}: ${fault}` : [])),
      );
    }
    failures += misses.length;
    console.log(
      `${misses.length > 0 ? 'FAIL' : 'ok  '} ${filename} ${JSON.stringify(set)} ${volume}`,
      ...misses,
    );
  }
}
process.exitCode = failures > 0 ? 1 : 0;
