/** Drills into a flat face: plain, counterbored or countersunk. */
import { toRadians } from '../../../../shared/geometry/angles.ts';
import { projectOnto } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { fail } from '../../../../shared/result.ts';
import type { Built, Given, Reach } from '../builder.ts';
import type { Context } from '../context.ts';
import { planeOf } from '../placement.ts';
import { footprintOf, placementOf } from '../position.ts';
import { useSolid } from '../tools.ts';
import { OVERSHOOT, reachBelow } from './extents.ts';
import { polygonOutline, type Corner } from './outlines.ts';
import type { Outline } from './profile.ts';
import { turned } from './turned.ts';

type Hole = Given<'hole'>;

/** How deep a cone of this whole angle goes while its radius narrows by this much. */
const coneDepth = (narrowing: number, degrees: number) =>
  degrees >= 180 ? 0 : narrowing / Math.tan(toRadians(degrees / 2));

const headDepthOf = (hole: Hole): number =>
  hole.style === 'countersunk' ? coneDepth(hole.headRadius - hole.radius, hole.headAngle) : hole.headDepth;

/** From the top of the wall up to the face. */
function headCorners(hole: Hole): Corner[] {
  const { style, radius, headRadius } = hole;
  const level = -headDepthOf(hole);
  if (style === 'simple') return [[[radius, 0], 'start']];
  const mouth: Corner = [[headRadius, 0], 'start'];
  if (style === 'countersunk') return [[[radius, level], 'head'], mouth];
  return [[[radius, level], 'seat'], [[headRadius, level], 'head'], mouth];
}

function outlineOf(hole: Hole, depth: number): Outline {
  const tip = hole.through ? 0 : coneDepth(hole.radius, hole.tipAngle);
  return polygonOutline([
    [[0, -depth - tip], 'bottom'],
    [[hole.radius, -depth], 'wall'],
    ...headCorners(hole),
    [[0, 0], 'axis'],
  ]);
}

export function buildHole(hole: Hole, context: Context): Built {
  const footprint = footprintOf(hole, context, () => [[hole.x, hole.y, hole.z]]);
  const face = planeOf(context, 'face', hole.face, footprint);
  if (!face.ok) return face;
  if (hole.style !== 'simple' && hole.headRadius <= hole.radius)
    return fail('The head must be wider than the hole.');
  if (!hole.through && headDepthOf(hole) >= hole.depth)
    return fail('The head must be shallower than the hole.');
  const placed = placementOf(hole, face.value, context);
  if (!placed.ok) return placed;
  const placement = placed.value;
  const frame = {
    ...face.value,
    origin: placement?.origin ?? projectOnto(face.value, [hole.x, hole.y, hole.z]),
  };
  const thickness = reachBelow(frame, context.host!.shape);
  const reach: Reach = [hole.through ? Math.max(thickness, headDepthOf(hole)) + OVERSHOOT : hole.depth, 0];
  const remake = ([depth]: Reach) => turned(hole.id, frame, outlineOf(hole, depth));
  const through = hole.through
    ? { start: { ...frame, normal: v3.negate(frame.normal) }, reach, remake }
    : undefined;
  return useSolid({ ...hole, operation: 'cut' }, context, remake(reach), { reach, through, placement });
}
