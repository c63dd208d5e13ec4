/** Writes variables as CATIA's parameters, and binds a feature's sizes to them. */
import { fieldsOf } from '../../../../shared/history/feature.ts';
import type { QuantityField } from '../../../../shared/history/fields.ts';
import type { Command } from '../../common/commands/command.ts';
import { bracketed, roundings, spelled, type Language } from '../../common/commands/formulas.ts';
import { times, unsigned } from '../../common/commands/sizes.ts';
import { call, quoted } from '../../common/commands/visual-basic.ts';
import { drivenSizes } from '../driven-sizes.ts';
import type { Script } from './script.ts';
import { isTurnedAround } from './sweeps.ts';

export const catiaLanguage: Language = {
  quote: '`',
  power: '**',
  functions: new Map([
    ...spelled(['sqrt', 'abs', 'min', 'max'], (name, args) => `${name}(${args.join(', ')})`),
    ...spelled(['sin', 'cos', 'tan'], (name, [x]) => `${name}(${bracketed(x!)} * 1deg)`),
    ...roundings((x) => `floor(${x})`),
  ]),
};

export function writeParameters(script: Script): void {
  for (const { name, value, formula } of script.formulas.parameters) {
    const parameter = script.define('parameter', call('part.Parameters.CreateReal', '""', value));
    script.write(`${parameter}.Rename ${quoted(name)}`);
    script.drive(parameter, formula && quoted(formula));
  }
}

/**
 * Binds the sizes that map directly to CATIA parameters. Each feature's writer binds those that are computed from
 * several.
 */
export function bindSizes(command: Command, object: string, script: Script): void {
  const turnedAround = command.type === 'revolve' && isTurnedAround(command);
  for (const { field, paths, scale } of drivenSizes(command, turnedAround)) {
    const { measure } = fieldsOf(command.type).get(field) as QuantityField;
    const size = times(`{${field}}`, scale);
    // A plane is offset by a positive length, to one side or the other.
    const written = command.type === 'datumPlane' && !command.axis ? unsigned(size, command.distance) : size;
    const formula = script.formula(command.sizes, written, measure);
    for (const path of paths) script.drive(`${object}.${path.replace(/\.(\d+)/, '.Item($1)')}`, formula);
  }
}
