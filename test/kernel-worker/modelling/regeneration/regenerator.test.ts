/** Failures, the cache and batching. */
import { describe, expect, it } from 'vitest';
import { heapBytes } from '../../../../kernel-worker/occt/kernel.ts';
import { inspect } from '../../../../kernel-worker/modelling/regeneration/inspector.ts';
import { Regenerator } from '../../../../kernel-worker/modelling/regeneration/regenerator.ts';
import { warmUp } from '../../../../kernel-worker/modelling/regeneration/warm-up.ts';
import { readFeature } from '../../../../shared/history/feature.ts';
import {
  attemptBuild,
  build,
  expectNear,
  namesOf,
  regenerator,
  reportOn,
} from '../../../support/harnesses/build.ts';
import {
  block,
  circle,
  datum,
  edge,
  face,
  feature,
  historyOf,
  line,
  originAxis,
  originPlane,
  picked,
  pocket,
  rectangle,
  sketchOn,
  sketchOnTop,
} from '../../../support/generators/histories.ts';
import { plate } from '../../../support/generators/plates.ts';
import { seededRandom } from '../../../support/generators/random.ts';

const BLOCK = 100 * 60 * 20;
const top = face('pad', 'end');
const rim = edge(top, face('pad', 'side', 'l0'));
const [boreSketch, bore] = pocket('bore', { c: circle(50, 30, 5) }, 4);
const mouth = feature('chamfer', 'it', {
  edges: picked({ ...edge(top, face('bore', 'side', 'c')), at: [55, 30, 20] }),
  length: 1,
});
const cut = (fields) => ({ ...bore, id: 'it', name: 'it', ...fields });

describe('a feature that fails', () => {
  it.each([
    ['has lost its sketch', [cut()], /needs a feature that was deleted/],
    ['comes before its sketch', [cut(), boreSketch], /"bore-sketch", which comes later/],
    [
      'has a suppressed sketch',
      [{ ...boreSketch, suppressed: true }, cut()],
      /"bore-sketch", which is suppressed/,
    ],
    ['has an open profile', [{ ...boreSketch, curves: { l: line([0, 0], [5, 5]) } }, cut()], /open/],
    ['is malformed', [readFeature('it', { type: 'fillet', name: 'it' })], /"radius" is missing/],
    ['uses an unknown variable', [boreSketch, cut({ depth: 'wall' })], /no variable named "wall"/],
    [
      'would leave nothing',
      [feature('box', 'it', { length: 900, width: 900, height: 90, z: -1, operation: 'cut' })],
      /whole body/,
    ],
    [
      'crosses its axis',
      [
        sketchOn('XY', 's', rectangle(-1, 0, 5, 5)),
        feature('revolve', 'it', { sketch: 's', axis: originAxis('Y') }),
      ],
      /crosses the axis/,
    ],
    [
      'runs into its own turns',
      [
        sketchOn('XY', 's', { c: circle(9, 0, 2) }),
        feature('helix', 'it', { sketch: 's', axis: originAxis('Y'), pitch: 3 }),
      ],
      /pitch/,
    ],
    ['has lost its edge', [mouth], /came from a feature that was deleted/],
  ])('when it %s, says so and is skipped', (_why, features, message) => {
    const built = attemptBuild(
      ...block(),
      ...features,
      feature('lift', 'after', { faces: picked(top), distance: 20 }),
    );
    expect(reportOn(built, 'it')).toMatchObject({ status: 'error', message: expect.stringMatching(message) });
    expectNear(built.report.volume, 2 * BLOCK);
  });

  it('shows a lost pick with candidates, and heals when its edge returns', () => {
    const other = pocket('other', { c: circle(52, 30, 4) }, 4);
    const [pick] = attemptBuild(...block(), ...other, mouth).model().remedies.it.picks;
    expect(pick).toMatchObject({ field: 'edges', why: 'lost', ref: Object.values(mouth.edges)[0] });
    expect(pick.candidates[0].name).toBe('other.side.c#pad.end');
    expect(reportOn(attemptBuild(...block(), boreSketch, bore, mouth), 'it').status).toBe('ok');
  });

  it.each([
    [
      'fillet',
      'radius',
      { edges: picked(...[0, 2].map((side) => edge(top, face('pad', 'side', `l${side}`)))) },
    ],
    ['shell', 'thickness', { faces: picked(top) }],
    ['shell', 'thickness', {}],
  ])('offers a %s %s that builds in place of one that is too large', (type, field, fields) => {
    const sized = (size) => [...block(20, 20, 20), feature(type, 'it', { ...fields, [field]: size })];
    const built = attemptBuild(...sized(15));
    const offered = built.model().remedies.it.values[field];
    expect(reportOn(built, 'it').message).toContain(`${offered} mm fits`);
    expectNear(built.report.volume, 8000);
    expect(offered).toBeGreaterThan(7);
    expect(offered).toBeLessThanOrEqual(10);
    expect(build(...sized(offered)).report.volume).toBeLessThan(8000);
  });

  it('is not tried again once it is barred', () => {
    const tried = [];
    const input = {
      history: historyOf(...block(), boreSketch, cut({ depth: 1.25 })),
      files: {},
      barred: { it: 'It took too long.' },
    };
    const built = regenerator.build(input, (progress) => tried.push(progress.feature));
    expect(reportOn(built, 'it')).toMatchObject({ status: 'error', message: 'It took too long.' });
    expect(tried).not.toContain('it');
  });
});

