/** Every feature against a volume, an area or a length that is known without the kernel. */
import { describe, expect, it } from 'vitest';
import { inspect } from '../../../../kernel-worker/modelling/regeneration/inspector.ts';
import { originFrames } from '../../../../shared/geometry/frame.ts';
import { pointOf } from '../../../../shared/geometry/triangles.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { build, expectNear, namesOf } from '../../../support/harnesses/build.ts';
import {
  block,
  circle,
  datum,
  edge,
  face,
  feature,
  ids,
  line,
  originAxis,
  originPlane,
  picked,
  pocket,
  polygon,
  rectangle,
  sketchOn,
  sketchOnTop,
} from '../../../support/generators/histories.ts';

const { PI, sqrt, tan, sin } = Math;
const BLOCK = 100 * 60 * 20;
const [top, bottom] = [face('pad', 'end'), face('pad', 'start')];
const side = (index) => face('pad', 'side', `l${index}`);
const [X, Y, Z] = ['X', 'Y', 'Z'].map(originAxis);
const frustum = (a, b, height) => (height / 3) * (a + b + sqrt(a * b));
const hexagon = (radius) => 1.5 * sqrt(3) * radius ** 2;

const disc = sketchOn('XY', 'disc', { c: circle(50, 30, 5) });
const extruded = (fields) => feature('extrude', 'it', { sketch: 'disc', depth: 8, ...fields });
const ring = sketchOn('XY', 'ring', rectangle(10, 0, 5, 4));
const level = (id, distance) => feature('datumPlane', id, { base: originPlane('XY'), distance });
const sketchAt = (id, height, curves) => [
  level(`${id}-plane`, height),
  sketchOnTop(datum(`${id}-plane`), id, curves),
];
const hole = (fields) => feature('hole', 'it', { face: top, radius: 3, x: 20, y: 20, ...fields });
const bore = pocket('bore', { c: circle(10, 10, 2) }, 5);
const BORE = PI * 4 * 5;
const cube = (id, fields) =>
  feature('box', id, { length: 10, width: 10, height: 10, operation: 'new', ...fields });
const twoCubes = [cube('a'), cube('b', { x: 6 })];
const elbow = sketchOn('XY', 'path', {
  a: line([0, 0], [20, 0]),
  b: { kind: 'arc', center: [20, 10], start: [20, 0], end: [30, 10] },
});
const corner = sketchOn('XY', 'path', { a: line([0, 0], [20, 0]), b: line([20, 0], [20, 30]) });
const wire = feature('wire', 'w', { sketch: 'path' });
const wireEdges = picked({ kind: 'edge', name: 'w.curve.a' }, { kind: 'edge', name: 'w.curve.b' });
const fence = feature('extend', 'fence', { elements: wireEdges, direction: Z, distance: 10 });

