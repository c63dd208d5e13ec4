import { describe, expect, it } from 'vitest';
import { sum } from '../../../shared/collections.ts';
import { project } from '../../../shared/geometry/camera.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { changeParameters } from '../../../shared/history/parameters.ts';
import { isVisible, pickFace } from '../../../shared/ink/picking.ts';
import { between } from '../../../shared/review/between.ts';
import { cutOutline } from '../../../shared/review/cut-outline.ts';
import { faceChanges } from '../../../shared/review/face-changes.ts';
import { edgeMeasurand, faceMeasurand, pointMeasurand } from '../../../shared/review/measurands.ts';
import { nearestOnMesh, nearestOnPolyline } from '../../../shared/review/nearest.ts';
import { build } from '../../support/harnesses/build.ts';
import {
  block,
  circle,
  edge,
  face,
  feature,
  historyOf,
  pocket,
  polygon,
  sketchOn,
} from '../../support/generators/histories.ts';

const bodiesOf = (...features) => build(...features).model().bodies;
const holes = (x = 30) => pocket('holes', { a: circle(x, 30, 5), b: circle(70, 30, 8) }, 20);
const plate = bodiesOf(...block(), ...holes());
const wedge = bodiesOf(
  sketchOn(
    'XY',
    'base',
    polygon([
      [0, 0],
      [40, 0],
      [0, 30],
    ]),
  ),
  feature('extrude', 'pad', { sketch: 'base', depth: 10 }),
);

const [top, bottom] = [face('pad', 'end'), face('pad', 'start')];
const side = (index) => face('pad', 'side', `l${index}`);
const wall = (curve) => face('holes', 'side', curve);
const meshOf = ([body], { kind, name }) => body[`${kind}s`].find((each) => each.name === name);
const tap = (bodies, ref, at) =>
  (ref.kind === 'face' ? faceMeasurand : edgeMeasurand)(meshOf(bodies, ref), at);
const valuesOf = ({ readings }) => Object.fromEntries(readings.map(({ label, value }) => [label, value]));
const near = (value) => expect.closeTo(value, 5);

describe('measuring', () => {
  it('gives the exact sizes of a hole and of its rim', () => {
    expect(valuesOf(tap(plate, wall('a'), [35, 30, 5]))).toEqual({
      Diameter: near(10),
      Radius: near(5),
      Area: near(200 * Math.PI),
    });
    expect(valuesOf(tap(plate, edge(top, wall('b')), [78, 30, 20]))).toEqual({
      Diameter: near(16),
      Radius: near(8),
      Length: near(16 * Math.PI),
    });
  });

  it('measures parallel faces square on, wherever they were tapped', () => {
    expect(valuesOf(between(tap(plate, top, [1, 2, 20]), tap(plate, bottom, [90, 50, 0])))).toEqual({
      Distance: near(20),
    });
  });

  it('measures holes from their axes, and the wall between them', () => {
    const [small, large] = [tap(plate, wall('a'), [30, 35, 3]), tap(plate, wall('b'), [78, 30, 15])];
    expect(valuesOf(between(small, large))).toEqual({
      'Centre to centre': near(40),
      'Surface to surface': near(27),
    });
    expect(valuesOf(between(tap(plate, side(3), [0, 5, 5]), small))).toEqual({
      'From the centre': near(30),
      'Surface to surface': near(25),
    });
  });

  it('takes no radius off a distance along the axis of a circle', () => {
    const rim = tap(plate, edge(top, wall('a')), [35, 30, 20]);
    expect(valuesOf(between(rim, tap(plate, bottom, [1, 1, 0])))).toEqual({ 'From the centre': near(20) });
  });

  it('gives the angle inside the corner, for faces and for edges, in either order', () => {
    const acute = near((Math.atan2(30, 40) * 180) / Math.PI);
    const faces = [tap(wedge, side(0), [10, 0, 5]), tap(wedge, side(1), [20, 15, 5])];
    const edges = [tap(wedge, edge(top, side(0)), [10, 0, 10]), tap(wedge, edge(top, side(1)), [20, 15, 10])];
    for (const [a, b] of [faces, edges, edges.toReversed(), [edges[0], faces[1]]])
      expect(valuesOf(between(a, b)).Angle).toEqual(acute);
  });

  it('splits the distance between two points along the axes', () => {
    expect(valuesOf(between(pointMeasurand('', [1, 1, 1]), pointMeasurand('', [4, -3, 13])))).toEqual({
      Distance: 13,
      'Along X': 3,
      'Along Y': 4,
      'Along Z': 12,
    });
  });
});

