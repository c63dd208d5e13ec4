/** Chooses what the canvas shows: the current part, one version, or a comparison of two. */
import { batch, computed, effect, signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { Bookmark, GitCompareArrows } from 'lucide';
import type { Model } from '../../../shared/protocol/model.ts';
import type { Version } from '../../../shared/protocol/review.ts';
import { faceChanges } from '../../../shared/review/face-changes.ts';
import { button } from '../../ui/button.ts';
import { icon } from '../../ui/icon.ts';
import { PatchBatch } from '../../viewport/batches.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { addBanner, banner } from '../banners.ts';
import type { LiveList } from '../live-list.ts';

/** The colours also differ in lightness, for users who are colour-blind. */
export const CHANGE_COLORS = { added: '#17a673', changed: '#f5b93a', removed: '#d6304b' } as const;

/** The ids of two versions. Without `to`, the second is the current part. */
export interface Pair {
  readonly from: string;
  readonly to?: string;
}

export class VersionViewer {
  readonly compared = signal<Pair | undefined>(undefined);
  /** This is undefined until both models have arrived. */
  readonly faces = computed(() => {
    const { feed, model } = this.workspace;
    const before = this.baseline.value;
    return before && feed.settled.value ? faceChanges(before.bodies, model.value.bodies) : undefined;
  });
  private readonly baseline = signal<Model | undefined>(undefined);

  constructor(
    private readonly workspace: Workspace,
    private readonly versions: LiveList<Version>,
  ) {
    const { feed, viewport } = workspace;
    // The stream carries one model at a time, so the earlier model is stored when it arrives.
    effect(() => {
      const pair = this.compared.value;
      if (!pair || this.baseline.value || !feed.settled.value) return;
      batch(() => {
        this.baseline.value = feed.model.peek();
        feed.version.value = pair.to;
      });
    });
    const [present, gone] = [
      new PatchBatch({ opacity: 0.62 }),
      new PatchBatch({ opacity: 0.4, onTop: true }),
    ];
    viewport.add(present, gone);
    viewport.draw(() => {
      const painted = (change: keyof typeof CHANGE_COLORS) =>
        this.faces.value?.[change].map((face) => ({ ...face, color: CHANGE_COLORS[change] })) ?? [];
      present.set([...painted('added'), ...painted('changed')]);
      gone.set(painted('removed'));
    });
    addBanner(() => this.banner());
  }

  /** Shows a version. Without an id, it shows the current part. */
  view(id?: string): void {
    const { feed, document, selection, tools } = this.workspace;
    batch(() => {
      this.compared.value = this.baseline.value = undefined;
      document.rollback.value = undefined;
      selection.clear();
      tools.reset();
      feed.version.value = id;
    });
  }

  compare(pair: Pair): void {
    // The version is requested first, because the feed counts as settled until then.
    this.view(pair.from);
    this.compared.value = pair;
  }

  nameOf(id: string | undefined): string {
    return this.versions.get(id)?.name ?? 'now';
  }

  private banner() {
    const [pair, shown] = [this.compared.value, this.workspace.feed.version.value];
    if (!pair && !shown) return nothing;
    const text = pair
      ? html`From <strong>${this.nameOf(pair.from)}</strong> to <strong>${this.nameOf(pair.to)}</strong>`
      : html`Viewing <strong>${this.nameOf(shown)}</strong>`;
    return banner(
      'Version',
      html`${icon(pair ? GitCompareArrows : Bookmark)}
        <span class="grow clipped ${shown ? 'in-the-past' : ''}">${text}</span>
        ${button({ label: pair ? 'Stop comparing' : 'Back to now', look: 'primary', run: () => this.view() })}`,
    );
  }
}
