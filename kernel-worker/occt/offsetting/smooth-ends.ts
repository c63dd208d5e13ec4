/** Where a free-form face runs smoothly into a fillet. Its patch must stop on that curve, or it would graze the next. */
import { sum } from '../../../shared/collections.ts';
import { bisect } from '../../../shared/geometry/closest.ts';
import { RELATIVE_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import type { Shape } from '../shape.ts';
import { within, type OffsetSurface } from './offset-surface.ts';
import { faceAcross, isTangentEdge } from './wall-spec.ts';

/** The value of v at each fraction of the range of u. */
export type EndCurve = (fraction: number) => number;

/** Nothing, unless tangent edges run right across the face at its low (0) or high (1) end. */
export function smoothEndOf(solid: Shape, surface: OffsetSurface, end: 0 | 1): EndCurve | undefined {
  const { face, ranges } = surface;
  const paths = face.edges.flatMap((edge) => {
    const other = faceAcross(solid, face, edge);
    if (!other || surface.sideOf(edge)?.direction === 0 || !isTangentEdge(edge, face, other)) return [];
    const path = surface.pathOf(edge);
    if (path(0.5)[1] > within(ranges[1], 0.5) !== (end === 1)) return [];
    return [path(0)[0] < path(1)[0] ? path : (fraction: number) => path(1 - fraction)];
  });
  const covered = sum(paths, (path) => path(1)[0] - path(0)[0]) / (ranges[0][1] - ranges[0][0]);
  if (Math.abs(covered - 1) > RELATIVE_TOLERANCE.integrated) return undefined;
  paths.sort((a, b) => a(0)[0] - b(0)[0]);
  const known = new Map<number, number>();
  return (fraction) => {
    if (!known.has(fraction)) {
      const u = within(ranges[0], fraction);
      const path = paths.findLast((each) => each(0)[0] <= u) ?? paths[0]!;
      known.set(fraction, path(bisect(0, 1, (along) => path(along)[0] < u))[1]);
    }
    return known.get(fraction)!;
  };
}
