/** The roles in a room, and the codes with which a socket is closed. */

/** Weakest first. Each role may do everything that the ones before it may. */
export const roles = ['view', 'review', 'edit', 'owner'] as const;
export type Role = (typeof roles)[number];

export const allows = (role: Role, needed: Role): boolean => roles.indexOf(role) >= roles.indexOf(needed);

/** The key is in the URL fragment, which a browser never sends to a server or in a referrer. */
export const sharePath = (room: string, key: string): string => `/r/${room}#key=${key}`;

/**
 * A socket is closed with one of these, and a sentence for the user as the reason.
 * y-websocket gives up after a code from 4400 to 4499, and reconnects after any other.
 */
export const closeCodes = {
  malformed: 4400,
  badKey: 4401,
  revoked: 4403,
  roomDeleted: 4404,
  newerFormat: 4409,
  /** The message or the room is past a stated limit. Nothing of that message was kept. */
  tooLarge: 4413,
  restarting: 1012,
  /** Too many connections or messages, a reader that fell too far behind, or a store that is down. */
  tryLater: 1013,
} as const;

export const isFinalClose = (code: number): boolean => code >= 4400 && code < 4500;
