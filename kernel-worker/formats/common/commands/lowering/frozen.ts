/** Embeds a shape in the macro as a STEP file, when the target has no commands for it. */
import { sum } from '../../../../../shared/collections.ts';
import { keyedById } from '../../../../../shared/history/references.ts';
import { encodeText } from '../../../../../shared/text.ts';
import type { Face } from '../../../../occt/elements.ts';
import { writeStepText } from '../../../../occt/exchange/step-writer.ts';
import { Scope } from '../../../../occt/scope.ts';
import { Shape, type Solid } from '../../../../occt/shape.ts';
import type { FeatureTrace } from '../../../../modelling/regeneration/trace.ts';
import { Untranslatable, type Rewrite } from './rewrite.ts';

/** The limit for all STEP files together. It keeps a macro well below the 65,535 lines of a VBA module. */
const MAX_BYTES = 1_500_000;
/** Every face needs at least this much STEP text, so a shape that is far too large is refused before it is written. */
const MIN_BYTES_PER_FACE = 500;
const TIME_STAMP = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d/;
const ADVICE = 'Export STEP to keep it.';
const TOO_LARGE = `Its shape is too large to embed in a macro. ${ADVICE}`;

/** The same shape gives the same bytes, so that the macro changes only when the part does. */
function stepFileOf(elements: readonly (Solid | Face)[]): Uint8Array {
  using _scope = new Scope();
  const text = writeStepText('Part', [{ shape: Shape.compound(elements), name: 'Body' }], 'mm');
  if (!text.ok) throw new Untranslatable(text.message);
  return encodeText(text.value.replace(TIME_STAMP, '2000-01-01T00:00:00'));
}

/** Returns one file for each solid and one for all sheets, because targets import each of these separately. */
function stepFilesOf({ faces, solids, sheets }: Shape, rewrite: Rewrite): Uint8Array[] {
  if (faces.length * MIN_BYTES_PER_FACE > MAX_BYTES) throw new Untranslatable(TOO_LARGE);
  const files = [...solids.map((solid) => [solid]), ...(sheets.length > 0 ? [sheets] : [])].map(stepFileOf);
  if (sum([...files, ...Object.values(rewrite.files)], ({ length }) => length) > MAX_BYTES)
    throw new Untranslatable(TOO_LARGE);
  return files;
}

/** Embeds the body as it is after a feature. The rewritten history must not have that body yet. */
export function freezeBody({ stored, body }: FeatureTrace, rewrite: Rewrite): void {
  if (!rewrite.has('imported'))
    throw new Untranslatable(
      `Its shape has no commands in ${rewrite.dialect.label}, and cannot be embedded in the file. ${ADVICE}`,
    );
  const { shape } = rewrite
    .buildOriginal()
    .after(stored.id)
    .bodies.find(({ id }) => id === body)!;
  if (shape.faces.length === 0)
    throw new Untranslatable(`A macro can embed solids and sheets, but not wires. ${ADVICE}`);
  const ids = stepFilesOf(shape, rewrite).map((bytes, index) => {
    const fields = { file: rewrite.addFile(bytes), format: 'step' } as const;
    return index === 0
      ? rewrite.emit('imported', fields)
      : rewrite.emitExtra('imported', `(${index + 1})`, fields);
  });
  const [first, ...others] = ids.slice(0, shape.solids.length);
  if (first) rewrite.bodies.set(body!, first);
  if (others.length > 0) rewrite.emitExtra('combine', 'union', { body: first, tools: keyedById(others) });
  rewrite.namesMatch = false;
  rewrite.remark('frozen', 'Its shape is embedded in the macro as STEP.');
  if (shape.wires.length > 0) rewrite.remark('unsupported', 'Its wires are left out.');
}