const volumes = {
  'a blind extrusion': [block(), BLOCK],
  'a profile with a hole': [
    [sketchOn('XY', 'disc', { ...rectangle(0, 0, 20, 20), c: circle(9, 9, 5) }), extruded()],
    (400 - 25 * PI) * 8,
  ],
  'an ellipse': [
    [
      sketchOn('XY', 'disc', { e: { kind: 'ellipse', center: [1, 2], major: [3, 4], minorRadius: 2 } }),
      extruded(),
    ],
    80 * PI,
  ],
  'half an ellipse': [
    [
      sketchOn('XY', 'disc', {
        e: { kind: 'ellipse', center: [0, 0], major: [2, 0], minorRadius: 5 },
        l: line([-2, 0], [2, 0]),
      }),
      extruded({ regions: { r: { sides: { e: 'left', l: 'left' }, at: [0, 1] } } }),
    ],
    40 * PI,
  ],
  'a parabolic spline': [
    [
      sketchOn('XY', 'disc', {
        s: {
          kind: 'spline',
          poles: [
            [0, 0],
            [5, 12],
            [10, 0],
          ],
          closed: false,
        },
        l: line([0, 0], [10, 0]),
      }),
      extruded(),
    ],
    (2 / 3) * 10 * 6 * 8,
  ],
  'a closed spline': [
    [
      sketchOn('XY', 'disc', {
        s: {
          kind: 'spline',
          poles: [
            [0, 0],
            [6, 0],
            [6, 6],
            [0, 6],
          ],
          closed: true,
        },
      }),
      extruded(),
    ],
    (61 / 90) * 36 * 8,
  ],
  'a symmetric extrusion': [[...block(), disc, extruded({ extent: 'symmetric' })], BLOCK + 25 * PI * 4],
  'a two-sided extrusion': [
    [...block(), disc, extruded({ extent: 'twoSided', backDepth: 3, depth: 21 })],
    BLOCK + 25 * PI * 4,
  ],
  'a cut through all': [
    [...block(), disc, extruded({ extent: 'throughAll', operation: 'cut' })],
    BLOCK - 25 * PI * 20,
  ],
  'a cut through all, both ways': [
    [
      ...block(),
      ...sketchAt('disc', 7, { c: circle(50, 30, 5) }),
      extruded({ extent: 'throughAllBoth', operation: 'cut' }),
    ],
    BLOCK - 25 * PI * 20,
  ],
  'an intersection': [[...block(), disc, extruded({ operation: 'intersect' })], 25 * PI * 8],
  'an extrusion up to a face': [
    [
      ...block(),
      ...sketchAt('disc', 33, { c: circle(50, 30, 5) }),
      extruded({ extent: 'upToFace', upTo: top, reversed: true }),
    ],
    BLOCK + 25 * PI * 13,
  ],
  'an extrusion up to a slanted plane': [
    [
      feature('datumPlane', 'slope', { base: originPlane('XY'), axis: X, angle: 45 }),
      disc,
      extruded({ extent: 'upToFace', upTo: datum('slope') }),
    ],
    25 * PI * 30,
  ],
  'an extrusion up to the next face': [
    [...block(), ...sketchAt('disc', -9, { c: circle(50, 30, 5) }), extruded({ extent: 'upToNext' })],
    BLOCK + 25 * PI * 9,
  ],
  'a cut up to the next face': [
    [
      ...block(),
      feature('shell', 'hollow', { faces: picked(side(0)), thickness: 2 }),
      disc,
      extruded({ extent: 'upToNext', operation: 'cut' }),
    ],
    BLOCK - 96 * 58 * 16 - 25 * PI * 2,
  ],
  'a revolution': [[ring, feature('revolve', 'it', { sketch: 'ring', axis: Y })], 20 * 2 * PI * 12.5],
  'part of a revolution': [
    [ring, feature('revolve', 'it', { sketch: 'ring', axis: Y, angle: 70, backAngle: 20 })],
    5 * 2 * PI * 12.5,
  ],
  'a sweep round a bend': [
    [
      elbow,
      sketchOn('YZ', 'tube', { c: circle(0, 0, 3), d: circle(0, 0, 2) }),
      feature('sweep', 'it', { sketch: 'tube', path: 'path' }),
    ],
    5 * PI * (20 + 5 * PI),
  ],
  'a sweep round a corner': [
    [
      corner,
      sketchOn('YZ', 'bar', rectangle(-2, -1, 4, 2)),
      feature('sweep', 'it', { sketch: 'bar', path: 'path' }),
    ],
    8 * 50,
  ],
  'a helix': [
    [
      sketchOn('XY', 'coil', { c: circle(10, 0, 1) }),
      feature('helix', 'it', { sketch: 'coil', axis: Y, pitch: 5, turns: 2.5 }),
    ],
    PI * 2 * PI * 10 * 2.5,
    1e-5,
  ],
  'a loft': [
    [
      sketchOn('XY', 'a', rectangle(0, 0, 10, 10)),
      ...sketchAt('b', 9, rectangle(2, 2, 4, 4)),
      feature('loft', 'it', { sections: ['a', 'b'] }),
    ],
    frustum(100, 16, 9),
  ],
  'a loft to a point': [
    [
      disc,
      ...sketchAt('b', 9, { p: { kind: 'point', at: [40, 30] } }),
      feature('loft', 'it', { sections: ['disc', 'b'], ruled: true }),
    ],
    25 * PI * 3,
    1e-5,
  ],
  'a through hole': [[...block(), hole({ through: true })], BLOCK - 9 * PI * 20],
  'a hole with a drill point': [[...block(), hole({ depth: 8, tipAngle: 90 })], BLOCK - 9 * PI * 9],
  'a counterbored hole': [
    [...block(), hole({ style: 'counterbored', depth: 8 })],
    BLOCK - PI * (9 * 5 + 25 * 3),
  ],
  'a countersunk hole': [
    [...block(), hole({ style: 'countersunk', through: true })],
    BLOCK - 9 * PI * 18 - frustum(9 * PI, 25 * PI, 2),
  ],
  'a fillet': [
    [...block(), feature('fillet', 'it', { edges: picked(edge(top, side(0))), radius: 4 })],
    BLOCK - 16 * (1 - PI / 4) * 100,
  ],
  'a chamfer': [
    [...block(), feature('chamfer', 'it', { edges: picked(edge(top, side(1))), length: 4 })],
    BLOCK - 8 * 60,
  ],
  'a shell': [
    [...block(), feature('shell', 'it', { faces: picked(top), thickness: 2 })],
    BLOCK - 96 * 56 * 18,
  ],
  'a shell on both sides': [
    [...block(), feature('shell', 'it', { faces: picked(top), thickness: 2, outerThickness: 1 })],
    102 * 62 * 21 - 96 * 56 * 18,
  ],
  'a closed shell': [[...block(), feature('shell', 'it', { thickness: 2 })], BLOCK - 96 * 56 * 16],
  'a closed shell outward': [
    [...block(), feature('shell', 'it', { thickness: 0, outerThickness: 1 })],
    102 * 62 * 22 - BLOCK,
  ],
  'a draft': [
    [...block(), feature('draft', 'it', { faces: picked(side(0)), neutral: originPlane('XY'), angle: 10 })],
    BLOCK - 200 * tan(PI / 18) * 100,
  ],
  'lifted faces': [
    [...block(), feature('lift', 'it', { faces: picked(top, side(1)), distance: 5 })],
    105 * 60 * 25,
  ],
  'a sunken face': [
    [...block(), feature('lift', 'it', { faces: picked(bottom), distance: -5 })],
    100 * 60 * 15,
  ],
  'a lifted round face': [
    [disc, extruded(), feature('lift', 'up', { faces: picked(face('it', 'side', 'c')), distance: 2 })],
    49 * PI * 8,
  ],
  'a mirrored body': [[...block(), feature('mirror', 'it', { plane: side(3) })], 2 * BLOCK],
  'a mirrored feature': [
    [
      ...block(),
      ...bore,
      feature('datumPlane', 'middle', { base: side(3), distance: -50 }),
      feature('mirror', 'it', { features: ids('bore'), plane: datum('middle') }),
    ],
    BLOCK - 2 * BORE,
  ],
  'a grid': [
    [
      ...block(),
      ...bore,
      feature('linearPattern', 'it', {
        features: ids('bore'),
        direction: X,
        count: 4,
        distance: 20,
        secondDirection: Y,
        secondCount: 3,
      }),
    ],
    BLOCK - 12 * BORE,
  ],
  'a circular pattern about a datum axis': [
    [
      ...block(),
      ...bore,
      feature('datumAxis', 'hub', { method: 'point', along: Z, x: 20, y: 20 }),
      feature('circularPattern', 'it', { features: ids('bore'), axis: datum('hub'), count: 5 }),
    ],
    BLOCK - 5 * BORE,
  ],
  'a row of chamfered holes': [
    [
      ...block(),
      ...bore,
      feature('chamfer', 'lead', { edges: picked(edge(top, face('bore', 'side', 'c'))), length: 1 }),
      feature('linearPattern', 'it', { features: ids('lead', 'bore'), direction: X, count: 3, distance: 20 }),
    ],
    BLOCK - 3 * (BORE + frustum(4 * PI, 9 * PI, 1) - 4 * PI),
  ],
  'a moved copy': [[...block(), feature('move', 'it', { z: 30, angle: 30, copy: true })], 2 * BLOCK],
  'a box': [[cube('it', { length: 3 })], 300],
  'a cylinder': [[feature('cylinder', 'it', { radius: 3, height: 7 })], 63 * PI],
  'a prism': [[feature('prism', 'it', { radius: 3, height: 7 })], hexagon(3) * 7],
  'a pyramid': [
    [feature('pyramid', 'it', { sides: 5, radius: 3, height: 9 })],
    2.5 * 9 * sin((2 * PI) / 5) * 3,
  ],
  'a frustum': [
    [feature('pyramid', 'it', { radius: 3, topRadius: 2, height: 7 })],
    frustum(hexagon(3), hexagon(2), 7),
  ],
  'a cone': [[feature('cone', 'it', { radius: 3, height: 7 })], 21 * PI],
  'a sphere': [[feature('sphere', 'it', { radius: 3 })], 36 * PI],
  'a tube': [[feature('tube', 'it', { radius: 3, thickness: 1, height: 7 })], 35 * PI],
  'a torus': [[feature('torus', 'it', { radius: 10, tubeRadius: 2 })], 80 * PI ** 2],
  'a union': [[...twoCubes, feature('combine', 'it', { body: 'a', tools: ids('b') })], 1600],
  'a difference that keeps its tool': [
    [
      ...twoCubes,
      feature('combine', 'it', { operation: 'cut', body: 'a', tools: ids('b'), keepTools: true }),
    ],
    1600,
  ],
  'an intersection of three': [
    [
      ...twoCubes,
      cube('c', { y: 5 }),
      feature('combine', 'it', { operation: 'intersect', body: 'a', tools: ids('b', 'c') }),
    ],
    200,
  ],
  'an extended face': [
    [...block(), feature('extend', 'it', { elements: picked(top), direction: Z, distance: 5 })],
    BLOCK * 1.25,
  ],
  'a thickened sheet': [
    [
      ring,
      feature('sheet', 's', { sketch: 'ring' }),
      feature('thicken', 'it', { body: 's', thickness: 3, side: 'back' }),
    ],
    60,
  ],
  'a thickened fold': [
    [corner, wire, fence, feature('thicken', 'it', { body: 'fence', thickness: 2, side: 'both' })],
    50 * 10 * 2,
  ],
  'a thickened bend': [
    [elbow, wire, fence, feature('thicken', 'it', { body: 'fence', thickness: 2, side: 'both' })],
    (20 + 5 * PI) * 10 * 2,
    1e-6,
  ],
  'a bent rod': [[elbow, wire, feature('rod', 'it', { body: 'w', radius: 2 })], 4 * PI * (20 + 5 * PI)],
  'a mitred rod': [[corner, wire, feature('rod', 'it', { body: 'w', radius: 2 })], 4 * PI * 50, 1e-6],
  'a partition': [
    [...block(), level('half', 5), feature('partition', 'it', { plane: datum('half') })],
    BLOCK,
  ],
  'a join': [[...twoCubes, feature('join', 'it', { body: 'a', tools: ids('b') })], 1600],
};

