/**
 * How often a history survives the trip through real FreeCAD: the examples, and seeded random histories.
 * `SEEDS=100-119` runs those seeds instead, and `SEEDS=7` that one.
 */
import { examples } from '../support/generators/freecad-cases.ts';
import { proveInFreeCAD } from '../support/oracles/freecad-proof.ts';
import { randomHistory } from '../support/generators/random-history.ts';
import { findTool } from '../support/harnesses/tools.ts';
import { finding, seedsIn } from './measure.ts';

const USUAL_SEEDS = '0-99';
const BATCH = 10;

const stages = {
  run: 'FreeCAD runs the macro to our volume',
  edit: 'The same edit gives the same volume in FreeCAD',
  import: 'The saved .FCStd imports to our volume',
  importedEdit: 'The same edit to the import gives the same volume',
};

/** A tenth more of the first depth or pitch that is a plain number. */
function editOf({ features }) {
  for (const [field, property] of [
    ['depth', 'Length'],
    ['pitch', 'Pitch'],
    ['radius', 'Radius'],
  ]) {
    const found = features.find(
      (each) => typeof each[field] === 'number' && ['extrude', 'helix', 'fillet'].includes(each.type),
    );
    if (found) return { feature: found.id, field, property, value: found[field] * 1.1 };
  }
  return undefined;
}

async function casesFor(seeds) {
  const random = seedsIn(seeds ?? USUAL_SEEDS).map((seed) => ({
    name: `seed ${seed}`,
    ...randomHistory(seed),
  }));
  if (seeds) return random;
  const parts = await examples();
  return [
    ...parts.map(({ name, part: { history } }) => ({ name, history, edit: editOf(history) })),
    ...random,
  ];
}

export async function run() {
  if (!findTool('freecad')) return [];
  const cases = await casesFor(process.env.SEEDS);
  const started = performance.now();
  const faults = [];
  for (let start = 0; start < cases.length; start += BATCH) {
    const outcomes = await proveInFreeCAD(cases.slice(start, start + BATCH));
    faults.push(...outcomes.map((outcome) => outcome.faults));
    const missed = faults.filter((each) => Object.values(each).some(Boolean)).length;
    const seconds = Math.round((performance.now() - started) / 1000);
    console.error(`  ${faults.length} of ${cases.length} done in ${seconds} s, ${missed} missed`);
  }
  return Object.entries(stages).map(([stage, work]) => {
    const missed = cases.flatMap(({ name }, index) =>
      faults[index][stage] ? `${name} (${faults[index][stage]})` : [],
    );
    const detail = `${cases.length - missed.length} of ${cases.length} within 1e-6. ${missed.join('; ')}`;
    return finding(work, 100 * (1 - missed.length / cases.length), { unit: '%', atLeast: 100, detail });
  });
}
