import { expect, it } from 'vitest';
import { findRegions } from '../../../shared/geometry/regions/find.ts';
import { referTo } from '../../../shared/geometry/regions/picks.ts';
import { regionAt } from '../../../shared/geometry/regions/region.ts';
import { usedUpSketches } from '../../../shared/sketching/used-up.ts';
import { circle, feature, line, sketchOn } from '../../support/generators/histories.ts';

const discs = sketchOn('XY', 'discs', { a: circle(0, 0, 5), b: circle(20, 0, 5) });
const regionsAt = (at) => ({ picked: referTo(regionAt(findRegions(discs.curves), at), at) });
const pull = (id, at) => feature('extrude', id, { sketch: 'discs', regions: regionsAt(at), depth: 5 });

it('a sketch is used up once each of its regions is taken', () => {
  expect([...usedUpSketches([discs, pull('first', [0, 0])])]).toEqual([]);
  expect([...usedUpSketches([discs, pull('first', [0, 0]), pull('second', [20, 0])])]).toEqual(['discs']);
});

it('the path of a sweep is used up, whichever regions of its profile were picked', () => {
  const path = sketchOn('YZ', 'path', { rise: line([0, 0], [0, 30]) });
  const sweep = feature('sweep', 'pipe', { sketch: 'discs', path: 'path', regions: regionsAt([0, 0]) });
  expect([...usedUpSketches([discs, path, sweep])]).toEqual(['path']);
});
