/** An analysis of the part that the server computes. It is requested again when the part or the settings change. */
import { computed, effect, signal } from '@preact/signals-core';
import { html } from 'lit';
import type { Result } from '../../shared/result.ts';
import type { Query } from '../room/api.ts';
import type { SectionContext } from './section.ts';

export class Analysis<T> {
  /** The answer is undefined while it is out of date, so that an old result is never drawn on a changed part. */
  private readonly answer = signal<Result<T> | undefined>(undefined);

  /** No request is sent while the section is closed. `query` may read signals. */
  constructor(
    { workspace: { api, feed }, isShown }: SectionContext,
    path: string,
    query: () => Query = () => ({}),
  ) {
    const settings = computed(() => JSON.stringify({ ...query(), version: feed.version.value }));
    effect(() => {
      this.answer.value = undefined;
      if (!isShown.value || feed.model.value.bodies.length === 0) return undefined;
      return api.fetchUntilSuperseded<T>(
        path,
        JSON.parse(settings.value) as Query,
        (answer) => (this.answer.value = answer),
      );
    });
  }

  get value(): T | undefined {
    const answer = this.answer.value;
    return answer?.ok ? answer.value : undefined;
  }

  /** Renders the result with `view`, or else the reason why there is no result. */
  show(view: (value: T) => unknown): unknown {
    const answer = this.answer.value;
    if (!answer)
      return html`<p class="row muted" role="status"><span class="spinner"></span>Working it out…</p>`;
    return answer.ok ? view(answer.value) : html`<p class="note error" role="alert">${answer.message}</p>`;
  }
}
