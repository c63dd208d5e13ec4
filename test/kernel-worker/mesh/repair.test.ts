import { describe, expect, it } from 'vitest';
import { meshOfSolid } from '../../../kernel-worker/mesh/manifold.ts';
import { areaVector, filterTriangles, triangleAt } from '../../../kernel-worker/mesh/mesh.ts';
import { repair } from '../../../kernel-worker/mesh/repair/repair.ts';
import { faultsOf } from '../../../shared/fabrication/mesh-check.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { admesh, NO_FAULTS } from '../../support/oracles/admesh.ts';
import {
  ball,
  box,
  boxSolid,
  flipped,
  fromTriangles,
  scratchFile,
  stlOf,
  together,
  trianglesOf,
} from '../../support/generators/meshes.ts';
import { seededRandom } from '../../support/generators/random.ts';
import { findTool } from '../../support/harnesses/tools.ts';

const cube = () => box([10, 10, 10]);
const hollowCube = () => together(cube(), flipped(box([4, 4, 4], [3, 3, 3])));
const withoutTop = (mesh) =>
  filterTriangles(mesh, (triangle) => areaVector(triangleAt(mesh, triangle))[2] <= 0);
const withTriangles = (mesh, ...more) => fromTriangles([...trianglesOf(mesh), ...more]);

function cracked(mesh, width) {
  const random = seededRandom(1);
  const shaken = (point) => point.map((value) => value + random.between(-width, width));
  return fromTriangles(trianglesOf(mesh).map((corners) => corners.map(shaken)));
}

/** Every other triangle is cut in two, and its neighbour is not. */
const withTeeJunctions = (mesh) =>
  fromTriangles(
    trianglesOf(mesh).flatMap(([a, b, c], i) => {
      const cut = v3.lerp(a, b, 0.25);
      return i % 2
        ? [[a, b, c]]
        : [
            [a, cut, c],
            [cut, b, c],
          ];
    }),
  );

const squareTube = () => meshOfSolid(boxSolid([10, 10, 10]).subtract(boxSolid([4, 4, 12], [3, 3, -1])));
const ell = () => meshOfSolid(boxSolid([10, 10, 10]).subtract(boxSolid([8, 8, 12], [2, 2, -1])));

const cases = [
  ['a missing face', () => withoutTop(cube()), 1000, 1, /Filled 1 hole with 2 triangles/],
  ['a missing concave face', () => withoutTop(ell()), 360, 1, /Filled 1 hole/],
  [
    'a missing face that had an opening',
    () => withoutTop(squareTube()),
    840,
    1,
    /Filled 1 hole with 8 triangles/,
  ],
  ['cracks between all triangles', () => cracked(cube(), 0.002), 1000, 1, /Closed gaps/],
  ['T-junctions', () => withTeeJunctions(cube()), 1000, 1, /Stitched/],
  [
    'flipped triangles',
    () => flipped(cube(), (triangle) => triangle % 3 === 0),
    1000,
    1,
    /Turned 4 triangles/,
  ],
  ['a hollow box that is inside out', () => flipped(hollowCube()), 936, 2, /Turned 24 triangles/],
  [
    'a hole in the wall round a cavity',
    () => filterTriangles(hollowCube(), (triangle) => triangle > 0),
    936,
    2,
    /Filled/,
  ],
  [
    'a hole in the wall of a cavity',
    () => filterTriangles(hollowCube(), (triangle) => triangle < 23),
    936,
    2,
    /Filled/,
  ],
  [
    'overlapping boxes',
    () => together(cube(), box([10, 10, 10], [5, 5, 5])),
    1875,
    1,
    /United 2 overlapping objects into 1/,
  ],
  ['a box within a box', () => together(cube(), box([4, 4, 4], [3, 3, 3])), 1000, 1, /United/],
  [
    'a hollow box and one that overlaps it',
    () => together(hollowCube(), box([10, 4, 4], [9, 3, 3])),
    1080,
    2,
    /United/,
  ],
  ['boxes face to face', () => together(cube(), box([10, 10, 10], [10, 0, 0])), 2000, 1, /United|on top/],
  ['boxes edge to edge', () => together(cube(), box([10, 10, 10], [10, 10, 0])), 2000, 2, /Parted/],
  ['a box drawn twice', () => together(cube(), cube()), 1000, 1, /Removed 12 triangles/],
  ['a two-sided box', () => together(cube(), flipped(cube())), 1000, 1, /Removed 12 triangles/],
  [
    'a fin on an edge',
    () =>
      withTriangles(cube(), [
        [0, 0, 0],
        [0, 0, 10],
        [-5, -5, 5],
      ]),
    1000,
    1,
    /Removed 1 loose sheet/,
  ],
  [
    'a fin inside',
    () =>
      withTriangles(cube(), [
        [0, 0, 0],
        [0, 0, 10],
        [5, 5, 5],
      ]),
    1000,
    1,
    /Removed 1 loose sheet/,
  ],
];

describe('repairing a mesh', () => {
  it.each(cases)('mends %s', (_name, make, volume, shells, account) => {
    const { after, changes, unmended } = repair(make());
    expect([...faultsOf(after), ...unmended]).toEqual([]);
    expect(after.shells).toBe(shells);
    expect(after.volume / volume).toBeCloseTo(1, 2.7);
    expect(changes.join(' ')).toMatch(account);
  });

  it.skipIf(!findTool('admesh')).each(cases)('satisfies ADMesh after mending %s', (_name, make, volume) => {
    const found = admesh(scratchFile('mended.stl', stlOf(repair(make()).mesh)));
    expect(found.faults).toEqual(NO_FAULTS);
    expect(found.volume / volume).toBeCloseTo(1, 2.7);
  });

  it('leaves a sound mesh exactly as it is', () => {
    const sound = together(ball(20), flipped(ball(5)), box([5, 5, 5], [30, 0, 0]));
    const { mesh, changes } = repair(sound);
    expect(changes).toEqual([]);
    expect(trianglesOf(mesh)).toEqual(trianglesOf(sound));
  });

  it('says so when there is no volume to enclose, and loses nothing', () => {
    const sheet = fromTriangles(trianglesOf(cube()).slice(0, 1));
    expect(repair(sheet)).toMatchObject({
      mesh: sheet,
      changes: [],
      unmended: [expect.stringMatching(/no volume/)],
    });
  });

  it('closes a ball with a tenth of its triangles missing and a fifth flipped', () => {
    const whole = repair(together(ball(10))).after.volume;
    for (let seed = 0; seed < 30; seed++) {
      const random = seededRandom(seed);
      const { after } = repair(
        together(
          flipped(
            filterTriangles(ball(10), () => random.chance(0.9)),
            () => random.chance(0.2),
          ),
        ),
      );
      expect(faultsOf(after), `seed ${seed}`).toEqual([]);
      expect(after.volume / whole, `seed ${seed}`).toBeCloseTo(1, 1.7);
    }
  });

  it('closes any tangle of triangles, or says what is left', () => {
    for (let seed = 0; seed < 200; seed++) {
      const random = seededRandom(seed);
      const points = Array.from({ length: random.integer(4, 12) }, () =>
        [0, 0, 0].map(() => random.integer(0, 4)),
      );
      const tangle = Array.from({ length: random.integer(2, 40) }, () =>
        [0, 0, 0].map(() => random.pick(points)),
      );
      const { after, unmended } = repair(fromTriangles(tangle));
      expect(unmended.length > 0, `seed ${seed}`).toBe(faultsOf(after).length > 0);
    }
  });
});
