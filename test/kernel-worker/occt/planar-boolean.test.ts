/** The planar boolean must give the same result as the kernel's general boolean, and pass the kernel's check. */
import { expect, it } from 'vitest';
import { catalogueOf } from '../../../kernel-worker/modelling/naming/catalogue.ts';
import { inherit, moved } from '../../../kernel-worker/modelling/naming/named-shape.ts';
import { runBoolean } from '../../../kernel-worker/occt/booleans.ts';
import { boundsOf } from '../../../kernel-worker/occt/bounds.ts';
import { isValid } from '../../../kernel-worker/occt/check.ts';
import { planarBoolean } from '../../../kernel-worker/occt/planar-boolean/planar-boolean.ts';
import { areaOf, solidMass } from '../../../kernel-worker/occt/measure.ts';
import { Scope } from '../../../kernel-worker/occt/scope.ts';
import { moveShape } from '../../../kernel-worker/occt/transforms.ts';
import { range } from '../../../shared/collections.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { roundToDecimals } from '../../../shared/numbers.ts';
import { build } from '../../support/harnesses/build.ts';
import {
  block,
  circle,
  edge,
  face,
  feature,
  originPlane,
  picked,
  pocket,
  rectangle,
} from '../../support/generators/histories.ts';
import { seededRandom } from '../../support/generators/random.ts';

const primitive = (type, id, fields) => feature(type, id, { support: originPlane('XY'), ...fields });

/** 100 by 60 by 20, with a round corner, a recess down to 10, a bore, and a post on which a roof stands at 30. */
const part = [
  ...block(),
  feature('fillet', 'round', {
    edges: picked(edge(face('pad', 'side', 'l0'), face('pad', 'side', 'l1'))),
    radius: 20,
  }),
  ...pocket('recess', rectangle(10, 30, 30, 20), 10),
  ...pocket('bore', { c: circle(60, 20, 4) }, 20),
  primitive('cylinder', 'post', { x: 80, y: 45, z: 20, radius: 3, height: 10 }),
  primitive('box', 'roof', { x: 75, y: 45, z: 30, length: 40, width: 24, height: 5 }),
];

/** On a lattice, so that it often ends on a face, grazes an edge or swallows a detail. */
function randomTool(random, id) {
  const size = () => random.pick([1, 2, 2, 5, 10]);
  const [z, top] = random.pick([
    [-5, 25],
    [0, 20],
    [0, 5],
    [-5, 0],
    [-5, 10],
    [5, 10],
    [10, 20],
    [15, 20],
    [15, 25],
    [20, 25],
    [20, 30],
    [20, 29.9995],
    [25, 40],
  ]);
  const [type, sizes] = random.pick([
    ['box', { length: 2 * size(), width: 2 * size() }],
    ['cylinder', { radius: size() }],
    ['prism', { sides: 6, radius: size() }],
    ['cone', { radius: 4, topRadius: random.pick([0, 2, 6]) }],
    ['tube', { radius: 4, thickness: 1 }],
  ]);
  const [x, y] = [5 * random.integer(0, 20), 5 * random.integer(0, 12)];
  return primitive(type, id, { ...sizes, x, y, z, height: top - z, operation: 'new' });
}

const rounded = (values) => values.flat().map((value) => roundToDecimals(value + Math.PI * 1e-6, 5));

function measuresOf(shape) {
  const { size, center } = solidMass(shape.solids[0]);
  return {
    sound: isValid(shape),
    counts: [shape.solids, shape.faces, shape.edges, shape.vertices].map(({ length }) => length),
    measures: rounded([size, center, areaOf(shape), ...boundsOf(shape)]),
  };
}

function namesAfter(change, inputs) {
  const named = inherit('it', change, inputs);
  return ['face', 'edge', 'vertex'].flatMap((kind) => {
    const catalogue = catalogueOf(named, kind);
    return catalogue.sorted().map((item) => [catalogue.nameOf(item), ...rounded([item.mass().size])]);
  });
}

/** Whether they could be set in. */
function compare(operation, body, tools) {
  using _scope = new Scope();
  const shapes = tools.map(({ shape }) => shape);
  const planar = planarBoolean(operation, body.shape, shapes);
  if (!planar) return false;
  const general = runBoolean({ operation, body: body.shape, tools: shapes }, { merge: true }).value;
  expect(measuresOf(planar.shape)).toEqual(measuresOf(general.shape));
  // Nothing is remembered of a copy, so it is measured and analysed afresh.
  expect(measuresOf(moveShape(planar.shape, {}).shape)).toEqual(measuresOf(general.shape));
  expect(namesAfter(planar, [body, ...tools])).toEqual(namesAfter(general, [body, ...tools]));
  return true;
}

const skew = { turn: { axis: { origin: v3.ZERO, direction: v3.normalize([3, 1, 2]) }, radians: 0.4 } };
const motions = { upright: {}, skew, mirrored: { mirror: { origin: v3.ZERO, normal: v3.X } } };

it.each(Object.keys(motions))(
  'gives what the boolean gives, for seeded tools on a part that is %s',
  (name) => {
    const random = seededRandom(name.length);
    const { bodies } = build(...part, ...range(40).map((index) => randomTool(random, `tool${index}`)));
    using _scope = new Scope();
    const [body, ...tools] = bodies.map((each) => moved('it', each, motions[name]));
    for (const operation of ['add', 'cut']) {
      const planar = tools.filter((tool) => compare(operation, body, [tool]));
      expect(planar.length).toBeGreaterThan(0);
      expect(planar.length).toBeLessThan(tools.length);
      compare(operation, body, planar.slice(0, 3));
    }
  },
);

it.each([
  ['a boss', 'add', { x: 20, y: 15, z: 20, height: 5 }, true],
  ['a pillar between two faces', 'add', { x: 65, y: 45, z: 15, height: 17 }, true],
  ['a blind hole', 'cut', { x: 20, y: 15, z: 15, height: 5 }, true],
  ['a hole right through', 'cut', { x: 20, y: 15, z: -1, height: 22 }, true],
  ['a hole beside the round corner', 'cut', { x: 85, y: 15, z: -1, height: 22 }, true],
  ['a hole that misses the round corner', 'cut', { x: 99, y: 1, z: -1, height: 22 }, false],
  ['a hole around the bore', 'cut', { x: 60, y: 20, z: -1, height: 22, radius: 9 }, false],
  ['a hole within the bore', 'cut', { x: 60, y: 20, z: -1, height: 22 }, false],
  ['a hole that touches a side', 'cut', { x: 2, y: 15, z: -1, height: 22 }, false],
  ['a cavity', 'cut', { x: 20, y: 15, z: 5, height: 5 }, false],
  ['a boss that is buried', 'add', { x: 20, y: 15, z: 15, height: 5 }, false],
])('tells whether %s needs a boolean', (_what, operation, place, isPlanar) => {
  const tool = primitive('cylinder', 'tool', { radius: 2, ...place, operation: 'new' });
  const [body, ...tools] = build(...part, tool).bodies;
  expect(compare(operation, body, tools)).toBe(isPlanar);
});
