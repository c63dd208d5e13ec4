/** Finds where a stroke runs along a curve, and joins the two into one path. All lengths are in screen pixels. */
import { toRadians } from '../../geometry/angles.ts';
import { boxAround } from '../../geometry/box.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { clamp } from '../../numbers.ts';
import { mean, ramp } from '../recognition/numeric.ts';
import { directionAt, evenPath, footOf, smoothed, stepOf, turnOf, type Foot, type Path } from './paths.ts';

/** The screen path of a curve. A closed path repeats its first point at its end. */
export interface Guide {
  readonly path: Path;
  readonly closed: boolean;
  /** True if it was already drawn in several passes. The next pass may then stray further. */
  readonly isOvertraced?: boolean;
}

/** A pass strays from its curve by at most this distance. It is less for a small curve, down to the least. */
export const REACH = 14;
const OVERTRACED_REACH_FACTOR = 1.4;
const LEAST_REACH = 4;
const REACH_PER_SIZE = 0.14;
/** The mean distance of a pass is at most this share of the reach. A steady stroke further away is a neighbour. */
export const MEAN_SHARE = 0.6;
const ALONG_COSINE = Math.cos(toRadians(35));
/** The pen may hook for this length where it lands and lifts. */
const HOOK = 12;
/** A shorter overlap is an accident, and a longer one is certain. Between the two, only flat dashes are joined. */
const LEAST_OVERLAP = 5;
const SURE_OVERLAP = 18;
const FLAT_DASH_TURN = toRadians(60);
const SMOOTH_JOIN_COSINE = Math.cos(toRadians(22));
/** A pass that lies along the curve for this share of its length may veer away at its ends. */
const MOSTLY = 0.7;

export const reachOf = (path: Path): number =>
  clamp(REACH_PER_SIZE * v2.distance(...boxAround(path)), LEAST_REACH, REACH);

/** A line that continues into a bend is longer than a dash. It turns by less than the first angle, and the bend by more than the second. */
const LEAST_LINE = 130;
const [LINE_TURN, BEND_TURN] = [toRadians(25), toRadians(70)];

const isLineAndBend = (line: Path, bend: Path): boolean =>
  line.length * stepOf(line) > LEAST_LINE &&
  Math.abs(turnOf(withoutHooks(line))) < LINE_TURN &&
  Math.abs(turnOf(withoutHooks(bend))) > BEND_TURN;

function withoutHooks(path: Path): Path {
  const count = Math.min(Math.ceil(HOOK / stepOf(path)), path.length >> 2);
  return path.slice(count, path.length - count);
}

/** A stretch of the stroke that runs along the guide, by the indices of the stroke's points. */
interface Run {
  readonly first: number;
  last: number;
}

export interface Overlap {
  /** The stroke, in the direction of the guide. */
  readonly stroke: Path;
  readonly feet: readonly Foot[];
  readonly runs: readonly Run[];
  /** The length of the runs, and their mean distance from the guide. */
  readonly length: number;
  readonly distance: number;
  readonly reach: number;
}

export function overlapOf(
  { path, closed, isOvertraced }: Guide,
  drawn: Path,
  mostReach = Infinity,
): Overlap | undefined {
  const reach = Math.min(
    (isOvertraced ? OVERTRACED_REACH_FACTOR : 1) * Math.max(reachOf(path), reachOf(drawn)),
    mostReach,
  );
  const feet = drawn.map((point) => footOf(path, point));
  const cosines = feet.map(({ index, distance, isBeyond }, i) =>
    distance > reach || (isBeyond && !closed) ? 0 : v2.dot(directionAt(path, index), directionAt(drawn, i)),
  );
  const isReversed = mean(cosines) < 0;
  const inOrder = <T>(items: readonly T[]) => (isReversed ? items.toReversed() : items);
  const along = inOrder(cosines).map((cosine) => (isReversed ? -cosine : cosine) > ALONG_COSINE);
  const step = stepOf(drawn);
  const runs: Run[] = [];
  along.forEach((isAlong, index) => {
    const run = runs.at(-1);
    if (isAlong && run && (index - run.last) * step <= HOOK) run.last = index;
    else if (isAlong) runs.push({ first: index, last: index });
  });
  if (runs.length === 0) return undefined;
  const distances = inOrder(feet).flatMap(({ distance }, index) => (along[index] ? [distance] : []));
  return {
    stroke: inOrder(drawn),
    feet: inOrder(feet),
    runs,
    length: (distances.length - 0.5) * step,
    distance: mean(distances),
    reach,
  };
}