/** Triangles that are wound against their normals count as negative. */
function areaFacingOut({ positions, normals, indices }) {
  let area = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => pointOf(positions, indices[at + corner]));
    const facing = v3.cross(v3.sub(b, a), v3.sub(c, a));
    area += (Math.sign(v3.dot(facing, pointOf(normals, indices[at]))) * v3.length(facing)) / 2;
  }
  return area;
}

describe('volumes', () => {
  it.each(Object.entries(volumes))('of %s', (_name, [features, volume, error]) => {
    const built = build(...features);
    expectNear(built.report.volume, volume, error);
    const { bodies } = built.model();
    const names = bodies
      .flatMap(({ faces, edges, vertices }) => [...faces, ...edges, ...vertices])
      .map(({ name }) => name);
    expect(names.filter((name) => name.includes('.extra'))).toEqual([]);
    expect(new Set(names).size).toBe(names.length);
    for (const mesh of bodies.flatMap(({ faces }) => faces)) expectNear(areaFacingOut(mesh), mesh.area, 0.03);
    expect(inspect(built.final).bodies.map(({ euler }) => euler.holds)).not.toContain(false);
    for (const kind of ['face', 'edge', 'vertex']) {
      for (const name of namesOf(built, kind))
        expect(built.final.resolve({ kind, name }).map((found) => found.name)).toEqual([name]);
    }
  });
});

