/**
 * The neutral commands are the feature types that mechanical CAD systems have in common. Their sizes are plain numbers,
 * and their references are geometry. A "target" is the system or format that is written.
 */
import type { Evaluated } from '../../../../shared/history/evaluate.ts';
import type { FeatureOf, FeatureType, StoredFeature } from '../../../../shared/history/feature.ts';
import type { Files } from '../../../../shared/history/history.ts';
import type { Regeneration } from '../../../modelling/regeneration/regeneration.ts';
import type { FeatureTrace } from '../../../modelling/regeneration/trace.ts';
import type { Remark } from '../remarks.ts';
import { Sizes } from './sizes.ts';

/** The commands that every target has. */
export type BasicType =
  | 'sketch'
  | 'datumPlane'
  | 'extrude'
  | 'revolve'
  | 'sweep'
  | 'loft'
  | 'fillet'
  | 'chamfer'
  | 'shell'
  | 'draft'
  | 'lift';

/** The commands that a target may lack. They are then replaced by basic commands, if that is possible. */
export type OptionalType =
  | 'datumAxis'
  | 'helix'
  | 'hole'
  | 'mirror'
  | 'linearPattern'
  | 'circularPattern'
  | 'move'
  | 'combine'
  | 'imported'
  | 'sheet';

/**
 * A command adds to a body, cuts it or starts a new one. Only `combine` intersects. A profile is always a whole sketch.
 * A plane is either rotated or offset, and a move is either a rotation or a translation.
 */
export type Command<T extends FeatureType = BasicType | OptionalType> = T extends unknown
  ? Evaluated<FeatureOf<T>> & { readonly trace: FeatureTrace; readonly sizes: Sizes }
  : never;

/** One feature of the history, and the commands that replace it. */
export interface TranslatedFeature<T extends OptionalType = OptionalType> {
  readonly feature: StoredFeature;
  readonly commands: readonly Command<BasicType | T>[];
  readonly remarks: readonly Remark[];
  /** True if the commands keep every formula of the feature. */
  readonly hasFormulas: boolean;
}

export interface Program<T extends OptionalType = OptionalType> {
  readonly steps: readonly TranslatedFeature<T>[];
  /** The commands, built as a history of their own, and the STEP files that they import. */
  readonly built: Regeneration;
  readonly files: Files;
  /** The volume of the original part. The commands may give a different one. */
  readonly volume: number;
}

export const commandsOf = ({ steps }: Program): Command[] => steps.flatMap((step) => step.commands);

/** Returns the sketch of a profile or a path. */
export const sketchOf = (id: string, program: Program): Command<'sketch'> =>
  commandsOf(program).find((command) => command.id === id) as Command<'sketch'>;

/** Returns the id of the axis line of each revolved sketch, by the sketch's id. */
export function revolveAxes(program: Program): Map<string, string> {
  return new Map(
    commandsOf(program).flatMap((command) =>
      command.type === 'revolve' && command.axis.kind === 'curve'
        ? [[command.sketch, command.axis.curve]]
        : [],
    ),
  );
}

/** Returns the feature as a command, or undefined if it was not built. */
export function commandOf(trace: FeatureTrace): Command<FeatureType> | undefined {
  const isBuilt = trace.status === 'ok' || trace.status === 'warning';
  return isBuilt && trace.evaluated ? { ...trace.evaluated, trace, sizes: new Sizes(trace) } : undefined;
}

/** Returns the command's fields, with expressions in place of their values. */
export const withFormulas = <C extends Command<FeatureType>>(command: C): C => ({
  ...command,
  ...command.sizes.expressions(),
});
