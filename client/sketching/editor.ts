/** Stores changes to sketches. Each is solved first, so that what is stored is always a valid shape. */
import { batch, computed, signal } from '@preact/signals-core';
import { Scope, type Variables } from '../../shared/geometry/expression.ts';
import type { Edit } from '../../shared/history/edits.ts';
import { evaluateFeature } from '../../shared/history/evaluate.ts';
import { isSketchUsed } from '../../shared/history/feature-inputs.ts';
import { createFeature, type Sketch } from '../../shared/history/feature.ts';
import { nextName } from '../../shared/history/history.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import type { Solution } from '../../shared/protocol/jobs/sketch-jobs.ts';
import { fail, ok, type Result } from '../../shared/result.ts';
import { editsBetween } from '../../shared/sketching/changes.ts';
import { isDimension, type Curves, type Figure } from '../../shared/history/sketch-operands.ts';
import { withoutIdleLandmarks } from '../../shared/sketching/erase.ts';
import { constraintsWithSides } from '../../shared/sketching/sides.ts';
import { System } from '../../shared/sketching/system/system.ts';
import { wordConflict } from '../../shared/sketching/wording.ts';
import type { ShownSketch } from '../room/sketches.ts';
import { toast, toastError } from '../ui/toasts.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { Projection } from './projection.ts';
import { workingSketchOf, type WorkingSketch } from './working-sketch.ts';

export class SketchEditor {
  /** The sketch that this user is working in. It is laid aside while a feature is previewed, which its labels would cover. */
  readonly inHand = computed(() => {
    const { sketches, feed } = this.workspace;
    if (feed.draft.value) return undefined;
    const shown = sketches.shown.value.find(({ feature }) => feature.id === sketches.active.value);
    return shown && { ...workingSketchOf(shown), solved: shown.solved };
  });
  readonly projection = computed(() => this.inHand.value && this.projectionOf(this.inHand.value));
  /** The constraint whose mark was tapped. */
  readonly picked = signal<string | undefined>(undefined);
  /** Each change starts from the outcome of the one before, however fast they are typed. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(readonly workspace: Workspace) {}

  projectionOf({ frame }: WorkingSketch): Projection {
    return new Projection(this.workspace.viewport.camera.value, frame);
  }

  /** Whether a feature is built from this sketch. */
  isConsumed(id: FeatureId): boolean {
    return isSketchUsed(this.workspace.document.history.value.features, id);
  }

  /** Undefined when the server cannot be reached, or a size does not evaluate. */
  async solve(sketch: Sketch, figure: Figure, options: { drag?: Curves; variables?: Variables } = {}) {
    const { drag, variables = this.workspace.document.history.peek().variables } = options;
    const evaluated = evaluateFeature({ ...sketch, ...figure }, new Scope(variables));
    if (!evaluated.ok) return undefined;
    const { curves, constraints } = evaluated.value;
    if (!drag && new System(curves, constraints).unsatisfied().length === 0) {
      return { curves, conflicting: [], collapsing: [] } satisfies Partial<Solution>;
    }
    const answer = await this.workspace.feed.ask('solve', { curves, constraints, drag });
    return answer.ok ? answer.value : undefined;
  }

  /** A change that would bring a conflict is refused. Offline it is stored unsolved, for the server to solve later. */
  change(id: FeatureId, operation: (figure: Figure, sketch: Sketch) => Figure): void {
    this.enqueue(async () => {
      const shown = this.workspace.sketches.get(id);
      if (!shown) return;
      const { feature, figure: before } = startOfChange(shown);
      const figure = operation(before, feature);
      const solution = await this.solve(feature, figure);
      if (solution && solution.conflicting.length > 0 && !hasConflict(shown)) {
        const conflict = wordConflict(figure, solution.conflicting, solution.collapsing);
        return toast(`${conflict} Nothing was changed.`, { tone: 'error' });
      }
      this.store(workingSketchOf(shown), { ...figure, curves: solution?.curves ?? figure.curves });
    });
  }

  /** Stores a figure that already satisfies its constraints, as a new sketch if there is none yet. */
  store(working: WorkingSketch, figure: Figure): void {
    const { document, sketches } = this.workspace;
    const edits = this.editsFor(working, withoutIdleLandmarks(figure, working.feature?.curves ?? {}));
    if (!edits.ok) return toast(edits.message, { tone: 'error' });
    const [first] = edits.value;
    batch(() => {
      if (first) document.apply(edits.value);
      if (first?.op === 'add') sketches.active.value = first.feature.id;
    });
  }

  /** Changes a variable together with the shapes that follow from it, so that those are what a conflict falls back on. */
  changeVariable(edit: Extract<Edit, { op: 'variable' }>): void {
    const { document, sketches } = this.workspace;
    this.enqueue(async () => {
      const history = document.history.peek();
      const variables = { ...history.variables, [edit.name]: edit.value ?? 0 };
      const edits: Edit[] = [edit];
      for (const { id } of history.features) {
        const shown = sketches.get(id);
        if (!shown || !Object.values(shown.feature.constraints).some(isExpression)) continue;
        const { feature, figure } = startOfChange(shown);
        const solution = await this.solve(feature, figure, { variables });
        if (solution) edits.push(...this.stillThere(feature, { ...figure, curves: solution.curves }));
      }
      document.apply(edits);
    });
  }

  private enqueue(task: () => Promise<void>): void {
    this.queue = this.queue.then(task).catch(toastError);
  }

  /** Also checks the figure, since one bad coordinate would make the whole sketch unreadable. */
  private editsFor({ feature, support, frame }: WorkingSketch, figure: Figure): Result<Edit[]> {
    const name = nextName(this.workspace.document.history.peek(), 'Sketch');
    const constraints = constraintsWithSides(figure);
    const made = createFeature('sketch', { name, support, frame, ...figure, constraints });
    if (!made.ok) return fail(`That would take the sketch past its limits. ${made.message}`);
    return ok(feature ? this.stillThere(feature, figure) : [{ op: 'add', feature: made.value }]);
  }

  /** The edits to a figure, less any that would bring back a curve which someone has erased meanwhile. */
  private stillThere(sketch: Sketch, figure: Figure): Edit[] {
    const now = this.workspace.sketches.get(sketch.id)?.feature.curves;
    return editsBetween(sketch, figure).filter(
      (edit) => edit.op !== 'put' || !sketch.curves[edit.key] || now?.[edit.key],
    );
  }
}

const hasConflict = ({ solved }: ShownSketch): boolean => (solved?.conflicting.length ?? 0) > 0;

/** In a conflict the projected curves have moved on without the rest, so only the stored curves fit together. */
const startOfChange = (shown: ShownSketch) =>
  workingSketchOf(hasConflict(shown) ? { ...shown, curves: shown.feature.curves } : shown);

const isExpression = (constraint: Figure['constraints'][string]): boolean =>
  isDimension(constraint) && typeof constraint.value === 'string';
