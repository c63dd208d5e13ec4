/** Reads holes. They become Inksolid hole features if their type, end condition and support allow it. */
import type { Quantity } from '../../../../shared/geometry/expression.ts';
import { projectOnto } from '../../../../shared/geometry/frame.ts';
import { ANGLE_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FaceRef } from '../../../../shared/history/references.ts';
import { bracketed } from '../../common/commands/formulas.ts';
import type { Made } from '../../common/reading/made.ts';
import { soleElementAt } from '../../common/neighbours.ts';
import { addFromSketches, type Hole } from './hole-cuts.ts';
import { placeOfHole } from './hole-places.ts';
import { sizesOf } from './hole-sizes.ts';
import { limitOf } from './limits.ts';
import type { FeatureReader, Reading } from './reading.ts';

/** Returns the face for an Inksolid hole feature. It must belong to the hole's own body. */
function faceUnder(
  { call, place: { support, at }, isReversed }: Hole,
  { builder, bodies }: Reading,
): FaceRef | undefined {
  const own = bodies.of(call);
  if (isReversed || !own || own.isNegative) return undefined;
  if (support.kind === 'face') {
    const isElsewhere =
      bodies.target(call).body && builder.stage.resolve(support).some(({ body }) => body !== own.id);
    return isElsewhere ? undefined : support;
  }
  const plane = builder.frameOf(support);
  const face = soleElementAt(builder.stage, 'face', projectOnto(plane, at), own.id);
  const isAlike =
    face?.surface?.kind === 'plane' && v3.distance(face.normal, plane.normal) < ANGLE_TOLERANCE.file;
  return isAlike ? { kind: 'face', name: face.name } : undefined;
}

/**
 * Returns the formula for a countersink's radius. CATIA defines a countersink by its depth, and Inksolid by its radius.
 */
function drivenSinkRadius(
  { call, radius, headDepth, headAngle }: Hole,
  { formulas }: Reading,
): Quantity | undefined {
  const own = formulas.take(call.get('Diameter'), 'length', 2);
  const depth = formulas.take(call.get('HeadDepth'), 'length');
  const angle = formulas.take(call.get('HeadAngle'), 'angle');
  if (!own && !depth && !angle) return undefined;
  const [r, d, a] = [own ?? radius, depth ?? headDepth, angle ?? headAngle].map((size) =>
    bracketed(`${size}`),
  );
  return `${r} + ${d} * tan(${a} / 2)` as Quantity;
}

function addNative(
  hole: Hole,
  face: FaceRef,
  style: 'simple' | 'counterbored' | 'countersunk',
  reading: Reading,
): Made {
  const { name, place, limit, radius, headDepth, headAngle, tipAngle } = hole;
  const [x, y, z] = place.coordinates ?? place.at;
  const headRadius = (style === 'countersunk' && drivenSinkRadius(hole, reading)) || hole.headRadius;
  const end = typeof limit === 'number' ? { depth: limit } : { depth: place.depth, through: true };
  const fields = { face, x, y, z, style, radius, headRadius, headDepth, headAngle, tipAngle, ...end };
  return { feature: reading.builder.add('hole', name, fields) };
}

export const readHole: FeatureReader = (call, name, reading) => {
  const place = placeOfHole(call, name, reading);
  if (!place) {
    reading.builder.leaveOut(name, 'The position of the hole cannot be determined.');
    return [];
  }
  const limit = limitOf(
    call,
    'BottomLimit',
    call.number('BottomLimit.Dimension.Value') ?? place.depth,
    reading,
  );
  const hole: Hole = {
    ...sizesOf(call),
    call,
    name,
    place,
    limit,
    isReversed: call.callsOf('Reverse').length % 2 === 1,
  };
  if (call.lastCall('SetDirection'))
    reading.builder.remark('unsupported', 'It is read as perpendicular to its face.');
  const { type } = hole;
  const hasOurEnd = typeof limit === 'number' || limit === 'throughAll';
  if (!hasOurEnd || type === 'tapered' || type === 'counterdrilled') return addFromSketches(hole, reading);
  const face = faceUnder(hole, reading);
  return face ? [addNative(hole, face, type, reading)] : addFromSketches(hole, reading);
};
