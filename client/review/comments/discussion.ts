/** The state that the comments panel and the pins share: all threads, the open thread, and the draft of a new one. */
import { batch, computed, signal } from '@preact/signals-core';
import type { Thread, ThreadPlace } from '../../../shared/protocol/review.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { LiveList } from '../live-list.ts';
import { pointAtPixel, revisit } from '../viewpoint.ts';
import { CommentForm } from './comment-form.ts';
import { Places } from './places.ts';

const TAB = 'comments';

export class Discussion {
  readonly isShown = computed(() => this.workspace.drawer.open.value === TAB);
  /** The place of the new thread. It is kept when the drawer closes. */
  readonly draft = signal<ThreadPlace | undefined>(undefined);
  /** True if a drag draws markup on the draft. Otherwise a drag orbits the view. */
  readonly isInking = signal(false);
  readonly firstComment = new CommentForm();
  readonly open = computed(() =>
    this.isShown.value && !this.draft.value ? this.threads.get(this.openId.value) : undefined,
  );
  /** The draft or the open thread, whose face and markup show on the canvas. */
  readonly subject = computed(() => (this.isShown.value ? (this.draft.value ?? this.open.value) : undefined));
  /** A resolved thread has no pin on the canvas, unless it is open. */
  readonly pinned = computed(() =>
    this.threads.items.value.filter(
      (thread) => thread.pin && (!thread.resolved || thread === this.open.value),
    ),
  );
  readonly places: Places;
  private readonly openId = signal<string | undefined>(undefined);

  constructor(
    readonly workspace: Workspace,
    readonly threads: LiveList<Thread>,
  ) {
    this.places = new Places(workspace, () =>
      [...this.pinned.value, this.draft.value].flatMap((each) => each?.pin ?? []),
    );
  }

  numberOf(thread: Thread): number {
    return this.threads.items.value.indexOf(thread) + 1;
  }

  /** Opens a thread, and shows the part from its author's viewpoint. */
  show({ id, camera, markup, pin }: Thread): void {
    this.openThread(id);
    if (!camera) return;
    const at = pin && this.places.of(pin)?.at;
    revisit(this.workspace, camera, [
      ...markup.flat().map((pixel) => pointAtPixel(camera, pixel)),
      ...(at ? [at] : []),
    ]);
  }

  /** Without an id, it goes back to the list. */
  openThread(id?: string): void {
    batch(() => {
      this.draft.value = undefined;
      this.isInking.value = false;
      this.openId.value = id;
      this.workspace.drawer.open.value = TAB;
    });
  }

  /** Starts the draft of a thread, or changes the existing draft. */
  place(change: Partial<ThreadPlace> = {}): void {
    this.draft.value = { markup: [], ...this.draft.peek(), ...change };
  }

  async post(remark: object): Promise<void> {
    const place = { camera: this.workspace.viewport.camera.peek(), ...this.draft.peek() };
    const thread = (await (await this.threads.send('', { ...place, ...remark })).json()) as Thread;
    this.openThread(thread.id);
  }
}
