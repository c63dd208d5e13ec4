/**
 * Integrals over a face, taken span by span. The kernel's quick integration takes no notice of a spline's knots and can
 * be a thousandth out; its exact one takes many seconds on the wall of a shell.
 *
 * By Green's theorem, an integral over the face is one round its boundary, of an integral across the face.
 */
import type { BRepAdaptor_Surface, NCollection_Array1_double, TopoDS_Edge } from 'replicad-opencascadejs';
import { range } from '../../shared/collections.ts';
import { centreOf, diagonalOf } from '../../shared/geometry/bounds.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { elementBounds } from './bounds.ts';
import { reused } from './destroy.ts';
import type { Face } from './elements.ts';
import { basisTypeOf, evaluate } from './geometry.ts';
import { oc } from './kernel.ts';
import { applyRule, gaussRule, integrate, type Integrand, type Rule } from './quadrature.ts';
import { memoize } from './memoize.ts';
import { own } from './scope.ts';
import { explore, isReversed } from './values.ts';

/**
 * `p` is the point relative to `origin`, and `n` is the outward normal. Vectors are multiplied component by component.
 */
export interface FaceIntegrals {
  readonly origin: Vec3;
  readonly area: number;
  /** The integral of p. */
  readonly moment: Vec3;
  /** The integrals of n, p n and p² n. */
  readonly fluxes: readonly [Vec3, Vec3, Vec3];
}

/** The index of each integral in the array of sums. */
const [AREA, MOMENT, FLUXES, QUANTITIES] = [0, 1, 4, 13];

/** The accuracy of the integrals, for a face that is scaled to a size of 1. */
const INTEGRAL_ACCURACY = 1e-8;

/** Along a straight line, no integrand is more than cubic. */
const STRAIGHT = gaussRule(2);
const CURVED = gaussRule(8);
const STRAIGHT_ALONG_V = ['Plane', 'Cylinder', 'Cone', 'SurfaceOfExtrusion'].map((type) => `GeomAbs_${type}`);
const REVOLVED = 'GeomAbs_SurfaceOfRevolution';
/** One Gauss rule covers at most this angle, in radians. */
const LONGEST_ARC = 1.6;
/** A surface with more spans than this in both directions would take too long. */
const MOST_SPANS = 4;

const knots = reused(() => new oc.NCollection_Array1_double(1, 1));

function breaksOf(count: number, fill: (into: NCollection_Array1_double) => void): number[] {
  knots().Resize(1, count + 1, false);
  fill(knots());
  return range(count + 1).map((index) => knots().Value(index + 1));
}

/** The direction of the inner integral. It follows the parameter that has fewer spans. */
interface Crossing {
  readonly alongV: boolean;
  readonly rule: Rule;
  readonly breaks: readonly number[];
}

function crossingOf(face: Face, surface: BRepAdaptor_Surface): Crossing {
  if (STRAIGHT_ALONG_V.includes(basisTypeOf(face)))
    return { alongV: true, rule: STRAIGHT, breaks: [surface.FirstVParameter(), surface.LastVParameter()] };
  const inU = breaksOf(surface.NbUIntervals('GeomAbs_CN'), (into) => surface.UIntervals(into, 'GeomAbs_CN'));
  const inV = breaksOf(surface.NbVIntervals('GeomAbs_CN'), (into) => surface.VIntervals(into, 'GeomAbs_CN'));
  const alongV = inV.length < inU.length || (inV.length === inU.length && basisTypeOf(face) !== REVOLVED);
  const breaks = alongV ? inV : inU;
  const isAngle = ['GeomAbs_Sphere', 'GeomAbs_Torus', REVOLVED].includes(basisTypeOf(face));
  if (!isAngle) return { alongV, rule: CURVED, breaks };
  const [from, to] = [breaks[0]!, breaks.at(-1)!];
  const count = Math.ceil((to - from) / LONGEST_ARC);
  return {
    alongV,
    rule: CURVED,
    breaks: range(count + 1).map((step) => from + ((to - from) * step) / count),
  };
}

