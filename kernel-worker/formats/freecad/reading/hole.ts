/** Reads PartDesign's hole. It drills at each circle of a sketch, so it becomes one hole for each circle. */
import { toRadians } from '../../../../shared/geometry/angles.ts';
import { isRound } from '../../../../shared/geometry/curves.ts';
import { originFrames, toWorld } from '../../../../shared/geometry/frame.ts';
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { FaceRef } from '../../../../shared/history/references.ts';
import { coordinatesOf, supportOf } from './attachment.ts';
import type { DocumentObject } from './document.ts';
import { Unreadable } from './document-history.ts';
import { frameOf } from './placement.ts';
import { planeOf } from './planes.ts';
import { plus, scaled } from './quantities.ts';
import type { Reading } from './reading.ts';
import { readCurves } from './sketch-curves.ts';

const pointLengthOf = (hole: DocumentObject): number =>
  hole.number('Diameter') / 2 / Math.tan(toRadians(hole.number('DrillPointAngle') / 2));

function holeSizes(reading: Reading) {
  const { object } = reading;
  // The later list entries are heads of standard screws. Each is either a counterbore or a countersink.
  const style =
    object.choice('HoleCutType', ['simple', 'counterbored', 'countersunk']) ??
    (reading.guess() ? 'countersunk' : 'counterbored');
  const isFlat = object.number('DrillPoint') === 0;
  return {
    style,
    radius: scaled(reading.size('Diameter'), 0.5),
    through: object.number('DepthType') === 1,
    depth: plus(reading.size('Depth'), object.flag('DrillForDepth') && !isFlat ? -pointLengthOf(object) : 0),
    tipAngle: isFlat ? 180 : reading.size('DrillPointAngle', 'angle'),
    ...(style !== 'simple' && { headRadius: scaled(reading.size('HoleCutDiameter'), 0.5) }),
    ...(style === 'counterbored' && { headDepth: reading.size('HoleCutDepth') }),
    ...(style === 'countersunk' && { headAngle: reading.size('HoleCutCountersinkAngle', 'angle') }),
  };
}

/** Returns the hole centres. From FreeCAD 1.1, a hole may be drilled at points, at circles, or at both. */
function centersIn(reading: Reading, sketch: DocumentObject): Vec2[] {
  const curves = readCurves(sketch).flatMap(({ curves: [curve], isConstruction }) =>
    curve && !isConstruction ? curve : [],
  );
  const circles = curves.flatMap((curve) => (isRound(curve) ? [curve.center] : []));
  const points = curves.flatMap((curve) => (curve.kind === 'point' ? [curve.at] : []));
  return reading.object.has('BaseProfileType') && !reading.guess() ? [...circles, ...points] : circles;
}

/** Returns the face that the sketch is attached to, or else the face that it lies on. */
function faceUnder(reading: Reading, sketch: DocumentObject, point: Vec3): FaceRef {
  const attached = planeOf(reading, supportOf(sketch))?.ref;
  if (attached?.kind === 'face') return attached;
  const found = reading.builder.build().final.locate('face', point);
  const face = found.find(({ body, surface }) => body === reading.body && surface?.kind === 'plane');
  if (!face) throw new Unreadable('Its sketch is not on a flat face.');
  return { kind: 'face', name: face.name, at: face.point };
}

export function readHole(reading: Reading): void {
  const { object, builder } = reading;
  const sketch = object.link('Profile')?.object;
  if (!sketch) throw new Unreadable('Its sketch is missing.');
  if (sketch.element('Constraints')?.attributes.count !== '0')
    builder.remark('approximated', 'It no longer follows the circles of its sketch.');
  const sizes = holeSizes(reading);
  const holes = centersIn(reading, sketch).map((center) => {
    const point = toWorld(frameOf(sketch.placement), center);
    const [x, y, z] = coordinatesOf(reading, sketch, originFrames.XY, point);
    return { face: faceUnder(reading, sketch, point), ...sizes, x, y, z };
  });
  for (const [index, hole] of holes.entries())
    builder.add('hole', index === 0 ? object.label : `${object.label} (${index + 1})`, hole);
}
