/** Jobs that build a history. */
import type { Files, History } from '../../history/history.ts';
import type { TopoRef } from '../../history/references.ts';
import type { Model } from '../model.ts';
import type { Report } from '../report.ts';
import type { Topology } from '../topology.ts';

/** What every job that builds is given. */
export interface BuildInput {
  readonly history: History;
  /** At least the files that the history names. */
  readonly files: Files;
  /** Features that hung or crashed a worker, by id, with the message to fail each with instead of trying again. */
  readonly barred?: Readonly<Record<string, string>>;
  /** Leaves out the test for crossing faces, so that a viewport gets its model sooner. */
  readonly provisional?: boolean;
}

export interface ModelJobs {
  report(input: BuildInput): Report;
  /** The model is marked `provisional` when some of its features are not yet tested for crossing faces. */
  model(input: BuildInput): Model & { readonly provisional?: true };
  /** The counts of every body and, given a reference, what touches it. */
  topology(input: BuildInput & { readonly ref?: TopoRef }): Topology;
}
