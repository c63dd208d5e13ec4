/**
 * Whether picks survive edits to earlier features, judged by oracles that use no names. Each run takes fresh seeds and
 * prints the first. `NAMING_SEED=123` repeats a run.
 */
import { randomInt } from 'node:crypto';
import { range, sum } from '../../shared/collections.ts';
import { openerInFreeCAD } from '../support/oracles/naming/in-freecad.ts';
import { openInInksolid } from '../support/oracles/naming/in-inksolid.ts';
import { judgeEdits, Tally } from '../support/oracles/naming/judge.ts';
import { versionsOf } from '../support/oracles/naming/parts.ts';
import { LONGEST_RUN, surfaceVersionsOf } from '../support/oracles/naming/surface-edits.ts';
import { FAMILIES } from '../support/oracles/naming/surface-parts.ts';
import { findTool } from '../support/harnesses/tools.ts';
import { finding } from './measure.ts';
import { scaled } from './scale.ts';

const FIRST_SEED = Number(process.env.NAMING_SEED ?? randomInt(1e9));
const LATTICE_PARTS = scaled(100);
const PARTS_PER_FAMILY = scaled(40);
const FREECAD_PARTS = scaled(10);

async function tallyOf(parts, versionsFor, openerFor, longestRun) {
  const tally = new Tally();
  const wrongSeeds = [];
  for (const seed of range(parts).map((index) => FIRST_SEED + index)) {
    const [versions, faults] = [versionsFor(seed), tally.wrong + tally.freshFaults];
    for (const judged of judgeEdits(versions, await openerFor(versions), longestRun)) tally.add(judged);
    if (tally.wrong + tally.freshFaults > faults) wrongSeeds.push(seed);
  }
  return Object.assign(tally, { wrongSeeds });
}

function findingsOf(label, tally, targets = {}) {
  const { edits, unlike, picks, existing, right, wrong, wrongByName, wrongSeeds, percentResolved } = tally;
  const sample = `${picks} picks over ${edits} edits; ${unlike} solids were not the oracle's`;
  const faults = wrong > 0 ? `; ${wrongByName} by name alone; seeds ${wrongSeeds.join(', ')}` : '';
  return [
    finding(`${label}: silent wrong picks`, wrong, {
      unit: 'picks',
      detail: sample + faults,
      ...targets.wrong,
    }),
    finding(`${label}: picks that still exist and resolve`, percentResolved, {
      unit: '%',
      detail: `${right} of ${existing}`,
      ...targets.resolved,
    }),
  ];
}

export async function run() {
  console.log(`  NAMING_SEED=${FIRST_SEED}`);
  const inInksolid = () => openInInksolid;
  const tallies = { lattice: await tallyOf(LATTICE_PARTS, versionsOf, inInksolid) };
  for (const family of Object.keys(FAMILIES)) {
    const versionsFor = (seed) => surfaceVersionsOf(family, seed);
    tallies[family] = await tallyOf(PARTS_PER_FAMILY, versionsFor, inInksolid, LONGEST_RUN);
  }
  const total = (count) => sum(Object.values(tallies), (tally) => tally[count]);
  const targetsFor = (name) => ({
    wrong: { atMost: 0 },
    resolved: name === 'lattice' ? { atLeast: 99 } : {},
  });
  const inFreeCAD = findTool('freecad') && (await tallyOf(FREECAD_PARTS, versionsOf, openerInFreeCAD));
  return [
    finding('Fresh picks that do not resolve to themselves', total('freshFaults'), {
      unit: 'picks',
      atMost: 0,
      detail: `of ${total('freshPicks')}`,
    }),
    ...Object.entries(tallies).flatMap(([name, tally]) => findingsOf(name, tally, targetsFor(name))),
    ...(inFreeCAD ? findingsOf('lattice in FreeCAD', inFreeCAD) : []),
  ];
}
