/** A suggested value: anyone can preview it, in private, and an editor can accept it. */
import { computed, effect, signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { ArrowRight, Check, Eye } from 'lucide';
import { changeParameters, type ParameterChange } from '../../../shared/history/parameters.ts';
import type { Comment, Suggestion, Thread } from '../../../shared/protocol/review.ts';
import { fail, type Result } from '../../../shared/result.ts';
import { button } from '../../ui/button.ts';
import { icon } from '../../ui/icon.ts';
import { sizeText } from '../../ui/quantity-text.ts';
import { toastError } from '../../ui/toasts.ts';
import { addBanner, banner } from '../banners.ts';
import type { Discussion } from './discussion.ts';
import { sizesIn } from './sizes.ts';

export class Suggestions {
  private readonly previewId = signal<string | undefined>(undefined);
  private readonly previewed = computed(() =>
    this.discussion.open.value?.comments.find(({ id, accepted }) => id === this.previewId.value && !accepted),
  );

  constructor(private readonly discussion: Discussion) {
    const { feed } = discussion.workspace;
    const stop = () => void (this.previewId.value = undefined);
    computed(() => `${discussion.open.value?.id} ${feed.version.value}`).subscribe(stop);
    effect(() => {
      const suggestion = this.previewed.value?.suggestion;
      const change = suggestion && this.changeFor(suggestion);
      if (!change?.ok) return undefined;
      feed.draft.value = change.value.feature;
      return () => void (feed.draft.peek() === change.value.feature && (feed.draft.value = undefined));
    });
    addBanner(() =>
      this.previewed.value
        ? banner(
            'Preview',
            html`${icon(Eye)}<span class="grow clipped">A preview that only you see</span>
              ${button({ label: 'End preview', run: stop })}`,
          )
        : nothing,
    );
  }

  /** Describes a suggestion in words. */
  describe({ feature: id, parameter, value }: Suggestion) {
    const { document } = this.discussion.workspace;
    const feature = document.feature(id);
    const size = sizesIn(feature).find(({ key }) => key === parameter);
    const text = (quantity: Suggestion['value']) =>
      sizeText(quantity, size?.field.measure ?? 'number', document.units.value);
    return {
      label: size?.field.label ?? (feature?.type === 'sketch' ? 'A size' : parameter),
      owner: feature?.name ?? 'a deleted feature',
      now: size && text(size.value),
      wanted: text(value),
    };
  }

  card(thread: Thread, comment: Comment) {
    const { suggestion, accepted } = comment;
    if (!suggestion) return nothing;
    const { label, owner, now, wanted } = this.describe(suggestion);
    return html`<div class="stack suggestion" role="group" aria-label="Suggestion">
      <div class="row">
        <span class="grow">${label} <span class="muted">of ${owner}</span></span>
        ${now && !accepted ? html`<span class="muted">${now}</span>${icon(ArrowRight)}` : nothing}
        <strong>${wanted}</strong>
      </div>
      ${accepted ? html`<p class="row accepted">${icon(Check)}Accepted by ${accepted.author.name}</p>` : this.choices(thread, comment, suggestion)}
    </div>`;
  }

  private changeFor({ feature: id, parameter, value }: Suggestion): Result<ParameterChange> {
    const { document } = this.discussion.workspace;
    const feature = document.feature(id);
    if (!feature) return fail('Its feature has been deleted.');
    return changeParameters(document.history.value, feature, { [parameter]: value });
  }

  private choices(thread: Thread, comment: Comment, suggestion: Suggestion) {
    const { workspace, threads } = this.discussion;
    const change = this.changeFor(suggestion);
    if (!change.ok) return html`<p class="muted">This no longer applies. ${change.message}</p>`;
    if (workspace.feed.version.value) return nothing;
    const pressed = this.previewed.value === comment;
    const preview = () => (this.previewId.value = pressed ? undefined : comment.id);
    const accept = () => threads.send(`/${thread.id}/comments/${comment.id}/accept`).catch(toastError);
    return html`${pressed ? this.faults() : nothing}
      <div class="row buttons">
        ${button({ label: 'Preview', icon: Eye, look: 'outlined', pressed, run: preview })}
        ${workspace.document.editable.value ? button({ label: 'Accept', icon: Check, look: 'primary', run: accept }) : nothing}
      </div>`;
  }

  /** The features that the previewed value breaks. */
  private faults() {
    const { model, undrafted } = this.discussion.workspace.feed;
    const [after = [], before = []] = [model, undrafted].map(({ value }) =>
      value.report.features.filter(({ status }) => status === 'error'),
    );
    return after
      .filter(({ id }) => !before.some((failed) => failed.id === id))
      .map(
        ({ name, message }) => html`<p class="note warning">With this value, ${name} fails. ${message}</p>`,
      );
  }
}
