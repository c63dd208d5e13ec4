/** The server's side of the y-websocket protocol, with checkpoints for clients that ask for them. */
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { writePermissionDenied } from 'y-protocols/auth';
import * as sync from 'y-protocols/sync';
import * as Y from 'yjs';
import { allows } from '../../shared/protocol/access.ts';
import { encodeCheckpoint, MESSAGE_CHECKPOINT } from '../../shared/protocol/checkpoint.ts';
import { InputError } from '../../shared/result.ts';
import type { Grant } from '../rooms/keys.ts';
import type { Peer } from '../rooms/peer.ts';
import type { Room } from '../rooms/room.ts';
import type { Connection, Listener } from './connection.ts';
import { inspectUpdate } from './inspect-update.ts';

const MESSAGE_SYNC = 0;
const MESSAGE_AWARENESS = 1;
const MESSAGE_AUTH = 2;
const MESSAGE_QUERY_AWARENESS = 3;

function message(type: number, write: (encoder: encoding.Encoder) => void): Uint8Array {
  return encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, type);
    write(encoder);
  });
}

/** Everyone in a room is sent the same bytes, so they are framed once. */
function sharedFraming(type: number, write: (encoder: encoding.Encoder, payload: Uint8Array) => void) {
  const frames = new WeakMap<Uint8Array, Uint8Array>();
  return (payload: Uint8Array): Uint8Array => {
    const frame = frames.get(payload) ?? message(type, (encoder) => write(encoder, payload));
    frames.set(payload, frame);
    return frame;
  };
}

const updateMessage = sharedFraming(MESSAGE_SYNC, sync.writeUpdate);
const awarenessMessage = sharedFraming(MESSAGE_AWARENESS, encoding.writeVarUint8Array);

export class SyncPeer implements Peer, Listener {
  /** True if the room has everything that the client had when it sent its last message. */
  private isInSync = false;
  private isAwaitingState = false;
  private isAnsweringState = false;
  private wasDenied = false;
  private checkpoint: number | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly room: Room,
    readonly grant: Grant,
  ) {
    this.askForState();
    this.onPresence(room.presence.everyone());
  }

  close(code: number, reason: string): void {
    this.connection.close(code, reason);
  }

  onUpdate(update: Uint8Array): void {
    this.connection.send(updateMessage(update));
  }

  onPresence(update: Uint8Array): void {
    this.connection.send(awarenessMessage(update));
  }

  onClose(): void {
    this.room.presence.leave(this);
  }

  onMessage(data: Uint8Array): void {
    const decoder = decoding.createDecoder(data);
    const type = decoding.readVarUint(decoder);
    if (type === MESSAGE_SYNC) {
      this.hearSync(decoding.readVarUint(decoder), decoding.readVarUint8Array(decoder));
    } else if (type === MESSAGE_AWARENESS) {
      const reply = this.room.presence.receive(decoding.readVarUint8Array(decoder), this);
      if (reply) this.onPresence(reply);
    } else if (type === MESSAGE_QUERY_AWARENESS) {
      this.onPresence(this.room.presence.everyone());
    } else if (type === MESSAGE_CHECKPOINT) {
      this.checkpoint = decoding.readVarUint(decoder);
    } else throw new InputError(`There is no message type ${type}.`);
    this.answerCheckpoint();
  }

  private hearSync(step: number, payload: Uint8Array): void {
    if (step === sync.messageYjsSyncStep1) return this.sendState(payload);
    const isState = step === sync.messageYjsSyncStep2;
    if (!isState && step !== sync.messageYjsUpdate) throw new InputError(`There is no sync step ${step}.`);

    const { adds } = inspectUpdate(payload);
    if (isState) this.isAwaitingState = false;
    if (!allows(this.grant.role, 'edit')) {
      // A state repeats all the deletions that its client knows of, so only the new ones are an edit.
      if (adds || !isState || !Y.snapshotContainsUpdate(Y.snapshot(this.room.document.doc), payload))
        this.deny();
      this.isInSync = !this.wasDenied;
      return;
    }
    if (adds) this.room.checkSpaceFor(payload.length);
    const isWhole = this.room.receive(payload, this);
    // A gap in a whole state is a gap in the client's own document, so asking again would not help.
    if (isState) this.isInSync = true;
    else if (!isWhole) this.askForState();
  }

  private askForState(): void {
    this.isInSync = false;
    if (this.isAwaitingState) return;
    this.isAwaitingState = true;
    // The room's unsaved updates could still be lost, but then this connection closes too.
    this.connection.send(
      message(MESSAGE_SYNC, (encoder) => sync.writeSyncStep1(encoder, this.room.document.doc)),
    );
  }

  private sendState(stateVector: Uint8Array): void {
    // Later updates are relayed anyway, so the pending answer also serves a repeated request.
    if (this.isAnsweringState) return;
    const { document, log } = this.room;
    const answer = message(MESSAGE_SYNC, (encoder) =>
      sync.writeSyncStep2(encoder, document.doc, stateVector),
    );
    this.isAnsweringState = true;
    log.afterSaved(() => {
      this.isAnsweringState = false;
      this.connection.send(answer);
    });
  }

  private answerCheckpoint(): void {
    const serial = this.checkpoint;
    if (serial === undefined || !this.isInSync) return;
    this.checkpoint = undefined;
    this.room.log.afterSaved(() => this.connection.send(encodeCheckpoint(serial)));
  }

  private deny(): void {
    if (this.wasDenied) return;
    this.wasDenied = true;
    const reason = `A ${this.grant.role} link cannot change the history.`;
    this.connection.send(message(MESSAGE_AUTH, (encoder) => writePermissionDenied(encoder, reason)));
  }
}
