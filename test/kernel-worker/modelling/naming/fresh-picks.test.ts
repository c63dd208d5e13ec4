/** On an unchanged model every pick resolves to what was picked. The rim of a fluted knob has many arcs of one name. */
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { build, buildHistory, expectNear } from '../../../support/harnesses/build.ts';
import { readFile } from '../../../support/harnesses/exchange.ts';
import { edge, face, feature, ids, originAxis, picked } from '../../../support/generators/histories.ts';
import {
  bodiesInPage,
  checkFreshPicks,
  pickInPage,
  picksOn,
} from '../../../support/oracles/naming/page-picks.ts';

const EXAMPLES = new URL('../../../../examples/', import.meta.url);

const knob = (count, ...beforeFlutes) => [
  feature('cylinder', 'knob', { radius: 15, height: 18 }),
  ...beforeFlutes,
  feature('cylinder', 'flute', { radius: 2, height: 18, x: 15, operation: 'cut' }),
  feature('circularPattern', 'flutes', { features: ids('flute'), axis: originAxis('Z'), count }),
];
const onSide = (degrees, z) => [
  15 * Math.cos((degrees * Math.PI) / 180),
  15 * Math.sin((degrees * Math.PI) / 180),
  z,
];
const rounded = (edges) => feature('fillet', 'round', { edges: picked(...edges), radius: 1 });
const anglesOf = (features, ref) =>
  build(...features)
    .final.resolve(ref)
    .map(({ center: [x, y] }) => Math.round((Math.atan2(y, x) * 180) / Math.PI + 360) % 360)
    .sort((a, b) => a - b);

it.each(readdirSync(EXAMPLES))('resolves every fresh pick on %s to itself', async (file) => {
  const { part } = await readFile(file, readFileSync(new URL(file, EXAMPLES), 'utf8'));
  const { count, faults } = checkFreshPicks(buildHistory(part.history, part.files));
  expect([count > 0, faults]).toEqual([true, []]);
});

describe('a fluted rim', () => {
  it('resolves every fresh pick to itself', () => {
    expect(checkFreshPicks(build(...knob(4))).faults).toEqual([]);
  });

  it('stores the flutes at both ends of an arc', () => {
    const { beside } = pickInPage(build(...knob(4)), 'edge', onSide(45, 18));
    expect(beside).toEqual(['flute.side', 'flutes.copy1.flute.side']);
  });

  it('resolves an arc that was stored without its neighbours', () => {
    const arc = pickInPage(build(...knob(4)), 'edge', onSide(45, 18));
    expect(anglesOf(knob(4), { ...arc, beside: [] })).toEqual([45]);
  });

  it('finds the last arc when the pattern shrinks', () => {
    expect(anglesOf(knob(4), pickInPage(build(...knob(6)), 'edge', onSide(330, 18)))).toEqual([315]);
  });

  it('takes a fillet on one arc, on all four arcs, and on every edge of the top face', () => {
    const plain = build(...knob(4));
    const { volume } = plain.report;
    const top = picksOn(bodiesInPage(plain)[0]).filter(
      ({ kind, name }) => kind === 'edge' && name.includes('knob.end'),
    );
    const arcs = top.filter(({ name }) => name.startsWith('knob.end#knob.side'));
    const removedBy = (edges) => volume - build(...knob(4), rounded(edges)).report.volume;
    const [one, four, all] = [arcs.slice(0, 1), arcs, top].map(removedBy);
    // The fillet's cross section is 1 - π/4, and its centroid is about 0.223 mm inside the rim.
    const arcAngle = Math.PI / 2 - 4 * Math.asin(1 / 15);
    expectNear(one, (1 - Math.PI / 4) * 14.777 * arcAngle, 0.005);
    expectNear(four, 4 * one, 1e-3);
    expect(all).toBeGreaterThan(four);
  });
});

describe.each([
  ['edge', 18],
  ['face', 9],
])('a piece of a fluted %s', (kind, z) => {
  const picksAt = (degrees, count) => {
    const ref = pickInPage(build(...knob(count)), kind, onSide(degrees, z));
    return [ref, { kind, name: ref.name }];
  };

  it('becomes every piece between its two flutes when the pattern grows', () => {
    for (const ref of picksAt(315, 4)) expect(anglesOf(knob(9), ref)).toEqual([140, 180, 220, 260, 300, 340]);
  });

  it('does not take the piece on the other side of its flute', () => {
    for (const ref of picksAt(45, 4)) expect(anglesOf(knob(6), ref)).toEqual([30]);
  });

  it('is found when the lower rim is filleted before the flutes are cut', () => {
    const foot = rounded([edge(face('knob', 'start'), face('knob', 'side'))]);
    for (const ref of picksAt(45, 4)) expect(anglesOf(knob(4, foot), ref)).toEqual([45]);
  });
});
