/**
 * Chooses the PartDesign body for a sketch or a datum. In Inksolid they belong to no body, but in FreeCAD each must be
 * in the body that uses it.
 */
import type { FeatureTrace } from '../../../modelling/regeneration/trace.ts';
import { fitsPartDesign } from './combining.ts';
import type { Code } from './python.ts';
import type { Step } from './step.ts';
import { LOOSE } from './tree.ts';

/** The features that are always written with the Part workbench. */
const OUTSIDE_PART_DESIGN = new Set([
  'wire',
  'sheet',
  'extend',
  'thicken',
  'rod',
  'join',
  'partition',
  'move',
  'pyramid',
  'imported',
  'combine',
]);

/** An id is random, so it occurs in a feature only where the feature refers to it. */
const refersTo = ({ stored }: FeatureTrace, id: string): boolean =>
  JSON.stringify(stored).includes(`"${id}"`);

/** Returns the first body-changing feature that uses this one, directly or through other sketches and datums. */
function firstUser(step: Step): FeatureTrace | undefined {
  const { traces } = step.regeneration;
  const used = [step.feature.id];
  for (let index = step.indexOf(step.trace) + 1; index < traces.length; index++) {
    const trace = traces[index]!;
    if (!trace.evaluated || !used.some((id) => refersTo(trace, id))) continue;
    if (trace.body) return trace;
    used.push(trace.stored.id);
  }
  return undefined;
}

export function homeOfReference(step: Step): Code {
  const { tree, regeneration, trace } = step;
  const user = firstUser(step);
  if (user) {
    const isInside = fitsPartDesign(user) && !OUTSIDE_PART_DESIGN.has(user.stored.type);
    return isInside ? tree.open(user.body!) : LOOSE;
  }
  const host =
    Object.values(trace.picks).flat()[0]?.body ??
    regeneration.traces.slice(0, step.indexOf(trace)).findLast(({ body }) => body)?.body;
  return host && tree.isOpen(host) ? tree.open(host) : LOOSE;
}
