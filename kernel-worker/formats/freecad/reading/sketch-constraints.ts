/** Converts the Sketcher's constraints into Inksolid's. */
import { toDegrees } from '../../../../shared/geometry/angles.ts';
import type { Measure, Quantity } from '../../../../shared/geometry/expression.ts';
import {
  ORIGIN,
  X_AXIS,
  Y_AXIS,
  type Constraint,
  type Operand,
  type SketchCurve,
} from '../../../../shared/history/features/sketch.ts';
import { curveNamed, positionOf } from '../../../../shared/history/sketch-operands.ts';
import { plus } from './quantities.ts';
import { curveId, type ReadCurve } from './sketch-curves.ts';
import { numberAt, type XmlElement } from './xml.ts';

/** A constraint's type is stored as an index into this list. */
const TYPES = [
  'None',
  'Coincident',
  'Horizontal',
  'Vertical',
  'Parallel',
  'Tangent',
  'Distance',
  'DistanceX',
  'DistanceY',
  'Angle',
  'Perpendicular',
  'Radius',
  'Equal',
  'PointOnObject',
  'Symmetric',
  'InternalAlignment',
  'SnellsLaw',
  'Block',
  'Diameter',
  'Weight',
];
const POINTS = [undefined, 'start', 'end', 'center'] as const;
const PLACES = ['First', 'Second', 'Third'];
const UNUSED = -2000;

/** A sketch as it is being read. A constraint may add construction lines to it. */
export interface SketchInProgress {
  readonly curves: Record<string, SketchCurve>;
  /** The start and end points of geometry, where they are not those of the curve with its id. */
  readonly ends: Map<string, { readonly start: Operand; readonly end: Operand }>;
}

type SizeReader = (value: number, measure: Measure) => Quantity;

export const constraintTypeOf = (element: XmlElement) => TYPES[numberAt(element, 'Type')];
const indicesOf = (element: XmlElement) => PLACES.map((place) => numberAt(element, place, UNUSED));

/** Returns an operand. It is null if the constraint has no such operand, and undefined if the sketch lacks the curve. */
function operandOf(
  element: XmlElement,
  place: string,
  { curves, ends }: SketchInProgress,
): Operand | null | undefined {
  const [index, point] = [numberAt(element, place, UNUSED), POINTS[numberAt(element, `${place}Pos`)]];
  if (index === UNUSED) return null;
  if (index === -1 || index === -2) {
    // The start of an axis is the origin, except in an angle, where the point gives the direction of the line.
    const isOrigin = point && constraintTypeOf(element) !== 'Angle';
    return isOrigin ? { curve: ORIGIN } : { curve: index === -1 ? X_AXIS : Y_AXIS, ...(point && { point }) };
  }
  const curve = curveId(index);
  if (!curves[curve]) return undefined;
  const substitute = (point === 'start' || point === 'end') && ends.get(curve)?.[point];
  if (substitute) return substitute;
  return point && curves[curve].kind !== 'point' ? { curve, point } : { curve };
}

/**
 * Tells whether a constraint drives geometry that Inksolid's sketches have. The circles around a spline's poles are
 * only its weights.
 */
export function isDriving(element: XmlElement, geometry: readonly ReadCurve[]): boolean {
  const isWeight = (index: number) =>
    geometry[index]?.isHandle && geometry[index].curves[0]?.kind === 'circle';
  const sizesWeights =
    ['Equal', 'Radius'].includes(constraintTypeOf(element) ?? '') && indicesOf(element).some(isWeight);
  return (
    numberAt(element, 'IsDriving', 1) !== 0 &&
    numberAt(element, 'IsActive', 1) !== 0 &&
    !['InternalAlignment', 'Weight'].includes(constraintTypeOf(element) ?? '') &&
    !sizesWeights
  );
}

/** Constrains a point to lie midway between two others, with a construction line that it adds to the curves. */
function midway(
  a: Operand,
  b: Operand,
  middle: Operand,
  curves: Record<string, SketchCurve>,
): Constraint[] | undefined {
  const [start, end] = [positionOf(curves, a), positionOf(curves, b)];
  if (!start || !end) return undefined;
  const curve = `span${Object.keys(curves).length}`;
  curves[curve] = { kind: 'line', start, end, role: 'construction' };
  return [
    { kind: 'coincident', a: { curve, point: 'start' }, b: a },
    { kind: 'coincident', a: { curve, point: 'end' }, b },
    { kind: 'midpoint', a: middle, b: { curve } },
  ];
}

/** The operands of a Sketcher constraint, converted to Inksolid's. */
interface Given {
  readonly a: Operand;
  readonly b: Operand | null;
  readonly c: Operand | null;
  readonly curves: SketchInProgress['curves'];
}

const whole = ({ curve }: Operand): Operand => ({ curve });
const isPoint = ({ curves }: Given, operand: Operand) => positionOf(curves, operand) !== undefined;
const isLine = ({ curves }: Given, { curve }: Operand) => curveNamed(curves, curve)?.kind === 'line';

