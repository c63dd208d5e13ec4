/** Reads a FreeCAD document into an editable history, from its feature tree. Nothing in the file is ever executed. */
import { groupBy } from '../../../shared/collections.ts';
import { filesOf, partOf, type BodyStyle } from '../../../shared/history/history.ts';
import type { BodyId } from '../../../shared/history/ids.ts';
import type { Imported } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import { limits } from '../../../shared/limits.ts';
import { InputError } from '../../../shared/result.ts';
import type { ImportSource } from '../common/import-source.ts';
import { storedFingerprint } from '../../occt/exchange/stored-shape.ts';
import { unpack } from './reading/archive.ts';
import { readColors } from './reading/colors.ts';
import { Converter } from './reading/converter.ts';
import { readObjects, type DocumentObject } from './reading/document.ts';
import { Ledger, Unreadable } from './reading/ledger.ts';
import { addMoves } from './reading/moves.ts';
import { occurrencesIn, type Occurrence } from './reading/occurrences.ts';
import { omissionsAmong } from './reading/omissions.ts';
import { Reading } from './reading/reading.ts';
import { isReference } from './reading/structure.ts';
import { inBuildOrder, inputsOf } from './reading/usage.ts';
import { VariableReader } from './reading/variables.ts';

/** How many times each shape is used up, on the way to the results and as one. */
function countUses(results: readonly DocumentObject[]): Map<DocumentObject, number> {
  const uses = new Map(results.map((result) => [result, 1]));
  for (const object of uses.keys())
    for (const input of inputsOf(object)) uses.set(input, (uses.get(input) ?? 0) + 1);
  return uses;
}

function convert(
  converter: Converter,
  objects: readonly DocumentObject[],
  results: readonly DocumentObject[],
): void {
  const uses = countUses(results);
  for (const object of inBuildOrder(objects)) {
    const count = uses.get(object);
    if (count) converter.readShape(object, count);
    else if (isReference(object)) converter.readReference(object);
  }
}

/** The body of each result. Freezing one body can break another that stood on it, and then all are frozen. */
function bodiesOf(converter: Converter, results: readonly DocumentObject[]): Map<DocumentObject, BodyId> {
  const { ledger } = converter;
  const found = results.flatMap((result) => {
    const [body, bytes] = [converter.take(result), result.shape()];
    return body ? [{ result, body, bytes, stored: bytes && storedFingerprint(bytes) }] : [];
  });
  const built = ledger.build().bodies.map(({ id }) => id);
  if (
    built.length === found.length &&
    found.every(({ body, stored }) => !stored || converter.matches(body, stored))
  )
    return new Map(found.map(({ result, body }) => [result, body]));

  ledger.retire(built, 'It is suppressed, since the frozen results hold it.');
  const start = ledger.length;
  const frozen = found.flatMap(({ result, bytes }) =>
    bytes ? [[result, ledger.addFrozen(result.label, bytes)] as const] : [],
  );
  ledger.remark('frozen', 'Its history gives another shape here than in FreeCAD.');
  ledger.settle(start);
  return new Map(frozen);
}

/** A body for each occurrence of a result, in its place. The copies are all taken before any is moved. */
function placeEach(converter: Converter, body: BodyId, occurrences: readonly Occurrence[]): BodyId[] {
  const { ledger } = converter;
  const bodies = occurrences.map(({ label }, index) =>
    index === 0 ? body : ledger.add('move', label, { body, copy: true }),
  );
  for (const [index, { result, moves, label }] of occurrences.entries()) {
    const start = ledger.length;
    try {
      addMoves(new Reading(converter, result), bodies[index]!, moves, label);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      converter.leaveOut(result, `Its placement cannot be used. ${error.message}`);
    }
    ledger.settle(start);
  }
  return bodies;
}

export function readFreeCAD({
  name,
  bytes,
  regenerator,
}: Pick<ImportSource, 'name' | 'bytes' | 'regenerator'>): Imported {
  const archive = unpack(bytes);
  const byName = readObjects(archive);
  const objects = [...byName.values()];
  const variables = new VariableReader(byName);
  const ledger = new Ledger(regenerator, variables.variables);
  const converter = new Converter(ledger, variables);
  const occurrences = groupBy(occurrencesIn(objects), ({ result }) => result);
  const results = [...occurrences.keys()];
  convert(converter, objects, results);

  const colors = readColors(archive);
  const styles: Record<string, BodyStyle> = {};
  for (const [result, body] of bodiesOf(converter, results)) {
    const [shown, color] = [occurrences.get(result)!, colors.get(result.name)];
    for (const [index, placed] of placeEach(converter, body, shown).entries())
      styles[placed] = { name: shown[index]!.label.slice(0, limits.nameLength), ...(color && { color }) };
  }
  if (ledger.length === 0) throw new InputError('The document has no shapes or sketches that can be read.');

  const history = { features: ledger.features, variables: variables.variables, bodies: styles };
  const files = Object.fromEntries(filesOf(history).map((hash) => [hash, ledger.files[hash]!]));
  const cells = variables.unreadable.map(
    (alias) =>
      ({ name: alias, fidelity: 'unsupported', note: 'This cell is no number, length or angle.' }) as const,
  );
  const leftOut = [...converter.leftOut, ...omissionsAmong(objects, converter)];
  return {
    part: partOf(name, history, files),
    translations: [...ledger.translations(), ...leftOut, ...cells],
    warnings: leftOut
      .filter(({ fidelity }) => fidelity === 'unsupported')
      .map((each) => `${each.name}: ${each.note}`),
  };
}
