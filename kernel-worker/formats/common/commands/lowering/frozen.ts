/** Carries a shape that has no history in the target as a STEP file inside the macro. */
import { sum } from '../../../../../shared/collections.ts';
import { keyedById } from '../../../../../shared/history/references.ts';
import { encodeText } from '../../../../../shared/text.ts';
import type { Face } from '../../../../occt/elements.ts';
import { writeStepText } from '../../../../occt/exchange/step-writer.ts';
import { Scope } from '../../../../occt/scope.ts';
import { Shape, type Solid } from '../../../../occt/shape.ts';
import type { FeatureTrace } from '../../../../modelling/regeneration/trace.ts';
import { Untranslatable, type Rewrite } from './rewrite.ts';

/** In all. It keeps a macro well within the 65,535 lines of a VBA module. */
const MAX_BYTES = 1_500_000;
/** No face takes less STEP than this, so a shape that is far too large is refused before it is written. */
const LEAST_BYTES_A_FACE = 500;
const TIME_STAMP = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d/;
const ADVICE = 'Export STEP to keep it.';
const TOO_LARGE = `Its shape is too large to carry inside a macro. ${ADVICE}`;

/** The same shape gives the same bytes, so that the macro changes only when the part does. */
function stepFileOf(elements: readonly (Solid | Face)[]): Uint8Array {
  using _scope = new Scope();
  const text = writeStepText('Part', [{ shape: Shape.compound(elements), name: 'Body' }], 'mm');
  if (!text.ok) throw new Untranslatable(text.message);
  return encodeText(text.value.replace(TIME_STAMP, '2000-01-01T00:00:00'));
}

/** One for each solid, and a last for all sheets, since targets import each kind and each piece apart. */
function stepFilesOf({ faces, solids, sheets }: Shape, rewrite: Rewrite): Uint8Array[] {
  if (faces.length * LEAST_BYTES_A_FACE > MAX_BYTES) throw new Untranslatable(TOO_LARGE);
  const files = [...solids.map((solid) => [solid]), ...(sheets.length > 0 ? [sheets] : [])].map(stepFileOf);
  if (sum([...files, ...Object.values(rewrite.files)], ({ length }) => length) > MAX_BYTES)
    throw new Untranslatable(TOO_LARGE);
  return files;
}

/** Writes the body that a feature leaves. The rewritten history must not have that body yet. */
export function freezeBody({ stored, body }: FeatureTrace, rewrite: Rewrite): void {
  if (!rewrite.has('imported'))
    throw new Untranslatable(
      `Its shape has no commands in ${rewrite.dialect.label}, which cannot carry one. ${ADVICE}`,
    );
  const { shape } = rewrite
    .buildOriginal()
    .after(stored.id)
    .bodies.find(({ id }) => id === body)!;
  if (shape.faces.length === 0)
    throw new Untranslatable(`A macro can carry solids and sheets, but not wires. ${ADVICE}`);
  const ids = stepFilesOf(shape, rewrite).map((bytes, index) => {
    const fields = { file: rewrite.addFile(bytes), format: 'step' } as const;
    return index === 0
      ? rewrite.emit('imported', fields)
      : rewrite.assist('imported', `(${index + 1})`, fields);
  });
  const [first, ...others] = ids.slice(0, shape.solids.length);
  if (first) rewrite.bodies.set(body!, first);
  if (others.length > 0) rewrite.assist('combine', 'union', { body: first, tools: keyedById(others) });
  rewrite.namesHold = false;
  rewrite.remark('frozen', 'Its shape is carried in the macro as STEP.');
  if (shape.wires.length > 0) rewrite.remark('unsupported', 'Its wires are left out.');
}
