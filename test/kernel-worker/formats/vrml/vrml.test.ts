import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { readStl } from '../../../../kernel-worker/formats/stl/read-stl.ts';
import { readVrml } from '../../../../kernel-worker/formats/vrml/read-vrml.ts';
import { writeVrml1, writeVrml97 } from '../../../../kernel-worker/formats/vrml/write-vrml.ts';
import { inspect } from '../../../../kernel-worker/mesh/inspect.ts';
import { moveVertices } from '../../../../kernel-worker/mesh/mesh.ts';
import { InputError } from '../../../../shared/result.ts';
import { readWithCoin } from '../../../support/oracles/coin.ts';
import {
  ball,
  box,
  fromTriangles,
  mutations,
  named,
  scratchFile,
  stlOf,
} from '../../../support/generators/meshes.ts';
import { seededRandom } from '../../../support/generators/random.ts';
import { findTool } from '../../../support/harnesses/tools.ts';

const v97 = (body) => Buffer.from(`#VRML V2.0 utf8\n${body}\n`);
const v1 = (body) => Buffer.from(`#VRML V1.0 ascii\nSeparator { ${body} }\n`);
const shape = (geometry) => `Shape { geometry ${geometry} }`;
const check = (bytes) => inspect(readVrml(bytes, 1).mesh).check;

const TETRAHEDRON = 'point [0 0 0, 3 0 0, 0 2 0, 0 0 1]';
const CLOCKWISE = 'coordIndex [0 1 2 -1, 0 3 1 -1, 0 2 3 -1, 1 3 2]';
const ELL = 'crossSection [0 0, 0 3, 1 3, 1 1, 3 1, 3 0, 0 0]';

/** Closed scenes, with their volumes. */
const scenes = {
  'a box': [v97(shape('Box { size 1 2 3 }')), 6],
  'a cylinder': [v97(shape('Cylinder { radius 2 height 3 }')), 12 * Math.PI],
  'a cone': [v97(shape('Cone { bottomRadius 3 height 4 }')), 12 * Math.PI],
  'a sphere': [v97(shape('Sphere { radius 3 }')), 36 * Math.PI],
  'the default extrusion': [v97(shape('Extrusion {}')), 4],
  'a concave extrusion along x': [v97(shape(`Extrusion { convex FALSE ${ELL} spine [0 0 0, 2 0 0] }`)), 10],
  'a tapered extrusion': [v97(shape('Extrusion { spine [0 0 0, 0 3 0] scale [1 1, 0.5 0.5] }')), 7],
  'an extrusion round a bend': [
    v97(shape('Extrusion { spine [0 0 0, 0 10 0, 10 10 0] }')),
    40 + 40 * Math.SQRT1_2,
  ],
  'clockwise faces': [
    v97(shape(`IndexedFaceSet { ccw FALSE coord Coordinate { ${TETRAHEDRON} } ${CLOCKWISE} }`)),
    1,
  ],
  'nested and reused transforms': [
    v97(`Transform { translation 5 0 0 rotation 1 1 0 0.7 center 1 2 3 scale 1 2 3 scaleOrientation 0 0 1 0.4
      children [ DEF B ${shape('Box {}')} Transform { translation 0 9 0 children USE B } ] }`),
    96,
  ],
  'a mirrored box': [v97(`Transform { scale -1 1 1 children ${shape('Box {}')} }`), 8],
  'prototypes within prototypes': [
    v97(`PROTO Brick [ field SFVec3f size 1 1 1 eventIn SFBool set_on ] { ${shape('Box { size IS size }')} }
      PROTO Row [ field SFVec3f big 2 2 2 exposedField MFNode more [] ] {
        Group { children [ Brick { size IS big } Transform { translation 9 0 0 children IS more } ] } }
      Row { big 1 2 3 more [ Brick {} ] }`),
    7,
  ],
  'switches and levels of detail': [
    v97(`Switch { choice ${shape('Sphere {}')} } Switch { whichChoice 1 choice [ ${shape('Cone {}')} ${shape('Box {}')} ] }
      DEF T TimeSensor {} DEF S Script { eventIn SFTime go url "javascript: function go() {}" } ROUTE T.time TO S.go`),
    8,
  ],
  'the running state of 1.0': [
    v1(`Separator { Scale { scaleFactor 5 5 5 } } DEF C Cube { width 1 } Group { Translation { translation 9 0 0 } }
      Rotation { rotation 0 0 1 1 } USE C Switch { Sphere {} }`),
    8,
  ],
  'a matrix and clockwise faces in 1.0': [
    v1(`MatrixTransform { matrix 2 0 0 0  1 1 0 0  0 0 3 0  7 8 9 1 } ShapeHints { vertexOrdering CLOCKWISE }
      Coordinate3 { ${TETRAHEDRON} } IndexedFaceSet { ${CLOCKWISE} }`),
    6,
  ],
  'the parts of a cylinder in 1.0': [
    v1('Cylinder { parts (SIDES | TOP) } Cylinder { parts BOTTOM }'),
    2 * Math.PI,
  ],
};

