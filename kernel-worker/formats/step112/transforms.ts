/** The commands of ISO 10303-112 that move or repeat a set of curves. */
import { range, unique } from '../../../shared/collections.ts';
import { TURN } from '../../../shared/geometry/angles.ts';
import {
  reflection,
  rotation,
  scaling,
  transformed,
  translation,
  type Similarity,
} from '../../../shared/geometry/similarity.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { SketchCurve } from '../../../shared/history/features/sketch.ts';
import { limits } from '../../../shared/limits.ts';
import type { Operation } from './constructions.ts';
import type { Drawing } from './drawing.ts';
import { isList } from '../common/part21.ts';
import type { Attribute, Entity } from './record-reader.ts';
import { stretched } from './stretch.ts';

type Change = (curve: SketchCurve) => SketchCurve;

/** A copy lies on the original if its angle is within this fraction of a turn from a whole number of turns. */
const FULL_TURN_TOLERANCE = 1e-6;

const by =
  (similarity: Similarity): Change =>
  (curve) =>
    transformed(curve, similarity);

/** The curves of a `geometric_curve_set`. Undefined if one of them was never drawn. */
function selectedBy(set: Attribute, drawing: Drawing): Map<string, SketchCurve> | undefined {
  const members = set
    .entity()
    .at(1)
    .list()
    .map((member) => drawing.targetsOf(member).map(({ id }) => id));
  const ids = unique(members.flat());
  if (members.some(({ length }) => length === 0) || !ids.every((id) => id !== undefined)) return undefined;
  return new Map(ids.map((id) => [id, drawing.curves.get(id)!]));
}

const copyOf = ({ name: _name, source: _source, ...curve }: SketchCurve): SketchCurve => curve;

/**
 * Returns a transform command. The selection and the flag to keep it come first, so its own attributes begin at index
 * 3.
 */
function transform(changeOf: (command: Entity, drawing: Drawing) => Change | undefined): Operation {
  return (command, drawing) => {
    const [selected, change] = [selectedBy(command.at(1), drawing), changeOf(command, drawing)];
    if (!selected || !change) return false;
    if (command.at(2).logical()) drawing.add(command, [...selected.values()].map(copyOf).map(change));
    else drawing.move(command, new Map([...selected].map(([id, curve]) => [id, change(curve)])));
    return true;
  };
}

const senseOf = (direction: Attribute): number =>
  direction.optional((each) => each.choice(['cw', 'ccw'])) === 'cw' ? -1 : 1;

function scale(command: Entity, drawing: Drawing): Change {
  const [x, y, fixed] = [command.at(3).number(), command.at(4).number(), command.at(5).sketchPoint()];
  if (!(x > 0 && y > 0)) command.fail('its factors must be above zero');
  if (x === y) return by(scaling(fixed, x));
  return (curve) => {
    if (curve.kind === 'arc') drawing.caveats.add('An arc that is scaled unevenly becomes a spline.');
    return { ...stretched(curve, fixed, [x, y]), ...(curve.role && { role: curve.role }) };
  };
}

function mirror(command: Entity, drawing: Drawing): Change | undefined {
  const axis = drawing.targetOf(command.at(3))?.curve;
  return axis?.kind === 'line' ? by(reflection(axis)) : undefined;
}

function countAt(attribute: Attribute): number {
  const count = attribute.number();
  const isCount = Number.isInteger(count) && count > 0 && count <= limits.patternInstances;
  return isCount ? count : attribute.mustBe(`a whole number from 1 to ${limits.patternInstances}`);
}

/**
 * Returns a pattern command. A pattern is itself a set of curves, so its element list comes before the selection. `own`
 * indexes the attributes after the selection.
 */
function pattern(placesOf: (own: (index: number) => Attribute) => Similarity[]): Operation {
  return (command, drawing) => {
    const first = isList(command.at(1).value) || command.at(1).value === null ? 2 : 1;
    const selected = selectedBy(command.at(first), drawing);
    if (!selected) return false;
    const places = placesOf((index) => command.at(first + 1 + index));
    if (places.length * selected.size > limits.itemsPerFeature)
      command.fail(`a sketch may hold ${limits.itemsPerFeature} curves at most`);
    drawing.add(
      command,
      places.flatMap((place) => [...selected.values()].map(copyOf).map(by(place))),
    );
    return true;
  };
}

/**
 * A row's count and spacing run along the given direction, as in KAIST's modeller. A column's are perpendicular to it.
 */
function grid(own: (index: number) => Attribute): Similarity[] {
  const [direction, rows, columns] = [own(0).sketchDirection(), countAt(own(1)), countAt(own(2))];
  if (rows * columns > limits.patternInstances)
    own(2).mustBe(`small enough for ${limits.patternInstances} copies at most`);
  const along = v2.scale(direction, own(3).number());
  const across = v2.scale(v2.perpendicular(direction), own(4).number() * senseOf(own(5)));
  const steps = range(columns).flatMap((column) =>
    range(rows).map((row) => v2.addScaled(v2.scale(along, row), across, column)),
  );
  return steps.slice(1).map(translation);
}

/** The count excludes the original. Without alignment, each copy is translated by the motion of the reference point. */
function ring(own: (index: number) => Attribute): Similarity[] {
  const [step, center] = [own(1).radians(), own(2).sketchPoint()];
  const liesOnOriginal = (angle: number) =>
    Math.abs(angle / TURN - Math.round(angle / TURN)) < FULL_TURN_TOLERANCE;
  const angles = range(countAt(own(0))).map((index) => (index + 1) * step);
  const turns = angles.filter((angle) => !liesOnOriginal(angle)).map((angle) => rotation(center, angle));
  if (own(3).logical()) return turns;
  const reference = own(4).sketchPoint();
  return turns.map(({ map }) => translation(v2.sub(map(reference), reference)));
}

export const transforms: Readonly<Record<string, Operation>> = {
  sketch_transform_translate: transform((command) =>
    by(translation([command.at(3).number(), command.at(4).number()])),
  ),
  sketch_transform_rotate: transform((command) =>
    by(rotation(command.at(4).sketchPoint(), command.at(3).radians() * senseOf(command.at(5)))),
  ),
  sketch_transform_mirror: transform(mirror),
  sketch_transform_scale: transform(scale),
  create_pattern_rectangular: pattern(grid),
  create_pattern_circular: pattern(ring),
};
