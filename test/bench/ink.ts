/** Rooms with little ink and with much, and the same features. */
import { originFrames } from '../../shared/geometry/frame.ts';
import { partOf } from '../../shared/history/history.ts';
import { along } from '../support/harnesses/browser.ts';
import { block } from '../support/generators/histories.ts';
import { finding } from './measure.ts';

export const [FEW, MANY] = [100, 10_000];

export const strokeNumbered = (index) => ({
  id: `s${index}`,
  author: { id: 'a', name: 'A', color: '#5163e0' },
  time: index,
  points: along([
    [0, 0],
    [200, index % 100],
  ]),
  camera: {
    position: [0, 0, 1],
    target: [0, 0, 0],
    up: [0, 1, 0],
    viewport: [800, 600],
    projection: { kind: 'orthographic', height: 200 },
  },
  frame: originFrames.XY,
  reading: 'line',
  became: {},
});

export const partWithStrokes = (count) => ({
  ...partOf('Ink', { features: block() }),
  strokes: Array.from({ length: count }, (_, index) => strokeNumbered(index)),
});

/** From the milliseconds that one more stroke takes in each room. */
export const strokeFinding = (where, few, many) =>
  finding(`A stroke among 10,000, against one among 100, ${where}`, many / few, {
    atMost: 1.5,
    detail: `${many.toPrecision(3)} ms against ${few.toPrecision(3)} ms`,
  });
