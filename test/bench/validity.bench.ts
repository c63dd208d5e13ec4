/** Whether "valid" holds in FreeCAD for seeded hard parts, and how many are refused. `SEEDS=100-119` runs those seeds. */
import { sum } from '../../shared/collections.ts';
import { findTool } from '../support/harnesses/tools.ts';
import { judgeHardParts } from '../support/oracles/validity.ts';
import { finding, seedsIn } from './measure.ts';

const USUAL_SEEDS = '1000-1499';
const BATCH = 50;

export async function run() {
  if (!findTool('freecad')) return [];
  const seeds = seedsIn(process.env.SEEDS ?? USUAL_SEEDS);
  const parts = [];
  for (let start = 0; start < seeds.length; start += BATCH) {
    parts.push(...(await judgeHardParts(seeds.slice(start, start + BATCH))));
    const missed = parts.filter((part) => part.intersectsItself || part.losesSolid).map(({ seed }) => seed);
    console.error(`  ${parts.length} of ${seeds.length} done; missed: ${missed.join(', ') || 'none'}`);
  }
  const count = (work, test, target = {}) => {
    const found = parts.filter(test).map(({ seed }) => seed);
    const detail = `of ${parts.length}${found.length > 0 && found.length <= 40 ? `: seeds ${found.join(', ')}` : ''}`;
    return finding(work, found.length, { unit: 'parts', detail, ...target });
  };
  const features = parts.flatMap(({ report }) => report.features);
  const refusalRate = (type) => {
    const tried = features.filter((feature) => feature.type === type);
    const refused = sum(tried, ({ status }) => Number(status === 'error'));
    const detail = `${refused} of ${tried.length}`;
    return finding(`Refused features of type ${type}`, (100 * refused) / tried.length, { unit: '%', detail });
  };
  return [
    count('Called valid, but self-intersecting in FreeCAD', (part) => part.intersectsItself, { atMost: 0 }),
    count('Called valid, but the solid is lost through STEP', (part) => part.losesSolid, { atMost: 0 }),
    count(
      'Either of those, and the export gave no warning',
      (part) => (part.intersectsItself || part.losesSolid) && part.warnings.length === 0,
      { atMost: 0 },
    ),
    count('Reported as not valid', ({ report }) => !report.valid),
    count(
      'Valid, with a warning on the STEP file',
      ({ report, warnings }) => report.valid && warnings.length > 0,
    ),
    count('With a refused feature', (part) => part.isRefused),
    count('With a feature that hung or stopped the kernel', ({ report }) =>
      report.features.some(({ message }) => /gave up|stopped unexpectedly/.test(message ?? '')),
    ),
    ...['fillet', 'chamfer', 'shell'].map(refusalRate),
  ];
}
