/** Offers "Make it solid" when this user's recent strokes are a picture of a solid. The reader loads on demand. */
import { signal } from '@preact/signals-core';
import { nothing } from 'lit';
import type { Workspace } from '../workspace/workspace.ts';
import type { Offer } from './offer.ts';
import { followInk } from './recent-ink.ts';

/** The reader waits for the pen to rest this long. */
const REST_MS = 600;

export function install(workspace: Workspace): void {
  const { viewport } = workspace;
  const offer = signal<Offer | undefined>(undefined);
  let timer: ReturnType<typeof setTimeout> | undefined;

  followInk(workspace, (runs) => {
    offer.value = undefined;
    clearTimeout(timer);
    timer = undefined;
    if (!runs.some(({ strokes }) => strokes.size > 1)) return;
    const read = async () => {
      const { offerFor } = await import('./offer.ts');
      for (const run of runs) {
        const found =
          timer === own ? await offerFor(workspace, run, () => (offer.value = undefined)) : undefined;
        if (found && timer === own) return void (offer.value = found);
      }
    };
    const own = (timer = setTimeout(() => void read(), REST_MS));
  });

  viewport.overlay(() => offer.value?.show() ?? nothing);
}