type Sampler = (u: number, v: number, weight: number, totals: Float64Array) => void;

function samplerOf(face: Face, surface: BRepAdaptor_Surface, origin: Vec3, size: number): Sampler {
  const outward = isReversed(face.handle) ? -1 : 1;
  return (u, v, weight, totals) => {
    const sample = evaluate(surface, u, v);
    const at = v3.scale(v3.sub(sample.at, origin), 1 / size);
    const normal = v3.scale(sample.across, outward / size ** 2);
    const area = weight * v3.length(normal);
    totals[AREA]! += area;
    for (const [axis, p] of at.entries()) {
      totals[MOMENT + axis]! += p * area;
      for (let power = 0; power < 3; power++)
        totals[FLUXES + 3 * power + axis]! += weight * p ** power * normal[axis]!;
    }
  };
}

/** Returns the contribution of an edge, as a function of its parameter. */
function integrandOf(face: Face, edge: TopoDS_Edge, crossing: Crossing, sample: Sampler): Integrand {
  const { alongV, rule, breaks } = crossing;
  const curve = own(new oc.BRepAdaptor_Curve2d(edge, face.handle));
  const [point, heading] = [own(new oc.gp_Pnt2d(0, 0)), own(new oc.gp_Vec2d(0, 0))];
  const sense = isReversed(edge) === isReversed(face.handle) ? 1 : -1;
  return (t, weight, totals) => {
    curve.D1(t, point, heading);
    const width = weight * sense * (alongV ? -heading.X() : heading.Y());
    if (width === 0) return;
    const [fixed, end] = alongV ? [point.X(), point.Y()] : [point.Y(), point.X()];
    const across: Integrand = (at, share) =>
      alongV ? sample(fixed, at, width * share, totals) : sample(at, fixed, width * share, totals);
    const stops = [...breaks.slice(0, -1).filter((stop) => stop < end), end];
    for (let i = 1; i < stops.length; i++) applyRule(rule, across, stops[i - 1]!, stops[i]!, totals);
  };
}

function spansOf(edge: TopoDS_Edge): [number, number][] {
  const curve = own(new oc.BRepAdaptor_Curve(edge));
  const breaks = breaksOf(curve.NbIntervals('GeomAbs_CN'), (into) => curve.Intervals(into, 'GeomAbs_CN'));
  return breaks.slice(1).map((end, index) => [breaks[index]!, end]);
}

const boundsFace = (edge: TopoDS_Edge) => isReversed(edge) || edge.Orientation() === 'TopAbs_FORWARD';

/** Returns undefined for a surface that has many spans in both directions. */
export const integralsOf = memoize((face: Face): FaceIntegrals | undefined => {
  const surface = own(new oc.BRepAdaptor_Surface(face.handle, true));
  const crossing = crossingOf(face, surface);
  if (crossing.breaks.length > MOST_SPANS + 1) return undefined;
  const [origin, size] = [centreOf(elementBounds(face)), diagonalOf(elementBounds(face))];
  const sample = samplerOf(face, surface, origin, size);
  const totals = new Float64Array(QUANTITIES);
  const edges = explore(face.handle, 'EDGE').map((handle) => own(oc.TopoDS.Edge(handle)));
  for (const edge of edges.filter(boundsFace)) {
    const integrand = integrandOf(face, edge, crossing, sample);
    for (const span of spansOf(edge)) integrate(integrand, span, INTEGRAL_ACCURACY, totals);
  }
  const vectorAt = (at: number, power: number) =>
    v3.scale([totals[at]!, totals[at + 1]!, totals[at + 2]!], size ** power);
  return {
    origin,
    area: totals[AREA]! * size ** 2,
    moment: vectorAt(MOMENT, 3),
    fluxes: [vectorAt(FLUXES, 2), vectorAt(FLUXES + 3, 3), vectorAt(FLUXES + 6, 4)],
  };
});
