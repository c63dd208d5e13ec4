/** One possible meaning of a stroke. Its edits are computed, but not yet applied. */
import type { Frame } from '../../geometry/frame.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import type { Edit } from '../../history/edits.ts';
import { createFeature, type FeatureInput, type FeatureType } from '../../history/feature.ts';
import { nextName } from '../../history/history.ts';
import type { Stroke } from '../../history/stroke.ts';
import type { ArrowReading, Reading } from '../recognition/reading.ts';
import { noFocus, type Focus, type Ink, type Scene } from './scene.ts';

export interface Meaning {
  /** A word or two for the user: "Rectangle", "Cut". */
  readonly label: string;
  readonly edits: readonly Edit[];
  /** The author's selection and active sketch afterwards. */
  readonly focus: Focus;
  readonly became?: Stroke['became'];
  /** The plane that it was drawn on, if not the ground. */
  readonly frame?: Frame;
  /** Polylines in canvas pixels, to preview it. */
  readonly outline?: readonly (readonly Vec2[])[];
  /** All the ink of the curve that it refined. */
  readonly passes?: readonly Ink[];
  /** Whether it undoes the author's last step. */
  readonly undoes?: boolean;
  /** The arrow that it was read from. */
  readonly arrow?: ArrowReading;
  /** Why a clear gesture could do nothing, and what would work. */
  readonly advice?: string;
}

export interface Interpretation extends Meaning {
  readonly reading: Reading['label'] | 'note';
}

/** The alternatives are computed only on request, so they do not delay sending the first meaning to the room. */
export interface Interpretations {
  readonly first: Interpretation;
  /** The most likely comes first. */
  readonly all: () => readonly Interpretation[];
}

export const readAs = (reading: Reading['label'], meanings: readonly Meaning[]): Interpretation[] =>
  meanings.map((meaning) => ({ ...meaning, reading }));

export const advise = (scene: Scene, label: string, advice: string): Meaning => ({
  label,
  edits: [],
  focus: scene.focus,
  advice,
});

/** Adds one feature, named after `stem`. The result is empty if a stroke far out of range made its fields invalid. */
export function adding<T extends FeatureType>(
  scene: Scene,
  type: T,
  stem: string,
  fields: FeatureInput<T>,
  rest: Partial<Meaning> = {},
): Meaning[] {
  const made = createFeature(type, { ...fields, name: nextName(scene.history, stem) });
  if (!made.ok) return [];
  const feature = made.value as Extract<Edit, { op: 'add' }>['feature'];
  const edits: Edit[] = [...(rest.edits ?? []), { op: 'add', feature }];
  return [{ label: stem, focus: noFocus, became: { feature: feature.id }, ...rest, edits }];
}
