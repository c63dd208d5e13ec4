/** Connects signals to Lit. A reactive part of a template renders again when a signal that it read changes. */
import { effect } from '@preact/signals-core';
import { html, noChange, render } from 'lit';
import { AsyncDirective, directive } from 'lit/async-directive.js';

/** Returns anything that Lit can render. */
export type View = () => unknown;

class Reactive extends AsyncDirective {
  private view: View = () => undefined;
  private stop: (() => void) | undefined;

  render(view: View): unknown {
    this.view = view;
    return this.isConnected ? this.follow() : noChange;
  }

  protected override disconnected(): void {
    this.stop?.();
  }

  protected override reconnected(): void {
    this.setValue(this.follow());
  }

  /** A change only schedules a render. Many changes therefore cost one render, and a render may itself set signals. */
  private follow(): unknown {
    this.stop?.();
    let content: unknown;
    let drawn = false;
    const stop = effect(() => {
      if (drawn) queueMicrotask(() => this.isConnected && this.stop === stop && this.setValue(this.follow()));
      else content = this.view();
      drawn = true;
    });
    this.stop = stop;
    return content;
  }
}

export const reactive = directive(Reactive);

/** Keeps a view drawn inside an element. Returns a function that stops following its signals. */
export function mount(container: HTMLElement, view: View): () => void {
  const part = render(html`${reactive(view)}`, container);
  return () => part.setConnected(false);
}
