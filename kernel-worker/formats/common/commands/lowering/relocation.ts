/** Moves a body in a target that has no move command, by writing all its features at the new position. */
import { flood } from '../../../../../shared/graph.ts';
import { datumsUsedBy, sketchesUsedBy } from '../../../../../shared/history/feature-inputs.ts';
import { fieldsOf, fieldValue, type Feature } from '../../../../../shared/history/feature.ts';
import type { BodyId } from '../../../../../shared/history/ids.ts';
import type { AxisRef, PlaneRef } from '../../../../../shared/history/references.ts';
import type { FeatureTrace } from '../../../../modelling/regeneration/trace.ts';
import type { Command } from '../command.ts';
import { motionsOf, movedAxis, movedFrame, type Motion } from '../motions.ts';
import { makersOf } from './bodies.ts';
import { fixedAxis, fixedPlane, planeOf, throughPoint } from './datums.ts';
import { allFound, findAt, lostPick } from './picks.ts';
import { Untranslatable, type Rewrite } from './rewrite.ts';

function inputsOf({ stored }: FeatureTrace): string[] {
  const lines = Object.values(stored).flatMap((field) => (field?.kind === 'curve' ? [field.sketch] : []));
  return [...sketchesUsedBy(stored), ...datumsUsedBy(stored), ...lines];
}

/** The ids of the features that made a body, with their sketches and datums. The axis of a move is not part of it. */
function partsOf(body: BodyId, rewrite: Rewrite): Set<string> {
  const parts = flood(makersOf(body, rewrite), (trace) => {
    const inputs = trace.stored.type === 'move' ? [] : inputsOf(trace);
    return rewrite.originals.filter(({ stored }) => inputs.includes(stored.id));
  });
  return new Set([...parts].map(({ stored }) => stored.id));
}

/** Returns the moved pick of a field, or undefined for a sketch or a datum, which is moved as a separate command. */
function movedPick(
  key: string,
  { stored, picks, planes, axes }: FeatureTrace,
  motion: Motion,
  rewrite: Rewrite,
) {
  const kind = key === 'edges' ? 'edge' : 'face';
  const found = (picks[key] ?? []).map(({ point }) => findAt(kind, motion(point), rewrite));
  if (key === 'faces' || key === 'edges') return allFound(kind, found, rewrite);
  if (key === 'face') return found[0] ?? lostPick(kind, rewrite);
  const ref = fieldValue(stored as Feature, key) as PlaneRef | AxisRef | undefined;
  if (ref?.kind === 'datum' || ref?.kind === 'curve') return undefined;
  if (axes[key]) return fixedAxis(movedAxis(motion, axes[key]), rewrite);
  // Only a sketch has its own frame, so only a sketch can accept a plane with a reversed normal.
  const place = stored.type === 'sketch' ? planeOf : fixedPlane;
  return planes[key] && (found[0] ?? place(movedFrame(motion, planes[key]), rewrite));
}

/** Returns the fields that position a command, after the move. */
function movedFields(command: Command, motion: Motion, rewrite: Rewrite): object {
  const { trace } = command;
  if (command.type === 'datumAxis') return throughPoint(movedAxis(motion, trace.axes.self!));
  if (command.type === 'datumPlane' && command.fixed) return { fixed: movedFrame(motion, command.fixed) };
  const picks = [...fieldsOf(command.type).keys()].map((key) => [
    key,
    movedPick(key, trace, motion, rewrite),
  ]);
  const fields = Object.fromEntries(picks.filter(([, pick]) => pick));
  if (command.type === 'sketch') return { ...fields, frame: movedFrame(motion, trace.sketch!.frame) };
  if (command.type !== 'hole') return fields;
  const [x, y, z] = motion([command.x, command.y, command.z]);
  return { ...fields, x, y, z };
}

export function relocateBody(move: Command<'move'>, rewrite: Rewrite): void {
  const parts = partsOf(move.trace.body!, rewrite);
  const isShared = rewrite.originals.some(
    (trace) => !parts.has(trace.stored.id) && inputsOf(trace).some((id) => parts.has(id)),
  );
  if (isShared)
    throw new Untranslatable(
      'The macro cannot move a body whose sketches or planes other features also use.',
    );
  const moving = rewrite.rewritten.filter(({ source }) => parts.has(source.stored.id));
  const ids = new Set<string>(moving.flatMap(({ features }) => features.map(({ id }) => id)));
  const commands = rewrite.commands();
  const [motion] = motionsOf(move);
  const isMoved = rewrite.attempt(() => {
    rewrite.revise((feature, keep) => {
      const command = ids.has(feature.id) && commands.get(feature.id);
      keep(command ? { ...feature, ...movedFields(command, motion!, rewrite) } : feature);
    });
    return true;
  });
  if (!isMoved)
    throw new Untranslatable(
      'This move cannot be exported: earlier features would lose their face or edge references.',
    );
  rewrite.remark(
    'approximated',
    'It has no command: the earlier features are written at the moved position.',
  );
  rewrite.namesMatch = false;
}
