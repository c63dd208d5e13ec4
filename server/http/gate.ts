/** The first checks on every request and socket: the host name, the origin and the rate limits. */
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { sum } from '../../shared/collections.ts';
import { formatBytes, type ServerLimits } from '../../shared/limits.ts';
import { Refusal } from '../errors/refusal.ts';
import { hashOfKey } from '../rooms/keys.ts';
import { KnownHosts } from './hosts.ts';
import { rateByAddress } from './rate-limit.ts';

export interface GateOptions {
  readonly host: string;
  /** The addresses that people use, if the server is behind a proxy or a DNS name. */
  readonly publicUrls?: readonly string[];
  /** Takes each client's address from the last entry of `X-Forwarded-For`. */
  readonly behindProxy?: boolean;
  /** The token that is needed to create a room or to read the metrics. */
  readonly token?: string;
}

const MINUTE_MS = 60_000;

export class Gate {
  private readonly hosts: KnownHosts;
  private readonly intake = new Map<ServerResponse, number>();
  private readonly admitsRequest: (address: string) => boolean;
  private readonly admitsRoom: (address: string) => boolean;

  constructor(
    private readonly options: GateOptions,
    private readonly limits: ServerLimits,
  ) {
    this.hosts = new KnownHosts(options.host, options.publicUrls);
    this.admitsRequest = rateByAddress(limits.requestsPerSecond);
    this.admitsRoom = rateByAddress(limits.newRoomsPerMinute, MINUTE_MS);
  }

  get needsToken(): boolean {
    return Boolean(this.options.token);
  }

  /** Returns the reason to refuse a request for its Host or Origin, or undefined. */
  objectionTo(request: IncomingMessage): string | undefined {
    return this.hosts.objectionTo(request.headers);
  }

  countRequest(request: IncomingMessage): void {
    if (this.admitsRequest(this.addressOf(request))) return;
    throw new Refusal(
      429,
      `One address may make ${this.limits.requestsPerSecond} requests a second. Slow down.`,
    );
  }

  countNewRoom(request: IncomingMessage): void {
    if (this.admitsRoom(this.addressOf(request))) return;
    throw new Refusal(
      429,
      `One address may create ${this.limits.newRoomsPerMinute} rooms a minute. Wait a little.`,
    );
  }

  /** Counts bytes of a request's body against the shared limit on uploads, until the request is answered. */
  takeIn(response: ServerResponse, bytes: number): void {
    const held = this.intake.get(response);
    const total = bytes + sum([...this.intake.values()], (each) => each);
    if (total > this.limits.intakeBytes) {
      throw new Refusal(
        503,
        `This server takes in ${formatBytes(this.limits.intakeBytes)} of uploads at a time. Try again shortly.`,
      );
    }
    if (response.destroyed) return;
    if (held === undefined) response.once('close', () => this.intake.delete(response));
    this.intake.set(response, (held ?? 0) + bytes);
  }

  checkToken(given = ''): void {
    const { token } = this.options;
    if (!token || timingSafeEqual(Buffer.from(hashOfKey(given)), Buffer.from(hashOfKey(token)))) return;
    throw new Refusal(401, "This needs the server's token. Ask its operator.");
  }

  private addressOf({ headers, socket }: IncomingMessage): string {
    const forwarded = this.options.behindProxy ? headers['x-forwarded-for']?.toString() : undefined;
    return forwarded?.split(',').at(-1)?.trim() ?? socket.remoteAddress ?? '';
  }
}
