/** Scores ink as an arrowhead. A head has a barb on each side, and is a V or a triangle that is drawn in any order. */
import { toDegrees } from '../../../geometry/angles.ts';
import * as v2 from '../../../geometry/vec2.ts';
import type { Vec2 } from '../../../geometry/vec2.ts';
import { indexOfLargest, mean, ramp } from '../numeric.ts';
import { pathLength } from '../trace.ts';

export interface Head {
  /** The distance of its tip beyond the end of the shaft. */
  readonly lead: number;
  /** The length of its longer wing. */
  readonly size: number;
  readonly belief: number;
}

/** The points must be placed so that the shaft arrives at the origin along +x. */
export function judgeHead(ink: readonly Vec2[], shaftLength: number): Head {
  const farthest = (direction: Vec2) => ink[indexOfLargest(ink.map((point) => v2.dot(point, direction)))]!;
  const tip = farthest([1, 0]);
  const [left, right] = [farthest([-0.5, 1]), farthest([-0.5, -1])];
  const spans = [v2.distance(left, tip), v2.distance(right, tip)];
  const size = Math.max(...spans) || Infinity;
  const lead = Math.max(0, tip[0]);

  const spreadOf = (barb: Vec2) => toDegrees(Math.atan2(barb[1] - tip[1], tip[0] - barb[0]));
  const spreads = [spreadOf(left), -spreadOf(right)] as const;
  const isSweptBack = Math.min(
    ramp(Math.min(...spreads), 0, 12),
    ramp(Math.max(...spreads), 105, 80),
    ramp(spreads[0] + spreads[1], 170, 140),
  );
  const isBalanced = Math.min(
    ramp(Math.min(...spans) / size, 0.15, 0.35),
    ramp(Math.min(left[1], -right[1]) / size, 0.02, 0.14),
  );

  const offAxis = Math.abs(tip[1]) / size;
  const shaftMeetsTip = Math.min(ramp(Math.abs(tip[0]) / size, 0.55, 0.3), ramp(offAxis, 0.6, 0.35));
  const shaftMeetsBase = Math.min(
    ramp(Math.max(Math.abs(left[0]), Math.abs(right[0])) / size, 0.5, 0.3),
    ramp(offAxis, 0.35, 0.2),
  );

  const isOnShaft = Math.max(shaftMeetsTip, shaftMeetsBase);
  if (Math.min(isSweptBack, isBalanced, isOnShaft) === 0) return { lead, size, belief: 0 };

  const strays = ink.map((point) =>
    Math.min(
      v2.distanceToSegment(tip, left, point),
      v2.distanceToSegment(tip, right, point),
      v2.distanceToSegment(left, right, point),
    ),
  );
  const keepsToOutline = Math.min(
    ramp(mean(strays) / size, 0.16, 0.09),
    ramp(pathLength(ink) / size, 7.5, 5.5),
  );
  const inked = [left, right].map((barb) => {
    const middle = v2.midpoint(tip, barb);
    return ramp(Math.min(...ink.map((point) => v2.distance(point, middle))) / size, 0.3, 0.15);
  });
  // A quick triangle may stop at its second barb. This is accepted only on a long shaft, or the digit 4 would be an
  // arrow.
  const isHasty = Math.min(Math.max(...inked), shaftMeetsTip, ramp(size / shaftLength, 0.45, 0.2));
  const hasWings = Math.max(Math.min(...inked), isHasty);
  const isInProportion = Math.min(
    ramp(size / (shaftLength + lead), 0.95, 0.75),
    ramp(size / shaftLength, 0.02, 0.05),
  );

  return {
    lead,
    size,
    belief: Math.min(isSweptBack, isBalanced, isOnShaft, keepsToOutline, hasWings, isInProportion),
  };
}
