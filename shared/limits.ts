/** The limits on input. Each is well above real use. Input above a limit is refused with a message that names it. */

const MB = 1024 * 1024;

export const limits = {
  /** The largest coordinate or length, in millimetres. */
  size: 1e6,
  features: 5000,
  /** Curves, constraints or picks in one feature. */
  itemsPerFeature: 10_000,
  splinePoles: 500,
  patternInstances: 2000,
  variables: 1000,
  strokePoints: 10_000,
  strokesPerRequest: 500,
  nameLength: 200,
  persistentNameLength: 8000,
  uploadBytes: 128 * MB,
  unpackedBytes: 256 * MB,
  nesting: 64,
  commentLength: 10_000,
  noteLength: 1000,
  photoBytes: 32 * MB,
  markupPoints: 20_000,
} as const;

/** What one server allows. An operator may change each with `--limit NAME=VALUE`. */
export const serverLimits = {
  /** One socket message or JSON body. */
  messageBytes: 32 * MB,
  /** One person's cursor, camera and unfinished stroke. */
  presenceBytes: MB / 2,
  /** A room's history and ink. */
  roomBytes: 128 * MB,
  /** A room's imported files and named versions. */
  roomFileBytes: 1024 * MB,
  /** The total history and ink of the rooms in memory. Above it, no further room is loaded. */
  loadedBytes: 128 * MB,
  /** All request bodies that are in memory at one time. */
  intakeBytes: 512 * MB,
  /** The data that may wait for a slow reader, in addition to the largest single message. */
  backlogBytes: 8 * MB,
  rooms: 100_000,
  connections: 10_000,
  /** A page opens two connections. */
  connectionsPerRoom: 500,
  linksPerRoom: 1000,
  commentsPerRoom: 10_000,
  versionsPerRoom: 1000,
  /** The rate on one socket. Each rate allows a burst of ten times as many. */
  messagesPerSecond: 5000,
  /** The rate from one address. */
  requestsPerSecond: 1000,
  newRoomsPerMinute: 120,
};

export type ServerLimits = Readonly<typeof serverLimits>;

export const formatBytes = (bytes: number): string =>
  bytes < MB ? `${Math.ceil(bytes / 1024)} kB` : `${Math.round(bytes / MB)} MB`;
