/**
 * The role of this link in the room. The browser stores it, so that a room opens for editing while the server is
 * unreachable.
 */
import { signal, type Signal } from '@preact/signals-core';
import { allows, roles, type Role } from '../../shared/protocol/access.ts';
import type { RoomInfo } from '../../shared/protocol/api.ts';
import { apiOf, type RoomAddress } from './address.ts';
import { knownRoom, rememberRoom } from './known-rooms.ts';

export interface Refusal {
  /** One of `closeCodes`. */
  readonly code: number;
  readonly message: string;
}

export class Access {
  /** The role is undefined until the server has confirmed it. */
  readonly role: Signal<Role | undefined>;
  /** The reason why the server has closed the connection permanently. */
  readonly refusal = signal<Refusal | undefined>(undefined);

  constructor(private readonly address: RoomAddress) {
    this.role = signal(roles.find((role) => knownRoom(address.id)?.keys[role] === address.key));
  }

  /** Whether the page may offer what this role can do. The server checks again. */
  may(needed: Role): boolean {
    return allows(this.role.value ?? 'view', needed) && !this.refusal.value;
  }

  /** A failure is not reported here. The socket reports it, and calls this again when it reconnects. */
  async confirm(): Promise<void> {
    const info = await apiOf(this.address)
      .json<RoomInfo>('')
      .catch(() => undefined);
    if (!info) return;
    rememberRoom(info.id, { name: info.name, keys: { [info.role]: this.address.key } });
    this.role.value = info.role;
  }
}
