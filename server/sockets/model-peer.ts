/** The server's side of the model socket. It sends one message at a time, so a slow client skips to the newest. */
import { setMaxListeners } from 'node:events';
import type { Model } from '../../shared/protocol/model.ts';
import type { Notice, RoomTopic } from '../../shared/protocol/stream/messages.ts';
import { explain } from '../errors/explain.ts';
import { Refusal } from '../errors/refusal.ts';
import { parseJson, parseWith } from '../input/parse.ts';
import type { Grant } from '../rooms/keys.ts';
import type { Peer } from '../rooms/peer.ts';
import type { Room } from '../rooms/room.ts';
import { clientMessageSchema, readView } from './client-message.ts';
import { ClientView } from './client-view.ts';
import type { Connection, Listener } from './connection.ts';
import { LiveMacro } from './live-macro.ts';
import { frameOf } from './model-frames.ts';
import { answer } from './questions.ts';

const OPEN_QUESTIONS = 32;

export class ModelPeer implements Peer, Listener {
  private readonly closing = new AbortController();
  private readonly view: ClientView;
  private readonly macro: LiveMacro;
  private sent: { view: number; model: Model } | undefined;
  private sentStatus = '';
  private isSending = false;
  private openQuestions = 0;

  constructor(
    private readonly connection: Connection,
    private readonly room: Room,
    readonly grant: Grant,
  ) {
    setMaxListeners(0, this.closing.signal);
    const wake = () => queueMicrotask(() => this.sendNews());
    this.view = new ClientView(room, wake);
    this.macro = new LiveMacro(room, this.closing.signal, wake);
    wake();
  }

  close(code: number, reason: string): void {
    this.connection.close(code, reason);
  }

  onTopic(topic: RoomTopic): void {
    this.tell({ kind: 'changed', topic });
  }

  onClose(): void {
    this.view.close();
    this.closing.abort();
  }

  onMessage(data: Uint8Array): void {
    const message = parseWith(clientMessageSchema, parseJson(new TextDecoder().decode(data)));
    if (message.kind === 'macro') {
      this.macro.format = message.format;
      this.sendNews();
    } else if (message.kind === 'view') {
      void this.orRefuse(async () => this.view.choose(message.serial, readView(message.view)));
    } else {
      void this.orRefuse(() => this.ask(message.id, message.job, message.input), message.id);
    }
  }

  private async ask(id: number, job: string, input: unknown): Promise<void> {
    if (this.openQuestions >= OPEN_QUESTIONS) throw new Refusal(429, 'Too many questions await an answer.');
    this.openQuestions++;
    try {
      const { room, view, closing } = this;
      const output = await answer(job, { room, history: view.history(), input, signal: closing.signal });
      room.log.afterSaved(() => this.tell({ kind: 'answer', id, output }));
    } finally {
      this.openQuestions--;
    }
  }

  private async orRefuse(work: () => Promise<void>, id?: number): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.tell({ kind: 'refusal', id, message: explain(error, this.room.services.logger).message });
    }
  }

  private tell(notice: Notice): void {
    this.connection.send(JSON.stringify(notice));
  }

  private sendNews(): void {
    if (this.isSending) return;
    this.isSending = true;
    void this.orRefuse(async () => {
      try {
        for (let next = this.next(); next; next = this.next()) {
          const message = await next;
          await new Promise<void>((resolve) => this.connection.send(message, () => resolve()));
        }
      } finally {
        this.isSending = false;
      }
    });
  }

  /** Returns the most urgent message that the client does not have yet. */
  private next(): Promise<Uint8Array> | string | undefined {
    if (!this.connection.isOpen) return undefined;
    const { shown, isBuilding, fault } = this.view.feed;
    const view = shown ? this.view.serialOf(shown.history) : 0;
    if (shown && (shown.model !== this.sent?.model || view !== this.sent.view)) {
      const base = this.sent?.model;
      this.sent = { view, model: shown.model };
      return frameOf(view, shown.model, base);
    }
    const { stage, fraction } = this.room.activity ?? {};
    const status = JSON.stringify({
      kind: 'status',
      building: isBuilding,
      stage,
      fraction,
      fault,
    } satisfies Notice);
    if (status !== this.sentStatus) return (this.sentStatus = status);
    const macro = shown && this.macro.take(shown.history);
    return macro && JSON.stringify(macro);
  }
}
