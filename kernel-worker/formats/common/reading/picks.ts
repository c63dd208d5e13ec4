/** The references that a history stores for the faces and edges which a file picks. */
import { formatName } from '../../../../shared/history/names.ts';
import type { FaceRef, TopoKind, TopoRef } from '../../../../shared/history/references.ts';
import { limits } from '../../../../shared/limits.ts';
import { referenceTo } from '../../../modelling/naming/describe.ts';
import { resolve, type Found } from '../../../modelling/naming/resolve.ts';
import type { Stage } from '../../../modelling/regeneration/stage.ts';
import type { PickedElement } from '../../../modelling/regeneration/trace.ts';

export interface NamedPick<K extends TopoKind> {
  readonly kind: K;
  readonly name: string;
}

/** Returns a pick that matches nothing. Only its own feature fails, and the user can then pick again. */
export const lostPick = <K extends TopoKind>(kind: K, label: string): NamedPick<K> => ({
  kind,
  name: `missing.${label.replace(/[^\w-]+/g, '_').slice(0, limits.nameLength)}`,
});

/** Returns a reference to every face that has one of these basic names. */
export const anyFaceOf = (origins: readonly string[]): FaceRef => ({
  kind: 'face',
  name: formatName({ parts: [{ origins }] }),
});

/** Returns every piece that a reference matches, with its geometry. */
export function piecesOf(ref: TopoRef, stage: Stage): Found[] {
  const found = resolve(stage.cached, ref, stage.isBuilt);
  return typeof found === 'string' ? [] : found;
}

/**
 * Returns the plain name if it matches exactly these pieces, as it survives the most edits. Otherwise names each piece.
 */
export function picksOf(pieces: readonly PickedElement[], plain: TopoRef, stage: Stage): TopoRef[] {
  const named = stage.resolve(plain).map(({ name }) => name);
  const isSame = named.length === pieces.length && pieces.every(({ name }) => named.includes(name));
  return isSame ? [plain] : pieces.map(({ name }) => ({ kind: plain.kind, name }));
}

/**
 * Adds to a pick of one piece the data that a pick in the page stores. It identifies the piece if an edit creates
 * others with the same name.
 */
export function withSurroundings(ref: TopoRef, stage: Stage): TopoRef {
  const [piece, another] = piecesOf(ref, stage);
  return piece && !another ? { ...referenceTo(piece), ...ref } : ref;
}
