/** Picks are made by position on one history and resolved on an edited one, where position says what is right. */
import { describe, expect, it } from 'vitest';
import { Regenerator } from '../../../../kernel-worker/modelling/regeneration/regenerator.ts';
import { build, expectNear, namesOf } from '../../../support/harnesses/build.ts';
import {
  block,
  circle,
  edge,
  face,
  feature,
  historyOf,
  ids,
  line,
  originAxis,
  originPlane,
  picked,
  pocket,
  rectangle,
  sketchOn,
} from '../../../support/generators/histories.ts';

const top = face('pad', 'end');
const front = face('pad', 'side', 'l0');
/** A groove right across the top, which splits it and its front and back edges. */
const groove = (id, x, width = 10) => pocket(id, rectangle(x, -5, width, 70), 5);
/** Beside the block and overlapping it, level with its top at a height of 20. */
const annex = (height) => [
  sketchOn('XY', 'annex-sketch', rectangle(90, 20, 40, 20)),
  feature('extrude', 'annex', { sketch: 'annex-sketch', depth: height }),
];

function pickAt(features, kind, point) {
  const hits = build(...features).final.locate(kind, point);
  expect(hits).toHaveLength(1);
  return { kind, name: hits[0].name, at: point };
}

const centersOf = (features, ref) =>
  build(...features)
    .final.resolve(ref)
    .map(({ center }) => center.map((value) => Math.round(value * 10) / 10 + 0))
    .sort((a, b) => a[0] - b[0]);

describe.each([
  ['face', 30],
  ['edge', 0],
])('a piece of a split %s', (kind, y) => {
  const left = () => pickAt([...block(), ...groove('g', 40)], kind, [20, y, 20]);
  const middle = () => pickAt([...block(), ...groove('g', 20), ...groove('h', 60)], kind, [45, y, 20]);
  const xsOf = (ref, ...features) => centersOf([...block(), ...features], ref).map(([x]) => x);

  it('follows the cut when that moves', () => expect(xsOf(left(), ...groove('g', 80))).toEqual([40]));
  it('becomes the whole when the cut goes', () => expect(xsOf(left())).toEqual([50]));
  it('is lost when it is cut away, though its sibling remains', () =>
    expect(xsOf(left(), ...groove('g', -5, 55))).toEqual([]));
  it('is lost when another cut takes both it and the first cut', () =>
    expect(xsOf(left(), ...groove('g', 40), ...groove('big', -5, 65))).toEqual([]));
  it('takes every part when it is cut again', () =>
    expect(
      xsOf(
        left(),
        ...groove('g', 40),
        ...groove('a', 10, 2),
        ...groove('b', 20, 2),
        ...groove('c', 60, 2),
        ...groove('d', 80, 2),
      ),
    ).toEqual([5, 16, 31]));
  it('grows into its neighbour when one of two cuts goes', () =>
    expect(xsOf(middle(), ...groove('h', 60))).toEqual([30]));
  it('becomes the whole when both cuts go', () => expect(xsOf(middle())).toEqual([50]));
  it('is not guessed at when the cuts change places', () =>
    expect(xsOf(middle(), ...groove('g', 60), ...groove('h', 20))).toEqual([]));
});

