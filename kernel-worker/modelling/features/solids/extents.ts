/** How far to go to pass through a body, and solids that stop at a plane or at the next face. */
import { unique } from '../../../../shared/collections.ts';
import { centreOf, cornersOf, diagonalOf } from '../../../../shared/geometry/bounds.ts';
import { heightAbove, projectOnto, uprightFrame, type Plane } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { faceName } from '../../../../shared/history/names.ts';
import { fail, ok, type Result } from '../../../../shared/result.ts';
import { called, inherit, portion, renamed, type NamedShape } from '../../naming/named-shape.ts';
import { splitShape } from '../../../occt/booleans.ts';
import { boundsOf } from '../../../occt/bounds.ts';
import type { Face } from '../../../occt/elements.ts';
import { distanceBetween } from '../../../occt/measure.ts';
import { Shape, type Solid } from '../../../occt/shape.ts';
import { COINCIDENT } from '../placement.ts';
import { combineNamed } from '../tools.ts';
import { rectangleOutline } from './outlines.ts';
import { extrudeSection, type Section } from './profile.ts';

/** Millimetres by which a through cut overshoots, so that it never ends on the far face. */
export const OVERSHOOT = 1;

/** How far the shape's box reaches above a plane; zero if it lies wholly below. */
export const reachAbove = (plane: Plane, shape: Shape): number =>
  Math.max(0, ...cornersOf(boundsOf(shape)).map((corner) => heightAbove(plane, corner)));

export const reachBelow = ({ origin, normal }: Plane, shape: Shape): number =>
  reachAbove({ origin, normal: v3.negate(normal) }, shape);

/** A square on the plane, which covers the shape as seen along the plane's normal. */
export function squareCovering(plane: Plane, shape: Shape): Section {
  const bounds = boundsOf(shape);
  const size = diagonalOf(bounds) + OVERSHOOT;
  const frame = { ...uprightFrame(plane), origin: projectOnto(plane, centreOf(bounds)) };
  return { frame, regions: [rectangleOutline(size, size)] };
}

/** A block that stands on the plane and covers all of the shape that is above it. Every face is called `maker.role`. */
export function blockAbove(maker: FeatureId, role: string, plane: Plane, shape: Shape): Result<NamedShape> {
  const height = v3.scale(plane.normal, reachAbove(plane, shape) + OVERSHOOT);
  const block = extrudeSection(maker, squareCovering(plane, shape), height);
  return block.ok ? ok(renamed(block.value, () => [faceName(maker, role)])) : block;
}

const facesNamed = (named: NamedShape, origin: string): Face[] =>
  named.shape.faces.filter((face) => named.origins.get(face)!.includes(origin));

/**
 * The first stretch of a prism that runs right through the body: up to where it meets the body for `gap`, or to where
 * it comes out again for `material`.
 */
export function firstStretch(
  maker: FeatureId,
  prism: NamedShape,
  body: NamedShape,
  of: 'gap' | 'material',
): Result<NamedShape> {
  const stop = renamed(body, () => [faceName(maker, 'end')]);
  const beyond = renamed(prism, (origins) =>
    origins[0] === faceName(maker, 'end') ? [faceName(maker, 'beyond')] : origins,
  );
  const pieces = combineNamed(maker, of === 'gap' ? 'cut' : 'intersect', beyond, [stop]);
  if (!pieces.ok) return pieces;
  const { solids } = pieces.value.shape;
  const first = facesNamed(prism, faceName(maker, 'start')).flatMap((cap): Solid[] => {
    const distances = solids.map((solid) => distanceBetween(solid, cap));
    const nearest = of === 'gap' ? 0 : Math.min(...distances);
    return solids.filter((_, index) => distances[index]! < nearest + COINCIDENT);
  });
  const kept = portion(maker, pieces.value, unique(first));
  if (first.length === 0 || facesNamed(kept, faceName(maker, 'beyond')).length > 0) {
    return fail(
      'Not all of the profile meets a face in this direction. Reverse it, or set Extent to Distance.',
    );
  }
  // Where a side runs along a face of the body, it is still the side.
  return ok(renamed(kept, (origins) => origins.slice(0, 1)));
}

/** The part of a prism that comes before some faces, all of which it must run into. */
export function stretchUpTo(maker: FeatureId, prism: NamedShape, faces: readonly Face[]): Result<NamedShape> {
  const change = splitShape(prism.shape, [Shape.compound(faces)]);
  if (!change.ok) return change;
  const stops = faces.flatMap((face) => change.value.imagesOf(face));
  const cells = inherit(maker, change.value, [prism], called(stops, [faceName(maker, 'end')]));
  const has = (solid: Solid, role: string) =>
    facesNamed(prism, faceName(maker, role))
      .flatMap((cap) => change.value.imagesOf(cap))
      .some((cap) => solid.faces.some(({ handle }) => cells.shape.find(handle) === cap));
  const first = cells.shape.solids.filter((solid) => has(solid, 'start'));
  return first.some((solid) => has(solid, 'end'))
    ? fail('Not all of the profile meets that face in this direction. Reverse it, or pick another.')
    : ok(portion(maker, cells, first));
}
