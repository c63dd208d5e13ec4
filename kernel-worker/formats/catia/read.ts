/** Reads a recorded CATIA V5 part macro into a history. The macro is parsed, and never run. */
import type { Imported } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import { InputError } from '../../../shared/result.ts';
import { decodeText } from '../../../shared/text.ts';
import type { ImportSource } from '../common/import-source.ts';
import { HistoryBuilder } from '../common/reading/history-builder.ts';
import { bodyReaders } from './reading/body-operations.ts';
import { datumReaders, readOtherPlane } from './reading/datums.ts';
import { dressUpReaders } from './reading/dress-ups.ts';
import { readHole } from './reading/holes.ts';
import { isWireframe, kindOf } from './reading/object-kinds.ts';
import { inHistoryOrder } from './reading/order.ts';
import { patternReaders } from './reading/patterns.ts';
import { Reading, type FeatureReader } from './reading/reading.ts';
import { Recording } from './reading/recording.ts';
import { readSketch } from './reading/sketch.ts';
import { fillingBody } from './reading/solids.ts';
import { sweepReaders } from './reading/sweeps.ts';
import type { Creation } from './reading/tree.ts';

const readers = new Map<string, FeatureReader>([
  ['sketch', readSketch],
  ...['holefrompoint', 'holefromrefpoint', 'holefromsketch'].map(
    (kind) => [kind, fillingBody(readHole)] as const,
  ),
  ...Object.entries({
    ...sweepReaders,
    ...dressUpReaders,
    ...patternReaders,
    ...datumReaders,
    ...bodyReaders,
  }),
]);

function readCreation({ call, label }: Creation, reading: Reading): void {
  const { builder, recording, formulas } = reading;
  const given = call.get('Name');
  const name = typeof given === 'string' && given ? given : label;
  const kind = kindOf(call);
  const read = readers.get(kind) ?? (kind.startsWith('plane') ? readOtherPlane : undefined);
  if (!read)
    return builder.leaveOut(name, `${call.name} on line ${call.line} is not a feature that can be read.`);
  const made = read(call, name, reading);
  reading.enter(call, made);
  if (!recording.isActive(call))
    for (const { feature } of made) builder.amend(feature.id, { suppressed: true });
  const [only, another] = made;
  if (only && !another && !only.isResized) formulas.bind(call, only);
}

export function readCatia({ name, bytes, regenerator }: ImportSource): Imported {
  const recording = new Recording(decodeText(bytes));
  const creations = inHistoryOrder(recording.tree).filter(({ call }) => !isWireframe(call));
  if (creations.length === 0) {
    throw new InputError(
      'The macro makes no sketch or feature. Only macros that build a part can be read, not assemblies or drawings.',
    );
  }
  const builder = new HistoryBuilder(regenerator);
  const reading = new Reading(recording, builder);
  for (const creation of creations) readCreation(creation, reading);
  for (const { line, note } of recording.omissions) builder.leaveOut(`Line ${line}`, note);
  for (const { line } of reading.formulas.unread)
    builder.leaveOut(
      `Line ${line}`,
      'A formula is not read: the size that it drives keeps its recorded value.',
    );
  return builder.finish(name);
}
