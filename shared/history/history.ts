/** The history as plain, immutable data: what the kernel builds, and what files and edits are expressed in. */
import * as z from 'zod';
import { unique } from '../collections.ts';
import type { Variables } from '../geometry/expression.ts';
import { nameSchema } from './fields.ts';
import type { FeatureOf, FeatureType, StoredFeature } from './feature.ts';
import { notesOfKind, type Note } from './note.ts';
import type { Stroke } from './stroke.ts';

export const bodyStyleSchema = z.object({
  name: nameSchema.optional(),
  color: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i)
    .optional(),
  material: nameSchema.optional(),
});
export type BodyStyle = z.output<typeof bodyStyleSchema>;

export interface History {
  /** The features, in build order. */
  readonly features: readonly StoredFeature[];
  readonly variables: Variables;
  /** The style of each body, by its id. */
  readonly bodies: Readonly<Record<string, BodyStyle>>;
}

export const emptyHistory: History = { features: [], variables: {}, bodies: {} };

/** The bytes of imported files, by their hash. */
export type Files = Readonly<Record<string, Uint8Array>>;

export const displayUnitSchema = z.enum(['mm', 'in']);
export type DisplayUnit = z.output<typeof displayUnitSchema>;

/** Everything that a room or an .inksolid file holds. */
export interface Part {
  readonly name: string;
  readonly units: DisplayUnit;
  readonly history: History;
  readonly strokes: readonly Stroke[];
  /** Absent if the part has none. */
  readonly notes?: readonly Note[];
  readonly files: Files;
  /** Top-level fields of an .inksolid file that this version does not know. They are written back unchanged. */
  readonly unknownFields?: Readonly<Record<string, unknown>>;
}

/** A part that was not drawn, such as one read from a macro. */
export const partOf = (name: string, history: Partial<History>, files: Files = {}): Part => ({
  name,
  units: 'mm',
  history: { ...emptyHistory, ...history },
  strokes: [],
  files,
});

export function findFeature<T extends FeatureType>(
  history: History,
  id: string,
  type: T,
): FeatureOf<T> | undefined {
  return history.features.find((feature) => feature.id === id && feature.type === type) as
    FeatureOf<T> | undefined;
}

/** The hashes of the files that a history needs. */
export const filesOf = (history: History): string[] =>
  unique(
    history.features.flatMap((feature) =>
      'file' in feature && typeof feature.file === 'string' ? [feature.file] : [],
    ),
  );

/** The hashes of the files that a part needs: those of its history, and its photos. */
export const filesOfPart = ({ history, notes = [] }: Pick<Part, 'history' | 'notes'>): string[] =>
  unique([...filesOf(history), ...notesOfKind(notes, 'photo').map(({ file }) => file)]);

/** Returns the next free name, such as `Extrude 3` if `Extrude 2` is the highest so far. */
export function nextName(history: History, stem: string): string {
  const numbers = history.features.map(({ name }) =>
    name.startsWith(`${stem} `) ? Number(name.slice(stem.length)) : 0,
  );
  return `${stem} ${Math.max(0, ...numbers.filter(Number.isSafeInteger)) + 1}`;
}
