/** Moves a profile along its normal, by a depth or as far as something in its way. */
import { greatest } from '../../../../shared/collections.ts';
import {
  heightAbove,
  intersectPlane,
  toWorld,
  type Frame,
  type Plane,
} from '../../../../shared/geometry/frame.ts';
import { polygonOf } from '../../../../shared/geometry/regions/region.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FaceRef } from '../../../../shared/history/references.ts';
import { fail, ok, type Result } from '../../../../shared/result.ts';
import { faceOf } from '../../naming/items.ts';
import type { NamedShape } from '../../naming/named-shape.ts';
import { Shape } from '../../../occt/shape.ts';
import type { Built, Given, Outcome, Reach } from '../builder.ts';
import type { Context } from '../context.ts';
import { COINCIDENT, isParallel, planeOf } from '../placement.ts';
import { combineNamed, targetOf, useSolid } from '../tools.ts';
import { blockAbove, OVERSHOOT, firstStretch, reachAbove, reachBelow, stretchUpTo } from './extents.ts';
import { extrudeSection, sectionOf, type Section } from './profile.ts';

type Extrude = Given<'extrude'>;

interface Extent {
  readonly reach: Reach;
  /** For an end that is not flat and square: cuts back a prism that was made too long. */
  readonly trim?: (prism: NamedShape) => Result<NamedShape>;
}

/** The sketch's plane, facing the way that the extrusion goes. */
const startOf = ({ reversed }: Extrude, { frame }: Section): Frame => ({
  ...frame,
  normal: reversed ? v3.negate(frame.normal) : frame.normal,
});

/** Unlike a flat face, a curved one does not reach beyond its edges. */
function upToCurved(extrude: Extrude, start: Plane, ref: FaceRef, context: Context): Outcome<Extent> {
  const pieces = context.pick('upTo', ref);
  if (!pieces.ok) return pieces;
  const faces = pieces.value.map(({ item }) => faceOf(item));
  const reach = reachAbove(start, Shape.compound(faces)) + OVERSHOOT;
  return ok({ reach: [reach, 0], trim: (prism) => stretchUpTo(extrude.id, prism, faces) });
}

function upToFace(extrude: Extrude, section: Section, context: Context): Outcome<Extent> {
  if (!extrude.upTo) return fail('Pick the face or plane to extrude up to.');
  if (extrude.upTo.kind === 'face' && context.isCurved(extrude.upTo))
    return upToCurved(extrude, startOf(extrude, section), extrude.upTo, context);
  const limit = planeOf(context, 'upTo', extrude.upTo);
  if (!limit.ok) return limit;
  const start = startOf(extrude, section);
  const depths = section.regions
    .flatMap(({ outer }) => polygonOf(outer))
    .map((point) =>
      intersectPlane({ origin: toWorld(section.frame, point), direction: start.normal }, limit.value),
    )
    .map((hit) => (hit ? heightAbove(start, hit) : 0));
  if (depths.some((depth) => depth < COINCIDENT)) {
    return fail(
      'The face to extrude up to is not ahead of the whole profile. Reverse the extrusion, or pick another.',
    );
  }
  const deepest = greatest(depths);
  if (isParallel(start.normal, limit.value.normal)) return ok({ reach: [deepest, 0] });
  const away = v3.scale(limit.value.normal, Math.sign(v3.dot(limit.value.normal, start.normal)));
  const trim = (prism: NamedShape) => {
    const excess = blockAbove(extrude.id, 'end', { origin: limit.value.origin, normal: away }, prism.shape);
    return excess.ok ? combineNamed(extrude.id, 'cut', prism, [excess.value]) : excess;
  };
  return ok({ reach: [2 * deepest, 0], trim });
}

function throughBody(extrude: Extrude, start: Plane, context: Context): Result<Extent> {
  const target = targetOf(extrude, context);
  if (!target.ok) return target;
  const body = target.value ?? context.impliedBody;
  if (!body) return fail('There is no solid to pass through yet. Set Extent to Distance.');
  const forward = reachAbove(start, body.shape);
  const back = extrude.extent === 'throughAllBoth' ? reachBelow(start, body.shape) : 0;
  const removes = extrude.operation === 'cut' || extrude.operation === 'intersect';
  if (extrude.extent === 'upToNext') {
    const trim = (prism: NamedShape) => firstStretch(extrude.id, prism, body, removes ? 'material' : 'gap');
    return ok({ reach: [forward + OVERSHOOT, 0], trim });
  }
  if (removes) return ok({ reach: [forward + OVERSHOOT, back > COINCIDENT ? back + OVERSHOOT : 0] });
  return forward + back > COINCIDENT
    ? ok({ reach: [forward, back] })
    : fail('No solid lies in this direction. Reverse it, or set Extent to Distance.');
}

function extentOf(extrude: Extrude, section: Section, context: Context): Outcome<Extent> {
  switch (extrude.extent) {
    case 'blind':
    case 'twoSided':
      return ok({ reach: [extrude.depth, extrude.backDepth] });
    case 'symmetric':
      return ok({ reach: [extrude.depth / 2, extrude.depth / 2] });
    case 'upToFace':
      return upToFace(extrude, section, context);
    default:
      return throughBody(extrude, startOf(extrude, section), context);
  }
}

function prismOf(extrude: Extrude, section: Section, [forward, back]: Reach): Result<NamedShape> {
  const { origin, normal } = startOf(extrude, section);
  const frame = { ...section.frame, origin: v3.addScaled(origin, normal, -back) };
  return extrudeSection(extrude.id, { ...section, frame }, v3.scale(normal, forward + back));
}

export function buildExtrude(extrude: Extrude, context: Context): Built {
  const section = sectionOf(extrude, context);
  if (!section.ok) return section;
  const extent = extentOf(extrude, section.value, context);
  if (!extent.ok) return extent;
  const { reach, trim } = extent.value;
  const start = startOf(extrude, section.value);
  const remake = (length: Reach) => prismOf(extrude, section.value, length);
  const prism = remake(reach);
  const cutsThrough = extrude.operation === 'cut' && extrude.extent.startsWith('throughAll');
  if (!prism.ok || !trim)
    return useSolid(extrude, context, prism, {
      reach,
      through: cutsThrough ? { start, reach, remake } : undefined,
    });
  const trimmed = trim(prism.value);
  return trimmed.ok
    ? useSolid(extrude, context, trimmed, { reach: [reachAbove(start, trimmed.value.shape), 0] })
    : trimmed;
}
