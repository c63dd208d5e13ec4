/** Writes the display unit into a typed length, so that the length is the same for everyone who opens the part. */
import { formatExpression } from './expression-format.ts';
import { parseExpression, partsOf, type Syntax } from './expression-syntax.ts';
import type { Expression, Scope } from './expression.ts';
import type { LengthUnit } from './units.ts';

/** Tells whether an expression has only numbers without units, such as `3/8`. */
export function isBare(syntax: Syntax): boolean {
  if (syntax.kind === 'number') return !syntax.unit;
  return syntax.kind === 'name' ? syntax.name === 'pi' : partsOf(syntax).every(isBare);
}

const KEEPS_UNITS = new Set(['min', 'max', 'abs', 'round', 'floor', 'ceil']);

/**
 * Adds the unit to every term of a length that has none. Factors and divisors get no unit. A part of the expression is
 * a length if its position requires one, or if it evaluates to one.
 */
function withLengthsIn(unit: LengthUnit, scope: Scope, whole: Syntax): Syntax {
  const evaluatesToLength = (syntax: Syntax) => {
    const amount = scope.amountOfSyntax(syntax);
    return amount.ok && amount.value.length === 1;
  };
  const inUnit = (bare: Syntax): Syntax =>
    bare.kind === 'number'
      ? { ...bare, unit }
      : { kind: 'binary', operator: '*', left: bare, right: { kind: 'number', value: 1, unit } };

  function spell(syntax: Syntax, mustBeLength: boolean): Syntax {
    if (isBare(syntax)) return mustBeLength ? inUnit(syntax) : syntax;
    if (syntax.kind === 'number' || syntax.kind === 'name') return syntax;
    const isLength = mustBeLength || evaluatesToLength(syntax);
    if (syntax.kind === 'negate') return { ...syntax, operand: spell(syntax.operand, isLength) };
    if (syntax.kind === 'call') {
      return {
        ...syntax,
        args: syntax.args.map((arg) => spell(arg, isLength && KEEPS_UNITS.has(syntax.name))),
      };
    }
    const { operator, left, right } = syntax;
    const isSum = operator === '+' || operator === '-';
    return {
      ...syntax,
      left: spell(left, isLength && (isSum || (operator !== '^' && isBare(right)))),
      right: spell(right, isLength && (isSum || (operator === '*' && isBare(left)))),
    };
  }
  return spell(whole, true);
}

/** `width + 1` becomes `width + 1 in`. Text that needs no unit, or cannot be read, stays as it was typed. */
export function withUnit(text: string, unit: LengthUnit, scope: Scope): Expression {
  const syntax = parseExpression(text);
  if (unit === 'mm' || !syntax.ok) return text as Expression;
  const spelled = formatExpression(withLengthsIn(unit, scope, syntax.value));
  return (spelled === formatExpression(syntax.value) ? text : spelled) as Expression;
}
