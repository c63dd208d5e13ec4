/** Reads pads and pockets. */
import { heightAbove } from '../../../../shared/geometry/frame.ts';
import { ANGLE_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FeatureInput } from '../../../../shared/history/feature.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import type { PlaneRef } from '../../../../shared/history/references.ts';
import type { Made } from '../../common/reading/made.ts';
import { addExtrusion, type Limit } from '../../common/reading/sweeps.ts';
import { isEmptyReference } from './brep-names.ts';
import { constantOf, flagOf, type CatiaObject } from './catia-object.ts';
import { limitOf } from './limits.ts';
import { shiftedProfile } from './profiles.ts';
import type { FeatureReader, Reading } from './reading.ts';
import { operationOf, sweptFields } from './solids.ts';
import { directionOf } from './wireframe.ts';

type Prism = FeatureInput<'extrude'> & { readonly sketch: FeatureId; readonly reversed: boolean };

const ORIENTATIONS = ['catRegularOrientation', 'catInverseOrientation'] as const;

function checkDirection(call: CatiaObject, sketch: FeatureId, reading: Reading): void {
  const given = call.lastCall('SetDirection')?.args[0];
  if (isEmptyReference(given)) return;
  const [direction, normal] = [
    directionOf(given, reading),
    reading.builder.traceOf(sketch)?.sketch?.frame.normal,
  ];
  if (!direction || !normal || v3.sineBetween(direction, normal) > ANGLE_TOLERANCE.file)
    reading.builder.remark(
      'unsupported',
      'It is read as perpendicular to its sketch: other directions are not read.',
    );
}

/** Tells whether the limit plane is behind the sketch. CATIA extrudes towards that plane, on whichever side it is. */
function isBehindSketch(limit: PlaneRef, sketch: FeatureId, { builder }: Reading): boolean | undefined {
  const [frame, plane] = [
    builder.traceOf(sketch)?.sketch?.frame,
    builder.tryOut('datumPlane', { base: limit })?.planes.self,
  ];
  const isParallel = frame && plane && v3.sineBetween(frame.normal, plane.normal) < ANGLE_TOLERANCE.file;
  return isParallel ? heightAbove(frame, plane.origin) < 0 : undefined;
}

/**
 * Adds a pad or a pocket. A negative length puts that end on the other side of the sketch, so the solid may start away
 * from the sketch.
 */
function addPrism(
  name: string,
  prism: Prism,
  [first, second]: readonly [Limit, Limit],
  reading: Reading,
): readonly Made[] {
  const { builder } = reading;
  const isNegative = (limit: Limit): limit is number => typeof limit === 'number' && limit < 0;
  const [shift, rest] = isNegative(second) ? [-second, first] : isNegative(first) ? [first, second] : [0, 0];
  if (shift === 0) return addExtrusion(builder, name, prism, [first, second]);
  const from = (sketch: FeatureId, reversed: boolean, limits: readonly [Limit, Limit]) =>
    addExtrusion(builder, name, { ...prism, sketch, reversed }, limits).map((made) => ({
      ...made,
      isResized: true,
    }));
  if (rest === 0) return from(prism.sketch, !prism.reversed, shift < 0 ? [-shift, 0] : [0, shift]);
  const sketch = shiftedProfile(prism.sketch, prism.reversed ? -shift : shift, name, reading);
  const length = typeof rest === 'number' ? rest - Math.abs(shift) : rest;
  const forward = isNegative(length) ? -length : length;
  return from(sketch, prism.reversed !== isNegative(length), shift > 0 ? [forward, 0] : [0, forward]);
}

export const readPrism: FeatureReader = (call, name, reading) => {
  const orientation = constantOf(call.get('DirectionOrientation'), ORIENTATIONS);
  const reversed = orientation ? orientation === 'catInverseOrientation' : operationOf(call) === 'cut';
  const fields = { ...sweptFields(call, name, reading), reversed };
  checkDirection(call, fields.sketch, reading);
  const first = limitOf(call, 'FirstLimit', call.size('FirstLimit.Dimension', 1), reading);
  if (flagOf(call.get('IsSymmetric')) && typeof first === 'number') {
    const feature = reading.builder.add('extrude', name, {
      ...fields,
      extent: 'symmetric',
      depth: 2 * Math.abs(first),
    });
    return [{ feature }];
  }
  const second = limitOf(call, 'SecondLimit', call.number('SecondLimit.Dimension.Value') ?? 0, reading);
  if (typeof first === 'object' && second === 0)
    fields.reversed = isBehindSketch(first, fields.sketch, reading) ?? reversed;
  return addPrism(name, fields, [first, second], reading);
};
