/** Screws a profile along an axis, for springs and threads. */
import { greatest, least } from '../../../../shared/collections.ts';
import { LENGTH_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import { formatNumber } from '../../../../shared/geometry/units.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import type { Result } from '../../../../shared/result.ts';
import type { NamedShape } from '../../naming/named-shape.ts';
import { faceMass, totalMass } from '../../../occt/measure.ts';
import { helixPath, type Helix } from '../../../occt/pipes.ts';
import { facesOf } from '../../../occt/profiles.ts';
import { failAt, type Built, type Given } from '../builder.ts';
import type { Context } from '../context.ts';
import { axisOf, COINCIDENT, directed } from '../placement.ts';
import { targetOf, useSolid } from '../tools.ts';
import { sewnCoil, sidesToSew, withTurnsApart } from './closed-coil.ts';
import { sectionOf, type Section } from './profile.ts';
import { aboutAxis } from './revolve.ts';
import { pipeSection } from './skinning.ts';

/** Millimetres. Turns that are nearer than this touch, since their faces are no more exact. */
const NARROWEST_GAP = 2 * LENGTH_TOLERANCE.file;

function screwed(maker: FeatureId, section: Section, helix: Helix): Result<NamedShape> {
  const shape = helixPath(helix);
  const curves = new Map(shape.edges.map((edge, index) => [edge, `turn${index + 1}`]));
  return pipeSection(maker, section, { shape, curves, upright: helix.axis.direction });
}

export function buildHelix(helix: Given<'helix'>, context: Context): Built {
  const section = sectionOf(helix, context);
  if (!section.ok) return section;
  const picked = axisOf(context, 'axis', helix.axis);
  if (!picked.ok) return picked;
  const axis = directed(picked.value, helix.reversed);
  const outline = aboutAxis(section.value, axis);
  if (!outline.ok) return outline;
  const onAxis = outline.value.find(({ radius }) => radius < COINCIDENT);
  if (onAxis) return failAt('The profile touches the axis. Move it clear.', [onAxis.at]);
  const heights = outline.value.map(({ height }) => height);
  const height = greatest(heights) - least(heights);
  const overlap = helix.turns >= 1 ? height - helix.pitch : -Infinity;
  if (overlap > LENGTH_TOLERANCE.touching) {
    const message = `The turns would run into each other. Make the pitch at least the profile's height, ${formatNumber(height)} mm.`;
    const top = outline.value[heights.indexOf(greatest(heights))]!.at;
    return failAt(message, [top]);
  }
  const faces = facesOf(section.value.regions, section.value.frame);
  if (!faces.ok) return faces;
  const path = { ...helix, axis, start: totalMass(faces.value.shape.faces.map(faceMass)).center };
  if (overlap < -NARROWEST_GAP) return useSolid(helix, context, screwed(helix.id, section.value, path));
  const target = targetOf(helix, context);
  const sides = sidesToSew(section.value, path, height, target.ok && target.value !== undefined);
  const coil = sides
    ? sewnCoil(helix.id, section.value.frame, sides, path)
    : screwed(helix.id, withTurnsApart(section.value, path, height), path);
  return useSolid(helix, context, coil);
}
