/** The state of one reconstruction: the views that are chosen so far, and the server's latest answer. */
import { batch, signal } from '@preact/signals-core';
import { equalityDeep } from 'lib0/function';
import { viewsOf, type Layout, type ViewName } from '../../shared/drawing/views.ts';
import type { Box } from '../../shared/geometry/box.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import type { Reconstruction, Survey } from '../../shared/protocol/jobs/drawing-jobs.ts';
import { messageOf } from '../../shared/result.ts';
import type { Api } from '../room/api.ts';

export type Subject = { readonly file: File } | { readonly sketches: readonly FeatureId[] };

export class Rebuild {
  readonly survey = signal<Survey | undefined>(undefined);
  readonly layout = signal<Layout>({});
  /** The result for the current layout. */
  readonly result = signal<Reconstruction | undefined>(undefined);
  readonly failure = signal<string | undefined>(undefined);
  readonly request = signal<AbortController | undefined>(undefined);
  /** The server chooses the projection angle until the user corrects the layout. */
  private isCorrected = false;

  constructor(
    private readonly api: Api,
    private readonly subject: Subject,
  ) {}

  async begin(): Promise<void> {
    const survey = await this.ask<Survey>('survey');
    if (!survey) return;
    batch(() => {
      this.survey.value = survey;
      this.layout.value = survey.layout;
    });
    await this.run();
  }

  async run(): Promise<void> {
    const result = await this.ask<Reconstruction>(
      'reconstruction',
      this.isCorrected ? this.layout.peek() : undefined,
    );
    if (!result) return;
    batch(() => {
      this.result.value = result;
      if (result.match) this.layout.value = result.layout;
    });
  }

  cancel(): void {
    this.request.peek()?.abort();
    this.request.value = undefined;
  }

  correct(layout: Layout): void {
    this.isCorrected = true;
    batch(() => {
      this.cancel();
      this.layout.value = layout;
      this.result.value = this.failure.value = undefined;
    });
  }

  /** A figure can be only one view. Assigning it to the same view again removes the assignment. */
  assign(name: ViewName, box: Box): void {
    const layout = this.layout.peek();
    const others = viewsOf(layout).filter(([other, taken]) => other !== name && !equalityDeep(taken, box));
    this.correct(Object.fromEntries(equalityDeep(layout[name], box) ? others : [...others, [name, box]]));
  }

  private async ask<T>(route: string, layout?: Layout): Promise<T | undefined> {
    this.cancel();
    const { subject } = this;
    const request = new AbortController();
    this.request.value = request;
    this.failure.value = undefined;
    try {
      return await this.api.json<T>(`/drawing/${route}`, {
        method: 'POST',
        query: {
          layout: JSON.stringify(layout),
          sketches: 'sketches' in subject ? subject.sketches.join() : undefined,
        },
        body: 'file' in subject ? subject.file : undefined,
        signal: request.signal,
      });
    } catch (error) {
      if (!request.signal.aborted) this.failure.value = messageOf(error);
      return undefined;
    } finally {
      if (this.request.peek() === request) this.request.value = undefined;
    }
  }
}