describe('a pick', () => {
  it('does not move to another quarter when its own is cut away', () => {
    const along = pocket('along', rectangle(-5, 25, 110, 10), 5);
    const quarter = pickAt([...block(), ...groove('g', 40), ...along], 'face', [20, 10, 20]);
    expect(centersOf([...block(), ...groove('g', -5, 55), ...along], quarter)).toEqual([]);
    expect(centersOf([...block(), ...along], quarter)).toEqual([[50, 12.5, 20]]);
  });

  it('keeps to one of two edges between the same faces, however the part is turned', () => {
    const halfRound = (angle) => [
      sketchOn('XY', 's', {
        l: line([-10, 0], [10, 0]),
        a: { kind: 'arc', center: [0, 0], start: [10, 0], end: [-10, 0] },
      }),
      feature('extrude', 'd', { sketch: 's', depth: 8 }),
      feature('move', 'turn', { angle }),
    ];
    expect(centersOf(halfRound(180), pickAt(halfRound(0), 'edge', [10, 0, 4]))).toEqual([[-10, 0, 4]]);
  });

  it('keeps to one mouth of a cross hole, however the part is turned', () => {
    const pin = (angle) => [
      feature('cylinder', 'pin', { radius: 10, height: 40 }),
      feature('cylinder', 'bore', {
        radius: 3,
        height: 40,
        y: 20,
        z: -20,
        operation: 'cut',
        support: originPlane('YZ'),
      }),
      feature('move', 'turn', { angle }),
    ];
    const [[x], ...others] = centersOf(pin(180), pickAt(pin(0), 'edge', [10, 0, 23]));
    expect([x < -9, others]).toEqual([true, []]);
  });

  it('finds a face that has been merged into another', () => {
    const built = build(...block(), ...annex(20));
    expect(built.final.resolve(face('annex', 'end')).map(({ name }) => name)).toEqual(['pad.end::annex.end']);
    expect(namesOf(built, 'edge')).toContain(edge(top, front).name);
  });

  it('follows the edge of a merged face to the face that it came from', () => {
    const rim = pickAt([...block(), ...annex(20)], 'edge', [115, 20, 20]);
    expect(centersOf([...block(), ...annex(30)], rim)).toEqual([[110, 20, 30]]);
  });

  it('loses an inside corner that a merge has levelled, rather than take the edge in line with it', () => {
    const corner = pickAt([...block(), ...annex(30)], 'edge', [95, 20, 20]);
    expect(centersOf([...block(), ...annex(20)], corner)).toEqual([]);
  });

  it('stays on its own copy when a pattern grows, and is lost when the pattern shrinks', () => {
    const row = (count) => [
      ...block(),
      ...pocket('bore', { c: circle(10, 30, 2) }, 5),
      feature('linearPattern', 'row', {
        features: ids('bore'),
        direction: originAxis('X'),
        distance: 15,
        count,
      }),
    ];
    const third = pickAt(row(3), 'face', [40, 30, 15]);
    expect(centersOf(row(6), third)).toEqual([[40, 30, 15]]);
    expect(centersOf(row(2), third)).toEqual([]);
  });
});

describe('names', () => {
  const round = feature('fillet', 'round', { edges: picked(edge(top, front)), radius: 2 });
  const allNames = (built) => ['face', 'edge', 'vertex'].flatMap((kind) => namesOf(built, kind));
  const part = ([width, depth, height, x] = [100, 60, 20, 40]) => [
    ...block(width, depth, height),
    ...groove('g', x),
    round,
  ];

  it('are the same, with the fillet on both pieces of its edge, whatever the sizes', () => {
    const names = allNames(build(...part()));
    for (const sizes of [
      [100.2, 60.2, 20.2, 40.2],
      [60, 20, 90, 5],
      [300, 64, 8, 250],
    ]) {
      const [width, depth, height] = sizes;
      const built = build(...part(sizes));
      expect(allNames(built)).toEqual(names);
      expectNear(built.report.volume, width * depth * height - 50 * depth - (4 - Math.PI) * (width - 10));
    }
  });

  it('are the same cold, cached and reloaded', async () => {
    const names = allNames(build(...part()));
    using cold = await Regenerator.create();
    const reloaded = JSON.parse(JSON.stringify(historyOf(...part())));
    expect(allNames(cold.build({ history: reloaded, files: {} }))).toEqual(names);
    expect(allNames(build(...part()))).toEqual(names);
  });

  it('all survive an unrelated earlier feature, and a new loop in the base sketch', () => {
    const names = allNames(build(...part()));
    const [base, pad, ...rest] = part();
    const looped = { ...base, curves: { ...base.curves, c: circle(80, 30, 4) } };
    expect(allNames(build(base, pad, ...pocket('bore', { c: circle(20, 30, 3) }, 5), ...rest))).toEqual(
      expect.arrayContaining(names),
    );
    expect(allNames(build(looped, pad, ...rest))).toEqual(expect.arrayContaining(names));
  });

  it('do not depend on the order in which edges were picked', () => {
    const edges = [
      edge(top, front),
      edge(top, face('pad', 'side', 'l1')),
      edge(front, face('pad', 'side', 'l1')),
    ];
    const [one, other] = [edges, edges.toReversed()].map((picks) =>
      allNames(build(...block(), { ...round, edges: picked(...picks) })),
    );
    expect(other).toEqual(one);
    expect(one.filter((name) => name.includes('.extra'))).toEqual([]);
  });
});
