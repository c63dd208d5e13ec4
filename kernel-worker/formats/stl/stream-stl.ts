/** Reads binary STL from an open file through one small buffer, which halves the memory that a large mesh takes. */
import { fstatSync, readSync } from 'node:fs';
import { InputError } from '../../../shared/result.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { FACET_BYTES, facetRoom, FIRST_FACET, isExactBinaryStl } from './layout.ts';
import { readFacets } from './read-binary-stl.ts';

const PIECE_BYTES = 4096 * FACET_BYTES;

/** Each piece is overwritten by the next. */
function* piecesOf(descriptor: number, size: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(PIECE_BYTES);
  for (let position = FIRST_FACET; position < size; position += PIECE_BYTES) {
    const piece = buffer.subarray(0, size - position);
    if (readSync(descriptor, piece, { position }) < piece.length)
      throw new InputError('The file changed while it was being read.');
    yield piece;
  }
}

/** Returns the mesh, or undefined if the file is not clearly binary STL. It does not change the file position. */
export function streamStl(descriptor: number, scale: number): Mesh | undefined {
  const { size } = fstatSync(descriptor);
  const header = new Uint8Array(FIRST_FACET);
  readSync(descriptor, header, { position: 0 });
  if (!isExactBinaryStl(header, size)) return undefined;
  return readFacets(piecesOf(descriptor, size), facetRoom(size), scale);
}
