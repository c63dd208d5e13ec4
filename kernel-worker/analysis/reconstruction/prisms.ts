/** Gives a view's profiles the depths that the other views allow. */
import { isRound } from '../../../shared/geometry/curves.ts';
import { boxOf, extremesOf } from '../drawing/traces.ts';
import type { Multiview, View } from './multiview.ts';
import type { Profile } from './profiles.ts';
import { circlesOf } from './profiles.ts';
import type { Prism } from './solids.ts';
import { distinct, overlapOf, rulesOf, sideOf, thirdAxis, type Rule, type Side } from './space.ts';

/** What another view shows of things that are extruded along an axis. */
interface Witness {
  /** The coordinate of the profile that this view also has. */
  readonly side: Side;
  /** Lines across the axis, which may be ends, and lines along it, which may be walls. */
  readonly ends: readonly Rule[];
  readonly walls: readonly Rule[];
  /** Heights of the centres of its circles, where a boss or a cross hole ends unseen. */
  readonly centres: readonly Rule[];
  /** It would show every end that there is. */
  readonly isComplete: boolean;
}

export function witnessesOf({ axis }: View, { views, freehand }: Multiview): Witness[] {
  return views
    .filter((other) => other.axis !== axis)
    .map((other) => {
      const shared = thirdAxis(axis, other.axis);
      const [along, across] = [sideOf(other.axis, axis), sideOf(other.axis, shared)];
      return {
        side: sideOf(axis, shared),
        ends: rulesOf(other.traces, along),
        walls: rulesOf(other.traces, across),
        centres: circlesOf(other).map(({ center, radius }) => ({
          level: center[along],
          range: [center[across] - radius, center[across] + radius],
        })),
        isComplete: other.showsHidden && other.hatches.length === 0 && !freehand,
      };
    });
}

function heightsFor(profile: Profile, witnesses: readonly Witness[], tolerance: number): number[] {
  const [min, max] = boxOf(profile);
  const over = (rules: readonly Rule[], side: Side) =>
    rules
      .filter(({ range }) => overlapOf(range, [min[side], max[side]]) > tolerance)
      .map(({ level }) => level);
  const seen = witnesses.map(({ ends, side }) => over(ends, side));
  const isAgreed = (height: number) =>
    witnesses.every(
      ({ isComplete }, i) => !isComplete || seen[i]!.some((at) => Math.abs(at - height) <= tolerance),
    );
  const isBore = profile.length === 1 && isRound(profile[0]!);
  return [
    ...seen.flat().filter(isAgreed),
    ...(isBore ? witnesses.flatMap(({ centres, side }) => over(centres, side)) : []),
  ];
}

/**
 * Each begins and ends at a line of another view, with a wall drawn next to that end; or runs out to the part's end.
 * The one that goes right through is always offered.
 */
export function prismsOf(
  { axis }: View,
  profile: Profile,
  witnesses: readonly Witness[],
  { size, tolerance }: Multiview,
): Prism[] {
  const inner = heightsFor(profile, witnesses, tolerance).filter(
    (height) => height > 0 && height < size[axis],
  );
  const heights = distinct([0, size[axis], ...inner], tolerance);
  const corners = profile.flatMap(extremesOf);
  const walls = witnesses.flatMap(({ walls: lines, side }) =>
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
      const isBacked = (walled[low] && (walled[high] || high === last)) || (low === 0 && walled[high]);
      if (isThrough || isBacked)
        prisms.push({ kind: 'prism', axis, profile, from: heights[low]!, to: heights[high + 1]! });
    }
  }
  return prisms;
}
