/** Reads the text form of STL, with any number of solids. Normals are ignored: the order of the corners decides. */
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { PointList } from '../../mesh/point-list.ts';
import { Words } from './words.ts';

/** Reads up to the end of a loop. A few programs write loops of more than three corners, which become a fan. */
function readLoop(words: Words, points: PointList, scale: number): void {
  const corners: Vec3[] = [];
  while (words.next() && words.is('vertex'))
    corners.push([scale * words.nextNumber(), scale * words.nextNumber(), scale * words.nextNumber()]);
  if (!words.is('endloop') && !words.is('end') && !words.is('endfacet'))
    throw words.error('a facet is cut short, where "vertex" or "endloop" should be');
  if (corners.length < 3) throw words.error(`a facet has ${corners.length} vertices, and needs three`);
  for (let last = 2; last < corners.length; last++)
    for (const [x, y, z] of [corners[0]!, corners[last - 1]!, corners[last]!]) points.add(x, y, z);
}

export function readAsciiStl(bytes: Uint8Array, scale: number): Mesh {
  const words = new Words(bytes);
  const points = new PointList();
  // A solid's name can contain any words, including these keywords.
  let inName = true;
  let inFacet = false;
  while (words.next()) {
    if (words.is('outerloop') || (words.is('outer') && words.next() && words.is('loop'))) {
      readLoop(words, points, scale);
      inName = inFacet = false;
    } else if (words.is('solid') || words.is('endsolid')) inName = true;
    else if (!inName && words.is('facet')) inFacet = true;
    else if (!inName && words.is('vertex')) throw words.error('a vertex stands outside any "outer loop"');
  }
  if (inFacet) throw words.error('the file is cut short in the middle of a facet');
  return points.toMesh();
}
