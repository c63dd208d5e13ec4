/** A feature that changes nothing says so truly, and its advice can be followed. */
import { describe, expect, it } from 'vitest';
import {
  block,
  circle,
  datum,
  face,
  feature,
  ids,
  originAxis,
  originPlane,
  sketchOn,
  sketchOnTop,
} from '../../../support/generators/histories.ts';
import { attemptBuild, build, expectNear, reportOn } from '../../../support/harnesses/build.ts';

const top = face('pad', 'end');
const messageOf = (...features) => reportOn(attemptBuild(...block(), ...features), 'it').message;
const spot = sketchOnTop(top, 'spot', { c: circle(20, 30, 4) });
const far = sketchOn('XY', 'far', { c: circle(-50, 30, 4) });
const cut = { operation: 'cut' };

describe('a cut or an addition that changes nothing', () => {
  it.each([
    ['extrude', { sketch: 'spot', depth: 5, ...cut }, /reversing/, { reversed: true }],
    ['hole', { face: top, radius: 2, x: -30, y: 9 }, /Change its position/, { x: 30 }],
    ['cylinder', { support: top, radius: 2, height: 5, x: 9, y: 9, ...cut }, /Lower its Z/, { z: -3 }],
    ['sphere', { radius: 2, x: 9, y: 9, z: 9 }, /Make it larger/, { radius: 12 }],
  ])('gives advice that works for a %s', (type, fields, advice, followed) => {
    expect(messageOf(spot, feature(type, 'it', fields))).toMatch(advice);
    expect(messageOf(spot, feature(type, 'it', { ...fields, ...followed }))).toBeUndefined();
  });

  it.each([
    ['extrude', { sketch: 'far', depth: 5, extent: 'symmetric', ...cut }],
    ['revolve', { sketch: 'far', axis: originAxis('X'), ...cut }],
    ['loft', { sections: ['far', 'above'], ...cut }],
    ['combine', { body: 'pad', tools: ids('ball'), ...cut }],
    ['hole', { face: top, radius: 2, x: -30 }],
  ])('does not advise reversing a %s that cannot be reversed', (type, fields) => {
    const others = [
      sketchOnTop(top, 'above', { c: circle(-50, 30, 2) }),
      feature('sphere', 'ball', { radius: 2, x: -20, operation: 'new' }),
    ];
    const message = messageOf(far, ...others, feature(type, 'it', { body: 'pad', ...fields }));
    expect(message).toMatch(/^It cuts nothing: it misses the body\. (Move|Change)/);
    expect(message).not.toMatch(/revers/i);
  });
});

describe('a mirror', () => {
  const middle = feature('datumPlane', 'middle', { base: originPlane('YZ'), distance: 50 });
  const boss = feature('extrude', 'boss', { sketch: 'spot', depth: 10 });
  const central = feature('hole', 'central', { face: top, radius: 2, depth: 5, x: 50, y: 30 });
  const mirror = (...features) =>
    feature('mirror', 'it', { features: ids(...features), plane: datum('middle') });

  it('names the one feature whose copy changes nothing, and copies the others', () => {
    const built = attemptBuild(...block(), middle, spot, boss, central, mirror('boss', 'central'));
    expect(reportOn(built, 'it').message).toMatch(/^The copies of "central" change nothing.*Take it out/);
    expectNear(built.report.volume, 120_000 + (2 * 160 - 20) * Math.PI);
    expectNear(
      build(...block(), middle, spot, boss, central, mirror('boss')).report.volume,
      built.report.volume,
    );
  });

  it('has no warning when a part of what it repeats lies on the plane', () => {
    const row = feature('linearPattern', 'row', {
      features: ids('central'),
      direction: originAxis('Y'),
      distance: 10,
    });
    const group = feature('linearPattern', 'group', {
      features: ids('boss', 'row'),
      direction: originAxis('Y'),
      distance: -20,
    });
    expect(messageOf(middle, spot, boss, central, row, group, mirror('group'))).toBeUndefined();
  });

  it('advises another plane when nothing at all changes', () => {
    expect(messageOf(middle, central, mirror('central'))).toMatch(/change nothing.*Pick another plane\.$/);
    expect(messageOf(middle, mirror())).toMatch(/^The copies add nothing.*Pick another plane\.$/);
  });
});
