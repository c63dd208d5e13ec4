/**
 * Writes a feature's profile: the sketch itself if FreeCAD finds the same regions, or else a face that follows the
 * sketch.
 */
import { isClosed, pointAt, rangeOf } from '../../../../shared/geometry/curve-points.ts';
import { toWorld } from '../../../../shared/geometry/frame.ts';
import { resolveProfile } from '../../../../shared/geometry/regions/profile.ts';
import { arrange } from '../../../../shared/geometry/regions/arrangement.ts';
import type { Drawing } from '../../../../shared/geometry/regions/graph.ts';
import { knotsOf, spansOf } from '../../../../shared/geometry/spline.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import {
  piecesOf,
  type Piece,
  type Region,
  type RegionRef,
} from '../../../../shared/geometry/regions/region.ts';
import type { PickedElement } from '../../../modelling/regeneration/trace.ts';
import { onlyIf, point, text, type Code } from './python.ts';
import { Inexpressible, type Step } from './step.ts';

export interface ProfileRef {
  readonly sketch: FeatureId;
  readonly regions?: Readonly<Record<string, RegionRef>>;
}

/** A piece of a curve counts as empty if its parameter range is shorter than this. */
const MIN_PARAMETER_RANGE = 1e-7;

function isWhole({ curve, from, to }: Piece): boolean {
  const [start, end] = rangeOf(curve);
  return Math.abs(Math.abs(to - from) - (end - start)) < MIN_PARAMETER_RANGE;
}

const hasKnots = ({ curve }: Piece): boolean => curve.kind === 'spline' && spansOf(curve) > 1;

/** The parameters at which other curves meet a piece's curve. */
const meetingsOn = (piece: Piece, curves: Drawing): number[] =>
  arrange(curves)
    .nodes.flatMap(({ leaving }) => leaving.flatMap(({ pieces }) => pieces))
    .flatMap(({ id, from }) => (id === piece.id ? [from] : []));

/** Splits a piece at parameters. FreeCAD also splits a closed curve at its seam. */
function splitAt(piece: Piece, parameters: readonly number[]): Piece[] {
  const [low, high] = [Math.min(piece.from, piece.to), Math.max(piece.from, piece.to)];
  const period = isClosed(piece.curve) ? rangeOf(piece.curve)[1] : 0;
  const inside = [0, ...parameters]
    .flatMap((t) => [t - period, t, t + period, t + 2 * period])
    .filter((t) => t > low + MIN_PARAMETER_RANGE && t < high - MIN_PARAMETER_RANGE);
  const cuts = [low, ...inside.sort((a, b) => a - b), high];
  return cuts
    .slice(1)
    .map((to, index) => ({ ...piece, from: cuts[index]!, to }))
    .filter(({ from, to }) => to - from > MIN_PARAMETER_RANGE);
}

/**
 * Tells whether splines can be split at their knots. FreeCAD integrates each face at a fixed order that ignores knots,
 * so the volume of a swept spline is right only if each span has its own face. A spline must stay whole for a loft,
 * which pairs the edges of its sections, and for a later pick of the whole face or edge. A blend continues from span to
 * span by itself.
 */
function maySplitSplines(step: Step): boolean {
  const later = step.regeneration.traces.slice(step.indexOf(step.trace) + 1);
  const picks = later
    .filter(({ stored }) => stored.type !== 'fillet' && stored.type !== 'chamfer')
    .flatMap((trace) => Object.values(trace.picks).flat());
  const isFreeform = ({ surface, curve }: PickedElement) => (surface ?? curve)?.kind === 'other';
  return step.feature.type !== 'loft' && !picks.some(isFreeform);
}

export function regionsOf(step: Step, { sketch, regions = {} }: ProfileRef): Region[] {
  const profile = resolveProfile(step.traceOf(sketch).sketch!.curves, Object.values(regions));
  if (!profile.ok) throw new Inexpressible(profile.message);
  return profile.value;
}

/** `isSketch` is false for a face, whose normal may point either way. */
export function writeProfile(step: Step, home: Code, ref: ProfileRef): { name: Code; isSketch: boolean } {
  const { script, tree, feature } = step;
  const { frame, curves } = step.traceOf(ref.sketch).sketch!;
  const sketch = tree.items.get(ref.sketch)!;
  const pieces = piecesOf(regionsOf(step, ref));
  const drawn = Object.values(curves).filter((curve) => curve.kind !== 'point' && !curve.role);
  const isCrossed = !pieces.every(isWhole);
  const isAll = !isCrossed && pieces.length === drawn.length;
  const atKnots = pieces.some(hasKnots) && maySplitSplines(step);
  if (isAll && !atKnots && sketch.home === home) return { name: sketch.name, isSketch: true };

  let source = sketch.name;
  if (atKnots) source = script.define('spans', 'spans', [source], { crossing: onlyIf(isCrossed) });
  else if (isCrossed) source = script.define('stretches', 'stretches', [source]);
  const knotsOn = ({ curve }: Piece) => (atKnots && curve.kind === 'spline' ? knotsOf(curve).knots : []);
  const stretchesOf = (piece: Piece) =>
    atKnots || isCrossed ? splitAt(piece, [...meetingsOn(piece, curves), ...knotsOn(piece)]) : [piece];
  const middles = (isAll ? [] : pieces.flatMap(stretchesOf)).map(({ curve, from, to }) =>
    point(toWorld(frame, pointAt(curve, (from + to) / 2))),
  );
  const args = [home, source, text(`Profile of ${feature.name}`), ...middles];
  return { name: script.define('profile', 'outline', args), isSketch: false };
}