describe('a feature that builds', () => {
  it('warns of a cut that misses', () => {
    expect(reportOn(attemptBuild(...block(), boreSketch, cut({ reversed: false })), 'it')).toMatchObject({
      status: 'warning',
    });
  });

  it('moves a projected curve with its edge', () => {
    const curves = { e: { ...line([0, 0], [100, 0]), source: rim } };
    const { sketches } = build(...block(70), sketchOnTop(top, 'it', curves)).model();
    expect(sketches.it.curves.e).toMatchObject({ start: [0, 0], end: [70, 0] });
  });

  it('warms a worker without faults', () => {
    expect(warmUp(regenerator).features.map(({ status }) => status)).toEqual(['ok', 'ok', 'ok', 'ok']);
  });
});

describe('the inspector', () => {
  it('tells what touches an edge, and counts the holes through a solid', () => {
    const { bodies, elements } = inspect(build(...block(), boreSketch, { ...bore, depth: 30 }).final, rim);
    expect(bodies[0]).toMatchObject({
      counts: { faces: 7, loops: 9, edges: 15, vertices: 10 },
      euler: { genus: 1, holds: true },
    });
    expect(elements[0].faces).toEqual(['pad.end', 'pad.side.l0']);
    expect([elements[0].edges.length, elements[0].vertices.length]).toEqual([4, 2]);
  });

  it('counts the chambers of a partitioned body, and finds both cells of a wall', () => {
    const half = feature('datumPlane', 'half', { base: originPlane('XY'), distance: 5 });
    const { bodies, elements } = inspect(
      build(...block(), half, feature('partition', 'p', { plane: datum('half') })).final,
      face('p', 'wall'),
    );
    expect(bodies[0]).toMatchObject({
      manifold: false,
      euler: { characteristic: 3, chambers: 2, tunnels: 0, holds: true },
    });
    expect(elements[0].cells).toHaveLength(2);
  });
});

function builtBy(builder, history) {
  const features = new Set();
  builder.build({ history, files: {} }, (progress) => features.add(progress.feature));
  return [...features];
}

