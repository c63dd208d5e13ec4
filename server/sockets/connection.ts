/** A WebSocket with limits on its message rate and its backlog, and with pings that detect dead peers. */
import type { WebSocket } from 'ws';
import { closeCodes } from '../../shared/protocol/access.ts';
import { messageOf } from '../../shared/result.ts';
import { Refusal } from '../errors/refusal.ts';
import { RateLimit } from '../http/rate-limit.ts';
import type { Services } from '../services.ts';

export interface Listener {
  /** If this throws, only this connection is closed. */
  onMessage(data: Uint8Array): void;
  onClose(): void;
}

const PING_MS = 30_000;
/** The WebSocket protocol limits a close reason to this many bytes. */
const REASON_BYTES = 123;

export function closeWith(socket: WebSocket, code: number, reason: string): void {
  const bytes = Buffer.alloc(REASON_BYTES);
  // Writing stops short of a character that would not fit whole.
  socket.close(code, bytes.subarray(0, bytes.write(reason)));
}

export class Connection {
  private readonly rate: RateLimit;
  private listener: Listener | undefined;
  private largestSent = 0;
  private hasAnswered = true;
  private readonly pulse = setInterval(() => this.checkPulse(), PING_MS);

  constructor(
    private readonly socket: WebSocket,
    private readonly services: Services,
  ) {
    this.rate = new RateLimit(services.limits.messagesPerSecond);
    socket.on('message', (data: Buffer) => this.hear(data));
    socket.on('pong', () => (this.hasAnswered = true));
    socket.on('close', () => this.end());
  }

  get isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN;
  }

  listen(listener: Listener): void {
    this.listener = listener;
  }

  /** `onSent` runs when the operating system has accepted the message, or when sending has failed. */
  send(message: Uint8Array | string, onSent?: () => void): void {
    if (this.socket.bufferedAmount > this.services.limits.backlogBytes + this.largestSent) {
      this.close(closeCodes.tryLater, 'This connection fell too far behind.');
      // A reader this slow would never reach the close frame.
      this.socket.terminate();
    }
    if (!this.isOpen) return onSent?.();
    this.largestSent = Math.max(this.largestSent, message.length);
    this.socket.send(message, onSent);
  }

  /** Takes effect at once: nothing more is read or sent, whether or not the other end agrees. */
  close(code: number, reason: string): void {
    if (this.isOpen) this.services.metrics.dismissals.inc({ code });
    closeWith(this.socket, code, reason);
    this.end();
  }

  private hear(data: Buffer): void {
    this.hasAnswered = true;
    if (!this.rate.admits()) {
      const { messagesPerSecond } = this.services.limits;
      return this.close(closeCodes.tryLater, `A connection may send ${messagesPerSecond} messages a second.`);
    }
    try {
      // The message gets its own buffer, so that a false length cannot read into other messages.
      this.listener?.onMessage(new Uint8Array(data));
    } catch (error) {
      if (error instanceof Refusal && error.status === 413) this.close(closeCodes.tooLarge, error.message);
      else this.close(closeCodes.malformed, `A message could not be read. ${messageOf(error)}`);
    }
  }

  private checkPulse(): void {
    if (!this.hasAnswered) return this.socket.terminate();
    this.hasAnswered = false;
    this.socket.ping();
  }

  private end(): void {
    const { listener } = this;
    this.listener = undefined;
    clearInterval(this.pulse);
    listener?.onClose();
  }
}
