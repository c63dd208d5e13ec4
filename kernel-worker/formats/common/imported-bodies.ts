/** A part made of bodies that came without a history: one feature and one file for each. */
import { createFeature } from '../../../shared/history/feature.ts';
import { partOf, type BodyStyle } from '../../../shared/history/history.ts';
import type { Imported } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import { limits } from '../../../shared/limits.ts';
import { InputError } from '../../../shared/result.ts';
import { encodeText } from '../../../shared/text.ts';
import { hexOf, type StyledBody } from '../../occt/exchange/styled-body.ts';
import { hashOfFile } from './file-hash.ts';

const NOTE = 'Exact geometry without a history. New features can build on it.';

/** Returns a part with one feature for each body. The shapes are given as B-rep text. */
export function importedBodies(partName: string, bodies: readonly StyledBody<string>[]): Imported {
  if (bodies.length === 0)
    throw new InputError('The file has no solids, surfaces or curves that can be read.');
  if (bodies.length > limits.features)
    throw new InputError(`The file has more than ${limits.features} bodies, which is the limit.`);
  const files: Record<string, Uint8Array> = {};
  const styles: Record<string, BodyStyle> = {};
  const counts = new Map<string, number>();
  const features = bodies.map(({ shape, name: given = partName, color }) => {
    const count = (counts.get(given) ?? 0) + 1;
    counts.set(given, count);
    const suffix = count > 1 ? ` ${count}` : '';
    const name = given.slice(0, limits.nameLength - suffix.length) + suffix;
    const bytes = encodeText(shape);
    const file = hashOfFile(bytes);
    const made = createFeature('imported', { name, file, format: 'brep' });
    if (!made.ok) throw new InputError(made.message);
    files[file] = bytes;
    styles[made.value.id] = { name, ...(color && { color: hexOf(color) }) };
    return made.value;
  });
  return {
    part: partOf(partName, { features, bodies: styles }, files),
    translations: features.map(({ id, name }) => ({ id, name, fidelity: 'frozen', note: NOTE })),
    warnings: [],
  };
}
