/**
 * Rewrites concept models. A wire or a sheet that is directly made solid becomes a sweep or an extrusion of its sketch.
 */
import { tangentAt } from '../../../../../shared/geometry/curve-points.ts';
import { toWorld } from '../../../../../shared/geometry/frame.ts';
import { chainOf } from '../../../../../shared/geometry/regions/chains.ts';
import * as v2 from '../../../../../shared/geometry/vec2.ts';
import * as v3 from '../../../../../shared/geometry/vec3.ts';
import type { BodyId } from '../../../../../shared/history/ids.ts';
import type { FeatureTrace } from '../../../../modelling/regeneration/trace.ts';
import type { Command } from '../command.ts';
import { emitTool, type Tool } from './bodies.ts';
import { planeOf } from './datums.ts';
import { DimensionedFigure } from './dimensioned-figure.ts';
import { freezeBody } from './frozen.ts';
import { lowerProfile } from './profiles.ts';
import { Untranslatable, type Rewrite } from './rewrite.ts';
import { rewrittenSketch } from './sketches.ts';

/** The features that make or change a body, in order. */
const historyOf = (body: BodyId, { originals }: Rewrite): FeatureTrace[] =>
  originals.filter((trace) => trace.body === body);

/** Returns the wire or sheet feature that made the body, if no feature has changed the body since. */
function sourceOf({ body, trace }: Command<'thicken' | 'rod'>, rewrite: Rewrite) {
  const [first, second] = historyOf(body, rewrite);
  return second === trace ? first!.evaluated : undefined;
}

/** In the rewritten history, the body starts with the feature that makes it solid. */
const asNewBody = ({ trace }: Command<'thicken' | 'rod'>): Tool => ({
  operation: 'new',
  trace: { ...trace, beganBody: true },
});

export function lowerConcept(command: Command<'wire' | 'sheet' | 'extend'>, rewrite: Rewrite): void {
  rewrite.namesMatch = false;
  const next = historyOf(command.id, rewrite)[1]?.stored;
  if (next?.type === 'thicken' || next?.type === 'rod')
    return rewrite.remark('editable', `It needs no command, because "${next.name}" makes it solid.`);
  if (command.type === 'extend') return freezeBody(command.trace, rewrite);
  if (command.type === 'wire')
    return rewrite.remark('approximated', 'Only its sketch is written, not a wire body.');
  if (!rewrite.has('sheet'))
    throw new Untranslatable(
      `There are no sheets in ${rewrite.dialect.label}. Export STEP to keep the shape.`,
    );
  rewrite.emit('sheet', { sketch: lowerProfile(command.sketch, command.regions, rewrite) });
}

/** No target has bodies that share faces. They can stay separate only if no later feature changes the joined body. */
export function lowerJoin({ body, trace }: Command<'join'>, rewrite: Rewrite): void {
  if (historyOf(body, rewrite).at(-1) !== trace)
    throw new Untranslatable(
      `Bodies cannot share faces in ${rewrite.dialect.label}. Export STEP to keep the shape.`,
    );
}

export function lowerThicken(thicken: Command<'thicken'>, rewrite: Rewrite): void {
  const sheet = sourceOf(thicken, rewrite);
  if (sheet?.type !== 'sheet') return freezeBody(thicken.trace, rewrite);
  const extrusion = {
    sketch: lowerProfile(sheet.sketch, sheet.regions, rewrite),
    extent: thicken.side === 'both' ? 'symmetric' : 'blind',
    depth: thicken.sizes.quantity('{thickness}'),
    reversed: thicken.side === 'back',
  } as const;
  rewrite.remark('editable', "It becomes an extrusion of the sheet's sketch.");
  emitTool(asNewBody(thicken), ['extrude', extrusion], rewrite);
}

export function lowerRod(rod: Command<'rod'>, rewrite: Rewrite): void {
  const wire = sourceOf(rod, rewrite);
  const path = wire?.type === 'wire' ? rewrittenSketch(wire.sketch, rewrite) : undefined;
  const chain = path && chainOf(path.curves);
  if (!path || !chain?.ok) return freezeBody(rod.trace, rewrite);
  const { curve, from, start } = chain.value.pieces[0]!;
  const origin = toWorld(path.frame, start);
  const normal = v3.normalize(v3.sub(toWorld(path.frame, v2.add(start, tangentAt(curve, from))), origin));
  const frame = { origin, normal, x: path.frame.normal };
  const section = new DimensionedFigure(rod.sizes);
  section.circles(['0', '0'], ['{radius}']);
  const sketch = section.sketchOn(planeOf(frame, rewrite), frame, rewrite);
  rewrite.remark('editable', "It becomes a circle swept along the wire's sketch.");
  emitTool(asNewBody(rod), ['sweep', { sketch, path: path.id }], rewrite);
}
