/** The bodies of the HTTP API. Routes under `/api/rooms/:id` take `Authorization: Bearer KEY`. */
import type { DisplayUnit } from '../history/history.ts';
import type { FeatureId } from '../history/ids.ts';
import type { Role } from './access.ts';
import type { Translation } from './formats.ts';

/** The body of every answer with a status of 400 or more. */
export interface ApiError {
  /** For the user: names the cause and what to do. */
  readonly error: string;
}

export interface ImportAccount {
  readonly translations: readonly Translation[];
  readonly warnings: readonly string[];
}

/**
 * `POST /api/rooms`, with a file as the body and `?filename=F[&units=U]`, or with `?example=ID`, or empty.
 * Where `ServerInfo.needsToken`, the operator's token is the bearer.
 */
export interface CreatedRoom extends ImportAccount {
  readonly id: string;
  readonly keys: Readonly<Record<Role, string>>;
}

/** `GET /api/server` */
export interface ServerInfo {
  readonly version: string;
  readonly needsToken: boolean;
}

/** `GET /api/examples` lists these. */
export interface Example {
  readonly id: string;
  readonly name: string;
}

/** `GET /api/rooms/:id`. The owner may `DELETE` it. */
export interface RoomInfo {
  readonly id: string;
  readonly name: string;
  readonly units: DisplayUnit;
  /** The role of the caller. */
  readonly role: Role;
  /** Milliseconds since 1970. */
  readonly createdAt: number;
}

/** `POST /api/rooms/:id/import?filename=F[&units=U]` appends the body's file to the history. */
export interface ImportResult extends ImportAccount {
  readonly features: readonly FeatureId[];
}

/** `POST /api/rooms/:id/files` keeps the body, for a feature to name. `GET …/files/:hash` returns it. */
export interface StoredFile {
  readonly hash: string;
}

/** `GET /api/rooms/:id/export/:format/report` takes the export's own query: `tolerance`, `variant` and `face`. */
export interface ExportReport {
  readonly filename: string;
  readonly size: number;
  readonly translations: readonly Translation[];
  /** What is wrong with the file as a whole, such as a solid that is not closed. */
  readonly warnings: readonly string[];
}

/** The owner lists these with `GET /api/rooms/:id/links`, and revokes one with `DELETE …/links/:link`. */
export interface Link {
  readonly id: string;
  readonly role: Role;
  readonly label?: string;
  readonly createdAt: number;
}

/**
 * `POST /api/rooms/:id/links` with `{role, label?}`, by an editor or the owner, for a role no stronger than their own;
 * or `POST …/links/:link/replace` by the owner. Only its hash is stored, so a key is shown this once: keep it.
 */
export interface MintedLink extends Link {
  readonly key: string;
}

/** `POST /api/rooms/:id/strokes` with `{camera, strokes: [{points}], author?}` answers `{strokes}`, one of these each. */
export interface DrawnStroke {
  /** The recogniser's label. */
  readonly reading: string;
  /** What the stroke did, such as "Rectangle" or "Cut". */
  readonly meaning: string;
  /** The feature that it made or changed. */
  readonly feature?: FeatureId;
  /** Why a gesture could do nothing. */
  readonly advice?: string;
  readonly alternatives: readonly string[];
}

export interface DrawnPicture {
  /** The features that were added. There are none if the picture was refused. */
  readonly features: readonly FeatureId[];
  /** The ink that is no edge of the solid: the index of a stroke, and canvas pixels along it. */
  readonly unexplained: readonly {
    readonly stroke: number;
    readonly points: readonly (readonly [number, number])[];
  }[];
  /** Why the picture was refused, or why its solid may be wrong. */
  readonly advice?: string;
}
