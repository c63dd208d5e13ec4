/** What every reader of a file format is given. */
import type { Imported, ImportOptions } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import type { Progress } from '../../../shared/protocol/jobs/jobs.ts';
import type { Regenerator } from '../../modelling/regeneration/regenerator.ts';

export interface ImportSource {
  /** The file's name without folder or extension, fit to be the part's name. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly options: ImportOptions;
  /** For a reader that must build what it has read to find a face or an edge. */
  readonly regenerator: Regenerator;
  /** A slow reader must report its progress here, or it is stopped as hung. */
  readonly onProgress?: (progress: Progress) => void;
}

/** Throws an `InputError` when the file cannot be used at all. */
export type Reader = (source: ImportSource) => Imported | Promise<Imported>;
