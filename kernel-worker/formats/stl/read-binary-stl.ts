/** Reads the facets of binary STL. Normals are ignored: the order of the corners decides. */
import type { Mesh } from '../../mesh/mesh.ts';
import { requireTriangleLimit, usable } from '../../mesh/point-list.ts';
import { weld, Welder } from '../../mesh/weld.ts';
import { viewOf } from '../common/bytes.ts';
import { FACET_BYTES, VECTOR_BYTES } from './layout.ts';

const FLOAT_BYTES = 4;

function weldCorners(facets: DataView, welder: Welder, indices: Uint32Array): void {
  for (let facet = 0, corner = 0; corner < indices.length; facet += FACET_BYTES) {
    for (let at = facet + VECTOR_BYTES; at <= facet + 3 * VECTOR_BYTES; at += VECTOR_BYTES) {
      indices[corner++] = welder.numberOf(
        facets.getInt32(at, true),
        facets.getInt32(at + FLOAT_BYTES, true),
        facets.getInt32(at + 2 * FLOAT_BYTES, true),
      );
    }
  }
}

/**
 * Reads `count` facets from pieces that each hold whole facets. Corners are welded before scaling, so that only the
 * distinct ones, about a sixth, are checked and scaled.
 */
export function readFacets(pieces: Iterable<Uint8Array>, count: number, scale: number): Mesh {
  requireTriangleLimit(count);
  // A closed mesh has half as many vertices as triangles.
  const welder = new Welder(count / 2);
  const indices = new Uint32Array(3 * count);
  let filled = 0;
  for (const piece of pieces) {
    const corners = 3 * (piece.length / FACET_BYTES);
    weldCorners(viewOf(piece), welder, indices.subarray(filled, filled + corners));
    filled += corners;
  }
  const { positions } = welder;
  if (scale === 1) return usable({ positions, indices });
  // Scaling may round two points to one.
  return usable(weld({ positions: positions.map((value) => scale * value), indices }));
}
