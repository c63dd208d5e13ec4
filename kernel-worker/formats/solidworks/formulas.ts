/** Writes variables as SolidWorks' global variables, and binds a feature's dimensions to them. */
import type { Measure } from '../../../shared/geometry/expression.ts';
import type { Command } from '../common/commands/command.ts';
import { roundings, spelled, type Language } from '../common/commands/formulas.ts';
import { stepFormulaOf } from '../common/commands/motions.ts';
import { unsigned, type Formula } from '../common/commands/sizes.ts';
import { decimal } from '../common/commands/spelling.ts';
import { call, quoted } from '../common/commands/visual-basic.ts';
import type { Module } from './module.ts';

/** The formulas of a feature's dimensions, by the number in each dimension's name: D1, D2… */
export type Dimensions = Readonly<Record<number, readonly [Formula, Measure]>>;

const OTHER_NAMES: Record<string, string> = { sqrt: 'sqr', asin: 'arcsin', acos: 'arccos', atan: 'atn' };

/** The API help does not say which way `int` rounds. This formula is right for both ways. */
const floor = (x: string): string => `iif(int(${x}) > ${x}, int(${x}) - 1, int(${x}))`;

/** The macro sets its trigonometry to degrees. */
export const solidworksLanguage: Language = {
  quote: '"',
  power: '^',
  functions: new Map([
    ...spelled(
      ['abs', 'sin', 'cos', 'tan', ...Object.keys(OTHER_NAMES)],
      (name, [x]) => `${OTHER_NAMES[name] ?? name}(${x})`,
    ),
    ...spelled(['min', 'max'], (name, args) =>
      args.reduce((a, b) => `iif(${a} ${name === 'min' ? '<' : '>'} ${b}, ${a}, ${b})`),
    ),
    ...roundings(floor),
  ]),
};

export function writeVariables(out: Module): void {
  for (const { name, value, formula } of out.formulas.parameters)
    out.run('AddEquation', quoted(`"${name}" = ${formula ?? decimal(value)}`));
}

/** A move made by a macro has no dimensions, and a helix has them in its curve. */
export function dimensionsOf(command: Command): Dimensions {
  switch (command.type) {
    case 'datumPlane':
      return { 1: command.axis ? ['{angle}', 'angle'] : ['{distance}', 'length'] };
    case 'extrude':
      return { 1: ['{depth}', 'length'], 2: ['{backDepth}', 'length'] };
    case 'revolve':
      return { 1: ['{angle}', 'angle'], 2: ['{backAngle}', 'angle'] };
    case 'fillet':
      return { 1: ['{radius}', 'length'] };
    case 'chamfer':
      return { 1: ['{length}', 'length'], 2: ['{length}', 'length'] };
    case 'shell':
      return { 1: [command.thickness > 0 ? '{thickness}' : '{outerThickness}', 'length'] };
    case 'draft':
      return { 1: ['{angle}', 'angle'] };
    case 'lift':
      return { 1: ['{distance}', 'length'] };
    case 'linearPattern':
      return {
        1: ['{count}', 'number'],
        2: ['{secondCount}', 'number'],
        3: ['{distance}', 'length'],
        4: ['{secondDistance}', 'length'],
      };
    case 'circularPattern':
      return { 1: ['{count}', 'number'], 3: [stepFormulaOf(command), 'angle'] };
    default:
      return {};
  }
}

export function bindDimensions(key: string, dimensions: Dimensions, out: Module): void {
  const { sizes } = out.command;
  for (const [number, [formula, measure]] of Object.entries(dimensions)) {
    const dimension = `${call('made.Item', key)}.Parameter("D${number}")`;
    out.drive(dimension, sizes, unsigned(formula, sizes.value(formula)), measure);
  }
}
