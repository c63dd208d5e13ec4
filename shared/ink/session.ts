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
import { joinedArrow, MOST_ARROW_STROKES, retraces } from './grammar/joined-arrows.ts';
import { joinedOutline, MOST_OUTLINE_STROKES } from './grammar/joined-outlines.ts';
import type { Ink, Scene } from './grammar/scene.ts';
import { withJustInk } from './notes/ink-notes.ts';
import { withStroke, type InkedCurve } from './overtracing/passes.ts';
import type { ArrowReading } from './recognition/reading.ts';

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
  /** The earlier strokes of the same arrow or outline, oldest first. This stroke replaces what they did. */
  readonly replaced?: readonly Done[];
  /** The strokes that came just before, oldest first. They can still become part of an arrow or an outline. */
  readonly earlier?: readonly Done[];
}

interface Done extends ReadStroke, FreshStroke {
  readonly inverse: readonly Edit[];
  /** The ids of the features that the stroke changed. `left` is the history just after it. */
  readonly touched: readonly string[];
  readonly left: History;
  /** True if the stroke undid a step. Another reading of it must redo that step. */
  readonly hasUndone: boolean;
}

const inksOf = ({ replaced = [], ink }: ReadStroke): Ink[] => [...replaced.flatMap(inksOf), ink];

/** Returns the edits that reverse these strokes. */
const reversing = (strokes: readonly Done[]): Edit[] =>
  strokes.toReversed().flatMap(({ inverse }) => inverse);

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

/**
 * Reads a stroke together with the recent strokes from `start` on. `meaningsIn` takes the scene before those. `alone`
 * gives the meanings of the stroke by itself. The result is undefined if it replaces nothing, or has no meaning.
 */
function readTogether(
  ink: Ink,
  recent: readonly Done[],
  start: number,
  meaningsIn: (scene: Scene) => Interpretation[],
  alone: () => Interpretations,
): ReadStroke | undefined {
  const replaced = recent.slice(start);
  const scene = replaced[0]?.scene;
  const meanings = scene ? meaningsIn(scene) : [];
  if (!scene || !meanings[0]) return undefined;
  const separately = (): Interpretation[] => {
    const { first } = alone();
    const edits = [...replaced.flatMap(({ taken }) => taken.edits), ...first.edits];
    return first.advice || first.undoes ? [] : [{ ...first, label: 'Separate strokes', edits }];
  };
  let all: Interpretation[] | undefined;
  const options = { first: meanings[0], all: () => (all ??= [...meanings, ...separately()]) };
  return { ink, scene, options, replaced, earlier: recent.slice(0, start) };
}

/** Reads an arrow in place of the last `count` recent strokes. If it retraces the arrow before those, it replaces that too. */
function readArrow(
  arrow: ArrowReading,
  ink: Ink,
  recent: readonly Done[],
  count: number,
  alone: () => Interpretations,
): ReadStroke | undefined {
  const before = recent.at(-count - 1)?.taken.arrow;
  const start = recent.length - count - Number(before !== undefined && retraces(arrow, before));
  return readTogether(
    ink,
    recent,
    start,
    (scene) => readAs('arrow', arrowMeanings(arrow, ink, scene)),
    alone,
  );
}

/** Reads an upright outline that this stroke closes. */
function readOutline(
  ink: Ink,
  recent: readonly Done[],
  alone: () => Interpretations,
): ReadStroke | undefined {
  for (let start = recent.length - 1; start >= 0; start--) {
    const { taken, replaced } = recent[start]!;
    if (replaced || !/^(line|polyline|arc|mixed|check)/.test(taken.reading)) return undefined;
    const inks = [...recent.slice(start).map((part) => part.ink), ink];
    const outline = readTogether(ink, recent, start, (scene) => joinedOutline(inks, scene), alone);
    if (outline) return outline;
  }
  return undefined;
}