/** The stroke and the guide as one path. */
export interface Joined extends Guide {
  /** The lengths that the stroke adds before the guide's start and after its end. */
  readonly added: readonly [before: number, after: number];
}

/** Blends `stroke` in from the point `from`, so that two passes side by side join without a step. */
function easedFrom(from: Vec2, stroke: Path): Vec2[] {
  const offset = v2.sub(from, stroke[0]!);
  const count = Math.max(2, Math.min(stroke.length, 2 * v2.length(offset)));
  return stroke.map((point, index) => v2.addScaled(point, offset, ramp(index, count, 0)));
}

/** Returns the guide with what the stroke adds to it, or undefined if the stroke is not a pass over it. */
export function joined(guide: Guide, overlap: Overlap): Joined | undefined {
  const { path, closed } = guide;
  const { stroke, feet, runs, length, distance, reach } = overlap;
  const [step, guideStep] = [stepOf(stroke), stepOf(path)];
  const isDab = stroke.length * step <= 1.5 * HOOK;
  if ((length < LEAST_OVERLAP && !isDab) || distance > MEAN_SHARE * reach) return undefined;
  const [first, last] = [runs[0]!.first, runs.at(-1)!.last];
  const isAtStart = (i: number) => !closed && feet[i]!.index * guideStep <= HOOK;
  const isAtEnd = (i: number) => !closed && (path.length - 1 - feet[i]!.index) * guideStep <= HOOK;
  const isMostly = length >= MOSTLY * stroke.length * step;

  const gap = runs.slice(1).findIndex((run, i) => isAtEnd(runs[i]!.last) && isAtStart(run.first));
  if (gap >= 0) {
    const bridge = easedFrom(path.at(-1)!, stroke.slice(runs[gap]!.last, runs[gap + 1]!.first + 1));
    const loop = [...path, ...easedFrom(path[0]!, bridge.toReversed()).toReversed()];
    return { path: evenPath(loop), closed: true, added: [bridge.length * step, bridge.length * step] };
  }
  const between = feet.slice(first, last + 1);
  if (between.some((foot) => foot.distance > 1.5 * reach) || (runs.length > 1 && !isMostly)) return undefined;

  const [head, tail] = [stroke.slice(0, first + 1).toReversed(), stroke.slice(last)];
  const [extendsStart, extendsEnd] = [
    isAtStart(first) && feet[0]!.isBeyond,
    isAtEnd(last) && feet.at(-1)!.isBeyond,
  ];
  const isVeering = (rest: Path, foot: Foot) =>
    (rest.length - 1) * step > HOOK && !(isMostly && foot.distance < 2 * reach);
  const goesOn = (rest: Path) => (rest.length - 1) * step > HOOK;
  const before = extendsStart || (isAtStart(first) && goesOn(head)) ? head : undefined;
  const after = extendsEnd || (isAtEnd(last) && goesOn(tail)) ? tail : undefined;
  if ((!before && isVeering(head, feet[0]!)) || (!after && isVeering(tail, feet.at(-1)!))) return undefined;
  // A line that runs into an arc overlaps it a little by accident.
  if (length < 2 * SURE_OVERLAP && (isLineAndBend(path, stroke) || isLineAndBend(stroke, path)))
    return undefined;
  if (length < SURE_OVERLAP && !isMostly && !isDab) {
    const middle = (first + last) >> 1;
    const cosine = v2.dot(directionAt(stroke, middle), directionAt(path, feet[middle]!.index));
    // Dashes bend about as much as their curve does.
    const bend = (each: Path) => turnOf(each) / (each.length * stepOf(each));
    const unlike =
      Math.abs(bend(stroke) - bend(path)) * Math.min(stroke.length * step, path.length * guideStep);
    if (cosine < SMOOTH_JOIN_COSINE || unlike > FLAT_DASH_TURN || distance > reach / 3) return undefined;
  }
  const whole = [
    ...(before ? easedFrom(path[feet[first]!.index]!, before).toReversed() : []),
    ...path.slice(before ? feet[first]!.index : 0, after ? feet[last]!.index + 1 : undefined),
    ...(after ? easedFrom(path[feet[last]!.index]!, after) : []),
  ];
  const lengthOf = (rest: Path | undefined) => (rest ? (rest.length - 1) * step : 0);
  return { path: evenPath(whole), closed, added: [lengthOf(before), lengthOf(after)] };
}

