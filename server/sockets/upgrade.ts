/** Turns upgrade requests into peers of a room. A refusal is a close code, since browsers hide a handshake's status. */
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocket, WebSocketServer } from 'ws';
import { closeCodes } from '../../shared/protocol/access.ts';
import { formatBytes } from '../../shared/limits.ts';
import { explain } from '../errors/explain.ts';
import { Refusal } from '../errors/refusal.ts';
import type { Gate } from '../http/gate.ts';
import { authorize, type Grant } from '../rooms/keys.ts';
import type { Lease, Rooms } from '../rooms/rooms.ts';
import type { Services } from '../services.ts';
import { closeWith, Connection } from './connection.ts';
import { ModelPeer } from './model-peer.ts';
import { SyncPeer } from './sync-peer.ts';

const ROUTE = /^\/(sync|model)\/([^/?]+)\/?(?:\?(.*))?$/;
const MESSAGE_TOO_BIG = 1009;
/** How long a peer that was sent away may take to close its end. */
const CLOSE_TIMEOUT_MS = 5000;

const closeCodeOf: Readonly<Record<number, number>> = {
  401: closeCodes.badKey,
  404: closeCodes.roomDeleted,
  409: closeCodes.newerFormat,
};

/** The standard close code for a large message is replaced, because y-websocket would reconnect and send it for ever. */
const refusingForGood = (mostBytes: number) =>
  class extends WebSocket {
    override close(code?: number, reason?: string | Buffer): void {
      if (code !== MESSAGE_TOO_BIG) return super.close(code, reason);
      super.close(closeCodes.tooLarge, `One change may be ${formatBytes(mostBytes)} at most.`);
    }
  };

export class Sockets {
  private readonly server: WebSocketServer;

  constructor(
    private readonly rooms: Rooms,
    private readonly gate: Gate,
    private readonly services: Services,
  ) {
    const maxPayload = services.limits.messageBytes;
    const options = { noServer: true, maxPayload, closeTimeout: CLOSE_TIMEOUT_MS };
    this.server = new WebSocketServer({
      ...options,
      WebSocket: refusingForGood(maxPayload) as typeof WebSocket,
    });
  }

  async upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): Promise<void> {
    stream.on('error', () => stream.destroy());
    const [, protocol, id = '', query] = ROUTE.exec(request.url ?? '') ?? [];
    const turnAway = (status: string) =>
      void stream.end(`HTTP/1.1 ${status}\r\nConnection: close\r\n\r\n`, () => stream.destroy());
    if (!protocol) return turnAway('404 Not Found');
    if (this.gate.objectionTo(request)) return turnAway('403 Forbidden');

    const accept = (then: (socket: WebSocket) => void) =>
      this.server.handleUpgrade(request, stream, head, (socket) => then(socket.on('error', () => {})));
    try {
      this.gate.countRequest(request);
      const grant = await authorize(
        this.services.store,
        id,
        new URLSearchParams(query).get('key') ?? undefined,
      );
      using lease = await this.rooms.lease(id);
      this.checkPlaceIn(lease);
      accept((socket) => this.join(socket, protocol, lease, grant));
    } catch (error) {
      const { status, message } = explain(error, this.services.logger);
      accept((socket) => closeWith(socket, closeCodeOf[status] ?? closeCodes.tryLater, message));
    }
  }

  /** For sockets that are still open after their rooms have closed. */
  close(): void {
    this.server.close();
    for (const socket of this.server.clients) socket.terminate();
  }

  private checkPlaceIn({ room }: Lease): void {
    const { connections, connectionsPerRoom } = this.services.limits;
    if (room.isClosed) throw new Refusal(503, 'The room is reloading.');
    if (this.server.clients.size >= connections) {
      throw new Refusal(429, `This server is at its limit of ${connections} connections.`);
    }
    if (room.peers.size >= connectionsPerRoom) {
      throw new Refusal(429, `This room is at its limit of ${connectionsPerRoom} connections.`);
    }
  }

  private join(socket: WebSocket, protocol: string, lease: Lease, grant: Grant): void {
    const { room } = lease;
    const { metrics } = this.services;
    const stay = lease.extend();
    const connection = new Connection(socket, this.services);
    const peer = new (protocol === 'sync' ? SyncPeer : ModelPeer)(connection, room, grant);
    room.peers.add(peer);
    metrics.sockets.inc();
    connection.listen({
      onMessage: (data) => peer.onMessage(data),
      onClose() {
        room.peers.delete(peer);
        metrics.sockets.dec();
        peer.onClose();
        stay[Symbol.dispose]();
      },
    });
    // The link may have been revoked while the room was loading.
    room
      .dismissRevoked([peer])
      .catch(() => peer.close(closeCodes.tryLater, 'The server cannot reach its store.'));
  }
}