describe('the cache', () => {
  it('builds only from the first change, and nothing for a rename or an undo', () => {
    const history = (depth, name) => historyOf(...block(81), boreSketch, { ...bore, depth, name });
    builtBy(regenerator, history(4, 'Bore'));
    expect(builtBy(regenerator, history(5, 'Bore'))).toEqual(['bore']);
    expect(builtBy(regenerator, history(4, 'Renamed'))).toEqual([]);
  });

  it('keeps the meshes of faces that a new feature leaves alone', () => {
    const hashes = (...features) =>
      build(...features)
        .model()
        .bodies[0].faces.map(({ hash }) => hash);
    const before = hashes(...block());
    expect(hashes(...block(), boreSketch, bore).filter((hash) => before.includes(hash))).toHaveLength(5);
  });

  it('keeps the tools and the meshes that an earlier edit does not move', () => {
    const corner = edge(face('pad', 'side', 'l0'), face('pad', 'side', 'l1'));
    const sized = (depth) => {
      const round = feature('fillet', 'round', { edges: picked(corner), radius: 5 });
      const built = build(...block(100, depth), round, boreSketch, bore);
      const meshOf = (maker) => built.model().bodies[0].faces.find(({ name }) => name.startsWith(maker));
      return { volume: built.report.volume, tool: built.toolsOf('bore')[0].solid, blend: meshOf('round') };
    };
    const [before, after] = [sized(60), sized(61)];
    expectNear(after.volume - before.volume, 100 * 20);
    expect(after.tool === before.tool).toBe(true);
    expect(after.blend.positions).toBe(before.blend.positions);
  });

  it('forgets what does not fit, frees it, and can still answer for it', async () => {
    using small = await Regenerator.create({ cacheSize: 30 });
    const buildAt = (height) =>
      small.build({ history: historyOf(...block(100, 60, height), boreSketch, bore), files: {} });
    const first = buildAt(20);
    const heap = heapBytes();
    for (let height = 21; height < 30; height++) buildAt(height);
    expect(heapBytes()).toBe(heap);
    expect(builtBy(small, historyOf(...block()))).toContain('pad');
    buildAt(31);
    expectNear(first.model().bodies[0].volume, BLOCK - 100 * Math.PI);
  });
});

/** Cuts that are mostly apart, but may overlap, miss, notch a side, split the top or sit in the one before. */
function randomCuts(random) {
  return Array.from({ length: 7 }, (_, index) => {
    const [x, y] = [random.integer(0, 21) * 5, random.integer(0, 12) * 5];
    const shape = random.pick([
      { c: circle(x, y, 3.3) },
      { c: circle(x, y, 2.1) },
      rectangle(x, y, 5, 5),
      rectangle(x + 0.5, -5, 2, 70),
    ]);
    const [sketch, extrude] = pocket(`cut${index}`, shape, random.pick([3, 6]), {
      extent: random.pick(['blind', 'throughAll']),
    });
    return [random.chance(0.1) ? { ...sketch, support: face(`cut${index - 1}`, 'end') } : sketch, extrude];
  }).flat();
}

const summaryOf = (built) => ({
  features: built.report.features,
  counts: built.report.counts,
  volumes: built.traces.map(({ volume }) => volume.toFixed(4)),
  picks: built.traces.map(({ picks }) =>
    Object.values(picks)
      .flat()
      .map(({ name }) => name),
  ),
  names: ['face', 'edge', 'vertex'].flatMap((kind) => namesOf(built, kind)),
});

/** Solids are shared between the regenerators that live at one time, so each of these is gone before the next. */
async function coldSummaryOf(input, options) {
  using cold = await Regenerator.create(options);
  return summaryOf(cold.build(input));
}

describe('batched cuts', () => {
  it('are made together, and each can still be looked at alone', () => {
    const { history, volume } = plate(6);
    const announced = [];
    const built = regenerator.build({ history, files: {} }, (progress) => announced.push(progress.feature));
    expectNear(built.report.volume, volume);
    // A cut that is made alone is announced again after looking for others to go with it.
    expect(announced.filter((id) => id === 'hole3')).toHaveLength(1);
    expect(built.after('hole2').elements('face')).toHaveLength(9);
  });

  it.each([1, 2, 3, 4, 5, 6])(
    'give the same as cached and as cold sequential builds, with seed %i',
    async (seed) => {
      const features = [...block(), ...randomCuts(seededRandom(seed))];
      const input = { history: historyOf(...features), files: {} };
      const expected = await coldSummaryOf(input, { batchSize: 1 });
      expect(await coldSummaryOf(input)).toEqual(expected);
      attemptBuild(...block(110), ...features.slice(2));
      attemptBuild(...features.slice(0, 8));
      attemptBuild(...features.toSpliced(10, 2));
      expect(summaryOf(regenerator.build(input))).toEqual(expected);
    },
  );
});