/** A pass fades out over this length on each side of its ends, so that it does not leave a step there. */
const TAPER = 14;
const SMOOTHING_POINTS = 2;

/** Moves each point of the path sideways to the middle of the passes beside it. */
export function averaged({ path, closed }: Guide, passes: readonly Path[]): Guide {
  const steps = passes.map(stepOf);
  const moved = path.map((point) => {
    let [shift, total]: [Vec2, number] = [[0, 0], 0.02];
    passes.forEach((pass, i) => {
      const { at, index, distance, isBeyond } = footOf(pass, point);
      if (distance > 1.5 * REACH) return;
      const [direction, offset] = [directionAt(pass, index), v2.sub(at, point)];
      const inside = isBeyond
        ? -Math.abs(v2.dot(direction, offset))
        : Math.min(index, pass.length - 1 - index) * steps[i]!;
      const weight = ramp(inside, -TAPER, TAPER);
      shift = v2.addScaled(shift, v2.perpendicular(direction), weight * v2.cross(direction, offset));
      total += weight;
    });
    return v2.addScaled(point, shift, 1 / total);
  });
  return { path: evenPath(smoothed(closed ? moved.with(-1, moved[0]!) : moved, SMOOTHING_POINTS)), closed };
}

/** A stroke that redraws a part of a curve must first follow it this closely, for this length, at both of its ends. */
export const LEAD_REACH = 7;
const LEAD = 12;

/**
 * Returns the guide with the stretch between the stroke's ends replaced by the stroke. The result is undefined unless
 * the stroke leaves the guide smoothly and comes back to it smoothly. `overlap` is measured with `LEAD_REACH`.
 */
export function redrawn({ path, closed }: Guide, { stroke, feet, runs }: Overlap): Guide | undefined {
  const step = stepOf(stroke);
  const [lead, trail] = [runs[0]!, runs.at(-1)!];
  const isLead = ({ first, last }: Run) => (last - first + 1) * step >= LEAD;
  const isAtEnds = Math.max(lead.first, stroke.length - 1 - trail.last) * step <= HOOK;
  if (lead === trail || !isLead(lead) || !isLead(trail) || !isAtEnds) return undefined;
  const [from, to] = [feet[lead.first]!.index, feet[trail.last]!.index];
  if (!closed && from >= to) return undefined;
  // A stroke from one end of a curve to the other closes a thin profile.
  if (!closed && Math.max(from, path.length - 1 - to) * stepOf(path) <= HOOK) return undefined;
  const eased = easedFrom(path[from]!, stroke.slice(lead.first, trail.last + 1));
  const middle = easedFrom(path[to]!, eased.toReversed()).toReversed();
  const whole =
    from < to
      ? [...path.slice(0, from), ...middle, ...path.slice(to)]
      : [...middle, ...path.slice(to, from + 1)];
  return { path: evenPath(smoothed(whole, SMOOTHING_POINTS)), closed };
}
