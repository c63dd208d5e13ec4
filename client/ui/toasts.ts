/** Short notices that disappear by themselves. */
import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { messageOf } from '../../shared/result.ts';
import { button } from './button.ts';
import { mount } from './reactive.ts';

interface Toast {
  readonly message: string;
  readonly tone?: 'info' | 'error';
  readonly action?: { readonly label: string; readonly run: () => unknown };
}

const MOST_SHOWN = 3;
/** A toast with a button stays longer, because the user needs time to reach the button. */
const LEAST_MS = { plain: 3500, withAction: 10_000 };
const READING_MS_PER_LETTER = 50;

const shown = signal<readonly Toast[]>([]);
const dismiss = (gone: Toast) => (shown.value = shown.peek().filter((each) => each !== gone));

export function toast(message: string, options: Omit<Toast, 'message'> = {}): void {
  const fresh = { message, ...options };
  shown.value = [...shown.peek().filter((each) => each.message !== message), fresh].slice(-MOST_SHOWN);
  const least = options.action ? LEAST_MS.withAction : LEAST_MS.plain;
  setTimeout(() => dismiss(fresh), least + message.length * READING_MS_PER_LETTER);
}

/** Shows a toast until the work is done. */
export function toastWhile<T>(message: string, work: Promise<T>): Promise<T> {
  const lasting = { message };
  shown.value = [...shown.peek(), lasting];
  return work.finally(() => dismiss(lasting));
}

/** Shows an error. It can be passed to `promise.catch`. */
export const toastError = (error: unknown): void => toast(messageOf(error), { tone: 'error' });

function toastView(each: Toast) {
  const act = () => {
    dismiss(each);
    each.action?.run();
  };
  return html`<div class="toast ${each.tone ?? 'info'}">
    <span>${each.message}</span>${each.action ? button({ label: each.action.label, run: act }) : nothing}
  </div>`;
}

/** The toasts are a popover, raised again for each change, so that they show above an open dialog. */
export function enableToasts(): void {
  const layer = Object.assign(document.createElement('div'), {
    className: 'toasts',
    role: 'status',
    popover: 'manual',
  });
  document.body.append(layer);
  mount(layer, () => repeat(shown.value, (each) => each, toastView));
  shown.subscribe(() => {
    layer.togglePopover(false);
    layer.togglePopover(true);
  });
}
