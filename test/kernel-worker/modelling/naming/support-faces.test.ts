/** Two blocks have flush tops, which are picked as one face. Then the left block grows, and the tops separate. */
import { describe, expect, it } from 'vitest';
import { attemptBuild, build, expectNear, reportOn } from '../../../support/harnesses/build.ts';
import {
  circle,
  edge,
  face,
  feature,
  line,
  originPlane,
  rectangle,
  sketchOn,
  sketchOnTop,
} from '../../../support/generators/histories.ts';
import { pickInPage } from '../../../support/oracles/naming/page-picks.ts';

const blocks = (leftHeight, x = 0) => [
  sketchOn('XY', 'left-sketch', rectangle(x, 0, 30, 20)),
  feature('extrude', 'left', { sketch: 'left-sketch', depth: leftHeight }),
  sketchOn('XY', 'right-sketch', rectangle(x + 30, 0, 30, 20)),
  feature('extrude', 'right', { sketch: 'right-sketch', depth: 10 }),
];
const topAt = (x, ...others) => pickInPage(build(...blocks(10), ...others), 'face', [x, 10, 10]);
const levelOf = (built, id) => built.model().sketches[id].frame.origin[2];

describe.each([
  ['left', 15, 11],
  ['right', 45, 10],
])('on the %s block, though the other one was clicked', (_side, x, level) => {
  const top = () => topAt(60 - x);

  it('a sketch follows the face under it', () => {
    const pin = feature('extrude', 'pin', { sketch: 'on', depth: 5 });
    const built = build(...blocks(11), sketchOnTop(top(), 'on', { c: circle(x, 10, 4) }), pin);
    expectNear(built.report.volume, 600 * 21 + 80 * Math.PI);
    expectNear(levelOf(built, 'on'), level);
  });

  it('a sketch may reach the border between the faces', () => {
    const curves = rectangle(Math.min(x, 30), 5, 15, 10);
    expectNear(levelOf(build(...blocks(11), sketchOnTop(top(), 'on', curves)), 'on'), level);
  });

  it.each([
    ['hole', () => ({ face: top(), radius: 2, depth: 3 }), 'bottom', -3],
    ['cylinder', () => ({ support: top(), radius: 2, height: 3 }), 'end', 3],
  ])('a %s follows the face under it', (type, fields, role, rise) => {
    const built = build(...blocks(11), feature(type, 'it', { ...fields(), x, y: 10 }));
    expectNear(built.final.resolve(face('it', role))[0].center[2], level + rise);
  });
});

it('places a sketch by its solved curves, when dimensions have moved them', () => {
  const source = edge(face('left', 'end'), face('left', 'side', 'l3'));
  const curves = { c: circle(15, 10, 4), side: { ...line([0, 0], [0, 20]), role: 'construction', source } };
  const distance = { kind: 'distance', a: { curve: 'c', point: 'center' }, b: { curve: 'side' }, value: 15 };
  const built = build(...blocks(11, -25), sketchOnTop(topAt(15), 'on', curves, { distance }));
  expectNear(levelOf(built, 'on'), 11);
});

it('follows the face under a sketch when the merged face was also cut in two', () => {
  const groove = { length: 2, width: 40, height: 9, x: 50, y: 10, z: 5, operation: 'cut' };
  const cut = feature('box', 'groove', { ...groove, support: originPlane('XY') });
  for (const [x, level] of [
    [15, 11],
    [40, 10],
  ]) {
    const sketch = sketchOnTop(topAt(15, cut), 'on', { c: circle(x, 10, 4) });
    expectNear(levelOf(build(...blocks(11), cut, sketch), 'on'), level);
  }
});

it('asks which face is meant when a sketch lies on both', () => {
  const built = attemptBuild(...blocks(11), sketchOnTop(topAt(45), 'on', { c: circle(30, 10, 4) }));
  const [{ why, candidates }] = built.model().remedies.on.picks;
  expect([why, candidates[0].name, candidates[1].name]).toEqual(['ambiguous', 'right.end', 'left.end']);
});

it('keeps a datum plane on the face that was clicked, but asks if the part has also moved', () => {
  const plane = feature('datumPlane', 'above', { base: topAt(15), distance: 2 });
  expectNear(build(...blocks(11), plane).model().datums.above.frame.origin[2], 13);
  expect(reportOn(attemptBuild(...blocks(11, -25), plane), 'above').status).toBe('error');
});

it('keeps a sketch on a piece that can no longer be identified, if all pieces are in one plane', () => {
  const grooved = (...ys) => [
    feature('cylinder', 'rod', { radius: 20, height: 10 }),
    ...ys.map((y, index) =>
      feature('box', `groove${index}`, { length: 50, width: 2, height: 5, y, z: 8, operation: 'cut' }),
    ),
  ];
  const piece = pickInPage(build(...grooved(0)), 'face', [0, 5, 10]);
  const edited = build(...grooved(0, 10), sketchOnTop(piece, 'on', { c: circle(0, 5, 1) }));
  expect(edited.final.resolve({ kind: 'face', name: piece.name })).toEqual([]);
  expectNear(levelOf(edited, 'on'), 10);
});
