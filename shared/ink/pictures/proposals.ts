/** Proposes the next prism of a guess: which profile, how deep, and where along the line of sight. */
import { spansOf } from './edges.ts';
import { SPAN_STEP, type Matcher, type Overlap } from './match.ts';
import { INK_STEP } from './pieces.ts';
import { isSimple, SAME_LEVEL } from './profiles.ts';
import { isRectangle, levelsOf, withLevels, type Prism, type Profile, type Solid } from './solid.ts';
import { AXES, planeAxes } from './view.ts';

const DEPTH_STEP = 4;
const MOST_REPEATS = 7;
const DEPTHS_PER_PROFILE = 3;
const PROFILES_PER_STEP = { plain: 5, any: 4 };

/** A profile, with the depths at which the ink repeats it. */
export interface Clue {
  readonly profile: Profile;
  readonly depths: readonly number[];
  /** The length of the profile that is not on the ink. */
  readonly undrawn: number;
  /** The ink points on the profile, and for each depth those on the whole prism. */
  readonly onProfile: ReadonlySet<number>;
  readonly onPrism: readonly ReadonlySet<number>[];
}

function pointsOn(overlaps: readonly Overlap[]): Set<number> {
  const found = new Set<number>();
  for (const { points } of overlaps)
    for (let i = 0; i < points.length; i += 2) if (points[i + 1]! < 0.5) found.add(points[i]!);
  return found;
}

const undrawnOf = (overlaps: readonly Overlap[]) =>
  overlaps.reduce((sum, { length, miss }) => sum + length * miss, 0);

const hanging = (profile: Profile, depth: number): Prism => ({
  ...profile,
  low: -depth,
  high: 0,
  cut: false,
});

/** The result is undefined if most of the profile is not drawn. */
export function clueFrom(matcher: Matcher, profile: Profile): Clue | undefined {
  const spansAt = (depth: number) => spansOf(hanging(profile, depth), matcher.view.toViewer, SPAN_STEP);
  const outline = spansAt(1).filter(({ middle }) => middle[profile.axis] === 0);
  const drawn = outline.map((span) => matcher.overlap(span));
  if (undrawnOf(drawn) > 0.65 * drawn.reduce((sum, { length }) => sum + length, 0)) return undefined;
  const repeats = [...matcher.repeats(outline, profile.axis, DEPTH_STEP)];
  const peaks = repeats
    .map((length, i) => ({ length, depth: i * DEPTH_STEP }))
    .filter(({ length }, i) => i > 1 && length > repeats[i - 1]! && length >= (repeats[i + 1] ?? 0))
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_REPEATS)
    .map(({ depth }) => {
      const overlaps = spansAt(depth).map((span) => matcher.overlap(span));
      const on = pointsOn(overlaps);
      return { depth, on, worth: on.size * INK_STEP - 0.25 * undrawnOf(overlaps) };
    })
    .sort((a, b) => b.worth - a.worth);
  return {
    profile,
    depths: peaks.map(({ depth }) => depth),
    undrawn: undrawnOf(drawn),
    onProfile: pointsOn(drawn),
    onPrism: peaks.map(({ on }) => on),
  };
}

export const firstPrisms = ({ profile, depths }: Clue): Prism[] =>
  depths.slice(0, DEPTHS_PER_PROFILE).map((depth) => hanging(profile, depth));

/** Returns the prisms that may explain the ink which the solid misses. Each has a face in a plane of the solid. */
export function nextPrisms(
  matcher: Matcher,
  clues: readonly Clue[],
  solid: Solid,
  misses: Float32Array,
): Prism[] {
  const { toViewer } = matcher.view;
  const levels = AXES.map((axis) => levelsOf(solid, axis));
  const gainOf = (points: ReadonlySet<number>) =>
    [...points].reduce((sum, i) => sum + INK_STEP * misses[i]!, 0);
  const ranked = clues
    .map((clue) => {
      const own = gainOf(clue.onProfile);
      const gains = clue.onPrism.map(gainOf);
      const depths = clue.depths
        .map((depth, i) => ({ depth, gain: gains[i]! - 5 * i }))
        .sort((a, b) => b.gain - a.gain)
        .slice(0, DEPTHS_PER_PROFILE)
        .map(({ depth }) => depth);
      return { profile: clue.profile, depths, own, gain: own + Math.max(own, ...gains) - 0.5 * clue.undrawn };
    })
    .filter(({ own }) => own > 15)
    .sort((a, b) => b.gain - a.gain);
  // A long loop around several faces gains the most ink, and must not crowd out the plain profiles.
  const plain = ranked.filter(({ profile }) => profile.radius || isRectangle(profile));
  const promising = new Set([
    ...plain.slice(0, PROFILES_PER_STEP.plain),
    ...ranked.slice(0, PROFILES_PER_STEP.any),
  ]);

  const boxesTouch = (prism: Prism) =>
    [prism, ...solid].some(({ radius, sweeps }) => radius || sweeps.some(Boolean)) ||
    AXES.every((axis) => {
      const own = levelsOf([prism], axis);
      return own[0]! <= levels[axis]!.at(-1)! && own.at(-1)! >= levels[axis]![0]!;
    });
  const found = new Map<string, Prism>();
  const propose = (prism: Prism, slide: number) => {
    const placed = withLevels(prism, (level, axis) => {
      const moved = level + slide * toViewer[axis];
      const nearest = levels[axis]!.reduce((a, b) => (Math.abs(a - moved) < Math.abs(b - moved) ? a : b));
      return Math.abs(nearest - moved) < SAME_LEVEL ? nearest : moved;
    });
    if (!boxesTouch(placed)) return;
    const key = JSON.stringify(withLevels(placed, (level) => Math.round(level / 3)));
    if (!found.has(key) && placed.high > placed.low && isSimple(placed)) found.set(key, placed);
  };
  for (const { profile, depths } of promising) {
    const own = levels[profile.axis]!;
    const hasRoundSide = solid.some(
      ({ axis, cut, radius, sweeps }) => !cut && axis !== profile.axis && (radius || sweeps.some(Boolean)),
    );
    const rise = toViewer[profile.axis];
    for (const level of own) {
      // The deepest cut comes first, so a hole whose floor is out of sight goes through.
      const toLevels = own.filter((other) => other < level).map((other) => level - other);
      const blind = depths.filter((depth) => hasRoundSide || level - depth > own[0]!);
      for (const depth of [...toLevels, ...blind])
        propose({ ...hanging(profile, depth), cut: true }, level / rise);
      for (const depth of depths) propose(hanging(profile, depth), level / rise);
      for (const depth of depths) propose(hanging(profile, depth), (level + depth) / rise);
    }
    if (profile.radius) continue;
    planeAxes(profile.axis).forEach((axis, k) => {
      const back = Math.min(...profile.corners.map((corner) => corner[k]!));
      for (const level of levels[axis]!)
        for (const depth of depths.slice(0, 2))
          propose(hanging(profile, depth), (level - back) / toViewer[axis]);
    });
  }
  return [...found.values()];
}
