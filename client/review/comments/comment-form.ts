/** The form for one comment: its text and, if the pin has sizes, a value to suggest for one of them. */
import { batch, signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import { ArrowRight, X } from 'lucide';
import type { Quantity } from '../../../shared/geometry/expression.ts';
import type { TopoRef } from '../../../shared/history/references.ts';
import { limits } from '../../../shared/limits.ts';
import type { Suggestion } from '../../../shared/protocol/review.ts';
import { button } from '../../ui/button.ts';
import { icon } from '../../ui/icon.ts';
import { ownNameInput } from '../../ui/person.ts';
import { quantityInput } from '../../workspace/quantity-input.ts';
import { sizeText } from '../../ui/quantity-text.ts';
import { toast, toastError } from '../../ui/toasts.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { sizesAt, type FeatureSize } from './sizes.ts';

interface CommentFormOptions {
  /** The label of the text box. */
  readonly label: string;
  readonly pin: TopoRef | undefined;
  /** A comment with markup can be sent without text. */
  readonly hasMarkup?: boolean;
  readonly send: (remark: { text: string; suggestion?: Suggestion }) => Promise<unknown>;
  readonly discard?: () => void;
}

export class CommentForm {
  private readonly text = signal('');
  private readonly suggestion = signal<Suggestion | undefined>(undefined);
  private readonly isSending = signal(false);

  clear(): void {
    batch(() => {
      this.text.value = '';
      this.suggestion.value = undefined;
    });
  }

  view(workspace: Workspace, options: CommentFormOptions) {
    const { label, pin, discard } = options;
    const { author, document, feed } = workspace;
    // A suggestion applies to the current part, so it is not offered while a version is shown.
    const sizes = pin && !feed.version.value ? sizesAt(document, pin) : [];
    const { feature, parameter } = this.suggestion.value ?? {};
    const chosen = sizes.find((size) => size.feature.id === feature && size.key === parameter);
    const submit = (event: Event) => this.submit((event.target as Element).closest('form')!, chosen, options);
    const onKey = (event: KeyboardEvent) =>
      event.key === 'Enter' && (event.ctrlKey || event.metaKey) && submit(event);
    return html`<form class="stack remark" @submit=${(event: Event) => event.preventDefault()}>
      <textarea
        aria-label=${label}
        placeholder=${label}
        maxlength=${limits.commentLength}
        .value=${live(this.text.value)}
        @input=${(event: Event) => (this.text.value = (event.target as HTMLTextAreaElement).value)}
        @keydown=${onKey}
      ></textarea>
      ${chosen ? keyed(chosen.key, this.valueRow(workspace, chosen)) : this.offers(workspace, sizes)}
      <div class="row signing">
        <span class="muted">From</span>
        ${ownNameInput(author)} ${discard ? button({ label: 'Discard', run: discard }) : nothing}
        ${button({ label: 'Send', look: 'primary', disabled: this.isSending.value, run: submit })}
      </div>
    </form>`;
  }

  private suggest({ feature, key }: FeatureSize, value: Quantity): void {
    this.suggestion.value = { feature: feature.id, parameter: key, value };
  }

  private offers({ document }: Workspace, sizes: readonly FeatureSize[]) {
    if (sizes.length === 0) return nothing;
    const nameOf = ({ feature, field }: FeatureSize) =>
      sizes.some((other) => other.field.label === field.label && other.feature !== feature)
        ? `${field.label} of ${feature.name}:`
        : field.label;
    const offer = (size: FeatureSize) =>
      button({
        label: `${nameOf(size)} ${sizeText(size.value, size.field.measure, document.units.value)}`,
        look: 'outlined',
        run: () => this.suggest(size, size.value),
      });
    return html`<div class="row offers" role="group" aria-label="Suggest a size">
      <span class="muted">Suggest a new</span>${sizes.map(offer)}
    </div>`;
  }

  private valueRow({ document }: Workspace, size: FeatureSize) {
    const { field } = size;
    const commit = (value: Quantity) => this.suggest(size, value);
    return html`<div class="row suggesting">
      <span
        >${field.label}
        <span class="muted">${sizeText(size.value, field.measure, document.units.value)}</span></span
      >
      ${icon(ArrowRight)}
      ${quantityInput({ document, field: { ...field, label: `New ${field.label.toLowerCase()}` }, value: this.suggestion.value!.value, autofocus: true, commit })}
      ${button({ label: 'Suggest nothing', icon: X, compact: true, run: () => (this.suggestion.value = undefined) })}
    </div>`;
  }

  /** The typed text is kept until the server has stored it. */
  private async submit(
    form: HTMLFormElement,
    size: FeatureSize | undefined,
    { send, hasMarkup }: CommentFormOptions,
  ): Promise<void> {
    // An input commits when it loses the focus. In some browsers, a tap on a button does not move the focus.
    form.querySelector<HTMLElement>('input:focus')?.blur();
    if (this.isSending.peek() || !form.checkValidity()) return;
    const text = this.text.peek().trim();
    const suggestion =
      size && this.suggestion.peek()?.value !== size.value ? this.suggestion.peek() : undefined;
    if (!text && !suggestion && !hasMarkup) return toast('Write a few words, or suggest a different size.');
    this.isSending.value = true;
    await send({ text, suggestion }).then(() => this.clear(), toastError);
    this.isSending.value = false;
  }
}
