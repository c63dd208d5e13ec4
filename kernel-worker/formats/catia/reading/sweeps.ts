/** Reads shafts, grooves, ribs, slots, multi-section solids and fills. */
import type { FeatureInput } from '../../../../shared/history/feature.ts';
import { bracketed } from '../../common/commands/formulas.ts';
import { addRevolution } from '../../common/reading/sweeps.ts';
import { isEmptyReference } from './brep-names.ts';
import { asObject, flagOf, type CatiaObject } from './catia-object.ts';
import { readPrism } from './prisms.ts';
import { closeAlongAxis, profileOf } from './profiles.ts';
import type { FeatureReader, Reading } from './reading.ts';
import { fillingBody, operationOf, sweptFields } from './solids.ts';
import { axisOf } from './wireframe.ts';

const revolution: FeatureReader = (call, name, reading) => {
  const fields = sweptFields(call, name, reading);
  const given = call.get('RevoluteAxis');
  const line = isEmptyReference(given)
    ? asObject(call.lastGiven('SetProfileElement', 0))?.get('CenterLine')
    : given;
  const axis = axisOf(line, `${name} axis`, reading);
  closeAlongAxis(fields.sketch, axis, reading);
  const angles = [call.number('FirstAngle.Value') ?? 360, call.number('SecondAngle.Value') ?? 0] as const;
  return [addRevolution(reading.builder, name, { ...fields, axis, reversed: false }, angles)];
};

function helixFields(helix: CatiaObject, name: string, reading: Reading): FeatureInput<'helix'> {
  const [pitch, height] = [
    helix.size('Pitch', 3),
    helix.lastCall('SetHeight')?.numberArgument(0) ?? helix.size('Height', 4),
  ];
  const [pitchFormula, heightFormula] = ['Pitch', 'Height'].map((size) =>
    reading.formulas.take(helix.get(size), 'length'),
  );
  const ratio = `${bracketed(heightFormula ?? `${height}`)} / ${bracketed(pitchFormula ?? `${Math.abs(pitch)}`)}`;
  if (helix.args[7] !== 0) reading.builder.remark('unsupported', 'The taper of its helix is not read.');
  return {
    axis: axisOf(helix.args[0], `${name} axis`, reading),
    pitch: pitchFormula ?? Math.abs(pitch),
    turns: pitchFormula || heightFormula ? ratio : height / Math.abs(pitch),
    reversed: flagOf(helix.get('InvertAxis') ?? helix.args[1]),
    leftHanded: flagOf(helix.get('ClockwiseRevolution') ?? helix.args[5]) !== pitch < 0,
  };
}

const rib: FeatureReader = (call, name, reading) => {
  const fields = sweptFields(call, name, reading);
  const center = asObject(call.get('CenterCurveElement') ?? call.args[1]);
  const feature =
    center?.name === 'addnewhelix'
      ? reading.builder.add('helix', name, { ...fields, ...helixFields(center, name, reading) })
      : reading.builder.add('sweep', name, { ...fields, path: profileOf(center, `${name} path`, reading) });
  return [{ feature }];
};

const loft: FeatureReader = (call, name, reading) => {
  const surface = asObject(call.get('HybridShape'));
  const removed = surface?.callsOf('RemoveSection').map(({ args }) => args[0]) ?? [];
  const sections = (surface?.callsOf('AddSectionToLoft') ?? [])
    .filter(({ args }) => !removed.includes(args[0]))
    .map(({ args }, index) => profileOf(args[0], `${name} section ${index + 1}`, reading));
  if (surface?.calls.some((each) => /^(addguide|setspine)/.test(each.name)))
    reading.builder.remark('approximated', 'Its guides and spine are not read.');
  const combination = reading.bodies.combination(call, operationOf(call));
  return [{ feature: reading.builder.add('loft', name, { sections, ...combination }) }];
};

const fill: FeatureReader = (call, name, reading) => {
  const [bound, another] = call.callsOf('AddBound');
  const sketch = another ? undefined : reading.sketch(bound?.args[0]);
  if (sketch) return [{ feature: reading.builder.add('sheet', name, { sketch: sketch.id }) }];
  reading.builder.leaveOut(name, 'Only the fill of one sketch can be read.');
  return [];
};

export const sweepReaders: Readonly<Record<string, FeatureReader>> = {
  pad: fillingBody(readPrism),
  pocket: fillingBody(readPrism),
  shaft: fillingBody(revolution),
  groove: fillingBody(revolution),
  rib: fillingBody(rib),
  slot: fillingBody(rib),
  loft: fillingBody(loft),
  removedloft: fillingBody(loft),
  fill,
};
