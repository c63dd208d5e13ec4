/** Reads CATIA's sketch dimensions. They have no sign but Inksolid's do, so the sign comes from the geometry. */
import { sortedBy } from '../../../../shared/collections.ts';
import { radiusOf } from '../../../../shared/geometry/curve-points.ts';
import type { Expression, Quantity } from '../../../../shared/geometry/expression.ts';
import { isRound } from '../../../../shared/geometry/curves.ts';
import { X_AXIS, Y_AXIS, type Constraint, type Operand } from '../../../../shared/history/features/sketch.ts';
import { lineOf, measure } from '../../../../shared/sketching/dimensions.ts';
import {
  curveNamed,
  positionOf,
  type Curves,
  type Dimension,
} from '../../../../shared/history/sketch-operands.ts';
import { bracketed } from '../../common/commands/formulas.ts';
import { decimal } from '../../common/commands/spelling.ts';

/** The value or formula that the macro gives a dimension. Without either, it keeps the size that was drawn. */
export interface Size {
  readonly value?: number;
  readonly formula?: Expression;
}

/** Inksolid's value is `base + sign * (CATIA's value)`. */
type Conversion = readonly [base: number, sign: 1 | -1];

const SAME: Conversion = [0, 1];
const SIGNED: readonly Conversion[] = [SAME, [0, -1]];
/** CATIA may dimension any of the four angles between two lines, either way round. */
const SECTORS: readonly Conversion[] = [...SIGNED, [180, -1], [-180, 1], [360, -1], [-360, 1]];

function formulaFor(formula: Expression, [base, sign]: Conversion): Quantity {
  if (base === 0) return (sign > 0 ? formula : `-${bracketed(formula)}`) as Expression;
  return `${decimal(base)} ${sign > 0 ? '+' : '-'} ${bracketed(formula)}` as Expression;
}

/**
 * Sets the value, with the conversion that best matches the drawn geometry. Returns undefined if the operands do not
 * suit the dimension.
 */
function sized(
  dimension: Dimension,
  { value, formula }: Size,
  curves: Curves,
  conversions = [SAME] as readonly Conversion[],
) {
  const drawn = measure(curves, dimension);
  if (drawn === undefined) return undefined;
  if (value === undefined) return { ...dimension, value: drawn };
  const [conversion = SAME] = sortedBy(conversions, ([base, sign]) => Math.abs(base + sign * value - drawn));
  return {
    ...dimension,
    value: formula ? formulaFor(formula, conversion) : conversion[0] + conversion[1] * value,
  };
}

/** Returns the point from which a distance is measured. For a circle or an arc, this is the centre, with the radius. */
function anchorOf(curves: Curves, operand: Operand): { operand: Operand; radius: number } {
  const curve = curveNamed(curves, operand.curve);
  return curve && isRound(curve) && !operand.point
    ? { operand: { ...operand, point: 'center' }, radius: radiusOf(curve) }
    : { operand, radius: 0 };
}

/**
 * Reads a distance. CATIA measures to a circle's outline and Inksolid to its centre, so the current radius is applied.
 */
function distance(
  curves: Curves,
  [first, second, along]: readonly Operand[],
  size: Size,
): Constraint | undefined {
  if (!first || !second) return undefined;
  const [a, b] = [anchorOf(curves, first), anchorOf(curves, second)];
  if (along) {
    if (along.curve !== X_AXIS && along.curve !== Y_AXIS) return undefined;
    const kind = along.curve === X_AXIS ? 'distanceX' : 'distanceY';
    return sized({ kind, a: a.operand, b: b.operand, value: 0 }, size, curves, SIGNED);
  }
  const rims = a.radius + b.radius;
  const conversions: readonly Conversion[] = rims > 0 ? [[rims, 1], [rims, -1], [-rims, 1], SAME] : [SAME];
  // A distance between two lines is measured from an end of a drawn line.
  const isDrawn = ({ curve }: Operand) => Object.hasOwn(curves, curve) && !curves[curve]!.source;
  const rank = (operand: Operand) => (positionOf(curves, operand) ? 0 : 2 - Number(isDrawn(operand)));
  const [from, to] = sortedBy([a.operand, b.operand], rank) as [Operand, Operand];
  const point: Operand = lineOf(curves, from) ? { ...from, point: 'start' } : from;
  return sized({ kind: 'distance', a: point, b: to, value: 0 }, size, curves, conversions);
}

/** Reads a dimension, or returns undefined if Inksolid cannot represent it. */
export function readDimension(
  type: string,
  operands: readonly Operand[],
  size: Size,
  curves: Curves,
): Constraint | undefined {
  const [a, b] = operands;
  if (!a) return undefined;
  if (type === 'Distance') return distance(curves, operands, size);
  if (type === 'Angle') return b && sized({ kind: 'angle', a, b, value: 0 }, size, curves, SECTORS);
  return sized({ kind: type === 'Length' ? 'length' : 'radius', a, value: 0 }, size, curves);
}
