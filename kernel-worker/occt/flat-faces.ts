/**
 * Triangulates a flat face from the polylines of its edges. The kernel's mesher takes seconds on a face with many
 * holes.
 */
import earcut, { deviation } from 'earcut';
import { sortedBy } from '../../shared/collections.ts';
import { toLocal, uprightFrame, type Frame } from '../../shared/geometry/frame.ts';
import { RELATIVE_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import { pointOf } from '../../shared/geometry/triangles.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { Edge, EdgeUse, Face } from './elements.ts';
import { surfaceOf } from './geometry.ts';

export interface Triangles {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly indices: Uint32Array;
}

/** Returns undefined if loops touch each other or an edge lies inside the face. */
function loopsOf({ uses }: Face): EdgeUse[][] | undefined {
  const leaving = new Map(uses.map((use) => [use.edge.ends[Number(use.sense < 0)], use]));
  if (leaving.size < uses.length || uses.some(({ sense }) => sense === 0)) return undefined;
  const loops: EdgeUse[][] = [];
  for (const [start] of leaving) {
    const loop: EdgeUse[] = [];
    for (let at = start, use = leaving.get(at); use; use = leaving.get(at)) {
      leaving.delete(at);
      loop.push(use);
      at = use.edge.ends[Number(use.sense > 0)];
    }
    loops.push(loop);
  }
  return loops;
}

/** A loop's points, as runs of three coordinates in space and of two in its plane. */
interface Ring {
  readonly points: number[];
  readonly flat: number[];
  /** Twice the signed area. It is positive for the outline and negative for a hole. */
  readonly doubleArea: number;
}

function ringOf(loop: readonly EdgeUse[], frame: Frame, polylineOf: (edge: Edge) => Float32Array): Ring {
  const ring = { points: [] as number[], flat: [] as number[], doubleArea: 0 };
  const corners: Vec2[] = [];
  for (const { edge, sense } of loop) {
    const line = polylineOf(edge);
    const last = line.length / 3 - 1;
    for (let step = 1; step <= last; step++) {
      const point = pointOf(line, sense > 0 ? step : last - step);
      ring.points.push(...point);
      corners.push(toLocal(frame, point));
    }
  }
  for (const [index, corner] of corners.entries()) {
    ring.flat.push(...corner);
    ring.doubleArea += v2.cross(corners.at(index - 1)!, corner);
  }
  return ring;
}

/** This is many times faster than `flat()`, which copies one number at a time. */
const joined = (lists: readonly number[][]): number[] => ([] as number[]).concat(...lists);

/** Returns undefined if the face needs the kernel's own mesher. */
export function fillFlatFace(
  face: Face,
  polylineOf: (edge: Edge) => Float32Array | undefined,
): Triangles | undefined {
  const [surface, loops] = [surfaceOf(face), loopsOf(face)];
  if (surface.kind !== 'plane' || !loops || !face.uses.every(({ edge }) => polylineOf(edge)))
    return undefined;
  const frame = uprightFrame(surface);
  const rings = loops.map((loop) => ringOf(loop, frame, (edge) => polylineOf(edge)!));
  const outerFirst = sortedBy(rings, ({ doubleArea }) => -doubleArea);
  let count = 0;
  const holeStarts = outerFirst.map(({ points }) => (count += points.length / 3)).slice(0, -1);
  const coordinates = joined(outerFirst.map(({ flat }) => flat));
  const indices = earcut(coordinates, holeStarts);
  if (indices.length === 0 || deviation(coordinates, holeStarts, 2, indices) > RELATIVE_TOLERANCE.computed)
    return undefined;
  return {
    positions: new Float32Array(joined(outerFirst.map(({ points }) => points))),
    normals: new Float32Array(3 * count).map((_, index) => surface.normal[index % 3]!),
    indices: new Uint32Array(indices),
  };
}
