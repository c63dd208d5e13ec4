/** Makes each profile the whole of a sketch, since targets cannot be told by a macro which regions to take. */

import { closestPoint } from '../../../../../shared/geometry/closest.ts';
import { touch } from '../../../../../shared/geometry/curve-points.ts';
import type { Curve } from '../../../../../shared/geometry/curves.ts';
import { resolveProfile } from '../../../../../shared/geometry/regions/profile.ts';
import type { Vec2 } from '../../../../../shared/geometry/vec2.ts';
import type { Evaluated } from '../../../../../shared/history/evaluate.ts';
import { sketchesUsedBy } from '../../../../../shared/history/feature-inputs.ts';
import type { Sketch } from '../../../../../shared/history/feature.ts';
import type { Constraint, Operand } from '../../../../../shared/history/features/sketch.ts';
import type { FeatureId } from '../../../../../shared/history/ids.ts';
import {
  piecesOf,
  type Piece,
  type Region,
  type RegionRef,
} from '../../../../../shared/geometry/regions/region.ts';
import { pointsOf, type Curves } from '../../../../../shared/history/sketch-operands.ts';
import { independentOf } from '../../../../../shared/sketching/system/system.ts';
import { COINCIDENT } from '../../../../modelling/features/placement.ts';
import { numbered } from '../figures.ts';
import { drawn, exactCurve, isWhole } from './curves.ts';
import { Untranslatable, type Rewrite } from './rewrite.ts';
import { assistingSketch, rewrittenSketch, supportBeside } from './sketches.ts';

type Regions = Readonly<Record<string, RegionRef>>;
type Tie = Evaluated<Constraint>;

const OUTLINE = 'outline--';

export function regionsOf(curves: Curves, picks: Regions): Region[] {
  const profile = resolveProfile(curves, Object.values(picks));
  if (!profile.ok) throw new Untranslatable(profile.message);
  return profile.value;
}

const boundingIds = (curves: Curves): string[] =>
  Object.keys(curves).filter((id) => !curves[id]!.role && curves[id]!.kind !== 'point');

/** What keeps the end of a stretch where it is: the end of a drawn curve, or else the curves that cross there. */
function tiesOf(end: Operand, at: Vec2, own: string, curves: Curves): Tie[] {
  const ids = [own, ...boundingIds(curves).filter((id) => id !== own)];
  const ends = ids
    .flatMap((id) => pointsOf(id, curves[id]!))
    .filter(({ operand }) => operand.point !== 'center');
  const same = ends.find((point) => touch(point.at, at));
  if (same) return [{ kind: 'coincident', a: end, b: same.operand }];
  const crossing = ids.filter((id) => closestPoint(curves[id] as Curve, at).distance < COINCIDENT);
  return crossing.slice(0, 2).map((curve) => ({ kind: 'onCurve', a: end, b: { curve } }));
}

/**
 * The sketch with only the outline left to bound anything. Its other curves become construction curves, and one that
 * is used in part gets a second curve along that stretch, tied to it. Undefined if a stretch cannot be drawn exactly.
 */
function outlinedWithin(sketch: Sketch, pieces: readonly Piece[], rewrite: Rewrite): Sketch | undefined {
  const curves = { ...sketch.curves };
  const whole = new Set(pieces.filter(isWhole).map(({ id }) => id));
  for (const id of boundingIds(curves))
    if (!whole.has(id)) curves[id] = { ...curves[id]!, role: 'construction' };
  const ties: Tie[] = [];
  for (const [index, piece] of pieces.filter((each) => !isWhole(each)).entries()) {
    const [id, stretch] = [OUTLINE + (index + 1), exactCurve(piece, rewrite)];
    if (!stretch) return undefined;
    curves[id] = stretch;
    if (stretch.kind === 'arc') ties.push({ kind: 'concentric', a: { curve: id }, b: { curve: piece.id } });
    for (const { operand, at } of pointsOf(id, stretch))
      if (operand.point !== 'center') ties.push(...tiesOf(operand, at, piece.id, sketch.curves));
  }
  // An arc that is tied at both ends and at its centre has one tie too many, which targets would refuse.
  const { constraints } = rewrite.original(sketch.id).evaluated as Evaluated<Sketch>;
  const needed = numbered(OUTLINE, independentOf(curves, constraints, ties));
  return { ...sketch, curves, constraints: { ...sketch.constraints, ...needed } };
}

/** The sketch itself if all of it is the profile or nothing else uses it, and otherwise another in its place. */
export function lowerProfile(id: FeatureId, regions: Regions, rewrite: Rewrite): FeatureId {
  const sketch = rewrittenSketch(id, rewrite);
  const { curves } = rewrite.original(id).sketch!;
  const pieces = piecesOf(regionsOf(curves, regions));
  if (pieces.length === boundingIds(curves).length && pieces.every(isWhole)) return id;
  rewrite.namesHold = false;
  const outlined = rewrite.has('dimensions') && outlinedWithin(sketch, pieces, rewrite);
  const users = rewrite.originals.filter(({ stored }) => sketchesUsedBy(stored).includes(id));
  if (outlined && users.length === 1) {
    rewrite.remark(
      'editable',
      `The curves of "${sketch.name}" that it does not use become construction curves.`,
    );
    rewrite.replace(outlined);
    return id;
  }
  const support = supportBeside(sketch, rewrite);
  if (outlined) {
    rewrite.remark(
      'approximated',
      `Its regions are outlined in a copy of "${sketch.name}", with the same dimensions.`,
    );
    return rewrite.assist('sketch', 'profile', { ...outlined, support });
  }
  rewrite.remark(
    'approximated',
    `Its regions are outlined in a sketch of their own, which does not follow "${sketch.name}".`,
  );
  return assistingSketch(rewrite, support, sketch.frame, drawn(pieces, rewrite));
}
