/** How often a history keeps its volume through each format that is both written and read, or says that it will not. */
import { partOf } from '../../shared/history/history.ts';
import { buildHistory } from '../support/harnesses/build.ts';
import { roundTrip } from '../support/harnesses/exchange.ts';
import { examples } from '../support/generators/freecad-cases.ts';
import { randomHistory } from '../support/generators/random-history.ts';
import { finding } from './measure.ts';

const RANDOM_HISTORIES = 100;
const TOLERANCE = 1e-6;

const volumeOf = ({ history, files }) => buildHistory(history, files).report.volume;

export async function run() {
  const cases = [
    ...(await examples()),
    ...Array.from({ length: RANDOM_HISTORIES }, (_, seed) => ({
      name: `seed ${seed}`,
      part: partOf('Part', randomHistory(seed).history),
    })),
  ];
  const findings = [];
  for (const format of ['neutral', 'step112', 'catia']) {
    const [admitted, silent] = [[], []];
    for (const { name, part } of cases) {
      const { part: back, written } = await roundTrip(part, format);
      if (Math.abs(volumeOf(back) / volumeOf(part) - 1) <= TOLERANCE) continue;
      (written.some(({ note }) => note?.includes('changes the volume')) ? admitted : silent).push(name);
    }
    const detail = `reported changes: ${admitted.join(', ') || 'none'}; silent: ${silent.join(', ') || 'none'}`;
    const share = 100 * (1 - silent.length / cases.length);
    findings.push(finding(`No silent change through ${format}`, share, { unit: '%', atLeast: 100, detail }));
  }
  return findings;
}
