/** The planes and axes that references stand for. */
import { X_AXIS, Y_AXIS } from '../../../shared/history/features/sketch.ts';
import {
  heightAbove,
  originAxes,
  originFrames,
  toWorld,
  uprightFrame,
  yAxisOf,
} from '../../../shared/geometry/frame.ts';
import type { Axis, Frame } from '../../../shared/geometry/frame.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../shared/history/ids.ts';
import type { AxisRef, EdgeRef, FaceRef, PlaneRef } from '../../../shared/history/references.ts';
import type { Datum } from '../../../shared/protocol/model.ts';
import { fail, ok, type Result } from '../../../shared/result.ts';
import { curveOfRun } from '../naming/describe.ts';
import { edgesOf, faceOf } from '../naming/items.ts';
import { surfaceOf, tangentAlong } from '../../occt/geometry.ts';
import type { Outcome } from './builder.ts';
import type { Context, Footprint, Picked } from './context.ts';
import { mention } from './mentions.ts';

/** In millimetres, and in radians. */
export const COINCIDENT = 1e-6;

export const isParallel = (a: v3.Vec3, b: v3.Vec3): boolean => v3.sineBetween(a, b) < COINCIDENT;

function datum<K extends Datum['kind']>(context: Context, id: FeatureId, kind: K) {
  const effect = context.effectOf(id);
  if (!effect.ok) return effect;
  const found = effect.value.datum;
  const noun = kind === 'plane' ? 'a plane' : 'an axis';
  return found?.kind === kind
    ? ok(found as Extract<Datum, { kind: K }>)
    : fail(`${mention(id)} is not ${noun}.`);
}

/** The pieces of a split face still give a plane, as long as they all give the same one. */
function planeOfFace(context: Context, field: string, ref: FaceRef, footprint?: Footprint): Outcome<Frame> {
  const pieces = context.pickSupport(field, ref, footprint);
  if (!pieces.ok) return pieces;
  const surfaces = pieces.value.map(({ item }) => surfaceOf(faceOf(item)));
  if (!surfaces.every((surface) => surface.kind === 'plane'))
    return fail('The face that it uses is not flat. Pick a flat one.');
  const first = surfaces[0]!;
  const agree = surfaces.every(
    ({ origin, normal }) =>
      v3.distance(normal, first.normal) < COINCIDENT && Math.abs(heightAbove(first, origin)) < COINCIDENT,
  );
  return agree ? ok(uprightFrame(first)) : context.unresolved([{ field, ref, why: 'ambiguous' }]);
}

function findPlane(context: Context, field: string, ref: PlaneRef, footprint?: Footprint): Outcome<Frame> {
  if (ref.kind === 'origin') return ok(originFrames[ref.plane]);
  if (ref.kind === 'face') return planeOfFace(context, field, ref, footprint);
  const plane = datum(context, ref.feature, 'plane');
  return plane.ok ? ok(plane.value.frame) : plane;
}

export function planeOf(
  context: Context,
  field: string,
  ref: PlaneRef,
  footprint?: Footprint,
): Outcome<Frame> {
  const plane = findPlane(context, field, ref, footprint);
  if (plane.ok) context.references.planes[field] = plane.value;
  return plane;
}

/** A direction that is near no axis and no diagonal, so that almost no edge is perpendicular to it. */
const SKEW: v3.Vec3 = [1, Math.SQRT2, Math.PI];

/** The kernel's direction of an edge is arbitrary, so an axis taken from an edge always points towards +x, +y and +z. */
const withPositiveSense = (axis: Axis): Axis =>
  v3.dot(axis.direction, SKEW) < 0 ? { ...axis, direction: v3.negate(axis.direction) } : axis;

function axisOfPiece({ kind, item }: Picked): Axis | undefined {
  if (kind === 'face') {
    const surface = surfaceOf(faceOf(item));
    if (surface.kind === 'plane') return { origin: item.mass().center, direction: surface.normal };
    return 'axis' in surface ? withPositiveSense(surface.axis) : undefined;
  }
  const curve = curveOfRun(item);
  if (curve.kind === 'circle') return withPositiveSense({ origin: curve.center, direction: curve.normal });
  return curve.kind === 'line' ? withPositiveSense(tangentAlong(edgesOf(item)[0]!, 0.5)) : undefined;
}

function axisOfPick(context: Context, field: string, ref: FaceRef | EdgeRef): Outcome<Axis> {
  const pieces = context.pick(field, ref);
  if (!pieces.ok) return pieces;
  const axes = pieces.value.map(axisOfPiece);
  if (!axes.every((axis) => axis !== undefined))
    return fail(`The ${ref.kind} that it uses has no axis. Pick a straight or round one.`);
  const first = axes[0]!;
  const isNormal = ref.kind === 'face' && surfaceOf(faceOf(pieces.value[0]!.item)).kind === 'plane';
  const agree = axes.every(
    ({ origin, direction }) =>
      v3.distance(direction, first.direction) < COINCIDENT &&
      (isNormal || isParallel(v3.sub(origin, first.origin), direction)),
  );
  return agree ? ok(first) : context.unresolved([{ field, ref, why: 'ambiguous' }]);
}

function axisOfCurve(context: Context, id: FeatureId, curveId: string): Result<Axis> {
  const sketch = context.sketch(id);
  if (!sketch.ok) return sketch;
  const { frame, curves } = sketch.value;
  if (curveId === X_AXIS) return ok({ origin: frame.origin, direction: frame.x });
  if (curveId === Y_AXIS) return ok({ origin: frame.origin, direction: yAxisOf(frame) });
  const line = curves[curveId];
  if (line?.kind !== 'line')
    return fail(`The line that it uses as an axis is no longer in ${mention(id)}. Pick another.`);
  const [start, end] = [toWorld(frame, line.start), toWorld(frame, line.end)];
  if (v3.distance(start, end) < COINCIDENT) return fail('The line that it uses as an axis has no length.');
  return ok({ origin: start, direction: v3.normalize(v3.sub(end, start)) });
}

function findAxis(context: Context, field: string, ref: AxisRef): Outcome<Axis> {
  if (ref.kind === 'origin') return ok(originAxes[ref.axis]);
  if (ref.kind === 'curve') return axisOfCurve(context, ref.sketch, ref.curve);
  if (ref.kind !== 'datum') return axisOfPick(context, field, ref);
  const axis = datum(context, ref.feature, 'axis');
  return axis.ok ? ok(axis.value.axis) : axis;
}

export function axisOf(context: Context, field: string, ref: AxisRef): Outcome<Axis> {
  const axis = findAxis(context, field, ref);
  if (axis.ok) context.references.axes[field] = axis.value;
  return axis;
}

/** The axis, or its opposite. */
export const directed = (axis: Axis, reversed: boolean): Axis =>
  reversed ? { ...axis, direction: v3.negate(axis.direction) } : axis;
