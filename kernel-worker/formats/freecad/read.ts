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
import { DocumentHistory, Unreadable } from './reading/document-history.ts';
import { addMoves } from './reading/moves.ts';
import { occurrencesIn, type Occurrence } from './reading/occurrences.ts';
import { omissionsAmong } from './reading/omissions.ts';
import { Reading } from './reading/reading.ts';
import { isReference } from './reading/structure.ts';
import { inBuildOrder, inputsOf } from './reading/usage.ts';
import { VariableReader } from './reading/variables.ts';

/** Counts the uses of each shape: as an input on the way to the results, and as a result itself. */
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

/**
 * Returns the body of each result. Freezing one body can break another that depends on it. In that case, all are
 * frozen.
 */
function bodiesOf(converter: Converter, results: readonly DocumentObject[]): Map<DocumentObject, BodyId> {
  const { builder } = converter;
  const found = results.flatMap((result) => {
    const [body, bytes] = [converter.take(result), result.shape()];
    return body ? [{ result, body, bytes, stored: bytes && storedFingerprint(bytes) }] : [];
  });
  const built = builder.build().bodies.map(({ id }) => id);
  if (
    built.length === found.length &&
    found.every(({ body, stored }) => !stored || converter.matches(body, stored))
  )
    return new Map(found.map(({ result, body }) => [result, body]));

  builder.suppressBodies(built, 'It is suppressed, because the frozen results already contain its shape.');
  const start = builder.length;
  const frozen = found.flatMap(({ result, bytes }) =>
    bytes ? [[result, builder.addFrozen(result.label, bytes)] as const] : [],
  );
  builder.remark('frozen', 'Its history gives a different shape in Inksolid than in FreeCAD.');
  builder.attachRemarks(start);
  return new Map(frozen);
}

/** Returns a placed body for each occurrence of a result. All copies are made before any is moved. */
function placeEach(converter: Converter, body: BodyId, occurrences: readonly Occurrence[]): BodyId[] {
  const { builder } = converter;
  const bodies = occurrences.map(({ label }, index) =>
    index === 0 ? body : builder.add('move', label, { body, copy: true }),
  );
  for (const [index, { result, moves, label }] of occurrences.entries()) {
    const start = builder.length;
    try {
      addMoves(new Reading(converter, result), bodies[index]!, moves, label);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      converter.leaveOut(result, `Its placement cannot be used. ${error.message}`);
    }
    builder.attachRemarks(start);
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
  const builder = new DocumentHistory(regenerator, variables.variables);
  const converter = new Converter(builder, variables);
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
  if (builder.length === 0) throw new InputError('The document has no shapes or sketches that can be read.');

  const history = { features: builder.features, variables: variables.variables, bodies: styles };
  const files = Object.fromEntries(filesOf(history).map((hash) => [hash, builder.files[hash]!]));
  const cells = variables.unreadable.map(
    (alias) =>
      ({
        name: alias,
        fidelity: 'unsupported',
        note: 'This cell is not a number, a length or an angle.',
      }) as const,
  );
  const leftOut = [...converter.leftOut, ...omissionsAmong(objects, converter)];
  return {
    part: partOf(name, history, files),
    translations: [...builder.translations(), ...leftOut, ...cells],
    warnings: leftOut
      .filter(({ fidelity }) => fidelity === 'unsupported')
      .map((each) => `${each.name}: ${each.note}`),
  };
}
