/**
 * Composes and parses persistent names. Only the kernel adds the split and the merge, which identify one piece. A name
 * without them is always a valid reference, and means every piece.
 */
import type { FeatureId } from './ids.ts';

/** `side` is what a sketch curve sweeps out. `start` and `end` are the caps, in the direction of the sweep. */
export const faceName = (feature: FeatureId, role: string, source?: string): string =>
  source === undefined ? `${feature}.${role}` : `${feature}.${role}.${source}`;

/** The edge between two faces, or the vertex where three or more meet. Their order does not matter. */
export const nameBetween = (...faces: readonly string[]): string => faces.toSorted().join('#');

/** The feature that made a face. */
export const makerOf = (face: string): FeatureId => face.slice(0, face.indexOf('.')) as FeatureId;

/** One of the faces in a name. For a wire or the free edge of a sheet, it is the edge's own basic name. */
export interface NamePart {
  /** Its own basic name, then those of the faces that were merged into it. */
  readonly origins: readonly string[];
  /** Which piece of the face, in brackets. Only the kernel reads inside them. */
  readonly split?: string;
}

export interface ParsedName {
  readonly parts: readonly NamePart[];
  /** Which of the edges or vertices that have these same faces. */
  readonly split?: string;
}

/** A face is `basic:split:merge`, and an edge or a vertex is `face#face#split`; empty endings are left off. */
export function parseName(name: string): ParsedName {
  const segments = name.split('#');
  const isSplit = (segment: string) => segment.startsWith('(');
  const parts = segments
    .filter((segment) => !isSplit(segment))
    .map((segment) => {
      const [basic = '', split, merge] = segment.split(':');
      return { origins: [basic, ...(merge ? merge.split(',') : [])], split: split || undefined };
    });
  return { parts, split: segments.find(isSplit) };
}

export function formatName({ parts, split }: ParsedName): string {
  const faces = parts.map(({ origins: [basic, ...merged], split: piece = '' }) =>
    `${basic}:${piece}:${merged.join(',')}`.replace(/:+$/, ''),
  );
  return [...faces, ...(split ? [split] : [])].join('#');
}
