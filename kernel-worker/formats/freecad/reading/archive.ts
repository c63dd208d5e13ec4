/** The entries of an .FCStd file, which is a zip archive. */
import { unzipSync } from 'fflate';
import { range } from '../../../../shared/collections.ts';
import { limits } from '../../../../shared/limits.ts';
import { InputError } from '../../../../shared/result.ts';
import { viewOf } from '../../common/bytes.ts';

/**
 * The entries that are read: the tree, the shapes, the edge lists of Part fillets and chamfers, link placements and
 * colours.
 */
const WANTED = /\.(xml|brp|brep|bin)$|(Edges|PlacementList|ShapeAppearance)\d*$/i;
/** The limit on entries. It allows one or two shapes for each object, and objects that are not features. */
const MAX_ENTRIES = 10 * limits.features;
const MB = 1024 * 1024;

export type Archive = ReadonlyMap<string, Uint8Array>;

/** Unpacks the archive. No entry grows beyond its declared size, so the declared sizes limit the memory. */
export function unpack(bytes: Uint8Array): Archive {
  let [entries, total] = [0, 0];
  const filter = ({ name, size, originalSize }: { name: string; size: number; originalSize: number }) => {
    if (++entries > MAX_ENTRIES)
      throw new InputError(`The file has more than ${MAX_ENTRIES} entries, which is the limit.`);
    if (!WANTED.test(name)) return false;
    total += Math.max(size, originalSize);
    if (total > limits.unpackedBytes)
      throw new InputError(
        `The file unpacks to more than ${limits.unpackedBytes / MB} MB, which is the limit.`,
      );
    return true;
  };
  try {
    return new Map(Object.entries(unzipSync(bytes, { filter })));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('This is not a FreeCAD document, or it is damaged: it cannot be unzipped.');
  }
}

/** Splits a binary list. FreeCAD stores a 32-bit count and then records of equal length, in little-endian order. */
export function recordsOf(bytes: Uint8Array | undefined, length: number): DataView[] {
  const list = bytes?.subarray(Uint32Array.BYTES_PER_ELEMENT) ?? new Uint8Array();
  return range(Math.floor(list.length / length)).map((index) => viewOf(list.subarray(index * length)));
}
