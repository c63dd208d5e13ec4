/** Projects shapes in one direction, and separates the visible lines from the hidden ones. */
import type { BRepAdaptor_Curve, TopoDS_Shape } from 'replicad-opencascadejs';
import { centreOf, diagonalOf, unionOf } from '../../shared/geometry/bounds.ts';
import { yAxisOf, type Frame } from '../../shared/geometry/frame.ts';
import { ANGLE_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { fail, ok, type Result } from '../../shared/result.ts';
import { boundsOf } from './bounds.ts';
import type { Edge, Face } from './elements.ts';
import { curveOf, surfaceOf } from './geometry.ts';
import { attempt, oc } from './kernel.ts';
import { own, Scope } from './scope.ts';
import type { Shape } from './shape.ts';
import { explore, takeVec3, toCompound, toFrame, toVector } from './values.ts';

/** Polylines in the frame's coordinates. */
export interface HiddenLines {
  readonly visible: readonly Vec2[][];
  readonly hidden: readonly Vec2[][];
  /** The tangent edges, visible or hidden. Some drawings show these, and most do not. */
  readonly smooth: readonly Vec2[][];
}

const CIRCLE_STEPS = 8;
const FREEFORM_STEPS = 48;
/** Tilting the view moves no point by more than these millimetres. */
const MAX_TILT_SHIFT = 4e-4;
/** The direction of the tilt, in the frame's coordinates. No edge is likely to have this direction. */
const TILT_DIRECTION = [0.857, 0.515] as const;

function stepsFor(curve: BRepAdaptor_Curve, freeformSteps: number): number {
  const type = curve.GetType();
  if (type === 'GeomAbs_Line') return 1;
  if (type === 'GeomAbs_Circle') return CIRCLE_STEPS;
  // The kernel projects most free-form edges as a few chords, and only their corners lie on the true curve.
  return type === 'GeomAbs_BSplineCurve' && curve.Degree() === 1 ? curve.NbPoles() - 1 : freeformSteps;
}

/** Returns enough points along an edge to recognise its curve. */
export function pointsAlong({ handle }: Pick<Edge, 'handle'>, freeformSteps = FREEFORM_STEPS): Vec3[] {
  using _scope = new Scope();
  const curve = own(new oc.BRepAdaptor_Curve(handle));
  const steps = stepsFor(curve, freeformSteps);
  const [from, to] = [curve.FirstParameter(), curve.LastParameter()];
  return Array.from({ length: steps + 1 }, (_, i) => takeVec3(curve.Value(from + ((to - from) * i) / steps)));
}

function polylinesOf(...compounds: TopoDS_Shape[]): Vec2[][] {
  return compounds
    .map(own)
    .filter((compound) => !compound.IsNull())
    .flatMap((compound) => explore(compound, 'EDGE'))
    .map((edge) => pointsAlong({ handle: own(oc.TopoDS.Edge(edge)) }).map(([x, y]): Vec2 => [x, y]));
}

/** Marking the tangent edges changes a shape, so this works on a copy and leaves cached shapes unchanged. */
function markedCopy(shapes: readonly Shape[]): TopoDS_Shape {
  const identity = own(new oc.gp_Trsf());
  identity.SetTranslation(toVector([0, 0, 0]));
  const copy = own(own(new oc.BRepBuilderAPI_Transform(toCompound(shapes), identity, true, false)).Shape());
  oc.BRepLib.EncodeRegularity(copy, ANGLE_TOLERANCE.smooth);
  return copy;
}

/** Tells whether a face is a cylinder seen along its axis, with a free-form edge that projects onto its circle. */
function foldsOntoCircle(face: Face, sight: Vec3): boolean {
  const surface = surfaceOf(face);
  return (
    surface.kind === 'cylinder' &&
    v3.sineBetween(surface.axis.direction, sight) < ANGLE_TOLERANCE.rounding &&
    face.edges.some((edge) => curveOf(edge).kind === 'other')
  );
}

/**
 * A free-form edge that projects onto a circle crosses it hundreds of times, and the kernel takes seconds to find those
 * crossings. A very slight tilt of the view, about the centre of the shapes, separates the two curves.
 */
function clearView(shapes: readonly Shape[], frame: Frame): Frame {
  if (!shapes.some(({ faces }) => faces.some((face) => foldsOntoCircle(face, frame.normal)))) return frame;
  const bounds = unionOf(shapes.map(boundsOf));
  const depth = v3.dot(v3.sub(centreOf(bounds), frame.origin), frame.normal);
  const aside = v3.addScaled(v3.scale(frame.x, TILT_DIRECTION[0]), yAxisOf(frame), TILT_DIRECTION[1]);
  const normal = v3.normalize(v3.addScaled(frame.normal, aside, (2 * MAX_TILT_SHIFT) / diagonalOf(bounds)));
  const origin = v3.addScaled(frame.origin, frame.normal, depth);
  return { origin, normal, x: v3.normalize(v3.reject(frame.x, normal)) };
}

/** The viewer is on the side that the frame's normal points to. */
export function hiddenLines(shapes: readonly Shape[], frame: Frame): Result<HiddenLines> {
  if (shapes.every(({ faces, wires }) => faces.length + wires.length === 0))
    return fail('There is nothing to draw.');
  using _scope = new Scope();
  return attempt('The hidden lines of this shape could not be worked out.', () => {
    const algorithm = own(new oc.HLRBRep_Algo());
    algorithm.Add(markedCopy(shapes), 0);
    algorithm.Projector(own(new oc.HLRAlgo_Projector(toFrame(clearView(shapes, frame)))));
    algorithm.Update();
    algorithm.Hide();
    const lines = own(new oc.HLRBRep_HLRToShape(algorithm));
    return ok({
      visible: polylinesOf(lines.VCompound(), lines.OutLineVCompound()),
      hidden: polylinesOf(lines.HCompound(), lines.OutLineHCompound()),
      smooth: polylinesOf(
        lines.Rg1LineVCompound(),
        lines.Rg1LineHCompound(),
        lines.RgNLineVCompound(),
        lines.RgNLineHCompound(),
      ),
    });
  });
}
