/** Check marks: an upright one selects a face, a mirrored one selects an edge, and an upside-down one makes a fillet. */
import { least, unique } from '../../collections.ts';
import { pixelSize, type Camera } from '../../geometry/camera.ts';
import { edgeRef } from '../../protocol/picked-refs.ts';
import { keyedByName, type EdgeRef, type TopoRef } from '../../history/references.ts';
import type { EdgeLine } from '../../protocol/model.ts';
import { pickEdge, pickFace } from '../picking.ts';
import type { CheckReading } from '../recognition/reading.ts';
import { roundSize } from '../round-size.ts';
import { adding, type Meaning } from './interpretation.ts';
import type { Focus, Scene } from './scene.ts';

/** The largest distance in pixels from a check mark's corner to the edge that it selects. */
export const EDGE_REACH = 32;
/** A new fillet's radius as a share of the shortest nearby edge. It is small enough to build and large enough to see. */
const FILLET_SHARE = 0.2;

/** Selects the element, or deselects it if it is already selected. */
export function toggling(ref: TopoRef, focus: Focus): Focus {
  const others = focus.picks.filter(({ name }) => name !== ref.name);
  return { ...focus, picks: others.length < focus.picks.length ? others : [...others, ref] };
}

function filletRadius(picked: readonly EdgeLine[], all: readonly EdgeLine[]): number {
  const faces = new Set(picked.flatMap((edge) => edge.faces));
  const nearby = all.filter((edge) => edge.faces.some((face) => faces.has(face)));
  const sizes = nearby.map(({ curve, length }) => (curve.kind === 'circle' ? 2 * curve.radius : length));
  return FILLET_SHARE * least(sizes);
}

/** Fillets the selected edges and the edges of the selected faces. With no selection, it takes the edge under the mark. */
function fillet(under: EdgeRef | undefined, camera: Camera, scene: Scene): Meaning[] {
  const picks = scene.focus.picks.length > 0 ? scene.focus.picks : under ? [under] : [];
  const all = scene.bodies.flatMap((body) => body.edges);
  const edges = all.filter((edge) =>
    picks.some(({ name }) => name === edge.name || edge.faces.includes(name)),
  );
  if (edges.length === 0) return [];
  const refs = scene.bodies.flatMap((body) =>
    body.edges
      .filter((edge) => edges.includes(edge))
      .map((edge) => edgeRef(body, edge, picks.find(({ name }) => name === edge.name)?.at)),
  );
  const radius = filletRadius(edges, all);
  const size = roundSize(radius, { pixel: Math.min(pixelSize(camera), radius / 10), units: scene.units });
  return [
    ...adding(scene, 'fillet', 'Fillet', { edges: keyedByName(refs), radius: size }),
    ...adding(scene, 'chamfer', 'Chamfer', { edges: keyedByName(refs), length: size }),
  ];
}

/** Returns the meaning of the check mark as drawn, and then those of the other two, since users easily confuse them. */
export function check({ pose, corner }: CheckReading, camera: Camera, scene: Scene): Meaning[] {
  const face = pickFace(scene.bodies, camera, corner)?.ref;
  const edge = pickEdge(scene.bodies, camera, corner, EDGE_REACH)?.ref;
  const selecting = (label: string, ref: TopoRef | undefined): Meaning[] =>
    ref ? [{ label, edits: [], focus: toggling(ref, scene.focus) }] : [];
  const byPose = {
    inverted: fillet(edge, camera, scene),
    mirrored: selecting('Select edge', edge),
    upright: selecting('Select face', face),
  };
  const onSolid = face !== undefined || edge !== undefined;
  return unique([
    ...byPose[pose],
    ...byPose.mirrored,
    ...byPose.upright,
    ...(onSolid ? byPose.inverted : []),
  ]);
}
