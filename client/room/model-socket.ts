/** The socket of the model stream, which reconnects by itself. */
import { isFinalClose } from '../../shared/protocol/access.ts';
import type { ClientMessage, Notice } from '../../shared/protocol/stream/messages.ts';
import { ModelDecoder, type ViewedModel } from '../../shared/protocol/stream/model-codec.ts';
import { socketOrigin, type RoomAddress } from './address.ts';

const FIRST_RETRY_MS = 200;
const LONGEST_RETRY_MS = 2500;

interface Listener {
  link(isUp: boolean): void;
  model(viewed: ViewedModel): void;
  notice(notice: Notice): void;
}

export class ModelSocket {
  private socket: WebSocket | undefined;
  private retryMs = FIRST_RETRY_MS;

  constructor(
    private readonly address: RoomAddress,
    private readonly listener: Listener,
  ) {
    this.connect();
  }

  /** Returns true if the message was sent. */
  send(message: ClientMessage): boolean {
    if (this.socket?.readyState !== WebSocket.OPEN) return false;
    this.socket.send(JSON.stringify(message));
    return true;
  }

  private connect(): void {
    const { id, key } = this.address;
    const socket = (this.socket = new WebSocket(
      `${socketOrigin}/model/${id}?key=${encodeURIComponent(key)}`,
    ));
    const decoder = new ModelDecoder();
    socket.binaryType = 'arraybuffer';
    socket.addEventListener('open', () => this.listener.link(true));
    socket.addEventListener('message', ({ data }: MessageEvent<string | ArrayBuffer>) => {
      this.retryMs = FIRST_RETRY_MS;
      if (typeof data === 'string') this.listener.notice(JSON.parse(data) as Notice);
      else this.listener.model(decoder.decode(new Uint8Array(data)));
    });
    socket.addEventListener('close', ({ code }) => {
      this.listener.link(false);
      if (isFinalClose(code)) return;
      setTimeout(() => this.connect(), this.retryMs);
      this.retryMs = Math.min(2 * this.retryMs, LONGEST_RETRY_MS);
    });
  }
}
