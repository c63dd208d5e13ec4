import { describe, expect, it } from 'vitest';
import { isValid } from '../../../kernel-worker/occt/check.ts';
import { findContacts, findCrossings } from '../../../kernel-worker/occt/crossings.ts';
import { surfaceOf } from '../../../kernel-worker/occt/geometry.ts';
import { Scope } from '../../../kernel-worker/occt/scope.ts';
import { Shape } from '../../../kernel-worker/occt/shape.ts';
import { blendedHollowCube, boxBetween, filletedLever } from '../../support/generators/faulty-solids.ts';
import { edge, face, feature, originPlane, picked } from '../../support/generators/histories.ts';
import { build } from '../../support/harnesses/build.ts';

const REACHES_CAVITY = 2 + Math.SQRT2;

describe('a blend on a thin wall', () => {
  it.each([
    ['chamfer', 4],
    ['fillet', 6],
    ['fillet', REACHES_CAVITY + 0.05],
  ])('crosses the cavity as a %s of %f, which the quick check misses', (kind, size) => {
    using _scope = new Scope();
    const shape = blendedHollowCube(kind, size);
    expect(isValid(shape)).toBe(true);
    const contacts = findContacts(shape);
    expect(contacts[0].crosses).toBe(true);
    for (const { place } of contacts) expect(Math.hypot(place[1], place[2] - 20)).toBeLessThan(size);
  });

  it('only touches the cavity when no wall is left', () => {
    using _scope = new Scope();
    const contacts = findContacts(blendedHollowCube('chamfer', 2));
    expect(contacts.length).toBeGreaterThan(0);
    expect(contacts.filter(({ crosses }) => crosses)).toEqual([]);
  });

  it.each([
    ['chamfer', 1.99],
    ['fillet', REACHES_CAVITY - 0.01],
  ])('is clear as a %s of %f', (kind, size) => {
    using _scope = new Scope();
    expect(findCrossings(blendedHollowCube(kind, size))).toEqual([]);
  });

  it('is found only if one of the two faces is a suspect', () => {
    using _scope = new Scope();
    const shape = blendedHollowCube('fillet', 6);
    const blend = shape.faces.filter((each) => surfaceOf(each).kind === 'cylinder');
    expect(findCrossings(shape, blend)).not.toEqual([]);
    expect(findCrossings(shape, [])).toEqual([]);
  });
});

it('finds the faces that the kernel folds over where a fillet runs out at a tangent', () => {
  using _scope = new Scope();
  const [first] = findContacts(filletedLever());
  expect(first.crosses).toBe(true);
  expect(Math.abs(first.place[1])).toBeGreaterThan(4);
});

describe('no crossing is found', () => {
  it('between separate solids that overlap', () => {
    using _scope = new Scope();
    const both = Shape.compound([boxBetween([0, 0, 0], [2, 2, 2]), boxBetween([1, 1, 1], [3, 3, 3])]);
    expect(findCrossings(both)).toEqual([]);
  });

  it.each([
    [
      'tangent faces',
      feature('fillet', 'it', { radius: 4, edges: picked(edge(face('rod', 'side'), face('rod', 'end'))) }),
    ],
    ['a thin wall', feature('shell', 'it', { thickness: 0.01, faces: picked(face('rod', 'end')) })],
    ['cells', feature('partition', 'it', { plane: originPlane('YZ') })],
  ])('in a body with %s', (_name, last) => {
    const { bodies } = build(feature('cylinder', 'rod', { radius: 10, height: 20 }), last);
    expect(bodies.flatMap(({ shape }) => findCrossings(shape))).toEqual([]);
  });
});
