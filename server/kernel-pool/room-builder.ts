/** Runs a room's kernel jobs. It supplies the history's files, skips features that crash, and caches the results. */
import { isDeepStrictEqual } from 'node:util';
import { filesOf, filesOfPart, type Files, type History, type Part } from '../../shared/history/history.ts';
import type { Format } from '../../shared/protocol/formats.ts';
import type { Exported, ExportOptions } from '../../shared/protocol/jobs/exchange-jobs.ts';
import type { JobInput, JobName, JobOutput } from '../../shared/protocol/jobs/jobs.ts';
import type { BuildInput } from '../../shared/protocol/jobs/model-jobs.ts';
import type { Model } from '../../shared/protocol/model.ts';
import type { Report } from '../../shared/protocol/report.ts';
import { Blame } from './blame.ts';
import { digestOf, labelDigest, shapeDigest } from './digest.ts';
import type { Kernel, RunOptions } from './kernel.ts';
import type { ResultCache } from './result-cache.ts';

/** The jobs that start from a history. */
export type HistoryJob = { [N in JobName]: JobInput<N> extends BuildInput ? N : never }[JobName];
export type HistoryJobInput<N extends HistoryJob> = Omit<JobInput<N>, keyof BuildInput> &
  Pick<BuildInput, 'provisional'>;
export type BuiltModel = JobOutput<'model'>;
export type AskOptions = Pick<RunOptions, 'signal' | 'onProgress'>;

export interface BuilderServices {
  readonly kernel: Kernel;
  readonly results: ResultCache;
  /** Leaves out the files that it does not have. */
  readonly readFiles: (hashes: readonly string[]) => Promise<Files>;
}

/** A message may quote names, and would then be wrong after a rename. */
const quotesNoNames = ({ report }: Model): boolean => report.features.every(({ message }) => !message);

function renamed(model: BuiltModel, history: History): BuiltModel {
  const names = new Map(history.features.map(({ id, name }) => [id, name]));
  if (model.report.features.every(({ id, name }) => names.get(id) === name)) return model;
  const features = model.report.features.map((each) => ({ ...each, name: names.get(each.id) ?? each.name }));
  return { ...model, report: { ...model.report, features } };
}

export class RoomBuilder {
  private readonly blame = new Blame();

  constructor(
    private readonly room: string,
    private readonly services: BuilderServices,
  ) {}

  /** Returns the model if it is cached. It may be provisional. */
  knownModel(history: History): BuiltModel | undefined {
    const { results } = this.services;
    const found = [this.shapeKey(history), this.labelledKey(history)].flatMap(
      (key) => (results.get(key) as BuiltModel | undefined) ?? [],
    );
    const known = found.find(({ provisional }) => !provisional) ?? found[0];
    return known && renamed(known, history);
  }

  /** The model as soon as it is built, perhaps before the test for crossing faces. */
  async provisionalModel(history: History, options?: AskOptions): Promise<BuiltModel> {
    return this.knownModel(history) ?? this.ask('model', history, { provisional: true }, options);
  }

  /** The model after the test for crossing faces. A provisional model that passes is not meshed or sent again. */
  async model(history: History, options?: AskOptions): Promise<Model> {
    const known = await this.provisionalModel(history, options);
    if (!known.provisional) return known;
    const report = await this.ask('report', history, {}, options);
    const verdictOf = ({ valid, features }: Report) => ({ valid, features });
    if (!isDeepStrictEqual(verdictOf(report), verdictOf(known.report)))
      return this.ask('model', history, {}, options);
    const { provisional: _, ...model } = known;
    const key = this.modelKey(history, model);
    if (this.services.results.get(key)) this.services.results.set(key, model);
    return model;
  }

  async ask<N extends HistoryJob>(
    name: N,
    history: History,
    input: HistoryJobInput<N>,
    { signal, onProgress }: AskOptions = {},
  ): Promise<JobOutput<N>> {
    const { kernel, results, readFiles } = this.services;
    const key = this.keyOf(name, history, input);
    const work = async (signal: AbortSignal) => {
      const hashes = filesOf(history);
      const files = await readFiles(hashes);
      const output = await this.blame.around(history, (barred) => {
        const options = {
          room: this.room,
          key: digestOf(key, barred, Object.keys(files)),
          signal,
          onProgress,
        };
        return kernel.run(name, { ...input, history, files, barred } as JobInput<N>, options);
      });
      // A missing file may yet be uploaded.
      if (hashes.every((hash) => hash in files)) {
        results.set(name === 'model' ? this.modelKey(history, output as Model) : key, output);
      }
      return output;
    };
    return (results.get(key) as JobOutput<N> | undefined) ?? results.share(key, work, signal);
  }

  async export(
    part: Omit<Part, 'files'>,
    format: Format,
    options: ExportOptions,
    asking: AskOptions = {},
  ): Promise<Exported> {
    const { kernel, results, readFiles } = this.services;
    const files = await readFiles(filesOfPart(part));
    const { history, ...labels } = part;
    const key = this.keyOf('export', history, { labels, format, options, files: Object.keys(files) });
    const exported =
      (results.get(key) as Exported | undefined) ??
      (await this.blame.around(history, (barred) =>
        kernel.run(
          'export',
          { part: { ...part, files }, format, options, barred },
          { ...asking, room: this.room },
        ),
      ));
    results.set(key, exported);
    return exported;
  }

  /** A model without messages is kept under a key that survives renames. */
  private modelKey(history: History, model: Model): string {
    return quotesNoNames(model) ? this.shapeKey(history) : this.labelledKey(history);
  }

  private labelledKey(history: History): string {
    return `${this.shapeKey(history)} ${labelDigest(history)}`;
  }

  private shapeKey(history: History): string {
    return `${this.room} ${shapeDigest(history)}`;
  }

  private keyOf(name: JobName, history: History, input: object): string {
    return digestOf(this.shapeKey(history), labelDigest(history), name, input);
  }
}
