/** The other people in the room, with their cursors, selections and unfinished strokes. None of this is stored. */
import { computed, effect, signal, type ReadonlySignal } from '@preact/signals-core';
import type { Awareness } from 'y-protocols/awareness';
import type * as z from 'zod';
import { authorSchema, type Author } from '../../shared/history/stroke.ts';

export interface Peer {
  /** The id of a browser tab. */
  readonly client: number;
  readonly author: Author;
}

export interface PeerValue<T> extends Peer {
  readonly value: T;
}

/** However often fields change, the state is sent at most once in this many milliseconds. */
const SEND_INTERVAL_MS = 40;

type State = Readonly<Record<string, unknown>>;

export class Presence {
  readonly peers: ReadonlySignal<readonly Peer[]>;
  private readonly states = signal<readonly (readonly [number, State])[]>([]);
  private unsent: Record<string, unknown> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly awareness: Awareness,
    author: ReadonlySignal<Author>,
  ) {
    awareness.on('change', (_changes: unknown, origin: unknown) => {
      if (origin === 'local') return;
      this.states.value = [...awareness.getStates()].filter(([client]) => client !== awareness.clientID);
    });
    effect(() => this.publish('author', author.value));
    this.peers = this.watch('author', authorSchema);
  }

  /** Sends a JSON value to everyone else. Undefined removes it. */
  publish(field: string, value: unknown): void {
    this.unsent = { ...this.unsent, [field]: value };
    if (!this.timer) this.send();
  }

  /** Returns each peer's value of a field, without malformed values. The signal changes only when that field changes. */
  watch<T>(field: string, schema: z.ZodType<T>): ReadonlySignal<readonly PeerValue<T>[]> {
    const fieldText = computed(() =>
      JSON.stringify(
        this.states.value.flatMap(([client, state]) =>
          state[field] === undefined ? [] : [[client, state.author, state[field]]],
        ),
      ),
    );
    return computed(() =>
      (JSON.parse(fieldText.value) as [number, unknown, unknown][]).flatMap(([client, who, what]) => {
        const [author, value] = [authorSchema.safeParse(who), schema.safeParse(what)];
        return author.success && value.success ? [{ client, author: author.data, value: value.data }] : [];
      }),
    );
  }

  private send(): void {
    this.timer = undefined;
    if (!this.unsent) return;
    const state = { ...this.awareness.getLocalState(), ...this.unsent };
    this.unsent = undefined;
    this.timer = setTimeout(() => this.send(), SEND_INTERVAL_MS);
    this.awareness.setLocalState(state);
  }
}
