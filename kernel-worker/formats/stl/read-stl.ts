/** Reads STL, telling its two forms apart by their content, since many binary files also begin with "solid". */
import { InputError } from '../../../shared/result.ts';
import { decodeText, encodeText } from '../../../shared/text.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { declaredFacets, FACET_BYTES, facetRoom, FIRST_FACET, isExactBinaryStl } from './layout.ts';
import { readAsciiStl } from './read-ascii-stl.ts';
import { readFacets } from './read-binary-stl.ts';

const SNIFFED_BYTES = 1024;

function readBinaryStl(bytes: Uint8Array, scale: number): Mesh {
  const declared = declaredFacets(bytes);
  const room = facetRoom(bytes.length);
  if (declared === undefined)
    throw new InputError('This is not an STL file: it is too short to hold a header.');
  if (declared > room)
    throw new InputError(
      `The file is cut short, or is not STL: it declares ${declared} triangles and has room for ${Math.floor(room)}.`,
    );
  // Programs that stream their output may leave the count at zero. Others add padding at the end.
  const count = declared === 0 && Number.isInteger(room) ? room : declared;
  return readFacets([bytes.subarray(FIRST_FACET, FIRST_FACET + count * FACET_BYTES)], count, scale);
}

/** `scale` is the size of the file's unit in millimetres. */
export function readStl(bytes: Uint8Array, scale = 1): Mesh {
  if (bytes.length === 0) throw new InputError('The file is empty.');
  if (isExactBinaryStl(bytes)) return readBinaryStl(bytes, scale);
  const opening = decodeText(bytes.subarray(0, SNIFFED_BYTES));
  // Some programs end the solid's name with a zero byte.
  const isText = !opening.includes('\0') || /outer\s+loop\s+vertex/i.test(opening);
  if (!isText) return readBinaryStl(bytes, scale);
  if (!/^\s*(solid|facet)/im.test(opening))
    throw new InputError('This is not an STL file: it is text, but does not begin with "solid".');
  const isUtf16 = bytes.subarray(0, 4).includes(0);
  return readAsciiStl(isUtf16 ? encodeText(decodeText(bytes)) : bytes, scale);
}
