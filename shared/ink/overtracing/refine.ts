/** Decides which curves of a sketch a stroke goes over, and what path they have together. It works on the screen. */
import { leastBy, sortedBy, unique } from '../../collections.ts';
import { toRadians } from '../../geometry/angles.ts';
import { boxAround, boxesMeet } from '../../geometry/box.ts';
import * as v2 from '../../geometry/vec2.ts';
import { mean } from '../recognition/numeric.ts';
import { pathLength } from '../recognition/trace.ts';
import {
  averaged,
  joined,
  LEAD_REACH,
  MEAN_SHARE,
  overlapOf,
  REACH,
  reachOf,
  redrawn,
  type Guide,
} from './overlap.ts';
import { directionAt, footOf, stepOf, type Path } from './paths.ts';

/** A curve of the sketch as it shows on the screen. A fresh curve is listed twice: as drawn, and as made exact. */
export interface ShownCurve extends Guide {
  readonly id: string;
  /** The ink that it was made from, or else its own path. */
  readonly passes: readonly Path[];
  /** Whether another curve joins it at its start, and at its end. */
  readonly joints: readonly [start: boolean, end: boolean];
  /** Tells whether it bounds a region. That is slow to find, so it is asked only of curves near the stroke. */
  readonly isInProfile: () => boolean;
  /** True if a dimension or a feature depends on it. Another pass does not move such a curve. */
  readonly isSettled: boolean;
}

export type Refinement =
  /** The stroke only repeats these curves. */
  | { readonly kind: 'repeat'; readonly curves: readonly ShownCurve[] }
  /** The curves become one, with this path. */
  | { readonly kind: 'refine' | 'redraw'; readonly curves: readonly ShownCurve[]; readonly guide: Guide };

/** A pass may run past a joint by this many pixels. One that runs further is a new curve. */
const OVERSHOOT = 24;
/** A stroke repeats curves if this share of it lies on them. */
const COVERED = 0.9;
const CORNER_COSINE = Math.cos(toRadians(55));
const CORNER_POINTS = 3;
/** A corner this near to an end of the stroke, in pixels, is a hook. */
const HOOK = 15;

function hasCorner(stroke: Path): boolean {
  const margin = Math.max(CORNER_POINTS, Math.ceil(HOOK / stepOf(stroke)));
  const cosineAt = (index: number) =>
    v2.dot(directionAt(stroke, index - CORNER_POINTS), directionAt(stroke, index + CORNER_POINTS));
  return stroke.some((_, i) => i >= margin && i < stroke.length - margin && cosineAt(i) < CORNER_COSINE);
}

function passOver(curve: Guide, stroke: Path) {
  if (!boxesMeet(boxAround(curve.path, 2 * REACH), boxAround(stroke))) return undefined;
  const overlap = overlapOf(curve, stroke);
  const whole = overlap && joined(curve, overlap);
  return whole && { ...whole, overlap };
}

/** Returns a repeat if the stroke lies on the curves from end to end. It may turn corners from one to the next. */
function repeatOf(stroke: Path, shown: readonly ShownCurve[]): Refinement | undefined {
  const reach = reachOf(stroke);
  const box = boxAround(stroke, reach);
  const near = shown.filter(({ path }) => boxesMeet(box, boxAround(path)));
  const hits = stroke.flatMap((point) => {
    const feet = near.map((curve) => ({ curve, distance: footOf(curve.path, point).distance }));
    return leastBy(feet, ({ distance }) => distance, reach) ?? [];
  });
  const isRepeat =
    hits.length >= COVERED * stroke.length &&
    mean(hits.map(({ distance }) => distance)) <= MEAN_SHARE * reach;
  return isRepeat ? { kind: 'repeat', curves: unique(hits.map(({ curve }) => curve)) } : undefined;
}

/** A side of a closed profile is never merged with another curve. */
const isFree = ({ isInProfile, isSettled }: ShownCurve): boolean => !isSettled && !isInProfile();

/** Adds the other curves that lie along the path, such as the dashes that a stroke has just bridged. */
function withBridged(first: ShownCurve, start: Guide, others: readonly ShownCurve[]) {
  const curves = [first];
  let guide = start;
  for (let count = 0; count < curves.length; count++) {
    for (const other of others) {
      const whole = curves.some(({ id }) => id === other.id) ? undefined : passOver(guide, other.path);
      if (!whole) continue;
      guide = whole;
      curves.push(other);
    }
  }
  return { curves, guide };
}

export function redrawOf(stroke: Path, shown: readonly ShownCurve[]): Refinement | undefined {
  for (const curve of shown) {
    if (!boxesMeet(boxAround(curve.path, REACH), boxAround(stroke))) continue;
    const overlap = overlapOf(curve, stroke, LEAD_REACH);
    const guide = overlap && redrawn(curve, overlap);
    const strays = overlap?.feet.some(({ distance }) => distance > REACH);
    if (guide && strays && !hasCorner(stroke)) return { kind: 'redraw', curves: [curve], guide };
  }
  return undefined;
}

export function refinementOf(stroke: Path, shown: readonly ShownCurve[]): Refinement | undefined {
  const passes = sortedBy(
    shown.flatMap((curve) => {
      const pass = passOver(curve, stroke);
      return pass ? [{ curve, pass }] : [];
    }),
    ({ pass: { overlap } }) => overlap.distance / overlap.reach - (2 * overlap.length) / pathLength(stroke),
  );
  const [best] = passes;
  // An outline that is drawn again follows several curves, and often none of them from end to end.
  const outline = hasCorner(stroke) && !best?.curve.closed ? repeatOf(stroke, shown) : undefined;
  if (outline && outline.curves.some(({ isInProfile }) => isInProfile())) return outline;
  const redraw = best?.pass.closed && !best.curve.closed ? undefined : redrawOf(stroke, shown);
  if (redraw || !best) return redraw;

  const { curve, pass } = best;
  const isLonger = pass.added.some((length) => length > OVERSHOOT);
  if (curve.isSettled || (isLonger && hasCorner(stroke))) return repeatOf(stroke, shown);
  const runsPastJoint = pass.added.some((length, end) => curve.joints[end] && length > OVERSHOOT);
  const { curves, guide } = isFree(curve)
    ? withBridged(curve, pass, shown.filter(isFree))
    : { curves: [curve], guide: pass };
  if (runsPastJoint && curves.length === 1) return repeatOf(stroke, shown);
  if (curves.length > 1 && hasCorner(guide.path)) return repeatOf(stroke, shown);
  return {
    kind: 'refine',
    curves,
    guide: averaged(guide, [...curves.flatMap((each) => each.passes), stroke]),
  };
}
