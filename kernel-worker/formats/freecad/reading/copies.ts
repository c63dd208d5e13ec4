/**
 * Reads mirrors and patterns. PartDesign's repeat features. Those of the Part and Draft workbenches repeat whole
 * shapes.
 */
import { uprightFrame } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { keyedById, type PlaneRef } from '../../../../shared/history/references.ts';
import { UNITLESS_TOLERANCE } from './attachment.ts';
import { axisAt, axisIn, axisOf } from './axes.ts';
import type { DocumentObject } from './document.ts';
import { Unreadable } from './document-history.ts';
import { planeAt, planeOf, planeThroughAxis } from './planes.ts';
import type { Reading } from './reading.ts';
import { objectsAt } from './structure.ts';
import { divided, plus, scaled } from './quantities.ts';

/** From FreeCAD 1.0, a pattern may be defined by the step between copies instead of the total. */
const isByStep = (pattern: DocumentObject, suffix = ''): boolean => pattern.number(`Mode${suffix}`) === 1;

/** From 1.1 there is a second direction, whose properties end in 2. */
function rowOf(reading: Reading, pattern: DocumentObject, suffix = '') {
  const count = reading.size(`Occurrences${suffix}`, 'number', pattern);
  const spacing = isByStep(pattern, suffix)
    ? reading.size(`Offset${suffix}`, 'length', pattern)
    : divided(reading.size(`Length${suffix}`, 'length', pattern), count === 1 ? 1 : plus(count, -1));
  const isReversed = pattern.flag(`Reversed${suffix}`) !== reading.guess();
  const direction = axisOf(reading, pattern.link(`Direction${suffix}`));
  return { direction, count, distance: scaled(spacing, isReversed ? -1 : 1) };
}

function gridOf(reading: Reading, pattern: DocumentObject) {
  const first = rowOf(reading, pattern);
  if (pattern.number('Occurrences2') <= 1) return first;
  const { direction, count, distance } = rowOf(reading, pattern, '2');
  return { ...first, secondDirection: direction, secondCount: count, secondDistance: distance };
}

function ringOf(reading: Reading, pattern: DocumentObject) {
  const angle = isByStep(pattern)
    ? scaled(reading.size('Offset', 'angle', pattern), pattern.number('Occurrences') - 1)
    : reading.size('Angle', 'angle', pattern);
  return {
    axis: axisOf(reading, pattern.link('Axis')),
    count: reading.size('Occurrences', 'number', pattern),
    angle,
    reversed: pattern.flag('Reversed') !== reading.guess(),
  };
}

function addTransformation(
  reading: Reading,
  step: DocumentObject,
  name: string,
  originals: readonly FeatureId[],
): FeatureId {
  const { builder } = reading;
  const common = { features: keyedById(originals), body: reading.body };
  switch (step.type) {
    case 'PartDesign::Mirrored': {
      const link = step.link('MirrorPlane');
      const plane = link && (planeThroughAxis(reading, link) ?? planeOf(reading, link)?.ref);
      if (!plane) throw new Unreadable('Its mirror plane cannot be found.');
      return builder.add('mirror', name, { ...common, plane });
    }
    case 'PartDesign::LinearPattern':
      return builder.add('linearPattern', name, { ...common, ...gridOf(reading, step) });
    case 'PartDesign::PolarPattern':
      return builder.add('circularPattern', name, { ...common, ...ringOf(reading, step) });
    default:
      throw new Unreadable('It scales what it copies.');
  }
}

/** Each step of a multiple transformation repeats the one before. */
export function readTransformed(reading: Reading): void {
  const { object, made } = reading;
  const isWholeBody = object.number('TransformMode') === 1;
  const steps = object.has('Transformations') ? objectsAt(object, 'Transformations') : [object];
  let originals = isWholeBody
    ? []
    : objectsAt(object, 'Originals').flatMap((original) => made.get(original)?.features ?? []);
  for (const [index, step] of steps.entries()) {
    const id = addTransformation(
      reading,
      step,
      index === steps.length - 1 ? object.label : step.label,
      originals,
    );
    originals = isWholeBody ? [] : [id];
  }
}

function addRow(reading: Reading, array: DocumentObject, letter: string): void {
  const interval = array.vector(`Interval${letter}`);
  if (array.number(`Number${letter}`, 1) <= 1) return;
  const longest = interval.map(Math.abs).indexOf(Math.max(...interval.map(Math.abs)));
  const part = reading.quantity(`Interval${letter}.${'xyz'[longest]}`, interval[longest]!, 'length', array);
  const factor = v3.length(interval) / interval[longest]!;
  reading.builder.add('linearPattern', array.label, {
    body: reading.body,
    direction: axisAt(reading, v3.ZERO, interval),
    count: reading.size(`Number${letter}`, 'number', array),
    distance: scaled(part, Math.abs(factor - 1) < UNITLESS_TOLERANCE ? 1 : factor),
  });
}

function mirrorPlaneOf(reading: Reading): PlaneRef {
  const { object } = reading;
  const [datum] = object.placedBy('Normal');
  const followed = planeOf(reading, datum ? { object: datum, elements: [] } : object.link('MirrorPlane'));
  if (followed) reading.markRead('Base', 'Normal');
  const frame = uprightFrame({
    origin: object.vector('Base'),
    normal: v3.normalize(object.vector('Normal')),
  });
  return followed?.ref ?? planeAt(reading, frame);
}

/** Reads a mirror or an array as the body together with its copies. */
export function readWholeCopies(reading: Reading): void {
  const { object, builder, body } = reading;
  if (object.type === 'Part::Mirroring') {
    builder.add('mirror', object.label, { body, plane: mirrorPlaneOf(reading) });
  } else if (object.number('ArrayType') === 0) {
    for (const letter of 'XYZ') addRow(reading, object, letter);
  } else {
    builder.add('circularPattern', object.label, {
      body,
      ...axisIn(reading, 'Axis', 'Center'),
      count: reading.size('NumberPolar', 'number'),
      angle: reading.size('Angle', 'angle'),
    });
  }
}

/** Reads a mirror image without its original. Inksolid's mirror keeps the original, so that is then cut away. */
export function readMirroring(reading: Reading): void {
  const { object, builder, body } = reading;
  const original = builder.add('move', `Original of ${object.label}`, { body, copy: true });
  readWholeCopies(reading);
  builder.add('combine', `Image of ${object.label}`, {
    operation: 'cut',
    body,
    tools: keyedById([original]),
  });
  builder.remark('approximated', 'It is correct only while the shape does not cross its mirror plane.');
}
