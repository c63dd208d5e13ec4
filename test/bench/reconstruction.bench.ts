/** How many random parts come back from their own drawings. */
import { randomPart, recover } from '../support/generators/random-parts.ts';
import { finding, median } from './measure.ts';

const FIRST_SEED = 1;
const PARTS = 60;

export function run() {
  const outcomes = Array.from({ length: PARTS }, (_, index) => {
    const started = process.cpuUsage();
    return { ...recover(randomPart(FIRST_SEED + index)), seconds: process.cpuUsage(started).user / 1e6 };
  });
  const count = (wanted) => outcomes.filter(({ verdict }) => verdict === wanted).length;
  const seconds = outcomes.map((outcome) => outcome.seconds);
  return [
    finding('Random parts recovered from their drawings', (100 * count('recovered')) / PARTS, {
      unit: '%',
      atLeast: 90,
      detail: `${PARTS} parts, ${count('flagged')} flagged`,
    }),
    finding('Parts wrong and unflagged', count('wrong'), { unit: 'parts', atMost: 0 }),
    finding('CPU time to draw and rebuild a part, median', median(seconds), {
      unit: 's',
      detail: `longest ${Math.max(...seconds).toFixed(1)} s`,
    }),
  ];
}
