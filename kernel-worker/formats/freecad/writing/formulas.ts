/**
 * Writes Inksolid's expressions in FreeCAD's language, with the variables in a spreadsheet. In Inksolid, a plain number
 * takes the unit of its context. FreeCAD refuses to mix plain numbers and sizes, so the unit is written explicitly.
 */
import type { Syntax } from '../../../../shared/geometry/expression-syntax.ts';
import type { Amount, Measure, Quantity, Variables } from '../../../../shared/geometry/expression.ts';
import { isLengthUnit, unitSizes } from '../../../../shared/geometry/units.ts';
import { FormulaWriter, syntaxOf, variableSyntax } from '../../common/formula-writer.ts';
import { number } from './python.ts';
import { operand, type Size } from './size.ts';

type Units = Pick<Amount, 'length' | 'angle'>;

const SHEET = 'Variables';
const NO_UNITS: Units = { length: 0, angle: 0 };
const measures = {
  length: { unit: 'mm', units: { length: 1, angle: 0 } },
  angle: { unit: 'deg', units: { length: 0, angle: 1 } },
  number: { unit: '', units: NO_UNITS },
} as const;

/** FreeCAD reads these as units, constants, cell addresses or the sheet's own properties. */
const RESERVED = [
  /^[pnumcdkMGT]?(m|g|l|s|A|C|F|H|J|K|N|S|V|W|eV|Hz|Pa|Ohm|mol|Torr|psi|cal|bar)$/,
  /^(e|h|t|G|M|T|cd|lb|lbf|lbm|mi|oz|st|yd|AS|CV|Nm|Oe|VA|VAs|Wb|Ws|cft|cwt|gon|ksi|kWh|mil|mph|thou|sqft)$/,
  /^(none|true|false|label2?|cells|visibility|columnWidths|rowHeights|expressionEngine)$/i,
  /^[A-Z]{1,2}\d+$/,
];

/**
 * Inksolid's rounding ignores floating-point noise, so floor(0.3 / 0.1) is 3. FreeCAD's needs this offset to do the
 * same.
 */
const NOISE = 1e-9;
const ROUNDING_NUDGES = new Map([
  ['floor', '+'],
  ['round', '+'],
  ['ceil', '-'],
]);

const isAlias = (name: string): boolean =>
  /^[A-Za-z]\w*$/.test(name) && !RESERVED.some((pattern) => pattern.test(name));

const hasUnits = ({ length, angle }: Units): boolean => length !== 0 || angle !== 0;

function unitText({ length, angle }: Units, amount = '1'): string {
  const raised = (unit: string, power: number) =>
    power === 0 ? [] : [power === 1 ? unit : `${unit}^${power}`];
  return `${amount} ${[...raised('mm', length), ...raised('deg', angle)].join('*')}`;
}

export interface Cell {
  readonly name: string;
  readonly alias: string;
  readonly content: string;
}

export class SpreadsheetFormulas extends FormulaWriter {
  private readonly aliases = new Map<string, string>();

  constructor(variables: Variables) {
    super(variables);
    const taken = new Set(Object.keys(variables));
    for (const name of Object.keys(variables)) {
      if (this.valueOfVariable(name) === undefined) continue;
      let alias = name;
      if (!isAlias(name)) {
        alias = /^\w+$/.test(name) ? `var_${name}` : `var_${this.aliases.size + 1}`;
        while (taken.has(alias)) alias += '_';
        taken.add(alias);
      }
      this.aliases.set(name, alias);
    }
  }

  /** The variables that have a value. */
  cells(): Cell[] {
    return [...this.aliases].map(([name, alias]) => {
      const definition = this.variables[name]!;
      const content =
        typeof definition === 'number' ? number(definition) : `=${this.write(syntaxOf(definition)!, '')}`;
      return { name, alias, content };
    });
  }

  /** Returns a quantity as a FreeCAD size. `value` is its evaluated value. */
  size(quantity: Quantity, value: number, measure: Measure): Size {
    const { unit, units } = measures[measure];
    const syntax = variableSyntax(quantity);
    if (!syntax || !this.amountOf(syntax)) return { value, unit };
    return { value, unit, formula: this.inUnits(syntax, units, `${SHEET}.`) };
  }

  private unitsOf(syntax: Syntax): Units {
    return this.amountOf(syntax) ?? NO_UNITS;
  }

  private inUnits(syntax: Syntax, units: Units, prefix: string): string {
    const formula = this.write(syntax, prefix);
    if (!hasUnits(units) || hasUnits(this.unitsOf(syntax))) return formula;
    if (syntax.kind === 'number') return unitText(units, formula);
    return `${operand(formula)} * ${unitText(units)}`;
  }

  private write(syntax: Syntax, prefix: string): string {
    const bracketed = (part: Syntax) => operand(this.write(part, prefix));
    const alike = (part: Syntax) => this.inUnits(part, this.unitsOf(syntax), prefix);
    switch (syntax.kind) {
      case 'number': {
        const { value, unit } = syntax;
        if (!unit) return String(value);
        return `${number(value * unitSizes[unit])} ${isLengthUnit(unit) ? 'mm' : 'deg'}`;
      }
      case 'name':
        return syntax.name === 'pi' ? 'pi' : prefix + this.aliases.get(syntax.name);
      case 'negate':
        return `-${bracketed(syntax.operand)}`;
      case 'binary': {
        const { left, operator, right } = syntax;
        if (operator === '+') return `${alike(left)} + ${alike(right)}`;
        if (operator === '-') return `${alike(left)} - ${operand(alike(right))}`;
        return `${bracketed(left)} ${operator} ${bracketed(right)}`;
      }
      case 'call': {
        const nudge = ROUNDING_NUDGES.get(syntax.name);
        if (nudge) {
          const noise = this.inUnits({ kind: 'number', value: NOISE }, this.unitsOf(syntax), prefix);
          return `${syntax.name}(${this.write(syntax.args[0]!, prefix)} ${nudge} ${noise})`;
        }
        const compares = syntax.name === 'min' || syntax.name === 'max';
        const args = syntax.args.map((arg) => (compares ? alike(arg) : this.write(arg, prefix)));
        return `${syntax.name}(${args.join('; ')})`;
      }
    }
  }
}