describe('seating a pin', () => {
  it('drops it onto a face that has moved, or onto the nearest border', () => {
    expect(nearestOnMesh(meshOf(plate, top), [10, 10, 5])).toEqual([10, 10, 20].map(near));
    expect(nearestOnMesh(meshOf(plate, top), [130, 10, 20])).toEqual([100, 10, 20].map(near));
    expect(nearestOnPolyline(meshOf(plate, edge(top, side(0))).points, [25, 7, 0])).toEqual(
      [25, 0, 20].map(near),
    );
  });
});

describe('a section', () => {
  it.each([1, -1])('has an outline that winds round the material, seen from side %i', (sign) => {
    const cut = { origin: [0, 0, 4], normal: [0, 0, sign] };
    const segments = wedge[0].faces.flatMap((each) => cutOutline(each, cut));
    expect(sum(segments, ([from, to]) => v3.dot(v3.cross(from, to), cut.normal) / 2)).toEqual(near(600));
  });

  it('lets a pick through what is cut away, but not through the cap', () => {
    const camera = {
      position: [50, -200, 10],
      target: [50, 30, 10],
      up: v3.Z,
      viewport: [800, 600],
      projection: { kind: 'orthographic', height: 100 },
      cut: { origin: [0, 30, 0], normal: [0, -1, 0] },
    };
    const pickedAt = (point, view = camera) => pickFace(plate, view, project(view, point))?.face.name;
    expect(pickedAt([31, 0, 11])).toBe(wall('a').name);
    expect(pickedAt([10, 0, 11])).toBeUndefined();
    expect(
      [
        [31, 0, 11],
        [10, 60, 11],
        [10, 30, 11],
      ].map((point) => isVisible(plate, camera, point)),
    ).toEqual([false, false, true]);
    expect(pickedAt([10, 0, 11], { ...camera, position: [50, 200, 10] })).toBe(side(2).name);
  });
});

describe('comparing faces', () => {
  const names = (before, after) =>
    Object.fromEntries(
      Object.entries(faceChanges(before, after)).map(([change, faces]) => [
        change,
        faces.map(({ name }) => name).sort(),
      ]),
    );
  const caps = [top.name, bottom.name];
  const walls = [wall('a').name, wall('b').name];

  it('tells added, changed and removed faces from those that stayed', () => {
    const plain = bodiesOf(...block());
    expect(names(plain, plate)).toEqual({ added: walls, changed: caps, removed: [] });
    expect(names(plate, plain)).toEqual({ added: [], changed: caps, removed: walls });
    expect(names(plate, plate)).toEqual({ added: [], changed: [], removed: [] });
  });

  it('sees a hole that has moved, though no area changes', () => {
    expect(names(plate, bodiesOf(...block(), ...holes(20))).changed).toEqual([walls[0], ...caps]);
  });
});

describe('a suggested size for a drawn circle', () => {
  it('becomes its diameter, which a later suggestion changes', () => {
    const [sketch] = holes();
    const set = (on, value) => changeParameters(historyOf(on), on, { a: value });
    const changed = set(set(sketch, 7).value.feature, 6).value.feature;
    expect(Object.keys(changed.constraints)).toEqual(['a']);
    expect(meshOf(bodiesOf(...block(), changed, holes()[1]), wall('a')).surface.radius).toEqual(near(3));
    expect(set(sketch, -1).message).toMatch(/more than zero/);
  });
});
