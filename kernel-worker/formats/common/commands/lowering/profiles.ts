/** Makes each profile a whole sketch, because a macro cannot tell a target which regions to use. */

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
import { generatedSketch, rewrittenSketch, supportBeside } from './sketches.ts';

type Regions = Readonly<Record<string, RegionRef>>;
type SolvedConstraint = Evaluated<Constraint>;

const OUTLINE = 'outline--';

export function regionsOf(curves: Curves, picks: Regions): Region[] {
  const profile = resolveProfile(curves, Object.values(picks));
  if (!profile.ok) throw new Untranslatable(profile.message);
  return profile.value;
}

const boundingIds = (curves: Curves): string[] =>
  Object.keys(curves).filter((id) => !curves[id]!.role && curves[id]!.kind !== 'point');

/**
 * Returns the constraints that fix the end of a piece: to the end of a drawn curve, or else to the curves that cross
 * there.
 */
function endConstraints(end: Operand, at: Vec2, own: string, curves: Curves): SolvedConstraint[] {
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
 * Returns the sketch with only the outline as normal geometry. Its other curves become construction curves. A curve
 * that is partly used gets a second, constrained curve along that piece. Returns undefined if a piece cannot be drawn
 * exactly.
 */
function outlinedWithin(sketch: Sketch, pieces: readonly Piece[], rewrite: Rewrite): Sketch | undefined {
  const curves = { ...sketch.curves };
  const whole = new Set(pieces.filter(isWhole).map(({ id }) => id));
  for (const id of boundingIds(curves))
    if (!whole.has(id)) curves[id] = { ...curves[id]!, role: 'construction' };
  const added: SolvedConstraint[] = [];
  for (const [index, piece] of pieces.filter((each) => !isWhole(each)).entries()) {
    const [id, exact] = [OUTLINE + (index + 1), exactCurve(piece, rewrite)];
    if (!exact) return undefined;
    curves[id] = exact;
    if (exact.kind === 'arc') added.push({ kind: 'concentric', a: { curve: id }, b: { curve: piece.id } });
    for (const { operand, at } of pointsOf(id, exact))
      if (operand.point !== 'center') added.push(...endConstraints(operand, at, piece.id, sketch.curves));
  }
  // An arc that is constrained at both ends and at its centre is over-constrained, which targets refuse.
  const { constraints } = rewrite.original(sketch.id).evaluated as Evaluated<Sketch>;
  const needed = numbered(OUTLINE, independentOf(curves, constraints, added));
  return { ...sketch, curves, constraints: { ...sketch.constraints, ...needed } };
}

/**
 * Returns the sketch of the profile: the original if all of it is used or no other feature uses it, or else a new one.
 */
export function lowerProfile(id: FeatureId, regions: Regions, rewrite: Rewrite): FeatureId {
  const sketch = rewrittenSketch(id, rewrite);
  const { curves } = rewrite.original(id).sketch!;
  const pieces = piecesOf(regionsOf(curves, regions));
  if (pieces.length === boundingIds(curves).length && pieces.every(isWhole)) return id;
  rewrite.namesMatch = false;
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
    return rewrite.emitExtra('sketch', 'profile', { ...outlined, support });
  }
  rewrite.remark(
    'approximated',
    `Its regions are outlined in a separate sketch, which does not follow "${sketch.name}".`,
  );
  return generatedSketch(rewrite, support, sketch.frame, drawn(pieces, rewrite));
}
