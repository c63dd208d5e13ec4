/** Reads each stroke of this user in the scene that the user sees, and selects the result. */
import { batch, signal } from '@preact/signals-core';
import { isSketchUsed } from '../../shared/history/feature-inputs.ts';
import type { Interpretation } from '../../shared/ink/grammar/interpretation.ts';
import type { Ink, Scene } from '../../shared/ink/grammar/scene.ts';
import { InkSession, type FreshStroke } from '../../shared/ink/session.ts';
import { toast } from '../ui/toasts.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { sceneOf } from './stroke-scene.ts';

export class Pen {
  /** The newest stroke, whose other readings are offered. */
  readonly fresh = signal<FreshStroke | undefined>(undefined);
  private readonly session: InkSession;

  constructor(private readonly workspace: Workspace) {
    const { document, author, sketches } = workspace;
    this.session = new InkSession(document.source, document, () => author.peek());
    let before = document.source.history;
    document.source.onChange(() => {
      // When anyone builds a feature on the active sketch, that sketch closes here too. Otherwise it would count as
      // reopened.
      const [active, now] = [sketches.active.peek(), document.source.history];
      if (isSketchUsed(now.features, active) && !isSketchUsed(before.features, active))
        sketches.active.value = undefined;
      before = now;
      if (this.fresh.peek() !== this.session.fresh) this.fresh.value = undefined;
    });
  }

  get scene(): Scene {
    return sceneOf(this.workspace);
  }

  preview(ink: Ink): Interpretation {
    return this.session.preview(ink, this.scene);
  }

  draw(ink: Ink): void {
    batch(() => this.show(this.session.draw(ink, this.scene)));
  }

  choose(option: Interpretation): void {
    batch(() => this.show(this.session.choose(option)));
  }

  private show(fresh: FreshStroke | undefined): void {
    this.fresh.value = fresh;
    if (!fresh) return;
    const { advice, focus, became, edits } = fresh.taken;
    if (advice) return toast(advice);
    const { selection, sketches } = this.workspace;
    selection.set(focus.picks);
    sketches.active.value = focus.sketch;
    if (edits.length > 0) this.workspace.justMade.value = became?.curves ? undefined : became?.feature;
  }
}
