/** Volumes, areas, lengths and distances. */
import type { GProp_GProps, TopoDS_Shape } from 'replicad-opencascadejs';
import { sum } from '../../shared/collections.ts';
import { LENGTH_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { reused } from './destroy.ts';
import type { Edge, Face } from './elements.ts';
import { integralsOf, type FaceIntegrals } from './face-integrals.ts';
import { basisTypeOf, curveOf, surfaceOf } from './geometry.ts';
import { oc } from './kernel.ts';
import { memoize, type Memoized } from './memoize.ts';
import { own, Scope } from './scope.ts';
import type { Shape, Solid } from './shape.ts';
import { identicalFaceOf } from './identical-faces.ts';
import { takeVec3, toPoint } from './values.ts';

export interface Mass {
  /** A length, an area or a volume. */
  readonly size: number;
  readonly center: Vec3;
}

function massBy(integrate: (properties: GProp_GProps) => void): Mass {
  const properties = own(new oc.GProp_GProps());
  integrate(properties);
  return { size: properties.Mass(), center: takeVec3(properties.CentreOfMass()) };
}

/** Tells whether a face was swept from a spline or an ellipse. The kernel measures such faces poorly. */
const isSweptCurve = (face: Face): boolean =>
  ['GeomAbs_SurfaceOfExtrusion', 'GeomAbs_SurfaceOfRevolution'].includes(basisTypeOf(face));

const isSplineEdge = memoize(
  (edge: Edge) =>
    !edge.degenerate &&
    curveOf(edge).kind === 'other' &&
    own(new oc.BRepAdaptor_Curve(edge.handle)).GetType() === 'GeomAbs_BSplineCurve',
);

/** An edge where two round faces are nearly tangent turns sharply, and the kernel's measure can then be 3% wrong. */
const isRoundAndFreeform = (face: Face): boolean =>
  !['plane', 'other'].includes(surfaceOf(face).kind) && face.edges.some(isSplineEdge);

const isPoorlyMeasured = (face: Face): boolean => isSweptCurve(face) || isRoundAndFreeform(face);

const isFlatAndFreeform = (face: Face): boolean =>
  surfaceOf(face).kind === 'plane' && face.edges.some((edge) => curveOf(edge).kind === 'other');

export const edgeMass = memoize((edge: Edge) =>
  massBy((into) => oc.BRepGProp.LinearProperties(edge.handle, into, false, false)),
);

export const faceMass: Memoized<Face, Mass> = memoize((face) => {
  const identical = identicalFaceOf(face);
  if (identical) return faceMass(identical);
  const exact = isPoorlyMeasured(face) || isFlatAndFreeform(face) ? integralsOf(face) : undefined;
  return exact
    ? { size: exact.area, center: v3.addScaled(exact.origin, exact.moment, 1 / exact.area) }
    : massBy((into) => oc.BRepGProp.SurfaceProperties(face.handle, into, false, false));
});

/** Uses the divergence theorem about a point near the solid, which keeps rounding errors small. */
function enclosedBy(skin: readonly FaceIntegrals[]): Mass {
  const base = v3.centroid(skin.map(({ origin }) => origin));
  let size = 0;
  const moment: [...Vec3] = [0, 0, 0];
  for (const { origin, fluxes } of skin) {
    for (const [axis, shift] of v3.sub(origin, base).entries()) {
      const [plain, linear, square] = fluxes.map((flux) => flux[axis]!) as [...Vec3];
      size += (linear + shift * plain) / 3;
      moment[axis]! += square / 2 + shift * linear + (shift ** 2 * plain) / 2;
    }
  }
  return { size, center: v3.addScaled(base, moment, 1 / size) };
}

/** This limit bounds the time spent on a large imported solid. */
const MOST_FACES_INTEGRATED = 500;

export const solidMass = memoize(({ handle, faces }: Solid): Mass => {
  if (faces.some(isPoorlyMeasured) && faces.length <= MOST_FACES_INTEGRATED) {
    const skin = faces.map(integralsOf);
    if (skin.every((integrals) => integrals !== undefined)) return enclosedBy(skin);
  }
  return massBy((into) => oc.BRepGProp.VolumeProperties(handle, into, false, false, false));
});

export function totalMass(parts: readonly Mass[]): Mass {
  const size = sum(parts, (part) => part.size);
  const moment = parts.reduce((total, part) => v3.addScaled(total, part.center, part.size), v3.ZERO);
  return { size, center: v3.scale(moment, 1 / (size || 1)) };
}

export const volumeOf = (shape: Shape): number => sum(shape.solids, (solid) => solidMass(solid).size);
export const areaOf = (shape: Shape): number => sum(shape.faces, (face) => faceMass(face).size);
export const lengthOf = (edges: readonly Edge[]): number => sum(edges, (edge) => edgeMass(edge).size);

const extrema = reused(() => new oc.BRepExtrema_DistShapeShape());

export function distanceBetween(a: { handle: TopoDS_Shape }, b: { handle: TopoDS_Shape }): number {
  extrema().LoadS1(a.handle);
  extrema().LoadS2(b.handle);
  return extrema().Perform() ? extrema().Value() : Infinity;
}

export function distanceTo(subject: { handle: TopoDS_Shape }, point: Vec3): number {
  using _scope = new Scope();
  return distanceBetween(subject, {
    handle: own(own(new oc.BRepBuilderAPI_MakeVertex(toPoint(point))).Shape()),
  });
}

/** Returns undefined for a point so near a face that the kernel does not classify it. */
export function containsPoint(solid: Solid, point: Vec3): boolean | undefined {
  const distance = distanceTo(solid, point);
  if (extrema().InnerSolution()) return true;
  return distance > 2 * LENGTH_TOLERANCE.coarse ? false : undefined;
}
