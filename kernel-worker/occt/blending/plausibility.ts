/** Checks of a blend's result. OpenCascade can report success with a valid solid that is the wrong one. */
import { greatest, sum } from '../../../shared/collections.ts';
import { boundsMeet, diagonalOf } from '../../../shared/geometry/bounds.ts';
import { signedArea } from '../../../shared/geometry/regions/region.ts';
import { LENGTH_TOLERANCE, RELATIVE_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { boundsOf, elementBounds } from '../bounds.ts';
import { areApart } from '../clearance.ts';
import { findCrossings } from '../crossings.ts';
import type { Edge, Face, Vertex } from '../elements.ts';
import { normalAlong, surfaceOf } from '../geometry.ts';
import { oc } from '../kernel.ts';
import { edgeMass, volumeOf } from '../measure.ts';
import type { Shape } from '../shape.ts';
import type { Blend, BlendForm } from './blend.ts';
import { isConvexEdge, type Section } from './section.ts';

/** The least and the most that the volume may grow. A loss is negative. */
type Range = readonly [least: number, most: number];

/** The volume may differ from section times length by this factor, as the faces curve or change along the edge. */
const MARGIN = { constantSection: 2, varyingSection: 5 };
/** Each end of an edge may lengthen or shorten its blend by this many setbacks. */
const END_SETBACKS = 2;
const FRACTIONS = [0.02, 0.25, 0.5, 0.75, 0.98];

/** The area and the setback of a blend between the planes that touch the faces at a point of the edge. */
function wedgeAt(shape: Shape, edge: Edge, fraction: number, { type, size }: BlendForm) {
  const [a, b = a] = shape.facesAt(edge).map((face) => normalAlong(face, edge, fraction));
  const turn = v3.angleBetween(a!, b!);
  if (type === 'chamfer') return { area: (size ** 2 * Math.sin(turn)) / 2, setback: size };
  return { area: size ** 2 * (Math.tan(turn / 2) - turn / 2), setback: size * Math.tan(turn / 2) };
}

function rangeOfConstant({ outline, length, setback, turn, isConvex }: Section): Range {
  const area = signedArea(outline);
  const bend = turn ? setback / turn.radius : 0;
  const ends = 2 * END_SETBACKS * setback;
  const least = (area * Math.max(0, length * (1 - bend) - ends)) / MARGIN.constantSection;
  const most = area * (length * (1 + bend) + ends) * MARGIN.constantSection;
  return isConvex ? [-most, -least] : [least, most];
}

function rangeOfVarying(shape: Shape, edge: Edge, form: BlendForm): Range {
  const wedges = FRACTIONS.map((fraction) => wedgeAt(shape, edge, fraction, form));
  const length = edgeMass(edge).size + 2 * END_SETBACKS * greatest(wedges.map(({ setback }) => setback));
  const most = greatest(wedges.map(({ area }) => area)) * length * MARGIN.varyingSection;
  const convex = FRACTIONS.map((fraction) => isConvexEdge(shape, edge, fraction));
  return [convex.includes(true) ? -most : 0, convex.includes(false) ? most : 0];
}

/** Convex edges must remove material and concave edges must add it, each about its section times its length. */
export function hasPlausibleSize(
  before: Shape,
  { shape, edges }: Pick<Blend, 'shape' | 'edges'>,
  form: BlendForm,
  sections: ReadonlyMap<Edge, Section>,
): boolean {
  const ranges = edges.map((edge) => {
    const section = sections.get(edge);
    return section ? rangeOfConstant(section) : rangeOfVarying(before, edge, form);
  });
  const growth = volumeOf(shape) - volumeOf(before);
  const isFreeform = shape.faces.some((face) => surfaceOf(face).kind === 'other');
  const noise = volumeOf(before) * (isFreeform ? RELATIVE_TOLERANCE.fitted : RELATIVE_TOLERANCE.integrated);
  return (
    growth >= sum(ranges, ([least]) => least) - noise &&
    growth <= sum(ranges, ([, most]) => most) + noise &&
    diagonalOf(boundsOf(shape)) <= diagonalOf(boundsOf(before)) + form.size
  );
}

/** The share of the blend's size that a vertex's tolerance may reach. */
const LOOSEST_VERTEX = 0.1;

/** OpenCascade can hide a gap of millimetres in the tolerance of a vertex, and the solid then passes as valid. */
export function hidesGap(before: Shape, { shape }: Blend, { size }: BlendForm): boolean {
  const loosest = (vertices: readonly Vertex[]) =>
    greatest(vertices.map(({ handle }) => oc.BRep_Tool.Tolerance(handle)));
  const gap = loosest(shape.vertices.filter((vertex) => !before.has(vertex)));
  return gap > Math.max(LOOSEST_VERTEX * size, LENGTH_TOLERANCE.coarse) && gap > 2 * loosest(before.vertices);
}

/** Whether a face comes near one that it does not adjoin. Only then is the slow search for crossings needed. */
function nearsDistantFace(shape: Shape, face: Face): boolean {
  const edgesAround = face.edges.flatMap(({ ends }) => ends).flatMap((vertex) => shape.edgesAt(vertex));
  const adjoining = new Set(edgesAround.flatMap((edge) => shape.facesAt(edge)));
  return shape.faces.some(
    (other) =>
      !adjoining.has(other) &&
      boundsMeet(elementBounds(face), elementBounds(other), LENGTH_TOLERANCE.coarse) &&
      !areApart(face, other),
  );
}

/** Where the blend's faces pass through other faces, as they do behind a thin wall. */
export function crossingsOf(
  { shape, edges, facesFrom }: Blend,
  sections: ReadonlyMap<Edge, Section>,
): Vec3[] {
  // A constant section gives a free-form face only where OpenCascade had to go round an obstacle.
  const isSuspect = (edge: Edge, face: Face) =>
    (sections.has(edge) && surfaceOf(face).kind === 'other') || nearsDistantFace(shape, face);
  const suspects = edges.flatMap((edge) => facesFrom(edge).filter((face) => isSuspect(edge, face)));
  return suspects.length > 0 ? findCrossings(shape, suspects) : [];
}
