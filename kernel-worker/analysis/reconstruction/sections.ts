/** Finds the cutting plane of a hatched view from what the view shows, because the arrows are often missing. */
import { sortedBy } from '../../../shared/collections.ts';
import { boxAround, type Box } from '../../../shared/geometry/box.ts';
import { radiusOf } from '../../../shared/geometry/curve-points.ts';
import { isRound } from '../../../shared/geometry/curves.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { polygonThrough } from '../drawing/traces.ts';
import { isInside } from './crossings.ts';
import type { Multiview, View } from './multiview.ts';
import { sideOf, thirdAxis } from './space.ts';

export interface Section {
  /** The position of the cutting plane along the view's axis. */
  readonly depth: number;
  /** The box that is certainly shown in section. The rest of the view may be the uncut half of a half section. */
  readonly zone: Box;
  readonly isHatched: (point: Vec2) => boolean;
}

/** Chooses the plane through the centres of the most circles whose diameter the hatching shows, or else the middle. */
export function sectionOf(view: View, { views, size, tolerance }: Multiview): Section | undefined {
  const corners = view.hatches.flat(2);
  if (corners.length === 0) return undefined;
  const votes = views
    .filter(({ axis }) => axis !== view.axis)
    .flatMap(({ axis, traces }) => {
      const shared = thirdAxis(axis, view.axis);
      const isCorner = (at: number) =>
        corners.some((corner) => Math.abs(corner[sideOf(view.axis, shared)] - at) <= tolerance);
      return traces
        .filter(isRound)
        .flatMap((round) =>
          [-1, 1]
            .filter((sense) => isCorner(round.center[sideOf(axis, shared)] + sense * radiusOf(round)))
            .map(() => round.center[sideOf(axis, view.axis)]),
        );
    });
  const middle = size[view.axis] / 2;
  const support = (depth: number) => votes.filter((vote) => Math.abs(vote - depth) <= tolerance).length;
  const [depth] = sortedBy([middle, ...votes], (each) => -support(each));
  const outlines = view.hatches.map((hatch) => hatch.flatMap(polygonThrough));
  return {
    depth: depth!,
    zone: boxAround(corners),
    isHatched: (point) => outlines.some((loops) => isInside(loops, point)),
  };
}
