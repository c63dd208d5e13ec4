/** What every writer of a file format is given. */
import type { Part } from '../../../shared/history/history.ts';
import type { Translation } from '../../../shared/protocol/formats.ts';
import type { ExportOptions } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import type { BuildInput } from '../../../shared/protocol/jobs/model-jobs.ts';
import type { Regenerator } from '../../modelling/regeneration/regenerator.ts';

export interface ExportSource {
  readonly part: Part;
  /** The part as the regenerator takes it. It has just been built, so building it again costs nothing. */
  readonly input: BuildInput;
  readonly options: ExportOptions;
  readonly regenerator: Regenerator;
}

export interface Written {
  readonly bytes: Uint8Array;
  /** Left out by a format that keeps the shape and none of the features. */
  readonly translations?: readonly Translation[];
  /** What the check of the written file found wrong with it. */
  readonly warnings?: readonly string[];
}

export type Writer = (source: ExportSource) => Written | Promise<Written>;
