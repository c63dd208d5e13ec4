/** What gestures report, and where they give way to geometry. */
import { describe, expect, it } from 'vitest';
import { toDegrees } from '../../../../shared/geometry/angles.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import { recognize, recognizeArrow } from '../../../../shared/ink/recognition/recognize.ts';
import {
  ARROW_HEADS,
  arrowPath,
  arrowPaths,
  checkPath,
  circlePath,
  handwrite,
  polygonPath,
  scribblePath,
} from '../../../support/generators/handwriting.ts';
import { seededRandom } from '../../../support/generators/random.ts';

const careful = (path, options) => handwrite(path, seededRandom(1), { sloppiness: 0.5, ...options });
const labelsOf = (points) => recognize(points).map(({ label }) => label);
const [TAIL, TIP] = [
  [100, 300],
  [220, 140],
];

function expectArrow(reading, turn = 0) {
  expect(reading.label).toBe('arrow');
  expect(v2.distance(reading.tail, TAIL)).toBeLessThan(12);
  expect(v2.distance(reading.tip, TIP)).toBeLessThan(12);
  expect(Math.abs(toDegrees(reading.turn) - turn)).toBeLessThanOrEqual(Math.abs(turn) / 5);
}

describe('arrows in one stroke', () => {
  it.each(Object.keys(ARROW_HEADS))('reads a %s head, drawn last or first', (style) => {
    const points = careful(arrowPath(TAIL, TIP, { style }));
    expectArrow(recognize(points)[0]);
    expectArrow(recognize(points.toReversed())[0]);
  });

  it.each([120, -120])('reports a shaft that turns %d°', (turn) => {
    expectArrow(recognize(careful(arrowPath(TAIL, TIP, { turn })))[0], turn);
  });

  it.each([0.08, 0.7])('reads barbs %d as long as the shaft', (barb) => {
    expectArrow(recognize(careful(arrowPath(TAIL, TIP, { barb })))[0]);
  });
});

describe('an arrow with one barb', () => {
  it('is offered, but never first', () => {
    const readings = recognize(careful([TAIL, TIP, [175, 165]], { hooks: false }));
    expect(readings[0].kind).toBe('shape');
    expectArrow(readings.slice(1, 3).find(({ label }) => label === 'arrow'));
  });
});

describe('arrows in two strokes', () => {
  it.each([0, 100, -100])('finds the tip of a shaft that turns %d°, drawn either way', (turn) => {
    const { shaft, head } = arrowPaths(TAIL, TIP, { turn });
    for (const directed of [shaft, shaft.toReversed()]) {
      expectArrow(recognizeArrow(careful(directed), careful(head)), turn);
      expectArrow(recognizeArrow(careful(directed), careful(polygonPath(head))), turn);
    }
  });

  it.each([-10, 25])('reads a head set %d pixels beyond the shaft', (beyond) => {
    const head = [
      [165, -20],
      [200, 0],
      [165, 20],
    ].map(([x, y]) => [x + beyond, y]);
    expect(
      recognizeArrow(
        [
          [0, 0],
          [200, 0],
        ],
        head,
      ).score,
    ).toBeGreaterThan(0.8);
  });

  it.each([
    [
      'a V far away',
      [
        [400, 80],
        [440, 100],
        [400, 120],
      ],
    ],
    [
      'a V that points back',
      [
        [240, -20],
        [200, 0],
        [240, 20],
      ],
    ],
    [
      'a bar across the end',
      [
        [200, -30],
        [200, 30],
      ],
    ],
    [
      'the next sides of a profile',
      [
        [200, 0],
        [200, 100],
        [0, 100],
      ],
    ],
    ['a circle on the end', circlePath([200, 0], 30)],
    ['a dot', [[200, 0]]],
  ])('refuses %s', (_, head) => {
    expect(
      recognizeArrow(
        [
          [0, 0],
          [200, 0],
        ],
        head,
      ),
    ).toBeUndefined();
  });
});

describe('checks', () => {
  it.each(['upright', 'mirrored', 'inverted'])(
    'reads the %s pose either way, with two lines next',
    (pose) => {
      for (const size of [25, 150]) {
        const points = careful(checkPath([200, 200], size, pose));
        for (const [first, second] of [recognize(points), recognize(points.toReversed())]) {
          expect(first).toMatchObject({ label: 'check', pose });
          expect(v2.distance(first.corner, [200, 200])).toBeLessThan(size / 8);
          expect(second.label).toBe('polyline:2');
        }
      }
    },
  );

  it('offers a mildly uneven caret as a strong runner-up', () => {
    const [first, second] = recognize([
      [-35, 60],
      [0, 0],
      [52, 90],
    ]);
    expect([first.label, second.label, second.pose]).toEqual(['polyline:2', 'check', 'inverted']);
    expect(second.score / first.score).toBeGreaterThan(0.75);
  });

  it.each([
    [
      'an even V',
      [
        [-50, -90],
        [0, 0],
        [50, -90],
      ],
    ],
    [
      'an L',
      [
        [0, -150],
        [0, 0],
        [70, 0],
      ],
    ],
    [
      'a chevron',
      [
        [0, 0],
        [90, 50],
        [30, 85],
      ],
    ],
  ])('leaves %s as geometry', (_, points) => {
    expect(labelsOf(points)[0]).toBe('polyline:2');
  });
});

describe('going twice round', () => {
  it('cancels when the loops are small', () => {
    expect(labelsOf(careful(circlePath([0, 0], 14), { laps: 2 }))[0]).toBe('cancel');
  });

  it('is a circle when they are large, with cancel to hand', () => {
    expect(labelsOf(careful(circlePath([0, 0], 90), { laps: 2 })).slice(0, 2)).toEqual(['circle', 'cancel']);
  });
});

describe('scribbles', () => {
  it('can be kept as a curve', () => {
    const labels = labelsOf(careful(scribblePath([0, 0], 120, 150, 9)));
    expect(labels[0]).toBe('scribble');
    expect(labels.slice(1, 3)).toContain('spline');
  });

  it('leaves a line with two hooks at each end alone', () => {
    const stations = [0, 16, 0, 300, 284, 300];
    expect(labelsOf(stations.map((x, index) => [x, index]))).not.toContain('scribble');
  });

  it('leaves loosely drawn stairs as geometry', () => {
    const random = seededRandom(2);
    const stairs = [0, 1, 2, 3, 4, 5].map((step) => [70 * ((step + 1) >> 1), -70 * (step >> 1)]);
    for (let round = 0; round < 10; round++) {
      expect(labelsOf(handwrite(stairs, random, { sloppiness: 1.4 }))[0]).toBe('polyline:5');
    }
  });
});

describe('on a noisy device', () => {
  it.each([
    ['check', checkPath([200, 200], 80)],
    ['arrow', arrowPath([0, 0], [80, -60], { barb: 0.45 })],
  ])('still reads a small %s', (label, path) => {
    const random = seededRandom(3);
    const shake = (value) => value + random.between(-1.5, 1.5);
    const firsts = Array.from({ length: 20 }, () => {
      const points = handwrite(path, random, { sloppiness: 0.5 }).filter((_, index) => index % 2 === 0);
      return labelsOf(points.map(([x, y]) => [shake(x), shake(y)]))[0];
    });
    expect(firsts.filter((first) => first === label).length).toBeGreaterThanOrEqual(18);
  });
});
