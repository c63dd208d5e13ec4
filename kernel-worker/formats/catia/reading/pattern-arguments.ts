/** What patterns of every kind are given: something to repeat, and a sense. */
import type { Originals } from '../../common/reading/patterns.ts';
import { asObject, flagOf, type CatiaObject } from './catia-object.ts';
import { isSolidFeature } from './object-kinds.ts';
import type { Reading } from './reading.ts';

/** With nothing or a body to copy, a pattern repeats the solid as it stands. */
export function originalsOf(call: CatiaObject, reading: Reading): Originals {
  const item = asObject(call.get('ItemToCopy') ?? call.args[0]);
  const ids = reading.madeBy(item).map(({ feature }) => feature.id);
  const isFeature =
    item && (isSolidFeature(item) || item.name === 'hybridshape' || item.owner?.name === 'shapes');
  if (call.lastCall('DesactivatePosition'))
    reading.builder.remark('unsupported', 'It has every copy, although the macro leaves some out.');
  if (call.calls.some(({ name }) => /^setinstance(angular)?spacing$/.test(name)))
    reading.builder.remark(
      'unsupported',
      'Its copies are spaced evenly, although the macro spaces them otherwise.',
    );
  if (!isFeature) return { features: [], ...reading.bodies.target(call) };
  return { features: ids.length > 0 ? ids : [reading.missing()], ...reading.bodies.target(call) };
}

/** The recorder passes True for a pattern that runs along its reference, whatever the argument's name suggests. */
export const signOf = (call: CatiaObject, property: string, argument: number): number =>
  flagOf(call.get(property) ?? call.args[argument]) === false ? -1 : 1;
