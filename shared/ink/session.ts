/** Converts one author's strokes into edits. Each stroke is interpreted once, and the resulting edits are stored. */
import { equalityDeep } from 'lib0/function';
import { unique } from '../collections.ts';
import type { AuthorUndo } from '../history/document/author-undo.ts';
import type { HistoryDocument } from '../history/document/history-document.ts';
import type { Edit } from '../history/edits.ts';
import { featuresUsedBy } from '../history/feature-inputs.ts';
import type { History } from '../history/history.ts';
import { newId } from '../history/ids.ts';
import type { Author, Stroke } from '../history/stroke.ts';
import { arrowMeanings, interpret } from './grammar/grammar.ts';
import { readAs, type Interpretation, type Interpretations } from './grammar/interpretation.ts';
import type { Ink, Scene } from './grammar/scene.ts';
import { BEST_SHAPE_SCORE, recognizeArrow } from './recognition/recognize.ts';

/** The stroke just drawn, which can still be read another way. */
export interface FreshStroke {
  readonly ink: Ink;
  readonly taken: Interpretation;
  readonly options: Interpretations;
}

/** A stroke with its possible meanings, and the scene before the stroke changed it. */
interface ReadStroke {
  readonly ink: Ink;
  readonly scene: Scene;
  readonly options: Interpretations;
  /** The first stroke of an arrow that is drawn in two strokes. */
  readonly shaft?: Ink;
}

interface Done extends ReadStroke, FreshStroke {
  readonly inverse: readonly Edit[];
  /** The ids of the features that the stroke changed. `left` is the history just after it. */
  readonly touched: readonly string[];
  readonly left: History;
}

const SHAFTS: readonly string[] = ['line', 'arc', 'spline'];

const featuresIn = (edits: readonly Edit[]): string[] =>
  edits.flatMap((edit) =>
    edit.op === 'add' ? [edit.feature.id] : edit.op !== 'stroke' && 'id' in edit ? [edit.id] : [],
  );

/** Tells whether reversing the stroke would now lose a later change, or break a feature that was built on its result. */
function isDisturbed({ touched, left }: Done, now: History): boolean {
  if (now === left) return false;
  const withId = ({ features }: History, id: string) => features.find((feature) => feature.id === id);
  if (touched.some((id) => withId(now, id) !== withId(left, id))) return true;
  const known = new Set(left.features);
  return now.features.some(
    (feature) => !known.has(feature) && featuresUsedBy(feature).some((id) => touched.includes(id)),
  );
}

export class InkSession {
  private last: Done | undefined;

  /** `steps` is the author's own undo stack over `document`. */
  constructor(
    private readonly document: HistoryDocument,
    private readonly steps: Pick<AuthorUndo, 'apply' | 'undo'>,
    private readonly author: () => Author,
  ) {}

  /** The newest stroke. It is undefined after anything else changes its result or builds on it. */
  get fresh(): FreshStroke | undefined {
    return this.undisturbed();
  }

  /** Returns what `draw` would do, without doing it. */
  preview(ink: Ink, scene: Scene): Interpretation {
    return this.read(ink, scene).options.first;
  }

  draw(ink: Ink, scene: Scene): FreshStroke {
    const reading = this.read(ink, scene);
    // The head of an arrow removes the line that its shaft had made, in the same undo step.
    const retracted = reading.shaft ? (this.last?.inverse ?? []) : [];
    return this.carryOut(reading, reading.options.first, retracted, reading.shaft !== undefined);
  }

  /** Takes another reading of the fresh stroke, as one undo step. */
  choose(option: Interpretation): FreshStroke | undefined {
    const last = this.undisturbed();
    return last?.options.all().includes(option)
      ? this.carryOut(last, option, last.inverse, false)
      : undefined;
  }

  private read(ink: Ink, scene: Scene): ReadStroke {
    const last = this.undisturbed();
    if (last && SHAFTS.includes(last.taken.reading) && equalityDeep(last.ink.camera, ink.camera)) {
      const arrow = recognizeArrow(last.ink.points, ink.points);
      // An arrow in empty space has nothing to extrude or to push/pull, so it stays geometry.
      const all =
        arrow && arrow.score > BEST_SHAPE_SCORE ? readAs('arrow', arrowMeanings(arrow, ink, last.scene)) : [];
      if (all[0])
        return { ink, scene: last.scene, options: { first: all[0], all: () => all }, shaft: last.ink };
    }
    return { ink, scene, options: interpret(ink, scene) };
  }

  private carryOut(
    reading: ReadStroke,
    taken: Interpretation,
    retracted: readonly Edit[],
    amend: boolean,
  ): FreshStroke {
    const { ink, shaft, scene, options } = reading;
    const inks = taken.advice || taken.reading === 'tap' ? [] : shaft ? [shaft, ink] : [ink];
    const records = inks.map((each) => this.record(each, taken, scene));
    const edits = [...retracted, ...taken.edits];

    let inverse: Edit[];
    if (taken.edits.length > 0) {
      const all = [...edits, ...records];
      inverse = this.steps.apply(all, { amend }).slice(0, all.length - retracted.length);
    } else {
      // Strokes that select or cancel are stored, but they are not undo steps.
      if (retracted.length > 0) this.steps.apply(retracted);
      else if (taken.undoes) this.steps.undo();
      inverse = this.document.apply(records);
    }

    // After an undo, the other readings are not offered, because the scene that they refer to has changed.
    this.last = {
      ink,
      shaft,
      scene,
      taken,
      inverse,
      touched: unique(featuresIn(edits)),
      left: this.document.history,
      options: taken.undoes ? { first: taken, all: () => [taken] } : options,
    };
    return this.last;
  }

  private record(
    { points, camera }: Ink,
    { reading, became = {}, frame }: Interpretation,
    scene: Scene,
  ): Edit {
    const stroke: Stroke = {
      id: newId(),
      author: this.author(),
      time: Date.now(),
      points,
      camera,
      frame: frame ?? scene.ground.frame,
      reading,
      became,
    };
    return { op: 'stroke', id: stroke.id, stroke };
  }

  private undisturbed(): Done | undefined {
    return this.last && !isDisturbed(this.last, this.document.history) ? this.last : undefined;
  }
}