export class InkSession {
  private last: Done | undefined;
  private inked: readonly InkedCurve[] = [];

  /** `steps` is the author's own undo stack over `document`. */
  constructor(
    private readonly document: HistoryDocument,
    private readonly steps: Pick<AuthorUndo, 'apply' | 'undo' | 'redo'>,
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
    // The last stroke of an arrow removes what the others had made, in the same undo step.
    const { replaced = [] } = reading;
    const { first } = reading.options;
    const amend = first.arrow !== undefined && replaced.some(({ taken }) => taken.edits.length > 0);
    const options = withJustInk(reading.options, inksOf(reading), reading.scene, this.author());
    return this.carryOut({ ...reading, options }, first, reversing(replaced), amend);
  }

  /** Takes another reading of the fresh stroke, as one undo step. */
  choose(option: Interpretation): FreshStroke | undefined {
    const last = this.undisturbed();
    if (!last?.options.all().includes(option)) return undefined;
    if (last.hasUndone) this.steps.redo();
    return this.carryOut(last, option, last.inverse, false);
  }

  /** Returns the latest strokes from this view that can still be reversed, oldest first. */
  private recent({ camera }: Ink): Done[] {
    const last = this.undisturbed();
    if (!last || last.taken.undoes || last.taken.reading === 'note' || !equalityDeep(last.ink.camera, camera))
      return [];
    // A stray dot between the strokes of an arrow does not part them.
    const strokes = [...(last.earlier ?? []), last].filter(({ taken }) => taken.reading !== 'tap');
    const touched = strokes.flatMap((stroke) => stroke.touched);
    const kept = isDisturbed({ ...last, touched }, this.document.history) ? [last] : strokes;
    // The chain is cut here, or each stroke would keep all the earlier scenes in memory.
    return kept.slice(1 - MOST_OUTLINE_STROKES).map((done) => ({ ...done, earlier: [] }));
  }

  private read(ink: Ink, scene: Scene): ReadStroke {
    const recent = this.recent(ink);
    let plain: Interpretations | undefined;
    const alone = () => (plain ??= interpret(ink, { ...scene, inked: this.inked }));
    for (let count = Math.min(recent.length, MOST_ARROW_STROKES - 1); count > 0; count--) {
      const parts = recent.slice(-count);
      if (parts.some(({ replaced, taken }) => replaced ?? taken.arrow)) continue;
      const arrow = joinedArrow([...parts.map((part) => part.ink), ink], parts[0]!.scene);
      const joined = arrow && readArrow(arrow, ink, recent, count, alone);
      if (joined) return joined;
    }
    const { arrow } = alone().first;
    const joined = arrow ? readArrow(arrow, ink, recent, 0, alone) : readOutline(ink, recent, alone);
    return joined ?? { ink, scene, options: alone(), earlier: recent };
  }

  private carryOut(
    reading: ReadStroke,
    taken: Interpretation,
    retracted: readonly Edit[],
    amend: boolean,
  ): FreshStroke {
    const { ink, replaced, earlier, scene, options } = reading;
    const inks = taken.advice || taken.reading === 'tap' ? [] : inksOf(reading);
    const records = inks.map((each) => this.record(each, taken, scene));
    const edits = [...retracted, ...taken.edits];

    const { history, notes } = this.document;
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

    // After an undo, only ink is offered, because the scene that the other readings refer to has changed.
    const afterUndo = () => [taken, ...options.all().filter((option) => option.reading === 'note')];
    this.inked = withStroke(this.inked, ink, taken, this.document.history);
    this.last = {
      ink,
      replaced,
      earlier,
      scene,
      taken,
      inverse,
      touched: unique(featuresIn(edits)),
      left: this.document.history,
      options: taken.undoes ? { first: taken, all: afterUndo } : options,
      hasUndone:
        Boolean(taken.undoes) &&
        retracted.length === 0 &&
        (history !== this.document.history || notes !== this.document.notes),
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