const lengthOf = (body) => body.edges.reduce((total, { length }) => total + length, 0);

describe('wires and sheets', () => {
  it('makes a wire as long as its curves', () => {
    const [body] = build(elbow, wire).model().bodies;
    expect(body.kind).toBe('wire');
    expectNear(lengthOf(body), 20 + 5 * PI);
    expect(body.edges.map(({ name, points }) => [name, points.length >= 6])).toEqual([
      ['w.curve.a', true],
      ['w.curve.b', true],
    ]);
    expect(body.vertices).toHaveLength(3);
  });

  it('makes a sheet of a region', () => {
    const built = build(
      sketchOn(
        'XY',
        'tri',
        polygon([
          [0, 0],
          [6, 0],
          [0, 4],
        ]),
      ),
      feature('sheet', 's', { sketch: 'tri' }),
    );
    expectNear(built.report.area, 12);
    expect(namesOf(built, 'edge')).toEqual([0, 1, 2].map((index) => `s.face#s.rim.l${index}`));
  });

  it('extends a vertex into a wire and an edge into a sheet', () => {
    const tip = { kind: 'vertex', name: [top, side(0), side(1)].map(({ name }) => name).join('#') };
    const extend = (id, pick) => feature('extend', id, { elements: picked(pick), direction: Z, distance: 7 });
    const [, pole, wall] = build(...block(), extend('pole', tip), extend('wall', edge(top, side(2)))).model()
      .bodies;
    expect([pole.kind, wall.kind]).toEqual(['wire', 'sheet']);
    expectNear(lengthOf(pole), 7);
    expectNear(wall.area, 700);
  });

  it('gives each cell of a partition its volume and material, also after a resize', () => {
    const split = (height, materials) =>
      build(
        ...block(100, 60, height),
        level('half', 5),
        feature('partition', 'it', { plane: datum('half'), materials }),
      );
    const lower = split(20)
      .model()
      .bodies[0].cells.find(({ volume }) => Math.round(volume) === 30_000);
    const { cells, faces } = split(8, { [lower.name]: 'Oak' }).model().bodies[0];
    expect(cells.map(({ volume, material }) => [Math.round(volume), material]).sort()).toEqual([
      [18_000, undefined],
      [30_000, 'Oak'],
    ]);
    expect(faces).toHaveLength(11);
  });
});

describe('datums', () => {
  it('turns and offsets a plane, and finds the axis where two planes meet', () => {
    const { datums } = build(
      feature('datumPlane', 'wall', {
        base: originPlane('XY'),
        axis: Y,
        angle: 90,
        distance: 4,
        reversed: true,
      }),
      feature('datumPlane', 'floor', { base: originPlane('YZ'), fixed: originFrames.XY, distance: 3 }),
      feature('datumAxis', 'skirting', { method: 'planes', first: datum('floor'), second: datum('wall') }),
    ).model();
    const { origin, direction } = datums.skirting.axis;
    [-4, 0, 3, 0, 1, 0].forEach((value, index) =>
      expect([...origin, ...direction][index]).toBeCloseTo(value, 9),
    );
  });
});
