/** How long the recogniser takes over a stroke, on synthetic strokes of every kind. */
import { recognize } from '../../shared/ink/recognition/recognize.ts';
import { drawFigure, FIGURES } from '../support/generators/handwriting.ts';
import { seededRandom } from '../support/generators/random.ts';
import { finding, median, percentile, timed } from './measure.ts';

const DRAWINGS_A_FIGURE = 20;
const HALF_A_FRAME = 8;

export async function run() {
  const random = seededRandom(1);
  const names = Object.keys(FIGURES);
  const strokes = Array.from({ length: DRAWINGS_A_FIGURE }, () =>
    names.map((name) => drawFigure(name, random)),
  ).flat();
  for (const stroke of strokes.slice(0, 3 * names.length)) recognize(stroke);
  const times = [];
  for (const stroke of strokes) times.push(await timed(() => recognize(stroke)));
  return [
    finding('Recognise a stroke, p99', percentile(times, 0.99), {
      unit: 'ms',
      atMost: HALF_A_FRAME,
      detail: `median ${median(times).toFixed(2)} ms over ${times.length} strokes, once warm`,
    }),
  ];
}
