/**
 * Converts between stored quantities and the text that people read and type. A number without a unit is in the display
 * unit.
 */
import { parseExpression } from '../../shared/geometry/expression-syntax.ts';
import {
  Scope,
  type Expression,
  type Measure,
  type Quantity,
  type Variables,
} from '../../shared/geometry/expression.ts';
import { isBare, withUnit } from '../../shared/geometry/typed-units.ts';
import { formatLength, formatNumber, lengthUnits } from '../../shared/geometry/units.ts';
import { evaluateField } from '../../shared/history/evaluate.ts';
import type { QuantityField } from '../../shared/history/fields.ts';
import type { DisplayUnit } from '../../shared/history/history.ts';
import { ok, type Result } from '../../shared/result.ts';

export const DISPLAY_UNITS: Readonly<Record<DisplayUnit, string>> = { mm: 'Millimetres', in: 'Inches' };

export const unitLabel = (measure: Measure, unit: DisplayUnit): string =>
  ({ length: unit, angle: '°', number: '' })[measure];

export function quantityText(quantity: Quantity, measure: Measure, unit: DisplayUnit): string {
  if (typeof quantity !== 'number') return quantity;
  return measure === 'length' ? formatLength(quantity, unit) : formatNumber(quantity);
}

/** Formats a value with its unit, such as `25 mm` or `90°`. An expression is shown as it was typed. */
export function sizeText(value: Quantity, measure: Measure, unit: DisplayUnit): string {
  if (typeof value !== 'number') return value;
  return quantityText(value, measure, unit) + (measure === 'length' ? ' ' : '') + unitLabel(measure, unit);
}

/** Arithmetic without units becomes a number of millimetres. Text with a unit or a variable is kept as it was typed. */
export function readQuantity(
  text: string,
  field: QuantityField,
  unit: DisplayUnit,
  variables: Variables,
): Result<Quantity> {
  const syntax = parseExpression(text);
  if (!syntax.ok) return syntax;
  const scope = new Scope(variables);
  let quantity: Quantity = field.measure === 'length' ? withUnit(text, unit, scope) : (text as Expression);
  if (isBare(syntax.value)) {
    const number = scope.evaluate(text as Expression, field.measure);
    if (!number.ok) return number;
    quantity = number.value * (field.measure === 'length' ? lengthUnits[unit] : 1);
  }
  const checked = evaluateField(quantity, field, scope);
  return checked.ok ? ok(quantity) : checked;
}

const measureFormat = new Intl.NumberFormat('en', { maximumSignificantDigits: 5, useGrouping: false });
/** From this value on, areas and volumes are shown in centimetres. */
const MANY_MILLIMETRES = 10_000;

/** Formats a length (power 1), an area (2) or a volume (3) with its unit. */
export function measureText(value: number, power: 1 | 2 | 3, display: DisplayUnit): string {
  const unit = display === 'mm' && power > 1 && value >= MANY_MILLIMETRES ? 'cm' : display;
  return `${measureFormat.format(value / lengthUnits[unit] ** power)} ${unit}${['', '²', '³'][power - 1]}`;
}
