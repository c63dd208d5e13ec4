/** The commands of ISO 10303-112 that draw a curve tangent or concentric to others. */
import { arcThrough } from '../../../shared/geometry/arc-through.ts';
import { isRound, type Curve } from '../../../shared/geometry/curves.ts';
import { arcBetween } from '../common/commands/figures.ts';
import { turnsLeft } from './curve-commands.ts';
import type { Drawing, Target } from './drawing.ts';
import type { Entity } from './record-reader.ts';
import { circleTouching, commonTangent, tangentPoint, type Contact } from './tangents.ts';

/** Runs a command on the curves drawn so far. Returns false if it has no solution or a reference cannot be read. */
export type Operation = (command: Entity, drawing: Drawing) => boolean;

/** The point is the last attribute of a `near_point_relationship`. */
function contactAt(command: Entity, index: number, drawing: Drawing): (Target & Contact) | undefined {
  const target = drawing.targetOf(command.at(index));
  const relationship = command.at(index + 1).entity();
  const point = relationship.type === 'cartesian_point' ? command.at(index + 1) : relationship.at(3);
  return target && { ...target, near: point.sketchPoint() };
}

/**
 * Returns an operation that draws a tangent curve. `first` is the attribute index of the first given curve. Each curve
 * is followed by a point near the contact.
 */
function touching(
  first: number,
  count: number,
  draw: (contacts: Contact[], command: Entity) => Curve | undefined,
): Operation {
  return (command, drawing) => {
    const contacts = Array.from({ length: count }, (_, index) =>
      contactAt(command, first + 2 * index, drawing),
    );
    if (!contacts.every((contact) => contact !== undefined)) return false;
    const curve = draw(contacts, command);
    if (curve) drawing.relate('tangent', drawing.add(command, [curve])[0]!, contacts);
    return curve !== undefined;
  };
}

const concentric: Operation = (command, drawing) => {
  const target = drawing.targetOf(command.at(1));
  if (!target || !isRound(target.curve)) return false;
  const { center } = target.curve;
  const isCircle = command.type === 'create_circle_concentric';
  const curve: Curve = isCircle
    ? { kind: 'circle', center, radius: command.at(2).number() }
    : arcBetween(center, command.at(2).sketchPoint(), command.at(3).sketchPoint(), turnsLeft(command, 4));
  drawing.relate('concentric', drawing.add(command, [curve], !isCircle && !turnsLeft(command, 4))[0]!, [
    target,
  ]);
  return true;
};

export const constructions: Readonly<Record<string, Operation>> = {
  create_line_segment_point_tangent: touching(2, 1, ([contact], command) => {
    const start = command.at(1).sketchPoint();
    const end = tangentPoint(start, contact!);
    return end && { kind: 'line', start, end };
  }),
  create_line_segment_2_tangents: touching(1, 2, ([first, second]) => {
    const ends = commonTangent(first!, second!);
    return ends && { kind: 'line', start: ends[0], end: ends[1] };
  }),
  create_circle_3_tangents: touching(1, 3, (contacts) => circleTouching(contacts)?.circle),
  create_circular_arc_3_tangents: touching(1, 3, (contacts) => {
    const [first, second, third] = circleTouching(contacts)?.points ?? [];
    return first && second && third && arcThrough(first, second, third);
  }),
  create_circle_concentric: concentric,
  create_circular_arc_concentric: concentric,
};
