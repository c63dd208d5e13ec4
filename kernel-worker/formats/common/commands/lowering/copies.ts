/** Rewrites mirrors, patterns and copies as the target's own commands if it has them, or else as separate features. */
import { RELATIVE_TOLERANCE } from '../../../../../shared/geometry/tolerances.ts';
import type { FeatureId } from '../../../../../shared/history/ids.ts';
import { keyedById } from '../../../../../shared/history/references.ts';
import { withFormulas, type Command } from '../command.ts';
import { FULL_TURN, motionsOf, type Repetition } from '../motions.ts';
import { bodyFor, explicitBody, makersOf, movedBody } from './bodies.ts';
import { Copier } from './copier.ts';
import { carriedAxis, carriedPlane } from './datums.ts';
import { interleaveCopies } from './interleaving.ts';
import { Untranslatable, type Recipe, type Rewrite } from './rewrite.ts';

type Pattern = Exclude<Repetition, { type: 'move' }>;

const TOOL_TYPES = new Set(['extrude', 'revolve', 'sweep', 'helix', 'loft', 'hole']);
const CONSTRUCTION_TYPES = new Set(['sketch', 'datumPlane', 'datumAxis']);

/** Returns the solid-changing commands of the features or the body that is repeated. */
function originalsOf(
  repetition: Repetition,
  commands: ReadonlyMap<string, Command>,
  rewrite: Rewrite,
): Command[] {
  const ids = new Set<string>('features' in repetition ? Object.values(repetition.features) : []);
  const body = repetition.type === 'move' ? movedBody(repetition, rewrite) : repetition.trace.body;
  const makers = makersOf(body, rewrite);
  const rewritten = rewrite.rewritten.filter(({ source }) =>
    ids.size > 0 ? ids.has(source.stored.id) : makers.has(source),
  );
  const shaping = rewritten.flatMap(({ features }) =>
    features.filter(({ type }) => !CONSTRUCTION_TYPES.has(type)),
  );
  if (shaping.length === 0) throw new Untranslatable('The features that it repeats could not be translated.');
  return shaping.flatMap(({ id }) => commands.get(id) ?? []);
}

/** Returns the target's own pattern command, without the list of features to repeat. */
function nativeRecipe(pattern: Pattern, rewrite: Rewrite): Recipe<Pattern['type']> {
  const { trace } = pattern;
  switch (pattern.type) {
    case 'mirror':
      return ['mirror', { plane: carriedPlane(pattern.plane, trace, 'plane', rewrite) }];
    case 'linearPattern': {
      const direction = carriedAxis(pattern.direction, trace, 'direction', 'matters', rewrite);
      const second = pattern.secondDirection;
      const secondDirection = second && carriedAxis(second, trace, 'secondDirection', 'matters', rewrite);
      return ['linearPattern', { ...withFormulas(pattern), direction, secondDirection }];
    }
    case 'circularPattern': {
      const sense = pattern.angle >= FULL_TURN ? 'either' : 'matters';
      return [
        'circularPattern',
        { ...withFormulas(pattern), axis: carriedAxis(pattern.axis, trace, 'axis', sense, rewrite) },
      ];
    }
  }
}

/** Emits the target's own pattern. If `ids` is empty, it repeats the whole body. */
function emitNative(pattern: Pattern, ids: readonly FeatureId[], rewrite: Rewrite): void {
  const [type, fields] = nativeRecipe(pattern, rewrite);
  const body = ids.length === 0 || pattern.body ? explicitBody(pattern.trace, rewrite) : undefined;
  const of = (group: readonly FeatureId[]) => ({ ...fields, body, features: keyedById(group) });
  const [first = [], ...others] = rewrite.has('patternsOfMany') ? [ids] : ids.map((id) => [id]);
  rewrite.emit(type, of(first));
  for (const [index, group] of others.entries()) {
    rewrite.emitExtra(type, `(${index + 2})`, of(group));
    rewrite.remark('editable', 'It becomes one pattern for each feature.');
    rewrite.namesMatch = false;
  }
}

function emitSeparateCopies(
  repetition: Repetition,
  originals: readonly Command[],
  commands: ReadonlyMap<string, Command>,
  rewrite: Rewrite,
): void {
  rewrite.namesMatch = false;
  rewrite.remark('approximated', 'Its copies become separate features, which do not follow the original.');
  const target = repetition.body && bodyFor(repetition.body, rewrite);
  if (repetition.type === 'move') rewrite.bodies.set(repetition.id, originals[0]!.trace.body!);
  const motions = motionsOf(repetition);
  const copyAtEnd = () => {
    const copier = new Copier(rewrite, commands, target);
    for (const motion of motions) copier.copy(originals, motion);
  };
  const interleave = () =>
    interleaveCopies(originals, motions, new Copier(rewrite, commands, target), rewrite);
  const isExact = (write: () => void) =>
    rewrite.attempt(() => {
      write();
      return (
        Math.abs(rewrite.build().report.volume / repetition.trace.volume - 1) < RELATIVE_TOLERANCE.computed
      );
    });
  const isOfBody = repetition.type !== 'move' && Object.keys(repetition.features).length === 0;
  if (!isOfBody || !(isExact(copyAtEnd) || isExact(interleave))) copyAtEnd();
}

export function lowerRepetition(repetition: Repetition, rewrite: Rewrite): void {
  const isNative = repetition.type !== 'move' && rewrite.dialect.takes(repetition);
  if (isNative && Object.keys(repetition.features).length === 0) return emitNative(repetition, [], rewrite);
  const commands = rewrite.commands();
  const originals = originalsOf(repetition, commands, rewrite);
  if (isNative && originals.every(({ type }) => TOOL_TYPES.has(type)))
    return emitNative(
      repetition,
      originals.map(({ id }) => id),
      rewrite,
    );
  emitSeparateCopies(repetition, originals, commands, rewrite);
}
