/** Reads the planes and axes that a recorded macro makes. */
import { heightAbove, uprightFrame, type Frame } from '../../../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FeatureInput } from '../../../../shared/history/feature.ts';
import { frameFrom } from '../../common/reading/history-builder.ts';
import { asObject, flagOf, type CatiaObject } from './catia-object.ts';
import { isSketch } from './object-kinds.ts';
import { elementsOf } from './picks.ts';
import type { FeatureReader, Reading } from './reading.ts';
import { sketchElementsOf } from './sketch-references.ts';
import { recordedFrameOf } from './sketch.ts';
import { directionOf, knownAxisOf, knownPlaneOf, pointOf } from './wireframe.ts';

/** Returns the datum's fields, or undefined if the call's references cannot be identified. */
type Fields<T extends 'datumPlane' | 'datumAxis'> = (
  call: CatiaObject,
  name: string,
  reading: Reading,
) => FeatureInput<T> | undefined;

const fixedAt = (fixed: Frame | undefined): FeatureInput<'datumPlane'> | undefined =>
  fixed && { base: { kind: 'origin', plane: 'XY' }, fixed };

/** Tells whether a datum is reversed: by its `Orientation` property (1 or -1) if that is set, or else by the argument. */
function isReversed(call: CatiaObject, argument: number): boolean {
  const orientation = call.number('Orientation');
  return orientation === undefined ? flagOf(call.args[argument]) === true : orientation < 0;
}

const offset: Fields<'datumPlane'> = (call, _name, reading) => {
  const base = knownPlaneOf(call.get('Plane') ?? call.args[0], reading);
  return base && { base, distance: call.size('Offset', 1), reversed: isReversed(call, 2) };
};

/** CATIA's angled plane passes through its axis, even if the base plane does not. */
const angled: Fields<'datumPlane'> = (call, name, reading) => {
  const base = knownPlaneOf(call.args[0], reading);
  const axis = base && knownAxisOf(call.args[1], `${name} axis`, reading);
  const line = axis && reading.builder.lineOf(axis);
  if (!base || !line) return undefined;
  const height = heightAbove(reading.builder.frameOf(base), line.origin);
  const angle = call.size('Angle', 2) * (isReversed(call, 3) ? -1 : 1);
  return { base, axis, angle, distance: Math.abs(height) < LENGTH_TOLERANCE.file ? 0 : height };
};

const parallelThroughPoint: Fields<'datumPlane'> = (call, _name, reading) => {
  const [base, point] = [knownPlaneOf(call.args[0], reading), pointOf(call.args[1], reading)];
  return base && point && { base, distance: heightAbove(reading.builder.frameOf(base), point) };
};

const byEquation: Fields<'datumPlane'> = (call) => {
  const size = v3.length(call.pointArgument()) || call.fail('its equation has no normal');
  const normal = v3.normalize(call.pointArgument());
  return fixedAt(uprightFrame({ origin: v3.scale(normal, call.numberArgument(3) / size), normal }));
};

const throughPoints: Fields<'datumPlane'> = (call, _name, reading) => {
  const [a, b, c] = call.args.slice(0, 3).map((point) => pointOf(point, reading));
  return a && b && c && fixedAt(frameFrom(a, v3.sub(b, a), v3.sub(c, a)));
};

/** Places a plane that cannot be computed at the recorded position of the first sketch on it. */
function underSketch(call: CatiaObject, { builder, recording }: Reading) {
  const sketch = recording.tree.creations.find((each) => isSketch(each.call) && each.call.args[0] === call);
  const fields = fixedAt(sketch && recordedFrameOf(sketch.call));
  if (fields) builder.remark('approximated', 'It is fixed at its recorded position.');
  return fields;
}

function planeReader(fieldsOf?: Fields<'datumPlane'>): FeatureReader {
  return (call, name, reading) => {
    const fields = fieldsOf?.(call, name, reading) ?? underSketch(call, reading);
    if (fields) return [{ feature: reading.builder.add('datumPlane', name, fields) }];
    reading.builder.leaveOut(name, `The position of the plane on line ${call.line} cannot be determined.`);
    return [];
  };
}

const throughPoint: Fields<'datumAxis'> = (call, _name, reading) => {
  const [point, direction] = [pointOf(call.args[0], reading), directionOf(call.args[1], reading)];
  if (!point || !direction) return undefined;
  const [x, y, z] = ['X', 'Y', 'Z'].map(
    (axis, index) => reading.formulas.take(asObject(call.args[0])?.get(axis), 'length') ?? point[index],
  );
  return { method: 'point', x, y, z, direction: isReversed(call, 4) ? v3.negate(direction) : direction };
};

const betweenPlanes: Fields<'datumAxis'> = (call, _name, reading) => {
  const [first, second] = call.args.slice(0, 2).map((plane) => knownPlaneOf(plane, reading));
  return first && second && { method: 'planes', first, second };
};

const alongElement: Fields<'datumAxis'> = (call, _name, reading) => {
  const along = elementsOf(call.args[0], reading).find((pick) => pick.kind !== 'vertex');
  return along && reading.builder.lineOf(along) && { along };
};

function axisReader(fieldsOf: Fields<'datumAxis'>): FeatureReader {
  return (call, name, reading) => {
    // An extract of a sketch's curve is read where a feature uses it.
    if (call.name === 'addnewextract' && sketchElementsOf(call.args[0], reading)) return [];
    const fields = fieldsOf(call, name, reading);
    if (fields) return [{ feature: reading.builder.add('datumAxis', name, fields) }];
    reading.builder.leaveOut(
      name,
      `The result of ${call.name} on line ${call.line} cannot be read as an axis.`,
    );
    return [];
  };
}

export const readOtherPlane = planeReader();

export const datumReaders: Readonly<Record<string, FeatureReader>> = {
  planeoffset: planeReader(offset),
  planeangle: planeReader(angled),
  planeoffsetpt: planeReader(parallelThroughPoint),
  planeequation: planeReader(byEquation),
  plane3points: planeReader(throughPoints),
  lineptdir: axisReader(throughPoint),
  intersection: axisReader(betweenPlanes),
  axisline: axisReader(alongElement),
  extract: axisReader(alongElement),
};
