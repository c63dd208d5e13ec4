/** Screws a profile along an axis, for springs and threads. */
import { greatest, least } from '../../../../shared/collections.ts';
import { formatNumber } from '../../../../shared/geometry/units.ts';
import { fail } from '../../../../shared/result.ts';
import { faceMass, totalMass } from '../../../occt/measure.ts';
import { helixPath } from '../../../occt/pipes.ts';
import { facesOf } from '../../../occt/profiles.ts';
import type { Built, Given } from '../builder.ts';
import type { Context } from '../context.ts';
import { axisOf, COINCIDENT, directed } from '../placement.ts';
import { useSolid } from '../tools.ts';
import { sectionOf } from './profile.ts';
import { aboutAxis } from './revolve.ts';
import { pipeSection } from './skinning.ts';

export function buildHelix(helix: Given<'helix'>, context: Context): Built {
  const section = sectionOf(helix, context);
  if (!section.ok) return section;
  const picked = axisOf(context, 'axis', helix.axis);
  if (!picked.ok) return picked;
  const axis = directed(picked.value, helix.reversed);
  const outline = aboutAxis(section.value, axis);
  if (!outline.ok) return outline;
  if (outline.value.some(({ radius }) => radius < COINCIDENT))
    return fail('The profile touches the axis. Move it clear.');
  const heights = outline.value.map(({ height }) => height);
  const tall = greatest(heights) - least(heights);
  if (helix.turns >= 1 && tall > helix.pitch - COINCIDENT) {
    return fail(
      `The turns would run into each other. Make the pitch more than the profile's height, ${formatNumber(tall)} mm.`,
    );
  }
  const faces = facesOf(section.value.regions, section.value.frame);
  if (!faces.ok) return faces;
  const start = totalMass(faces.value.shape.faces.map(faceMass)).center;
  const shape = helixPath({ ...helix, axis, start });
  const curves = new Map(shape.edges.map((edge, index) => [edge, `turn${index + 1}`]));
  return useSolid(
    helix,
    context,
    pipeSection(helix.id, section.value, { shape, curves, upright: axis.direction }),
  );
}
