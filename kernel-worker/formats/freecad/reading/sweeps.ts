/** Reads the features that revolve, sweep or loft a profile, of PartDesign and of the Part workbench. */
import { axisIn, axisOf } from './axes.ts';
import { profileLinkOf, profileOf, sketchOf } from './profile.ts';
import { divided, scaled } from './quantities.ts';
import type { Reading } from './reading.ts';
import { isCutting, sidesOf } from './structure.ts';

const REVOLUTION_TYPES = ['Angle', 'ThroughAll', 'UpToFirst', 'UpToFace', 'TwoAngles'] as const;

/** An axis may have the opposite direction in Inksolid, so this takes a guess. */
const isReversed = (reading: Reading): boolean => reading.object.flag('Reversed') !== reading.guess();

export function readRevolution(reading: Reading): void {
  const { object } = reading;
  const type = object.choice('Type', REVOLUTION_TYPES);
  const sides = sidesOf(object);
  const whole = type === 'ThroughAll' ? 360 : reading.size('Angle', 'angle');
  const angle = sides === 'symmetric' ? scaled(whole, 0.5) : whole;
  const backAngle = sides === 'two' ? reading.size('Angle2', 'angle') : angle;
  reading.builder.add('revolve', object.label, {
    ...profileOf(reading, profileLinkOf(object)),
    ...reading.combination(isCutting(object)),
    axis: axisOf(reading, object.link('ReferenceAxis')),
    angle,
    backAngle: sides === 'one' ? 0 : backAngle,
    reversed: isReversed(reading),
  });
}

export function readPipe(reading: Reading): void {
  const { object } = reading;
  reading.builder.add('sweep', object.label, {
    ...profileOf(reading, profileLinkOf(object) ?? object.link('Sections')),
    ...reading.combination(isCutting(object)),
    path: sketchOf(reading, object.link('Spine')),
  });
}

export function readLoft(reading: Reading): void {
  const { object } = reading;
  reading.builder.add('loft', object.label, {
    sections: [...object.links('Profile').slice(0, 1), ...object.links('Sections')].map((link) =>
      sketchOf(reading, link),
    ),
    ...reading.combination(isCutting(object)),
    ruled: object.flag('Ruled'),
  });
}

export function readHelix(reading: Reading): void {
  const { object } = reading;
  const mode = object.choice('Mode', ['pitch-height', 'pitch-turns', 'height-turns']) ?? 'height-turns';
  const [pitch, turns] = [() => reading.size('Pitch'), () => reading.size('Turns', 'number')];
  reading.builder.add('helix', object.label, {
    ...profileOf(reading, profileLinkOf(object)),
    ...reading.combination(isCutting(object)),
    axis: axisOf(reading, object.link('ReferenceAxis')),
    pitch: mode === 'height-turns' ? divided(reading.size('Height'), turns()) : pitch(),
    turns: mode === 'pitch-height' ? divided(reading.size('Height'), pitch()) : turns(),
    leftHanded: object.flag('LeftHanded'),
    reversed: isReversed(reading),
  });
}

export function readPartRevolution(reading: Reading): void {
  const { object } = reading;
  const angle = scaled(reading.size('Angle', 'angle'), object.flag('Symmetric') ? 0.5 : 1);
  reading.builder.add('revolve', object.label, {
    ...profileOf(reading, object.link('Source')),
    operation: 'new',
    ...axisIn(reading, 'Axis', 'Base'),
    angle,
    backAngle: object.flag('Symmetric') ? angle : 0,
  });
}
