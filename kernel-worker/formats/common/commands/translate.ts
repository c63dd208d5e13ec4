/**
 * Translates a history into neutral commands for one target. The commands are built before they are returned. This
 * checks each pick, and lets a change of shape be reported at the feature that causes it.
 */
import { RELATIVE_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import { formatNumber } from '../../../../shared/geometry/units.ts';
import type { FeatureTrace } from '../../../modelling/regeneration/trace.ts';
import {
  commandOf,
  type BasicType,
  type Command,
  type OptionalType,
  type Program,
  type TranslatedFeature,
} from './command.ts';
import type { Dialect } from './dialect.ts';
import { atFixedPosition, fixedPositionRemark } from './fixed-position.ts';
import { lower } from './lowering/lower.ts';
import { Rewrite, Untranslatable } from './lowering/rewrite.ts';
import { UNBOUND_FORMULAS, type Remark } from '../remarks.ts';
import type { MacroBuilder } from './macro-builder.ts';
import type { MacroSource } from './macro-source.ts';

function whyUnbuilt({ status, message }: FeatureTrace): string {
  return status === 'suppressed'
    ? 'It is suppressed, so it is left out.'
    : `It does not build. ${message ?? ''}`.trim();
}

function rewriteFeature(source: FeatureTrace, rewrite: Rewrite): void {
  const command = commandOf(source);
  rewrite.begin(source, command?.sizes);
  if (!command) return rewrite.remark('unsupported', whyUnbuilt(source));
  const fixed = fixedPositionRemark(source);
  if (fixed) rewrite.remark(fixed.fidelity, fixed.note);
  try {
    lower(command, rewrite);
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    rewrite.abandon(error.message);
  }
}

function failureOf({ stored, message }: FeatureTrace): Remark {
  return {
    fidelity: 'unsupported',
    note: `"${stored.name}" no longer builds after translation. ${message ?? ''}`.trim(),
  };
}

export function translate<T extends OptionalType>(modelled: MacroSource, dialect: Dialect<T>): Program<T> {
  const source = { ...modelled, traces: modelled.traces.map(atFixedPosition) };
  const rewrite = new Rewrite(source, dialect);
  for (const trace of source.traces) rewriteFeature(trace, rewrite);
  const built = rewrite.build();
  const { traces } = built;
  const traceOf = new Map(traces.map((trace) => [trace.stored.id, trace]));
  const volume = source.traces.at(-1)?.volume ?? 0;
  const differ = (a: number, b: number) => Math.abs(a - b) > RELATIVE_TOLERANCE.computed * volume;
  const endsDifferent = differ(volume, traces.at(-1)?.volume ?? 0);

  let reached = 0;
  let excess = 0;
  const steps = rewrite.rewritten.map(
    ({ source: original, features, remarks, sizes }): TranslatedFeature<T> => {
      const own = features.map(({ id }) => traceOf.get(id)!);
      remarks.push(
        ...own
          .filter((trace) => !commandOf(trace))
          .slice(0, 1)
          .map(failureOf),
      );
      reached = own.at(-1)?.volume ?? reached;
      const change = reached - original.volume - excess;
      excess += change;
      if (endsDifferent && differ(change, 0)) {
        remarks.push({
          fidelity: 'approximated',
          note: `That changes the volume by ${formatNumber(change, 4)} mm³.`,
        });
      }
      const commands = own
        .flatMap((trace) => commandOf(trace) ?? [])
        .filter(({ type }) => type !== 'datumAxis' || rewrite.has(type));
      return {
        feature: original.stored,
        commands: commands as Command<BasicType | T>[],
        remarks,
        hasFormulas: sizes?.areCarried ?? true,
      };
    },
  );
  return { steps, built, files: rewrite.files, volume };
}

/** Writes the macro lines of each feature. */
export function writeSteps<T extends OptionalType>(
  { steps }: Program<T>,
  out: MacroBuilder,
  write: (step: TranslatedFeature<T>) => void,
): void {
  for (const step of steps) {
    out.feature(step.feature, () => {
      for (const { fidelity, note } of step.remarks) out.remark(fidelity, note);
      write(step);
      const isBound = step.hasFormulas && step.commands.every(({ sizes }) => sizes.areCarried);
      if (step.commands.length > 0 && !isBound) out.remark('approximated', UNBOUND_FORMULAS);
    });
  }
}
