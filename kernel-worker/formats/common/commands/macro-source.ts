/** What every macro writer is given. */
import type { MacroText } from '../../../../shared/protocol/formats.ts';
import type { BuildInput } from '../../../../shared/protocol/jobs/model-jobs.ts';
import type { Regenerator } from '../../../modelling/regeneration/regenerator.ts';
import type { FeatureTrace } from '../../../modelling/regeneration/trace.ts';

export interface MacroSource extends BuildInput {
  /** The part's name. */
  readonly name: string;
  /** One for each feature of the history. */
  readonly traces: readonly FeatureTrace[];
  readonly regenerator: Regenerator;
}

export type MacroWriter = (source: MacroSource) => MacroText;
