/** Whether picks survive edits to earlier features, by an oracle that knows nothing of names; and the same in FreeCAD. */
import { openerInFreeCAD } from '../support/oracles/naming/in-freecad.ts';
import { openInInksolid } from '../support/oracles/naming/in-inksolid.ts';
import { judgeEdits, Tally } from '../support/oracles/naming/judge.ts';
import { versionsOf } from '../support/oracles/naming/parts.ts';
import { findTool } from '../support/harnesses/tools.ts';
import { finding } from './measure.ts';
import { scaled } from './scale.ts';

/** Each part is edited 20 times. */
const PARTS = scaled(100);
const FREECAD_PARTS = scaled(10);

async function tallyOf(parts, openerFor) {
  const tally = new Tally();
  for (let seed = 1; seed <= parts; seed++) {
    const versions = versionsOf(seed);
    for (const judged of judgeEdits(versions, await openerFor(versions))) tally.add(judged);
  }
  return tally;
}

function findingsOf(
  modeller,
  { edits, unlike, picks, existing, right, wrong, percentResolved },
  targets = {},
) {
  const sample = `${picks} picks over ${edits} edits, ${unlike} of which did not give the oracle's solid`;
  return [
    finding(`${modeller}: silent wrong picks`, wrong, { unit: 'picks', detail: sample, ...targets.wrong }),
    finding(`${modeller}: picks that still exist and resolve`, percentResolved, {
      unit: '%',
      detail: `${right} of ${existing}`,
      ...targets.resolved,
    }),
  ];
}

export async function run() {
  const targets = { wrong: { atMost: 0 }, resolved: { atLeast: 99 } };
  return [
    ...findingsOf('Inksolid', await tallyOf(PARTS, () => openInInksolid), targets),
    ...(findTool('freecad') ? findingsOf('FreeCAD', await tallyOf(FREECAD_PARTS, openerInFreeCAD)) : []),
  ];
}
