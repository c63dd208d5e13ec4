/** Leads a profile along the curves of another sketch, from the end that is nearer to it. */
import { greatest, least } from '../../../../shared/collections.ts';
import { derivativeAt, pointAt } from '../../../../shared/geometry/curve-points.ts';
import { heightAbove, toLocal, toWorld, type Frame } from '../../../../shared/geometry/frame.ts';
import { chainOf } from '../../../../shared/geometry/regions/chains.ts';
import { polygonOf, type Piece } from '../../../../shared/geometry/regions/region.ts';
import { stepsAlong } from '../../../../shared/geometry/sampling.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { fail } from '../../../../shared/result.ts';
import { wiresOf } from '../../../occt/profiles.ts';
import { failAt, type Built, type Given } from '../builder.ts';
import type { Context } from '../context.ts';
import { COINCIDENT, isParallel } from '../placement.ts';
import { useSolid } from '../tools.ts';
import { sectionOf, type Section } from './profile.ts';
import { backwards, pipeSection } from './skinning.ts';

function startingAt(
  { frame, regions }: Section,
  pieces: readonly Piece[],
  pathFrame: Frame,
): readonly Piece[] {
  const corner = toWorld(frame, regions[0]!.outer[0]!.start);
  const [first, last] = [pieces[0]!.start, pieces.at(-1)!.end].map((end) => toWorld(pathFrame, end));
  const gain = (distanceOf: (end: v3.Vec3) => number) => distanceOf(first!) - distanceOf(last!);
  const nearerPlane = gain((end) => Math.abs(heightAbove(frame, end)));
  const nearer = Math.abs(nearerPlane) > COINCIDENT ? nearerPlane : gain((end) => v3.distance(end, corner));
  return nearer > COINCIDENT ? backwards(pieces) : pieces;
}

/** Positive for a turn to the left, at points all along the path. */
function curvaturesOf({ curve, from, to }: Piece): number[] {
  const steps = stepsAlong(curve, from, to);
  return steps.slice(1).map((t, index) => {
    const before = steps[index]!;
    const turn = v2.angleBetween(derivativeAt(curve, before), derivativeAt(curve, t));
    return (2 * Math.sin(turn / 2)) / v2.distance(pointAt(curve, before), pointAt(curve, t));
  });
}

/** The pieces of the path that bend too tightly: the profile reaches past their centre, and would fold through itself. */
function tightBends(section: Section, pieces: readonly Piece[], pathFrame: Frame): Piece[] {
  const { curve, from, to, start } = pieces[0]!;
  if (Math.abs(heightAbove(section.frame, toWorld(pathFrame, start))) > COINCIDENT) return [];
  const left = v2.scale(v2.perpendicular(v2.normalize(derivativeAt(curve, from))), Math.sign(to - from));
  const offsets = section.regions
    .flatMap(({ outer }) => polygonOf(outer))
    .map((point) => v2.dot(v2.sub(toLocal(pathFrame, toWorld(section.frame, point)), start), left));
  const extremes = [least(offsets), greatest(offsets)];
  return pieces.filter((piece) =>
    curvaturesOf(piece).some((curvature) => extremes.some((offset) => offset * curvature > 1 + COINCIDENT)),
  );
}

export function buildSweep(sweep: Given<'sweep'>, context: Context): Built {
  const section = sectionOf(sweep, context);
  if (!section.ok) return section;
  const sketch = context.sketch(sweep.path);
  if (!sketch.ok) return sketch;
  const { frame, curves } = sketch.value;
  if (isParallel(frame.normal, section.value.frame.normal))
    return fail('The path lies along the profile. Draw it on a plane that crosses it.');
  const chain = chainOf(curves);
  if (!chain.ok) return chain;
  const pieces = startingAt(section.value, chain.value.pieces, frame);
  const middleOf = ({ curve, from, to }: Piece) => toWorld(frame, pointAt(curve, (from + to) / 2));
  const bends = tightBends(section.value, pieces, frame).map(middleOf);
  if (bends.length > 0)
    return failAt('The profile is too large for a bend of the path. Shrink it, or ease the bend.', bends);
  const path = wiresOf([pieces], frame);
  if (!path.ok) return path;
  const solid = pipeSection(sweep.id, section.value, { ...path.value, upright: frame.normal });
  return solid.ok
    ? useSolid(sweep, context, solid)
    : failAt(
        solid.message,
        pieces.map(({ start }) => toWorld(frame, start)),
      );
}
