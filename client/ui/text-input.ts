/**
 * A text box for a shared value. Enter or leaving the box commits, and Escape reverts. A peer's change never overwrites
 * typing.
 */
import { html, noChange, nothing, type PropertyPart, type TemplateResult } from 'lit';
import { Directive, directive } from 'lit/directive.js';
import { ref } from 'lit/directives/ref.js';
import type { Failure } from '../../shared/result.ts';

export interface TextInputOptions {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly maxLength?: number;
  readonly disabled?: boolean;
  /** Takes the focus when it appears. */
  readonly autofocus?: boolean;
  /** A failure is shown on the box, which keeps the text. */
  readonly commit: (text: string) => Failure | undefined | void;
  /** This is called for each change while the user types, for a preview. */
  readonly preview?: (text: string) => void;
  /** This is called when the user leaves the box, even if nothing changed. */
  readonly done?: () => void;
}

/** The boxes that hold text not yet committed. */
const typedInto = new WeakSet<Element>();

class UnlessTyping extends Directive {
  render(value: string): unknown {
    return value;
  }

  override update(part: PropertyPart, [value]: [string]): unknown {
    const input = part.element as HTMLInputElement;
    if (!typedInto.has(input) && input.value !== value) input.value = value;
    return noChange;
  }
}
const unlessTyping = directive(UnlessTyping);

const focusSoon = (element?: Element) => queueMicrotask(() => (element as HTMLElement | undefined)?.focus());
const inputOf = (event: Event) => event.target as HTMLInputElement;

function flag(input: HTMLInputElement, failure: Failure | undefined | void): void {
  input.ariaInvalid = failure ? 'true' : null;
  input.setCustomValidity(failure?.message ?? '');
  if (failure) input.parentElement?.setAttribute('data-problem', failure.message);
  else input.parentElement?.removeAttribute('data-problem');
}

export function textInput(options: TextInputOptions, suffix?: string): TemplateResult {
  const commit = (input: HTMLInputElement): boolean => {
    if (!typedInto.delete(input)) return true;
    const text = input.value;
    // If the commit changes nothing, there is no new render, so the box is reset to the stored value here.
    input.value = options.value;
    const failure = options.commit(text.trim());
    flag(input, failure);
    if (!failure) return true;
    input.value = text;
    typedInto.add(input);
    return false;
  };
  const revert = (input: HTMLInputElement) => {
    if (typedInto.delete(input)) options.preview?.(options.value);
    input.value = options.value;
    flag(input, undefined);
  };
  const onKey = (event: KeyboardEvent) => {
    const input = inputOf(event);
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    if (event.key === 'Escape') revert(input);
    if (commit(input)) input.blur();
  };
  const onInput = (event: Event) => {
    typedInto.add(inputOf(event));
    flag(inputOf(event), undefined);
    options.preview?.(inputOf(event).value);
  };
  return html`<span class="text-input">
    <input
      type="text"
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      enterkeyhint="done"
      aria-label=${options.label}
      placeholder=${options.placeholder ?? nothing}
      maxlength=${options.maxLength ?? nothing}
      ?disabled=${options.disabled}
      .value=${unlessTyping(options.value)}
      ${ref(options.autofocus ? focusSoon : undefined)}
      @focus=${(event: Event) => inputOf(event).select()}
      @input=${onInput}
      @keydown=${onKey}
      @blur=${(event: Event) => commit(inputOf(event)) && options.done?.()}
    />${suffix ? html`<span class="suffix">${suffix}</span>` : nothing}
  </span>`;
}
