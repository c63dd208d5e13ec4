/**
 * Divides a triangle into small tiles, so that all of a large face is sampled. A thin triangle gives one row of tiles.
 */
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Triangle } from '../../mesh/mesh.ts';

/** Returns the same triangle, starting at the corner opposite its longest side (1) or its shortest side (-1). */
function fromCornerFacing([a, b, c]: Triangle, sign: 1 | -1): Triangle {
  const turns: Triangle[] = [
    [a, b, c],
    [b, c, a],
    [c, a, b],
  ];
  const score = ([, from, to]: Triangle) => sign * v3.distance(from, to);
  return turns.reduce((best, turn) => (score(turn) > score(best) ? turn : best));
}

/** Makes rows of tiles across the triangle, from its sharpest corner to its shortest side. */
function tileInRows(triangle: Triangle, size: number): Triangle[] {
  const [tip, left, right] = fromCornerFacing(triangle, -1);
  const rows = Math.ceil(Math.max(v3.distance(tip, left), v3.distance(tip, right)) / size);
  const tiles: Triangle[] = [];
  for (let row = 0; row < rows; row++) {
    const columns = Math.ceil((v3.distance(left, right) * (row + 1)) / rows / size);
    const at = (down: number, across: number): Vec3 =>
      v3.lerp(tip, v3.lerp(left, right, across / columns), down / rows);
    for (let column = 0; column < columns; column++) {
      tiles.push([at(row, column), at(row + 1, column), at(row + 1, column + 1)]);
      if (row > 0) tiles.push([at(row, column), at(row + 1, column + 1), at(row, column + 1)]);
    }
  }
  return tiles;
}

/** Each tile has the winding of the triangle, and is at most about `size` wide. */
export function tile(triangle: Triangle, size: number): Triangle[] {
  const [apex, from, to] = fromCornerFacing(triangle, 1);
  const base = v3.sub(to, from);
  if (v3.length(base) <= size) return [triangle];
  // A thin obtuse triangle has no short side, so it is first split into two right triangles.
  const foot = v3.addScaled(from, base, v3.dot(v3.sub(apex, from), base) / v3.dot(base, base));
  return [...tileInRows([apex, from, foot], size), ...tileInRows([apex, foot, to], size)];
}
