/** Sketch curves as wires and faces in space, with the curve that each edge came from. */
import type { TopoDS_Edge, TopoDS_Shape, TopoDS_Vertex, TopoDS_Wire } from 'replicad-opencascadejs';
import { isClosed, pointAt, radiusOf, rangeOf, touch } from '../../shared/geometry/curve-points.ts';
import type { Spline } from '../../shared/geometry/curves.ts';
import { toWorld, type Frame } from '../../shared/geometry/frame.ts';
import {
  hasCusp,
  withinOthers,
  withCornersAt,
  withCuspsTrimmed,
} from '../../shared/geometry/regions/contacts.ts';
import {
  reversed,
  signedArea,
  type Loop,
  type Piece,
  type Region,
} from '../../shared/geometry/regions/region.ts';
import { knotsOf } from '../../shared/geometry/spline.ts';
import { LENGTH_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import { ok, type Result } from '../../shared/result.ts';
import { isValid } from './check.ts';
import { reused } from './destroy.ts';
import type { Edge } from './elements.ts';
import { attempt, oc } from './kernel.ts';
import { own } from './scope.ts';
import { Shape } from './shape.ts';
import { toCompound, toFrame, toPoint, topologyBuilder } from './values.ts';

export interface Profile {
  readonly shape: Shape;
  /** The id of each edge's sketch curve. */
  readonly curves: ReadonlyMap<Edge, string>;
}

type Source = readonly [edge: TopoDS_Shape, curve: string];

const FAILED = 'The sketch has a curve that is too small or too tangled to build on. Redraw it.';
const PRECISION = LENGTH_TOLERANCE.kernel;

const splineArrays = {
  poles: reused(() => new oc.NCollection_Array1_gp_Pnt(1, 1)),
  knots: reused(() => new oc.NCollection_Array1_double(1, 1)),
  multiplicities: reused(() => new oc.NCollection_Array1_int(1, 1)),
};

interface KernelArray<T> {
  Resize(lower: number, upper: number, keep: boolean): void;
  SetValue(index: number, value: T): void;
}

function filled<T, A extends KernelArray<T>>(array: A, values: readonly T[]): A {
  array.Resize(1, values.length, false);
  values.forEach((value, index) => array.SetValue(index + 1, value));
  return array;
}

function splineCurve(spline: Spline, frame: Frame) {
  const { degree, knots, multiplicities } = knotsOf(spline);
  const poles = spline.poles.map((pole) => toPoint(toWorld(frame, pole)));
  return own(
    new oc.Geom_BSplineCurve(
      filled(splineArrays.poles(), poles),
      filled(splineArrays.knots(), knots),
      filled(splineArrays.multiplicities(), multiplicities),
      degree,
      spline.closed,
    ),
  );
}

/** Runs the way of its curve, from `first` to `last`. Without them it is the whole of a closed curve. */
function edgeMaker(
  { curve, from, to }: Piece,
  frame: Frame,
  ends?: [first: TopoDS_Vertex, last: TopoDS_Vertex],
) {
  const Maker = oc.BRepBuilderAPI_MakeEdge;
  if (curve.kind === 'line') return new Maker(...ends!);
  if (curve.kind === 'spline') {
    const spline = splineCurve(curve, frame);
    return ends ? new Maker(spline, ...ends, Math.min(from, to), Math.max(from, to)) : new Maker(spline);
  }
  const origin = toWorld(frame, curve.center);
  if (curve.kind !== 'ellipse') {
    const circle = own(new oc.gp_Circ(toFrame({ ...frame, origin }), radiusOf(curve)));
    return ends ? new Maker(circle, ...ends) : new Maker(circle);
  }
  // OpenCascade wants the longer axis first, which a dragged ellipse need not keep.
  const radii = [v2.length(curve.major), curve.minorRadius] as const;
  const long = radii[0] >= radii[1] ? curve.major : v2.perpendicular(curve.major);
  const x = v3.sub(toWorld(frame, v2.normalize(long)), frame.origin);
  const ellipse = own(
    new oc.gp_Elips(toFrame({ ...frame, origin, x }), Math.max(...radii), Math.min(...radii)),
  );
  return ends ? new Maker(ellipse, ...ends) : new Maker(ellipse);
}

/** The vertex lies on a curved piece, and lines are drawn to it. If curves miss each other, its tolerance spans the gap. */
function vertexJoining(
  arriving: readonly Piece[],
  leaving: readonly Piece[],
  frame: Frame,
  tolerance: number = PRECISION,
): TopoDS_Vertex {
  const onCurves = [...arriving.map(reversed), ...leaving]
    .filter(({ curve }) => curve.kind !== 'line')
    .map(({ curve, from }) => pointAt(curve, from));
  const [at = leaving[0]?.start ?? arriving[0]!.end] = onCurves;
  oc.BRepLib.Precision(Math.max(tolerance, ...onCurves.map((other) => 2 * v2.distance(at, other))));
  const vertex = own(own(new oc.BRepBuilderAPI_MakeVertex(toPoint(toWorld(frame, at)))).Vertex());
  oc.BRepLib.Precision(PRECISION);
  return vertex;
}

function isWhole({ curve, from, to }: Piece): boolean {
  const [low, high] = rangeOf(curve);
  return isClosed(curve) && Math.abs(to - from) > high - low - PRECISION;
}

/** A point at which loops of one face touch, and the vertex that they share there. */
interface Contact {
  readonly at: Vec2;
  readonly vertex: TopoDS_Vertex;
}

function wireOf(
  pieces: readonly Piece[],
  frame: Frame,
  sources: Source[],
  contacts: readonly Contact[] = [],
): TopoDS_Wire {
  const closed = touch(pieces[0]!.start, pieces.at(-1)!.end);
  const shared = pieces.map(({ start }) => contacts.find(({ at }) => touch(at, start))?.vertex);
  const joints = pieces.map((piece, i) => {
    const before = i > 0 || closed ? [pieces.at(i - 1)!] : [];
    return shared[i] ?? vertexJoining(before, [piece], frame);
  });
  joints.push(closed ? joints[0]! : vertexJoining(pieces.slice(-1), [], frame));
  const wire = own(new oc.TopoDS_Wire());
  topologyBuilder().MakeWire(wire);
  for (const [i, piece] of pieces.entries()) {
    const forward = piece.from < piece.to;
    const [start, end] = [joints[i]!, joints[i + 1]!];
    const isAlone = pieces.length === 1 && isWhole(piece) && !shared[0];
    const maker = own(edgeMaker(piece, frame, isAlone ? undefined : forward ? [start, end] : [end, start]));
    const edge: TopoDS_Edge = own(maker.Edge());
    topologyBuilder().Add(wire, forward ? edge : own(edge.Reversed()));
    sources.push([edge, piece.id]);
  }
  wire.Closed(closed);
  return wire;
}

function profileOf(make: (sources: Source[]) => TopoDS_Shape[]): Result<Profile> {
  return attempt(FAILED, () => {
    const sources: Source[] = [];
    const parts = make(sources);
    const shape = Shape.of(parts.length === 1 ? parts[0]! : toCompound(parts.map((handle) => ({ handle }))));
    return ok({ shape, curves: new Map(sources.map(([edge, id]) => [shape.find(edge) as Edge, id])) });
  });
}

function faceOf(loops: readonly Loop[], frame: Frame, sources: Source[], shared: readonly Contact[] = []) {
  const [outline, ...holes] = loops.map((loop) => wireOf(loop, frame, sources, shared));
  const plane = own(new oc.gp_Pln(own(new oc.gp_Ax3(toFrame(frame)))));
  const maker = own(new oc.BRepBuilderAPI_MakeFace(plane, outline!, false));
  for (const hole of holes) maker.Add(hole);
  return own(maker.Face());
}

/** Millimetres. Tangent curves that overlap within tolerance cross each other up to this far from their contact. */
const CONTACT_TOLERANCES = [PRECISION, 1e-4, 1e-3, 1e-2, 1e-1];

/** The shared vertices get the least tolerance with which the face is valid. */
function faceWithContacts(
  given: readonly Loop[],
  contacts: readonly Vec2[],
  frame: Frame,
  sources: Source[],
) {
  const loops = given
    .map((loop, index) => (index > 0 ? withinOthers(loop, given.toSpliced(index, 1)) : loop))
    .map((loop) => withCornersAt(loop, contacts));
  const sharedVertices = (tolerance: number) =>
    contacts.map((at) => {
      const arriving = loops.flat().filter(({ end }) => touch(at, end));
      const leaving = loops.flat().filter(({ start }) => touch(at, start));
      return { at, vertex: vertexJoining(arriving, leaving, frame, tolerance) };
    });
  const isEnough = (tolerance: number) =>
    isValid(Shape.of(faceOf(loops, frame, [], sharedVertices(tolerance))));
  return faceOf(loops, frame, sources, sharedVertices(CONTACT_TOLERANCES.find(isEnough) ?? PRECISION));
}

/** The loop as it is, unless the kernel finds that it crosses itself at a cusp. */
function withValidCusps(loop: Loop, frame: Frame): Loop {
  if (!touch(loop[0]!.start, loop.at(-1)!.end) || !hasCusp(loop)) return loop;
  const outline = signedArea(loop) > 0 ? loop : loop.map(reversed).reverse();
  return isValid(Shape.of(faceOf([outline], frame, []))) ? loop : withCuspsTrimmed(loop);
}

/** A wire for each run of pieces. */
export const wiresOf = (runs: readonly (readonly Piece[])[], frame: Frame): Result<Profile> =>
  profileOf((sources) => runs.map((pieces) => wireOf(withValidCusps(pieces, frame), frame, sources)));

/** A face for each region, facing along the frame's normal. Loops that touch share a vertex there. */
export const facesOf = (regions: readonly Omit<Region, 'area'>[], frame: Frame): Result<Profile> =>
  profileOf((sources) =>
    regions.map(({ outer, holes, contacts = [] }) => {
      const loops = [outer, ...holes].map((loop) => withValidCusps(loop, frame));
      return contacts.length > 0
        ? faceWithContacts(loops, contacts, frame, sources)
        : faceOf(loops, frame, sources);
    }),
  );
