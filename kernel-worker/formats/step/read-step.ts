/** Reads a STEP file as bodies for further modelling, with their names and colours. */
import { append } from '../../../shared/collections.ts';
import type { Imported } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import { InputError } from '../../../shared/result.ts';
import { decodeText, encodeText } from '../../../shared/text.ts';
import { parsePart21 } from '../common/part21-parser.ts';
import { brepText } from '../../occt/exchange/brep.ts';
import { readStepPieces } from '../../occt/exchange/step-reader.ts';
import type { StyledBody } from '../../occt/exchange/styled-body.ts';
import { Scope } from '../../occt/scope.ts';
import { Shape } from '../../occt/shape.ts';
import type { ImportSource } from '../common/import-source.ts';
import { importedBodies } from '../common/imported-bodies.ts';
import { appearancesIn } from './appearance.ts';

/** Programs write each curve as a separate wireframe. This groups wireframes with the same name into one body. */
function withWiresTogether(bodies: readonly StyledBody<Shape>[]): StyledBody<Shape>[] {
  const wires = new Map<string | undefined, StyledBody<Shape>[]>();
  for (const body of bodies) if (body.shape.faces.length === 0) append(wires, body.name, body);
  return [
    ...bodies.filter(({ shape }) => shape.faces.length > 0),
    ...[...wires.values()].map((group) => ({
      ...group[0],
      shape: Shape.compound(group.map(({ shape }) => shape)),
    })),
  ];
}

export function readStep({ name, bytes }: Pick<ImportSource, 'name' | 'bytes'>): Imported {
  const text = decodeText(bytes);
  // This also finds a file that is cut short or garbled, and says where, before the kernel sees it.
  const appearances = appearancesIn(parsePart21(text));
  using _scope = new Scope();
  const pieces = readStepPieces(encodeText(text), [...appearances.keys()]);
  if (!pieces.ok) throw new InputError(pieces.message);
  const styled = pieces.value.map(({ shape, record = 0 }) => ({ ...appearances.get(record), shape }));
  const imported = importedBodies(
    name,
    withWiresTogether(styled).map((body) => ({ ...body, shape: brepText(body.shape) })),
  );
  const lost = appearances.size - new Set(pieces.value.flatMap(({ record }) => record ?? [])).size;
  const warning = `${lost} of the ${appearances.size} shapes in the file could not be read, and are left out.`;
  return { ...imported, warnings: lost > 0 ? [warning] : [] };
}
