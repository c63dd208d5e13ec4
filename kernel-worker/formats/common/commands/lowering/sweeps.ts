/** Rewrites revolutions, sweeps, helices and lofts. */
import type { FeatureId } from '../../../../../shared/history/ids.ts';
import { withFormulas, type Command } from '../command.ts';
import { FULL_TURN, movedFrame, screwOf } from '../motions.ts';
import { emitTool } from './bodies.ts';
import { withCenterline } from './centerline.ts';
import { carriedAxis, linkedAxis, planeOf } from './datums.ts';
import { lowerProfile } from './profiles.ts';
import { Untranslatable, type Rewrite, type ToolRecipe } from './rewrite.ts';
import { rewrittenSketch } from './sketches.ts';

const SECTIONS_PER_TURN = 12;
/** The limit on loft sections. Each one is built here as a check, and again when the macro runs. */
const MAX_SECTIONS = 250;

const profileOf = (command: Command<'revolve' | 'sweep' | 'helix'>, rewrite: Rewrite) => ({
  sketch: lowerProfile(command.sketch, command.regions, rewrite),
  regions: {},
});

export function lowerRevolve(revolve: Command<'revolve'>, rewrite: Rewrite): void {
  const { axis, trace } = revolve;
  const profile = profileOf(revolve, rewrite);
  const isOutside = axis.kind !== 'origin' && axis.kind !== 'curve' && revolve.angle >= FULL_TURN;
  const linked = isOutside && linkedAxis(axis, trace, 'axis', 'either', rewrite);
  const about = linked ? { axis: linked } : withCenterline(profile.sketch, axis, trace.axes.axis!, rewrite);
  emitTool(revolve, ['revolve', { ...withFormulas(revolve), ...profile, ...about }], rewrite);
}

export const lowerSweep = (sweep: Command<'sweep'>, rewrite: Rewrite): void =>
  emitTool(sweep, ['sweep', { ...sweep, ...profileOf(sweep, rewrite) }], rewrite);

/** Copies of the profile at even steps along the helix. */
function sectionsOf(helix: Command<'helix'>, profile: FeatureId, rewrite: Rewrite): FeatureId[] {
  const steps = Math.max(Math.ceil(helix.turns * SECTIONS_PER_TURN), SECTIONS_PER_TURN / 2);
  if (steps > MAX_SECTIONS)
    throw new Untranslatable(
      `As a loft, it would take more than ${MAX_SECTIONS} sections. Export STEP to keep it.`,
    );
  const sketch = rewrittenSketch(profile, rewrite);
  return Array.from({ length: steps + 1 }, (_, step) => {
    if (step === 0) return profile;
    const frame = movedFrame(screwOf(helix, (helix.turns * step) / steps), sketch.frame);
    const support = planeOf(frame, rewrite);
    return rewrite.emitExtra('sketch', `section ${step}`, { curves: sketch.curves, frame, support });
  });
}

export function lowerHelix(helix: Command<'helix'>, rewrite: Rewrite): void {
  const profile = profileOf(helix, rewrite);
  if (rewrite.has('helix')) {
    const axis = carriedAxis(helix.axis, helix.trace, 'axis', 'matters', rewrite);
    return emitTool(helix, ['helix', { ...withFormulas(helix), ...profile, axis }], rewrite);
  }
  rewrite.remark(
    'approximated',
    `It becomes a loft through ${SECTIONS_PER_TURN} copies of its profile per turn.`,
  );
  emitTool(helix, ['loft', { sections: sectionsOf(helix, profile.sketch, rewrite) }], rewrite);
  rewrite.namesMatch = false;
}

/** Targets loft smoothly through their sections, so a ruled loft becomes one loft for each pair of sections. */
export function lowerLoft(loft: Command<'loft'>, rewrite: Rewrite): void {
  const { sections, ruled } = loft;
  const runs = ruled ? sections.slice(1).map((_, index) => sections.slice(index, index + 2)) : [sections];
  const [first, ...others] = runs.map((run): ToolRecipe => ['loft', { sections: run, ruled }]);
  emitTool(loft, first!, rewrite, others);
  if (others.length === 0) return;
  rewrite.remark('editable', 'It becomes one loft for each pair of sections.');
  rewrite.namesMatch = false;
}
