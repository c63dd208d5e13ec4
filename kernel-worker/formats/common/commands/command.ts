/**
 * The neutral commands: the kinds of feature that mechanical CAD systems have in common, each with plain numbers and
 * with its picks as geometry.
 */
import type { Evaluated } from '../../../../shared/history/evaluate.ts';
import type { FeatureOf, FeatureType, StoredFeature } from '../../../../shared/history/feature.ts';
import type { Files } from '../../../../shared/history/history.ts';
import type { Regeneration } from '../../../modelling/regeneration/regeneration.ts';
import type { FeatureTrace } from '../../../modelling/regeneration/trace.ts';
import type { Remark } from '../remarks.ts';
import { Sizes } from './sizes.ts';

/** What every target has. */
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

/** What is spelled out in basic commands, if it can be, for a target that lacks it. */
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
 * A command adds, cuts or begins a body, and only `combine` intersects. A profile is the whole of its sketch. A plane
 * is either turned or offset, and a move either turns or shifts.
 */
export type Command<T extends FeatureType = BasicType | OptionalType> = T extends unknown
  ? Evaluated<FeatureOf<T>> & { readonly trace: FeatureTrace; readonly sizes: Sizes }
  : never;

/** One feature of the history, and the commands that stand for it. */
export interface Step<T extends OptionalType = OptionalType> {
  readonly feature: StoredFeature;
  readonly commands: readonly Command<BasicType | T>[];
  readonly remarks: readonly Remark[];
  /** Whether the commands have every formula of the feature. */
  readonly hasFormulas: boolean;
}

export interface Program<T extends OptionalType = OptionalType> {
  readonly steps: readonly Step<T>[];
  /** The commands, built as a history of their own, and the STEP files that they import. */
  readonly built: Regeneration;
  readonly files: Files;
  /** Of the part as it was modelled, whatever the commands come to. */
  readonly volume: number;
}

export const commandsOf = ({ steps }: Program): Command[] => steps.flatMap((step) => step.commands);

/** The sketch of a profile or a path. */
export const sketchOf = (id: string, program: Program): Command<'sketch'> =>
  commandsOf(program).find((command) => command.id === id) as Command<'sketch'>;

/** The id of the line that each sketch is revolved about, by the sketch's id. */
export function revolveAxes(program: Program): Map<string, string> {
  return new Map(
    commandsOf(program).flatMap((command) =>
      command.type === 'revolve' && command.axis.kind === 'curve'
        ? [[command.sketch, command.axis.curve]]
        : [],
    ),
  );
}

/** Undefined for a feature that was not built. */
export function commandOf(trace: FeatureTrace): Command<FeatureType> | undefined {
  const isBuilt = trace.status === 'ok' || trace.status === 'warning';
  return isBuilt && trace.evaluated ? { ...trace.evaluated, trace, sizes: new Sizes(trace) } : undefined;
}

/** The command's fields, with its expressions in place of their values. */
export const withFormulas = <C extends Command<FeatureType>>(command: C): C => ({
  ...command,
  ...command.sizes.expressions(),
});
