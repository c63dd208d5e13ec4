/** The layout of binary STL: a header and a count, then for each facet a normal, three corners and two unused bytes. */
import { viewOf } from '../common/bytes.ts';

export const COUNT_OFFSET = 80;
export const FIRST_FACET = 84;
export const VECTOR_BYTES = 12;
export const FACET_BYTES = 50;

/** Returns the facet count in the header, or undefined if the file is too short. */
export const declaredFacets = (start: Uint8Array): number | undefined =>
  start.length < FIRST_FACET ? undefined : viewOf(start).getUint32(COUNT_OFFSET, true);

/** How many facets a file of this size has room for. It need not be a whole number. */
export const facetRoom = (size: number): number => (size - FIRST_FACET) / FACET_BYTES;

/** A file that is exactly as long as its count says is binary STL, whatever it begins with. */
export const isExactBinaryStl = (start: Uint8Array, size = start.length): boolean =>
  declaredFacets(start) === facetRoom(size);
