/** Extrudes the profiles of a view to each depth that the other views allow. */
import { isRound } from '../../../shared/geometry/curves.ts';
import { boxOf, extremesOf } from '../drawing/traces.ts';
import type { Multiview, View } from './multiview.ts';
import type { Profile } from './profiles.ts';
import { circlesOf } from './profiles.ts';
import type { Prism } from './solids.ts';
import {
  distinct,
  overlapOf,
  alignedLinesOf,
  sideOf,
  thirdAxis,
  type AlignedLine,
  type Side,
} from './space.ts';

/** What another view shows of the features that are extruded along an axis. */
interface DepthView {
  /** The coordinate of the profile that the other view also shows. */
  readonly side: Side;
  /** Lines across the axis, which may be end faces, and lines along the axis, which may be walls. */
  readonly ends: readonly AlignedLine[];
  readonly walls: readonly AlignedLine[];
  /** The heights of the centres of its circles. A boss or a cross hole can end there without a drawn line. */
  readonly centres: readonly AlignedLine[];
  /** True if the view shows every end face, also the hidden ones. */
  readonly isComplete: boolean;
}

export function depthViewsOf({ axis }: View, { views, freehand }: Multiview): DepthView[] {
  return views
    .filter((other) => other.axis !== axis)
    .map((other) => {
      const shared = thirdAxis(axis, other.axis);
      const [along, across] = [sideOf(other.axis, axis), sideOf(other.axis, shared)];
      return {
        side: sideOf(axis, shared),
        ends: alignedLinesOf(other.traces, along),
        walls: alignedLinesOf(other.traces, across),
        centres: circlesOf(other).map(({ center, radius }) => ({
          level: center[along],
          range: [center[across] - radius, center[across] + radius],
        })),
        isComplete: other.showsHidden && other.hatches.length === 0 && !freehand,
      };
    });
}

function heightsFor(profile: Profile, depthViews: readonly DepthView[], tolerance: number): number[] {
  const [min, max] = boxOf(profile);
  const over = (rules: readonly AlignedLine[], side: Side) =>
    rules
      .filter(({ range }) => overlapOf(range, [min[side], max[side]]) > tolerance)
      .map(({ level }) => level);
  const seen = depthViews.map(({ ends, side }) => over(ends, side));
  const isAgreed = (height: number) =>
    depthViews.every(
      ({ isComplete }, i) => !isComplete || seen[i]!.some((at) => Math.abs(at - height) <= tolerance),
    );
  const isBore = profile.length === 1 && isRound(profile[0]!);
  return [
    ...seen.flat().filter(isAgreed),
    ...(isBore ? depthViews.flatMap(({ centres, side }) => over(centres, side)) : []),
  ];
}

/**
 * Returns the prisms of a profile. Each end is at the end of the part, or at a line of another view that has a wall
 * drawn next to it. The prism through the whole part is always included.
 */
export function prismsOf(
  { axis }: View,
  profile: Profile,
  depthViews: readonly DepthView[],
  { size, tolerance }: Multiview,
): Prism[] {
  const inner = heightsFor(profile, depthViews, tolerance).filter(
    (height) => height > 0 && height < size[axis],
  );
  const heights = distinct([0, size[axis], ...inner], tolerance);
  const corners = profile.flatMap(extremesOf);
  const walls = depthViews.flatMap(({ walls: lines, side }) =>
    lines.filter(({ level }) => corners.some((corner) => Math.abs(corner[side] - level) <= tolerance)),
  );
  const walled = heights
    .slice(1)
    .map((high, i) => walls.some(({ range }) => overlapOf(range, [heights[i]!, high]) > tolerance));
  const last = walled.length - 1;
  const prisms: Prism[] = [];
  for (let low = 0; low <= last; low++) {
    for (let high = low; high <= last; high++) {
      const isThrough = low === 0 && high === last;
      const hasWalls = (walled[low] && (walled[high] || high === last)) || (low === 0 && walled[high]);
      if (isThrough || hasWalls)
        prisms.push({ kind: 'prism', axis, profile, from: heights[low]!, to: heights[high + 1]! });
    }
  }
  return prisms;
}
