/** A lattice part as an Inksolid history, with its faces and edges under the names that the page picks. */
import { nameOf, resolve } from '../../../../kernel-worker/modelling/naming/resolve.ts';
import { leastBy, range } from '../../../../shared/collections.ts';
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

/** This far along an edge is never a corner of a cell. */
const OFF_LATTICE = 1 / Math.PI;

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

/** In the largest triangle, since the oracle knows nothing of the sliver that a blend uncovers. */
function facePick(body, mesh) {
  const triangles = range(mesh.indices.length / 3).map((at) =>
    [...mesh.indices.subarray(3 * at, 3 * at + 3)].map((index) => pointOf(mesh.positions, index)),
  );
  const largest = leastBy(triangles, ([a, b, c]) => -v3.length(v3.cross(v3.sub(b, a), v3.sub(c, a))));
  const point = v3.centroid(largest);
  return { ...faceRef(body, mesh, point), point, normal: mesh.surface.normal ?? v3.ZERO };
}

function edgePick(body, line) {
  const point = v3.lerp(pointOf(line.points, 0), pointOf(line.points, 1), OFF_LATTICE);
  return { ...edgeRef(body, line, point), point };
}

export function openInInksolid({ part: { steps, blend } }) {
  const built = attemptBuild(...steps.flatMap(featuresOf), ...(blend ? [blendOf(blend)] : []));
  const [body] = built.model().bodies;
  const { cached, isBuilt } = built.final;
  return {
    elements: [
      ...body.faces.map((mesh) => facePick(body, mesh)),
      ...body.edges.map((line) => edgePick(body, line)),
    ],
    resolve(pick) {
      const found = resolve(cached, pick, isBuilt);
      return typeof found === 'string' ? [] : found.map(nameOf);
    },
  };
}
