/** Clients of the two sockets: an unmodified y-websocket provider, and a reader of the model stream. */
import { once } from 'node:events';
import * as decoding from 'lib0/decoding';
import { WebSocket } from 'ws';
import { WebsocketProvider } from 'y-websocket';
import { AuthorUndo } from '../../../shared/history/document/author-undo.ts';
import { HistoryDocument } from '../../../shared/history/document/history-document.ts';
import { encodeCheckpoint, MESSAGE_CHECKPOINT } from '../../../shared/protocol/checkpoint.ts';
import { ModelDecoder } from '../../../shared/protocol/stream/model-codec.ts';

const PATIENCE_MS = 60_000;
const open = new Set();

// Each provider listens for the end of the process.
process.setMaxListeners(0);

/** Resolves with the first truthy result of `check`. */
export async function until(check) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const result = await check();
    if (result) return result;
    if (Date.now() > deadline) throw new Error(`Still not true: ${check}`);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}

export function closeClients() {
  for (const client of open) client.close();
}

const socketBase = (room, protocol) => `${room.url.replace('http', 'ws')}/${protocol}`;

/** `role` may also be a key. `closed` resolves with the code and the reason. */
export function rawSocket(room, protocol, role = 'edit', options = {}) {
  const socket = new WebSocket(
    `${socketBase(room, protocol)}/${room.id}?key=${room.keys[role] ?? role}`,
    options,
  );
  const client = {
    socket,
    messages: [],
    opened: once(socket, 'open'),
    closed: new Promise((resolve) =>
      socket.on('close', (code, reason) => resolve({ code, reason: String(reason) })),
    ),
    close: () => open.delete(client) && socket.terminate(),
  };
  client.opened.catch(() => {});
  socket.on('error', () => {}).on('message', (data) => client.messages.push(data));
  open.add(client);
  return client;
}

export class SyncClient {
  document = new HistoryDocument();
  steps = new AuthorUndo(this.document);
  /** The close that made the provider give up. */
  ended = undefined;
  edits = 0;
  /** The most of `edits` that the server has acknowledged. It stays -1 until `saved` is first called. */
  acknowledged = -1;

  constructor(room, role = 'edit', options = {}) {
    const { doc } = this.document;
    this.provider = new WebsocketProvider(socketBase(room, 'sync'), room.id, doc, {
      params: { key: room.keys[role] ?? role },
      WebSocketPolyfill: WebSocket,
      disableBc: true,
      maxBackoffTime: 100,
      ...options,
    });
    this.provider.on('closed', (close) => (this.ended = close));
    this.provider.messageHandlers[MESSAGE_CHECKPOINT] = (_, decoder) => {
      this.acknowledged = decoding.readVarUint(decoder);
    };
    doc.on('update', (_, origin) => origin !== this.provider && this.edits++);
    open.add(this);
  }

  get history() {
    return this.document.history;
  }

  feature(id) {
    return this.history.features.find((feature) => feature.id === id);
  }

  set(id, fields) {
    this.steps.apply([{ op: 'set', id, fields }]);
  }

  checkpoint() {
    const { ws } = this.provider;
    if (ws?.readyState !== WebSocket.OPEN || (this.asked?.ws === ws && this.asked.edits === this.edits))
      return;
    this.asked = { ws, edits: this.edits };
    ws.send(encodeCheckpoint(this.edits));
  }

  async synced() {
    await until(() => this.provider.synced);
    return this;
  }

  saved() {
    return until(() => {
      this.checkpoint();
      return this.acknowledged === this.edits;
    });
  }

  close() {
    open.delete(this);
    this.provider.destroy();
    this.document.doc.destroy();
  }
}

export const join = (room, role, options) => new SyncClient(room, role, options).synced();

export class ModelClient {
  /** Each with its `view`, its `model` and the `bytes` that it took. */
  frames = [];
  notices = [];
  questions = 0;

  constructor(room, role = 'view') {
    const decoder = new ModelDecoder();
    const { socket, opened, closed, close } = rawSocket(room, 'model', role);
    Object.assign(this, { socket, opened, closed, close });
    socket.removeAllListeners('message').on('message', (data, isBinary) => {
      if (isBinary) this.frames.push({ ...decoder.decode(data), bytes: data.length });
      else this.notices.push(JSON.parse(data));
    });
  }

  get model() {
    return this.frames.at(-1)?.model;
  }

  last(kind) {
    return this.notices.findLast((notice) => notice.kind === kind);
  }

  async send(message) {
    await this.opened;
    this.socket.send(JSON.stringify(message));
  }

  async ask(job, input) {
    const id = ++this.questions;
    await this.send({ kind: 'ask', id, job, input });
    return until(() => this.notices.find((notice) => notice.id === id));
  }

  /** Waits until it shows a settled model of this volume, and returns that frame. */
  shows(volume) {
    const isThere = () => Math.abs(this.model?.report.volume - volume) <= 1e-6 * volume;
    return until(() => isThere() && this.last('status')?.building === false && this.frames.at(-1));
  }
}
