/** Finds where many vertical lines pass through a mesh, in one pass over its triangles. */
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { clamp } from '../../shared/numbers.ts';
import { boundsOf, triangleAt, triangleCount, type Mesh, type Triangle } from './mesh.ts';

export interface Crossing {
  readonly triangle: number;
  readonly z: number;
}

/** With this many cells, a few lines leave most cells empty, so most triangles need no test. */
const FEWEST_CELLS_ACROSS = 64;

/** Returns twice the signed area of an edge and a point, seen from above. Reversing the edge negates it exactly. */
const turn = (from: readonly number[], to: readonly number[], [x, y]: Vec2): number =>
  v2.cross([from[0]! - x, from[1]! - y], [to[0]! - x, to[1]! - y]);

/**
 * Returns the side of an edge that a point is on. A point on the edge counts as moved along x, so one triangle gets it.
 */
const sideOf = (area: number, from: readonly number[], to: readonly number[]): number =>
  Math.sign(area || from[1]! - to[1]! || to[0]! - from[0]!);

function heightAt([a, b, c]: Triangle, point: Vec2): number | undefined {
  const [weightA, weightB, weightC] = [turn(b, c, point), turn(c, a, point), turn(a, b, point)];
  const sides = sideOf(weightA, b, c) + sideOf(weightB, c, a) + sideOf(weightC, a, b);
  const total = weightA + weightB + weightC;
  if (Math.abs(sides) !== 3 || total === 0) return undefined;
  return (weightA * a[2] + weightB * b[2] + weightC * c[2]) / total;
}

/** For each point, returns the crossings of the vertical line through it, lowest first. */
export function verticalCrossings(mesh: Mesh, points: readonly Vec2[]): Crossing[][] {
  const { positions, indices } = mesh;
  const [low, high] = boundsOf(mesh);
  const across = Math.max(FEWEST_CELLS_ACROSS, Math.ceil(Math.sqrt(points.length)));
  const cellAlong = (axis: 0 | 1) => {
    const [origin, scale] = [low[axis], across / (high[axis] - low[axis] || 1)];
    return (value: number) => clamp(Math.floor((value - origin) * scale), 0, across - 1);
  };
  const [column, row] = [cellAlong(0), cellAlong(1)];
  const cells = Array.from({ length: across * across }, (): number[] => []);
  points.forEach(([x, y], line) => cells[row(y) * across + column(x)]!.push(line));

  const crossings = points.map((): Crossing[] => []);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const a = 3 * indices[3 * triangle]!;
    const b = 3 * indices[3 * triangle + 1]!;
    const c = 3 * indices[3 * triangle + 2]!;
    const left = column(Math.min(positions[a]!, positions[b]!, positions[c]!));
    const right = column(Math.max(positions[a]!, positions[b]!, positions[c]!));
    const front = row(Math.min(positions[a + 1]!, positions[b + 1]!, positions[c + 1]!));
    const back = row(Math.max(positions[a + 1]!, positions[b + 1]!, positions[c + 1]!));
    let corners: Triangle | undefined;
    for (let y = front; y <= back; y++) {
      for (let x = left; x <= right; x++) {
        for (const line of cells[y * across + x]!) {
          const z = heightAt((corners ??= triangleAt(mesh, triangle)), points[line]!);
          if (z !== undefined) crossings[line]!.push({ triangle, z });
        }
      }
    }
  }
  return crossings.map((line) => line.sort((first, second) => first.z - second.z));
}
