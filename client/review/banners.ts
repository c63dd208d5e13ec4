/** Banners at the top, shown when the canvas does not show the current part. Each has a way back to it. */
import { signal } from '@preact/signals-core';
import { html } from 'lit';
import { reactive, type View } from '../ui/reactive.ts';
import type { Viewport } from '../viewport/viewport.ts';

const views = signal<readonly View[]>([]);

/** The view returns a `banner`, or nothing. */
export function addBanner(view: View): void {
  views.value = [...views.peek(), view];
}

export const banner = (name: string, content: unknown) =>
  html`<div class="banner bar surface" role="group" aria-label=${name} data-drags>${content}</div>`;

export function showBanners(viewport: Viewport): void {
  viewport.overlay(() => html`<div class="banners">${views.value.map((view) => reactive(view))}</div>`);
}
