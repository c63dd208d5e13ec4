/** A list that the server keeps outside the history, fetched again whenever the server says that it has changed. */
import { batch, effect, signal } from '@preact/signals-core';
import type { RoomTopic } from '../../shared/protocol/stream/messages.ts';
import { messageOf } from '../../shared/result.ts';
import type { RequestOptions } from '../room/api.ts';
import type { Workspace } from '../workspace/workspace.ts';

export class LiveList<T extends { readonly id: string }> {
  readonly items = signal<readonly T[]>([]);
  readonly isLoaded = signal(false);
  /** Why the list may be out of date. */
  readonly problem = signal<string | undefined>(undefined);
  private asked = 0;
  private shown = 0;

  constructor(
    private readonly workspace: Workspace,
    topic: RoomTopic,
    private readonly path: string,
  ) {
    // The counter first increases when the socket opens, which loads the list.
    effect(() => void (workspace.feed.changed[topic].value > 0 && this.refresh()));
  }

  get(id: string | undefined): T | undefined {
    return this.items.value.find((item) => item.id === id);
  }

  /** Sends a change as this user, to a path below the list's path. When it resolves, the list includes the change. */
  async send(path: string, body: object = {}, method?: RequestOptions['method']): Promise<Response> {
    const { api, author } = this.workspace;
    const response = await api.request(this.path + path, {
      method,
      body: { ...body, author: author.peek() },
    });
    await this.refresh();
    return response;
  }

  private async refresh(): Promise<void> {
    const turn = ++this.asked;
    try {
      const items = await this.workspace.api.json<T[]>(this.path);
      if (turn < this.shown) return;
      this.shown = turn;
      batch(() => {
        this.items.value = items;
        this.isLoaded.value = true;
        this.problem.value = undefined;
      });
    } catch (error) {
      if (turn > this.shown) this.problem.value = messageOf(error);
    }
  }
}