/** A distance along an axis is between two points, from the origin to one, or from end to end of a line. */
function spanOf(given: Given): { a: Operand; b: Operand } {
  const { a, b } = given;
  if (b) return { a, b };
  return isPoint(given, a)
    ? { a: { curve: ORIGIN }, b: a }
    : { a: { ...a, point: 'start' }, b: { ...a, point: 'end' } };
}

function distance(given: Given, value: Quantity): Constraint[] | undefined {
  const { a, b } = given;
  if (!b) return [{ kind: 'length', a, value }];
  const isMeasurable = isPoint(given, a) && (isPoint(given, b) || isLine(given, b));
  return isMeasurable ? [{ kind: 'distance', a, b, value }] : undefined;
}

function angle(given: Given, degrees: number, size: SizeReader): Constraint[] | undefined {
  const { a, b } = given;
  if (!isLine(given, a) || (b && !isLine(given, b))) return undefined;
  const value = size(degrees, 'angle');
  if (!b) return [{ kind: 'angle', a: { curve: X_AXIS }, b: a, value }];
  // A line that is named by its end points backwards.
  const isOpposed = (a.point === 'end') !== (b.point === 'end');
  const halfTurn = degrees > 0 ? -180 : 180;
  return [{ kind: 'angle', a: whole(a), b: whole(b), value: isOpposed ? plus(value, halfTurn) : value }];
}

/** A tangent or perpendicular constraint that names a point also puts that point on the other curve. */
function touching(given: Given, b: Operand): Constraint[] {
  const { a } = given;
  return isPoint(given, a) ? [{ kind: isPoint(given, b) ? 'coincident' : 'onCurve', a, b }] : [];
}

function tangent(given: Given, b: Operand): Constraint[] {
  const { a, curves } = given;
  if (a.point && b.point) return [{ kind: 'tangent', a, b }];
  // The end of an elliptical arc is a separate point in Inksolid, and a point has no direction.
  const hasDirections = [a, b].every(({ curve }) => curveNamed(curves, curve)?.kind !== 'point');
  return [
    ...touching(given, b),
    ...(hasDirections ? [{ kind: 'tangent', a: whole(a), b: whole(b) } as const] : []),
  ];
}

function perpendicular(given: Given, b: Operand): Constraint[] | undefined {
  const { a } = given;
  const [line, other] = isLine(given, a) ? [a, b] : [b, a];
  if (isLine(given, other))
    return [...touching(given, b), { kind: 'perpendicular', a: whole(a), b: whole(b) }];
  const center = { curve: other.curve, point: 'center' } as const;
  if (!isLine(given, line) || !isPoint(given, center)) return undefined;
  // A line is perpendicular to a circle if it passes through the centre.
  return [...touching(given, b), { kind: 'onCurve', a: center, b: whole(line) }];
}

function symmetric(given: Given, b: Operand): Constraint[] | undefined {
  const { a, c, curves } = given;
  if (!c) return undefined;
  if (!isPoint(given, c)) return [{ kind: 'symmetric', a, b, about: c }];
  return a.curve === b.curve && isLine(given, a)
    ? [{ kind: 'midpoint', a: c, b: whole(a) }]
    : midway(a, b, c, curves);
}

const plain =
  (kind: 'coincident' | 'onCurve' | 'parallel' | 'equal') =>
  ({ a }: Given, b: Operand): Constraint[] => [{ kind, a, b }];

/** The geometric constraints that always have two operands. */
const relations = new Map<string, (given: Given, b: Operand) => Constraint[] | undefined>([
  ['Tangent', tangent],
  ['Perpendicular', perpendicular],
  ['Symmetric', symmetric],
  ['Coincident', plain('coincident')],
  ['PointOnObject', plain('onCurve')],
  ['Parallel', plain('parallel')],
  ['Equal', plain('equal')],
]);

/** Reads a constraint, or returns undefined if Inksolid has no equivalent. */
export function readConstraint(
  element: XmlElement,
  collected: SketchInProgress,
  size: SizeReader,
): Constraint[] | undefined {
  const [a, b, c] = PLACES.map((place) => operandOf(element, place, collected));
  if (!a || b === undefined || c === undefined) return undefined;
  const given = { a, b, c, curves: collected.curves };
  const stored = numberAt(element, 'Value');
  const length = () => size(stored, 'length');
  const type = constraintTypeOf(element);
  switch (type) {
    case 'Horizontal':
    case 'Vertical':
      return [{ kind: type === 'Horizontal' ? 'horizontal' : 'vertical', a, ...(b && { b }) }];
    case 'Block':
      return [{ kind: 'fixed', a }];
    case 'Radius':
    case 'Diameter':
      return [{ kind: type === 'Radius' ? 'radius' : 'diameter', a, value: length() }];
    case 'DistanceX':
    case 'DistanceY':
      return [{ kind: type === 'DistanceX' ? 'distanceX' : 'distanceY', ...spanOf(given), value: length() }];
    case 'Distance':
      return distance(given, length());
    case 'Angle':
      return angle(given, toDegrees(stored), size);
    default:
      return b ? relations.get(type ?? '')?.(given, b) : undefined;
  }
}