describe('reading VRML', () => {
  it.each(Object.keys(scenes))('reads %s as a closed mesh that faces outward', (name) => {
    const [bytes, volume] = scenes[name];
    const found = check(bytes);
    expect(found).toMatchObject({ watertight: true, flippedTriangles: 0, degenerateTriangles: 0 });
    expect(found.volume / volume).toBeCloseTo(1, 1.7);
  });

  const placed = [
    'a concave extrusion along x',
    'an extrusion round a bend',
    'nested and reused transforms',
    'the running state of 1.0',
    'a matrix and clockwise faces in 1.0',
  ];
  it.skipIf(!findTool('coin')).each(placed)('puts %s where Coin does', (name) => {
    const [bytes] = scenes[name];
    const theirs = inspect(fromTriangles(readWithCoin(scratchFile('scene.wrl', bytes)).triangles)).check;
    expect(check(bytes).bounds.flat()).toEqual(theirs.bounds.flat().map((value) => expect.closeTo(value, 4)));
  });

  it('cuts a concave face inside its outline', () => {
    const points = 'point [3 0 0, 3 1 0, 1 1 0, 1 3 0, 0 3 0, 0 0 0]';
    expect(
      check(v97(shape(`IndexedFaceSet { coord Coordinate { ${points} } coordIndex [0 1 2 3 4 5] }`))).area,
    ).toBe(5);
  });

  it('reads an elevation grid, facing up', () => {
    const found = check(
      v97(shape('ElevationGrid { xDimension 3 zDimension 2 xSpacing 2 height [1 1 1 1 1 1] }')),
    );
    expect(found).toMatchObject({
      area: 4,
      bounds: [
        [0, 1, 0],
        [4, 1, 1],
      ],
    });
    expect(found.asWritten.signedVolume).toBeGreaterThan(0);
  });

  it('takes numbers for metres, and unpacks gzip', () => {
    expect(inspect(readVrml(gzipSync(v97(shape('Box { size .01 .01 .01 }')))).mesh).check.volume).toBe(1000);
  });

  it('follows no address, and says what it left out', () => {
    const other = scratchFile('other.wrl', v97(shape('Sphere {}')));
    const { mesh, leftOut } = readVrml(
      v97(
        `EXTERNPROTO Far [ field SFFloat r ] "${other}" Far { r 1 } Inline { url "${other}" } ${shape('Box {}')}`,
      ),
    );
    expect(mesh.indices).toHaveLength(36);
    expect(leftOut).toEqual([
      expect.stringMatching(/^Far .* never followed/),
      expect.stringMatching(/^Inline .* never followed/),
    ]);
  });

  const doubling = Array.from(
    { length: 40 },
    (_, i) => `DEF N${i + 1} Group { children [ USE N${i} USE N${i} ] }`,
  );
  const chained = Array.from({ length: 20_000 }, (_, i) => `PROTO P${i + 1} [] { P${i} {} }`);
  it.each([
    [Buffer.from('solid'), /not a VRML file/],
    [v97('Group {}'), /no surfaces/],
    [v97('Shape {\n geometry Box {'), /Line 4: the file is cut short/],
    [v97('DEF A Group { children USE A }'), /earlier DEF/],
    [v97(shape('Box { size 1 2 }')), /"size" of a Box node has 2 numbers/],
    [
      v97(shape(`IndexedFaceSet { coord Coordinate { ${TETRAHEDRON} } coordIndex [0 1 9] }`)),
      /names point 9/,
    ],
    [v97('Group { children '.repeat(5000)), /nested more than/],
    [v97(`${chained.join(' ')} P20000 {}`), /nested more than/],
    [v97(`DEF N0 Group {} ${doubling.join(' ')}`), /too large/],
    [gzipSync(v97(shape('Box {}'))).subarray(0, 20), /damaged or cut short/],
  ])('names the cause when it refuses a file (%#)', (bytes, cause) =>
    expect(() => readVrml(bytes)).toThrow(cause),
  );

  it('gives a mesh or a clear error for any damaged file', () => {
    for (const [seed] of Object.values(scenes)) {
      for (const bytes of mutations(seed, seededRandom(1), 150)) {
        try {
          expect(readVrml(bytes).mesh.positions.every(Number.isFinite)).toBe(true);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }
    }
  });
});

describe.each([
  ['97', writeVrml97],
  ['1.0', writeVrml1],
])('writing VRML %s', (_version, write) => {
  it('adds no error on the way from STL and back', () => {
    const random = seededRandom(2);
    const rough = moveVertices(ball(1), (point) => point.map((value) => value * 10 ** random.between(-6, 5)));
    const original = readStl(stlOf(rough));
    expect(stlOf(readVrml(write([named(original)])).mesh)).toEqual(stlOf(original));
  });

  it.skipIf(!findTool('coin'))('is read by Coin with its colours, and 10 mm is 0.01', () => {
    const bodies = [
      named(box([10, 10, 10]), '1st "lid" {é}', '#ff8000'),
      named(box([10, 10, 10], [20, 0, 0]), 'USE', '#0040ff'),
    ];
    const { triangles, colors } = readWithCoin(scratchFile('boxes.wrl', write(bodies)));
    const found = inspect(fromTriangles(triangles)).check;
    expect(found).toMatchObject({ triangles: 24, watertight: true, flippedTriangles: 0 });
    expect(found.bounds[1]).toEqual([0.03, 0.01, 0.01].map(Math.fround));
    expect(colors).toEqual([
      [0, 64, 255],
      [255, 128, 0],
    ]);
  });
});
