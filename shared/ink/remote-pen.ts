/** The state of an author who draws through the API. Like a page, it holds the selection and the undo stack. */
import { AuthorUndo } from '../history/document/author-undo.ts';
import type { HistoryDocument } from '../history/document/history-document.ts';
import type { Edit } from '../history/edits.ts';
import { isSketchUsed } from '../history/feature-inputs.ts';
import type { Author } from '../history/stroke.ts';
import type { Model } from '../protocol/model.ts';
import { usedUpSketches } from '../sketching/used-up.ts';
import type { Interpretation } from './grammar/interpretation.ts';
import { groundSeenBy, noFocus, type Ink, type Scene } from './grammar/scene.ts';
import { InkSession, type FreshStroke } from './session.ts';

export class RemotePen {
  private readonly steps: AuthorUndo;
  private readonly session: InkSession;
  private focus = noFocus;

  constructor(
    private readonly document: HistoryDocument,
    author: Author,
  ) {
    this.steps = new AuthorUndo(document);
    this.session = new InkSession(document, this.steps, () => author);
  }

  /** `model` is the build of the document as it is now. */
  draw(ink: Ink, model: Pick<Model, 'bodies' | 'sketches'>): FreshStroke {
    const fresh = this.session.draw(ink, this.sceneOf(ink, model));
    this.focus = fresh.taken.focus;
    return fresh;
  }

  /** Takes another reading of the stroke just drawn. */
  choose(option: Interpretation): FreshStroke | undefined {
    const fresh = this.session.choose(option);
    this.focus = fresh?.taken.focus ?? this.focus;
    return fresh;
  }

  /** Applies edits as one of this author's undo steps. It ends the selection and closes the active sketch. */
  apply(edits: readonly Edit[]): void {
    this.steps.apply(edits);
    this.focus = noFocus;
  }

  /** Stops following the document. */
  close(): void {
    this.steps.destroy();
  }

  private sceneOf({ camera }: Ink, model: Pick<Model, 'bodies' | 'sketches'>): Scene {
    const { history, units } = this.document;
    const features = history.features.filter((feature) => feature.type !== 'broken' && !feature.suppressed);
    // When anyone builds a feature on the active sketch, that sketch closes for this author too.
    const focus = isSketchUsed(features, this.focus.sketch)
      ? { ...this.focus, sketch: undefined }
      : this.focus;
    const usedUp = usedUpSketches(features);
    const sketches = features
      .filter((feature) => feature.type === 'sketch')
      .filter(({ id }) => !usedUp.has(id))
      .map((feature) => ({
        feature,
        ...(model.sketches[feature.id] ?? { frame: feature.frame, curves: feature.curves }),
      }));
    return {
      history,
      units,
      bodies: model.bodies,
      sketches,
      ground: groundSeenBy(camera),
      focus,
      usesApiNames: true,
    };
  }
}
