/** Reads the arguments that all patterns have: what to repeat, and in which direction. */
import type { Originals } from '../../common/reading/patterns.ts';
import { asObject, flagOf, type CatiaObject } from './catia-object.ts';
import { isSolidFeature } from './object-kinds.ts';
import type { Reading } from './reading.ts';

/** Returns what a pattern repeats. If it is given nothing or a body, it repeats the current solid. */
export function originalsOf(call: CatiaObject, reading: Reading): Originals {
  const item = asObject(call.get('ItemToCopy') ?? call.args[0]);
  const ids = reading.madeBy(item).map(({ feature }) => feature.id);
  const isFeature =
    item && (isSolidFeature(item) || item.name === 'hybridshape' || item.owner?.name === 'shapes');
  if (call.lastCall('DesactivatePosition'))
    reading.builder.remark('unsupported', 'The macro deactivates some copies, but all copies are made.');
  if (call.calls.some(({ name }) => /^setinstance(angular)?spacing$/.test(name)))
    reading.builder.remark(
      'unsupported',
      'The macro uses unequal spacing, but its copies are spaced evenly.',
    );
  if (!isFeature) return { features: [], ...reading.bodies.target(call) };
  return { features: ids.length > 0 ? ids : [reading.missing()], ...reading.bodies.target(call) };
}

/** The recorder passes True for a pattern that runs along its reference, whatever the argument's name suggests. */
export const signOf = (call: CatiaObject, property: string, argument: number): number =>
  flagOf(call.get(property) ?? call.args[argument]) === false ? -1 : 1;
