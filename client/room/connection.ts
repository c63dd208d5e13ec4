/** Synchronises the document with the server and with a copy in this browser, and tracks whether it is saved. */
import { computed, effect, signal, type ReadonlySignal } from '@preact/signals-core';
import { readVarUint } from 'lib0/decoding';
import { IndexeddbPersistence } from 'y-indexeddb';
import { WebsocketProvider } from 'y-websocket';
import type * as Y from 'yjs';
import { allows } from '../../shared/protocol/access.ts';
import { encodeCheckpoint, MESSAGE_CHECKPOINT } from '../../shared/protocol/checkpoint.ts';
import type { Access } from './access.ts';
import { socketOrigin, type RoomAddress } from './address.ts';

export type SaveState = 'connecting' | 'saving' | 'saved' | 'offline' | 'refused';

export class Connection {
  readonly provider: WebsocketProvider;
  readonly state: ReadonlySignal<SaveState>;
  /**
   * True when the room's content has arrived from the server or from the copy. Before that, the room only seems empty.
   */
  readonly loaded = signal(false);
  readonly hasUnsent = computed(() => this.saved.value < this.made.value);
  private readonly link = signal<'connecting' | 'up' | 'down'>('connecting');
  private readonly made = signal(0);
  private readonly saved = signal(0);
  private copy: IndexeddbPersistence | undefined;

  constructor({ id, key }: RoomAddress, doc: Y.Doc, access: Access) {
    // Tabs must not sync with each other directly, or a reader's tab could write through an editor's.
    this.provider = new WebsocketProvider(`${socketOrigin}/sync`, id, doc, {
      params: { key },
      disableBc: true,
    });
    this.provider.messageHandlers[MESSAGE_CHECKPOINT] = (_reply, decoder) =>
      (this.saved.value = readVarUint(decoder));
    this.provider.on('connection-close', () => (this.link.value = 'down'));
    this.provider.on('closed', ({ code, reason }) => (access.refusal.value = { code, message: reason }));
    this.provider.on('status', ({ status }) => status === 'connected' && void access.confirm());
    this.provider.on('sync', (synced) => {
      if (!synced) return;
      this.link.value = 'up';
      this.loaded.value = true;
      this.sendCheckpoint();
    });
    doc.on('update', (_update, origin) => {
      if (origin === this.provider) return;
      this.made.value++;
      this.sendCheckpoint();
    });
    effect(() => {
      if (allows(access.role.value ?? 'view', 'edit')) this.copy ??= this.keepCopy(id, doc);
    });
    this.state = computed(() => {
      if (access.refusal.value) return 'refused';
      if (this.link.value === 'up') return this.hasUnsent.value ? 'saving' : 'saved';
      return this.link.value === 'down' ? 'offline' : 'connecting';
    });
  }

  /** Deletes this browser's copy, including any edits that were never sent. */
  async discardCopy(): Promise<void> {
    await this.copy?.clearData();
  }

  private keepCopy(id: string, doc: Y.Doc): IndexeddbPersistence {
    const copy = new IndexeddbPersistence(`inksolid.${id}`, doc);
    copy.on('synced', () => (this.loaded.value ||= doc.store.clients.size > 0));
    return copy;
  }

  private sendCheckpoint(): void {
    const socket = this.provider.ws;
    if (socket?.readyState === WebSocket.OPEN)
      socket.send(encodeCheckpoint(this.made.peek()) as Uint8Array<ArrayBuffer>);
  }
}
