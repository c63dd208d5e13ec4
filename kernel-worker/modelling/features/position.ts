/** Finds where a hole or a primitive stands on its plane when it is tied to a point or to two edges. */
import { distanceFrom, pointAtDistances, type Baseline } from '../../../shared/geometry/baselines.ts';
import { centreOf, unionOf } from '../../../shared/geometry/bounds.ts';
import { projectOnto, toWorld, uprightFrame, yAxisOf, type Plane } from '../../../shared/geometry/frame.ts';
import { ANGLE_TOLERANCE, LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { isAnchored, type PositionKey } from '../../../shared/history/features/position.ts';
import type { EdgeRef, PointRef, TopoRef } from '../../../shared/history/references.ts';
import { positionOf } from '../../../shared/history/sketch-operands.ts';
import type { Placement } from '../../../shared/protocol/model.ts';
import { allOk, fail, ok, type Result } from '../../../shared/result.ts';
import { inwardAlong } from '../../occt/blending/section.ts';
import { elementBounds } from '../../occt/bounds.ts';
import type { Face, Vertex } from '../../occt/elements.ts';
import { pointAlong, surfaceOf } from '../../occt/geometry.ts';
import { curveOfRun } from '../naming/describe.ts';
import { edgesOf, faceOf } from '../naming/items.ts';
import { facesAt } from '../naming/resolve.ts';
import type { BuildFailure, Given, Outcome } from './builder.ts';
import type { Context, Footprint, Picked } from './context.ts';
import { mention } from './mentions.ts';
import { isParallel } from './placement.ts';

type Positioned = Pick<Given<'hole'>, PositionKey>;

const coincide = (a: Vec3, b: Vec3): boolean => v3.distance(a, b) < LENGTH_TOLERANCE.file;

const placedAt = (
  from: Placement['from'],
  { normal }: Plane,
  baselines: Placement['baselines'],
  distances: readonly [number, number],
): Placement => ({ from, normal, baselines, origin: pointAtDistances(baselines, distances) });

function centreOfFace(face: Face, pieces: readonly Picked[], plane: Plane): Result<Vec3> {
  const surface = surfaceOf(face);
  if (surface.kind === 'plane')
    return ok(centreOf(unionOf(pieces.map(({ item }) => elementBounds(faceOf(item))))));
  if (surface.kind === 'sphere') return ok(surface.center);
  if (surface.kind === 'other')
    return fail('The face that positions it has no centre. Pick a round or a flat face.');
  return isParallel(surface.axis.direction, plane.normal)
    ? ok(surface.axis.origin)
    : fail('The axis of the round face that positions it is not normal to its plane. Pick another point.');
}

function centreOfPiece({ kind, item }: Picked, pieces: readonly Picked[], plane: Plane): Result<Vec3> {
  if (kind === 'vertex') return ok((item.elements[0] as Vertex).at);
  if (kind === 'face') return centreOfFace(faceOf(item), pieces, plane);
  const curve = curveOfRun(item);
  return curve.kind === 'circle'
    ? ok(curve.center)
    : fail('The edge that positions it is not round, so it has no centre. Pick another point.');
}

/** The pieces of a split edge or face still give a point, as long as they all give the same one. */
function centreOfPick(ref: TopoRef, plane: Plane, context: Context): Outcome<Vec3> {
  const pieces = context.pick('anchor', ref);
  if (!pieces.ok) return pieces;
  const centres = allOk(pieces.value.map((piece) => centreOfPiece(piece, pieces.value, plane)));
  if (!centres.ok) return centres;
  const [first, ...others] = centres.value.map((centre) => projectOnto(plane, centre));
  return others.every((other) => coincide(other, first!))
    ? ok(first!)
    : context.unresolved([{ field: 'anchor', ref, why: 'ambiguous' }]);
}

function pointOn(plane: Plane, ref: PointRef, context: Context): Outcome<Vec3> {
  if (ref.kind !== 'curve') return centreOfPick(ref, plane, context);
  const sketch = context.sketch(ref.sketch);
  if (!sketch.ok) return sketch;
  const point = positionOf(sketch.value.curves, ref);
  return point
    ? ok(projectOnto(plane, toWorld(sketch.value.frame, point)))
    : fail(`The point that positions it is no longer in ${mention(ref.sketch)}. Pick another point.`);
}

function fromPoint(
  { anchor, offsetX = 0, offsetY = 0 }: Positioned,
  plane: Plane,
  context: Context,
): Outcome<Placement> {
  if (!anchor) return fail('Its position needs a point. Pick a centre, a corner or a sketch point.');
  const point = pointOn(plane, anchor, context);
  if (!point.ok) return point;
  const [origin, frame] = [point.value, uprightFrame(plane)];
  const baselines = [
    { origin, direction: frame.x },
    { origin, direction: yAxisOf(frame) },
  ] as const;
  return ok(placedAt('point', plane, baselines, [offsetX, offsetY]));
}

/**
 * A point of a straight edge, and the direction from there into the flat face that the edge bounds. Both are projected
 * onto the plane. The side comes from the solid itself, so no change of size and no rotation can flip it.
 */
function inwardFrom({ item }: Picked, plane: Plane, context: Context): Result<Baseline> {
  if (curveOfRun(item).kind !== 'line')
    return fail('An edge that positions it is not straight. Pick a straight edge.');
  const parallel = facesAt(item).filter((face) => {
    const surface = surfaceOf(face);
    return surface.kind === 'plane' && isParallel(surface.normal, plane.normal);
  });
  const { face: holeFace = [], support = holeFace } = context.references.picks;
  const face = parallel.find((each) => support.some((piece) => faceOf(piece.item) === each)) ?? parallel[0];
  if (!face)
    return fail(
      'An edge that positions it does not bound a flat face parallel to its plane. Pick an edge of such a face.',
    );
  const edge = edgesOf(item)[0]!;
  return ok({ origin: projectOnto(plane, pointAlong(edge, 0.5)), direction: inwardAlong(face, edge, 0.5) });
}

/** The pieces of a split edge must lie on one line, with their face on the same side. */
function baselineOf(field: string, ref: EdgeRef, plane: Plane, context: Context): Outcome<Baseline> {
  const pieces = context.pick(field, ref);
  if (!pieces.ok) return pieces;
  const lines = allOk(pieces.value.map((piece) => inwardFrom(piece, plane, context)));
  if (!lines.ok) return lines;
  const first = lines.value[0]!;
  const agree = lines.value.every(
    ({ origin, direction }) =>
      coincide(direction, first.direction) && Math.abs(distanceFrom(first, origin)) < LENGTH_TOLERANCE.file,
  );
  return agree ? ok(first) : context.unresolved([{ field, ref, why: 'ambiguous' }]);
}

function fromEdges(feature: Positioned, plane: Plane, context: Context): Outcome<Placement> {
  const { firstEdge, secondEdge, firstDistance = 0, secondDistance = 0 } = feature;
  if (!firstEdge || !secondEdge) return fail('Its position needs two edges. Pick two straight edges.');
  const first = baselineOf('firstEdge', firstEdge, plane, context);
  if (!first.ok) return first;
  const second = baselineOf('secondEdge', secondEdge, plane, context);
  if (!second.ok) return second;
  const [a, b] = [first.value, second.value];
  if (v3.sineBetween(a.direction, b.direction) < ANGLE_TOLERANCE.grazing)
    return fail('The two edges that position it are parallel. Pick two edges that are at an angle.');
  return ok(placedAt('edges', plane, [a, b], [firstDistance, secondDistance]));
}

/** Offers only replacements that can give a position: no straight edge for a lost centre, for example. */
function withUsableCandidates(failure: BuildFailure, plane: Plane, context: Context): BuildFailure {
  const isUsable = (field: string, ref: TopoRef) =>
    field === 'anchor'
      ? centreOfPick(ref, plane, context.forTrial()).ok
      : ref.kind === 'edge' && baselineOf(field, ref, plane, context.forTrial()).ok;
  const picks = failure.remedy?.picks?.map((pick) => ({
    ...pick,
    candidates: pick.candidates.filter((ref) => isUsable(pick.field, ref)),
  }));
  return picks ? { ...failure, remedy: { ...failure.remedy, picks } } : failure;
}

/** Undefined for a feature that is placed by its coordinates. */
export function placementOf(
  feature: Positioned,
  plane: Plane,
  context: Context,
): Outcome<Placement | undefined> {
  if (!isAnchored(feature)) return ok(undefined);
  const placed = (feature.position === 'point' ? fromPoint : fromEdges)(feature, plane, context);
  return placed.ok ? placed : withUsableCandidates(placed, plane, context);
}

/** Where the feature would stand on a trial plane, which chooses between faces that were flush and have separated. */
export function footprintOf(feature: Positioned, context: Context, byCoordinates: Footprint): Footprint {
  if (!isAnchored(feature)) return byCoordinates;
  return (plane) => {
    const placed = placementOf(feature, plane, context.forTrial());
    return placed.ok && placed.value ? [placed.value.origin] : [];
  };
}
