/** Builds a benchmark part in Inksolid, and picks its faces, edges and vertices as the page does. */
import { nameOf, resolve } from '../../../../kernel-worker/modelling/naming/resolve.ts';
import { leastBy, range, unique } from '../../../../shared/collections.ts';
import { pointOf } from '../../../../shared/geometry/triangles.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { edgeRef, faceRef } from '../../../../shared/protocol/picked-refs.ts';
import { attemptBuild } from '../../harnesses/build.ts';
import {
  circle,
  datum,
  edge,
  face,
  feature,
  ids,
  originAxis,
  originPlane,
  picked,
  rectangle,
  sketchOnTop,
} from '../../generators/histories.ts';
import { BLEND_SIZE, BORE_RADIUS, PITCH } from './lattice.ts';
import { bodiesInPage, checkFreshPicks } from './page-picks.ts';

/** This far along an edge is never a corner of a cell. */
const OFF_LATTICE = 1 / Math.PI;
/** Millimetres. The points of a mesh are rounded to a micrometre. */
const SAME_CORNER = 2e-3;

function featuresOf({ id, adds, round, low, high, copies }) {
  const [x, y, z] = low.map((value) => value * PITCH);
  const [width, length, depth] = high.map((value, axis) => (value - low[axis]) * PITCH);
  const curves = round
    ? { c: circle(x + PITCH / 2, y + PITCH / 2, BORE_RADIUS) }
    : rectangle(x, y, width, length);
  const features = [
    feature('datumPlane', `${id}-plane`, { base: originPlane('XY'), distance: z }),
    sketchOnTop(datum(`${id}-plane`), `${id}-sketch`, curves),
    feature('extrude', id, { sketch: `${id}-sketch`, depth, operation: adds ? 'add' : 'cut' }),
  ];
  if (!copies) return features;
  const row = {
    direction: originAxis('XY'[copies.axis]),
    count: copies.count,
    distance: copies.spacing * PITCH,
  };
  return [...features, feature('linearPattern', `${id}-row`, { features: ids(id), ...row })];
}

function blendOf({ id, type, step }) {
  const edges = picked(edge(face(step, 'side', 'l0'), face(step, 'side', 'l1')));
  return feature(type, id, { edges, [type === 'fillet' ? 'radius' : 'length']: BLEND_SIZE });
}

/** Its `point` is in the largest triangle, since the lattice oracle does not know the sliver that a blend uncovers. */
function faceElement(body, mesh) {
  const triangles = range(mesh.indices.length / 3).map((at) =>
    [...mesh.indices.subarray(3 * at, 3 * at + 3)].map((index) => pointOf(mesh.positions, index)),
  );
  const largest = leastBy(triangles, ([a, b, c]) => -v3.length(v3.cross(v3.sub(b, a), v3.sub(c, a))));
  const point = v3.centroid(largest);
  const segments = triangles.flatMap((corners) => corners.map((corner, i) => [corner, corners.at(i - 1)]));
  const element = { ...faceRef(body, mesh, point), point, normal: mesh.surface.normal ?? v3.ZERO, segments };
  return Object.assign(element, { faces: [element] });
}

function edgeElement(body, line, faces) {
  const segments = range(line.points.length / 3 - 1).map((at) =>
    [at, at + 1].map((i) => pointOf(line.points, i)),
  );
  const point = v3.lerp(...segments[0], OFF_LATTICE);
  const own = faces.filter(({ name }) => line.faces.includes(name));
  return { ...edgeRef(body, line, point), point, segments, faces: own };
}

function vertexElement(vertex, edges) {
  const meeting = edges.filter(({ segments }) =>
    [segments[0][0], segments.at(-1)[1]].some((end) => v3.distance(end, vertex.at) < SAME_CORNER),
  );
  const faces = unique(meeting.flatMap((each) => each.faces));
  return { kind: 'vertex', ...vertex, segments: [[vertex.at, vertex.at]], faces };
}

/** A version has either its `features`, or a lattice `part`. */
export function openInInksolid({ features, part }) {
  const built = attemptBuild(
    ...(features ?? [...part.steps.flatMap(featuresOf), ...(part.blend ? [blendOf(part.blend)] : [])]),
  );
  const [body] = bodiesInPage(built);
  const { cached, isBuilt } = built.final;
  const faces = body.faces.map((mesh) => faceElement(body, mesh));
  const edges = body.edges.map((line) => edgeElement(body, line, faces));
  return {
    elements: [...faces, ...edges, ...body.vertices.map((vertex) => vertexElement(vertex, edges))],
    fresh: checkFreshPicks(built, [body]),
    failures: built.report.features.filter(({ status }) => status === 'error'),
    // On the lattice, a name alone also means faces that a feature makes elsewhere later, which the oracle counts as wrong.
    picksOf: (element) =>
      features && element.beside ? [element, { kind: element.kind, name: element.name }] : [element],
    resolve(pick) {
      const found = resolve(cached, pick, isBuilt);
      return typeof found === 'string' ? [] : found.map(nameOf);
    },
  };
}
