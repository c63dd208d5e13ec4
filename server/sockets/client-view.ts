/** What one model socket is looking at: the room's own history, or a private view of it. */
import type { History } from '../../shared/history/history.ts';
import type { PrivateView } from '../../shared/protocol/stream/messages.ts';
import { readVersion } from '../review/versions.ts';
import type { ModelFeed } from '../rooms/model-feed.ts';
import type { Room } from '../rooms/room.ts';

interface Choice {
  readonly serial: number;
  readonly view: PrivateView;
  /** The history of the named version, if the view shows one. */
  readonly frozen?: History;
}

function historyInView(history: History, { upTo, draft }: PrivateView): History {
  const last = history.features.findIndex(({ id }) => id === upTo);
  const features = last < 0 ? [...history.features] : history.features.slice(0, last + 1);
  if (draft) {
    const place = features.findIndex(({ id }) => id === draft.id);
    features[place < 0 ? features.length : place] = draft;
  }
  return { ...history, features };
}

export class ClientView {
  feed: ModelFeed;
  private choice: Choice = { serial: 0, view: {} };
  private derived: { from: History; choice: Choice; history: History } | undefined;
  private readonly serials = new WeakMap<History, number>();
  private choices = 0;
  private unwatch: () => void;
  private readonly unfollow: () => void;

  constructor(
    private readonly room: Room,
    private readonly onChange: () => void,
  ) {
    this.feed = room.feed;
    this.unwatch = room.feed.watch(onChange);
    this.unfollow = room.document.onChange(({ history }) => history && this.feed.refresh());
  }

  /** The same object until the view or the history under it changes. */
  history(): History {
    const { choice } = this;
    const from = choice.frozen ?? this.room.document.history;
    if (this.feed === this.room.feed) return from;
    if (this.derived?.from !== from || this.derived.choice !== choice) {
      this.derived = { from, choice, history: historyInView(from, choice.view) };
      this.serials.set(this.derived.history, choice.serial);
    }
    return this.derived.history;
  }

  /** Returns the serial of the view that a history came from, or 0 for the room's own history. */
  serialOf(history: History): number {
    return this.serials.get(history) ?? 0;
  }

  async choose(serial: number, view: PrivateView): Promise<void> {
    const turn = ++this.choices;
    const frozen = view.version === undefined ? undefined : await this.historyOf(view.version);
    if (turn !== this.choices) return;
    const isPrivate = Object.values(view).some((setting) => setting !== undefined);
    this.choice = { serial: isPrivate ? serial : 0, view, frozen };
    // One private feed serves all views in turn, so that the drafts of a drag are coalesced like other edits.
    const wasPrivate = this.feed !== this.room.feed;
    if (isPrivate !== wasPrivate) {
      this.unwatch();
      this.feed = isPrivate ? this.room.feedOf(() => this.history()) : this.room.feed;
      this.unwatch = this.feed.watch(this.onChange);
    }
    this.feed.refresh();
  }

  close(): void {
    this.choices++;
    this.unwatch();
    this.unfollow();
  }

  private async historyOf(version: string): Promise<History> {
    const { view, frozen } = this.choice;
    return frozen && view.version === version ? frozen : (await readVersion(this.room, version)).history;
  }
}
