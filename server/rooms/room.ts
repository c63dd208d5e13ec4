/** A room in memory: its document, the people connected to it, and the way that each change reaches them. */
import * as Y from 'yjs';
import { sum } from '../../shared/collections.ts';
import { HistoryDocument } from '../../shared/history/document/history-document.ts';
import type { Edit } from '../../shared/history/edits.ts';
import type { History } from '../../shared/history/history.ts';
import { closeCodes } from '../../shared/protocol/access.ts';
import type { Progress } from '../../shared/protocol/jobs/jobs.ts';
import { formatBytes } from '../../shared/limits.ts';
import type { RoomTopic } from '../../shared/protocol/stream/messages.ts';
import { explain } from '../errors/explain.ts';
import { Refusal } from '../errors/refusal.ts';
import { RoomBuilder } from '../kernel-pool/room-builder.ts';
import type { Services } from '../services.ts';
import { hashOfFile } from '../store/file-table.ts';
import type { StoredRoom } from '../store/room-table.ts';
import { ModelFeed } from './model-feed.ts';
import type { Peer } from './peer.ts';
import { Presence } from './presence.ts';
import { RoomLog } from './room-log.ts';

export class Room {
  readonly id: string;
  readonly document = new HistoryDocument();
  readonly peers = new Set<Peer>();
  readonly log: RoomLog;
  readonly presence: Presence;
  readonly builder: RoomBuilder;
  readonly feed: ModelFeed;
  /** A long job that someone in the room is waiting for. */
  activity: Progress | undefined;
  isClosed = false;

  constructor(
    readonly stored: StoredRoom,
    readonly services: Services,
  ) {
    const { id } = stored;
    const { store, bus, limits } = services;
    this.id = id;
    this.log = new RoomLog(id, this.document.doc, services);
    this.builder = new RoomBuilder(id, {
      ...services,
      readFiles: (hashes) => store.files.getAll(id, hashes),
    });
    this.feed = this.feedOf(() => this.document.history);
    this.presence = new Presence(
      {
        toPeers: (update) => this.peers.forEach((peer) => peer.onPresence?.(update)),
        toCluster: (data) => bus?.publish(id, { kind: 'presence', data }),
      },
      limits.presenceBytes,
    );
    this.document.onChange(({ history, settings }) => (history || settings) && this.feed.refresh());
  }

  async load(): Promise<void> {
    await this.log.catchUp();
    this.document.doc.on('update', (update, origin) => this.spread(update, origin));
  }

  feedOf(history: () => History): ModelFeed {
    return new ModelFeed({
      history,
      builder: this.builder,
      afterSaved: (proceed) => this.log.afterSaved(proceed),
      explain: (error) => explain(error, this.services.logger),
    });
  }

  /** Resolves once the edits are stored. */
  async edit(edits: readonly Edit[]): Promise<void> {
    if (edits.some(({ op }) => op !== 'remove')) this.checkSpaceFor(0);
    this.document.apply(edits);
    await this.log.saved();
  }

  /**
   * Applies a peer's update. It returns false if part of the update depends on something that the room does not have.
   * That part is dropped, so that the document never holds anything that the log does not.
   */
  receive(update: Uint8Array, peer: Peer): boolean {
    const { doc } = this.document;
    try {
      Y.applyUpdate(doc, update, peer);
    } catch (error) {
      // The document may be partly changed, so it is discarded without saving, and everyone else reconnects to a
      // reloaded one.
      this.peers.delete(peer);
      this.close(closeCodes.restarting, 'The room is reloading.');
      throw error;
    }
    const isWhole = !doc.store.pendingStructs && !doc.store.pendingDs;
    doc.store.pendingStructs = null;
    doc.store.pendingDs = null;
    return isWhole;
  }

  checkSpaceFor(bytes: number): void {
    const { roomBytes } = this.services.limits;
    if (this.log.bytes + bytes > roomBytes) this.log.remeasure();
    if (this.log.bytes + bytes <= roomBytes) return;
    throw new Refusal(413, `This room is full: it may hold ${formatBytes(roomBytes)} of history and ink.`);
  }

  /** Returns the file's hash. */
  async keepFile(bytes: Uint8Array): Promise<string> {
    const { store, limits } = this.services;
    const hash = hashOfFile(bytes);
    const kept = await store.files.list(this.id);
    if (kept.some((file) => file.hash === hash)) return hash;
    if (sum(kept, ({ size }) => size) + bytes.length > limits.roomFileBytes) {
      throw new Refusal(413, `A room may keep ${formatBytes(limits.roomFileBytes)} of files and versions.`);
    }
    return store.files.put(this.id, bytes, hash);
  }

  /** Builds again, on every server, now that a file is stored which the history may already name. */
  announceFile(): void {
    this.services.bus?.publish(this.id, { kind: 'file' });
    this.feed.retry();
  }

  showActivity(activity: Progress | undefined): void {
    this.activity = activity;
    this.feed.refresh();
  }

  /** Tells everyone in the room, on every server, of a change that is already stored. */
  async announce(topic: RoomTopic): Promise<void> {
    this.services.bus?.publish(this.id, { kind: 'changed', topic });
    await this.noteChange(topic);
  }

  async noteChange(topic: RoomTopic): Promise<void> {
    if (topic === 'links') await this.dismissRevoked([...this.peers]);
    for (const peer of this.peers) peer.onTopic?.(topic);
  }

  async dismissRevoked(peers: readonly Peer[]): Promise<void> {
    const valid = new Set((await this.services.store.links.list(this.id)).map(({ id }) => id));
    for (const peer of peers.filter(({ grant }) => !valid.has(grant.id))) {
      peer.close(closeCodes.revoked, 'The owner has revoked this link. Ask for a new one.');
    }
  }

  dismissAll(code: number, reason: string): void {
    for (const peer of this.peers) peer.close(code, reason);
  }

  close(code: number, reason: string): void {
    this.isClosed = true;
    this.log.stop();
    this.dismissAll(code, reason);
  }

  closeAsDeleted(): void {
    this.close(closeCodes.roomDeleted, 'The owner has deleted this room.');
  }

  private spread(update: Uint8Array, origin: unknown): void {
    if (origin !== this.log) this.log.record(update);
    this.log.afterSaved(() => {
      for (const peer of this.peers) if (peer !== origin) peer.onUpdate?.(update);
    });
  }
}
