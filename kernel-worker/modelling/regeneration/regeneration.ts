/**
 * A built history. Plain data (the report, traces and model) can be asked for at any time, and is rebuilt if the cache
 * has let it go. Shapes and stages are valid until the regenerator's next build.
 */
import type { History } from '../../../shared/history/history.ts';
import type { FeatureId } from '../../../shared/history/ids.ts';
import type { Model, Remedy } from '../../../shared/protocol/model.ts';
import type { FeatureReport, Report } from '../../../shared/protocol/report.ts';
import type { Body, Effect, Tool } from '../features/builder.ts';
import { withoutOutdatedWarning } from '../features/loose-pieces.ts';
import { wordMentions } from '../features/mentions.ts';
import { Counted } from '../../occt/scope.ts';
import type { Tolerance } from '../../occt/triangulate.ts';
import { bodyModel } from '../tessellation/body-model.ts';
import { faultsAfter, type BodyFault } from './crossing-check.ts';
import { outcomeOfSkipped, outcomeOfTask } from './outcome.ts';
import { pickPlaces } from './pick-places.ts';
import { isTask, type Plan, type Task } from './plan.ts';
import { measureModel } from './report.ts';
import { describePick, Stage, type StyledBody } from './stage.ts';
import { totalVolume, type BuildStep } from './build-step.ts';
import type { FeatureTrace } from './trace.ts';

export class Regeneration {
  readonly report: Report;
  /** Whether the test for crossing faces is still to come, so that the report may change. */
  readonly isProvisional: boolean;
  private readonly remedies: Record<string, Remedy> = {};
  private readonly history: History;
  private readonly plan: Plan;
  private readonly run: (tasks: readonly Task[]) => BuildStep[];
  private readonly volumes = new Map<string, number>();
  private traced: readonly FeatureTrace[] | undefined;

  constructor(history: History, plan: Plan, run: (tasks: readonly Task[]) => BuildStep[]) {
    this.history = history;
    this.plan = plan;
    this.run = run;
    const steps = this.steps();
    const meshes = [...steps.values()].flatMap(({ effect }) => effect?.mesh ?? []);
    const tested = faultsAfter([...steps.values()]);
    const faults = [...(tested?.values() ?? [])];
    const { cached } = this.final;
    const features = plan.map((entry) => this.reportOn(entry, steps.get(entry.stored.id), faults, cached));
    const measures = measureModel(
      cached.map(({ shape }) => shape),
      meshes,
    );
    this.isProvisional = tested === undefined;
    this.report = { ...measures, valid: measures.valid && faults.length === 0, features };
  }

  /** The exact bodies at the end of the history. Meshes are in `model()` only. */
  get bodies(): readonly StyledBody[] {
    return this.final.bodies;
  }

  get final(): Stage {
    return this.stageAt(this.plan.length);
  }

  /** The model just after a feature, and just before it. */
  after(id: FeatureId): Stage {
    return this.stageAt(this.indexOf(id) + 1);
  }

  before(id: FeatureId): Stage {
    return this.stageAt(this.indexOf(id));
  }

  /** The solids that a feature added or cut, each whole. A pattern lists its originals too. */
  toolsOf(id: FeatureId): readonly Tool[] {
    return this.steps().get(id)?.effect?.tools ?? [];
  }

  /** One for each feature of the history. */
  get traces(): readonly FeatureTrace[] {
    return (this.traced ??= this.trace());
  }

  /**
   * Without a tolerance, faces are meshed for display, each once however many builds it lasts through. With one, each
   * body is meshed afresh and whole, so that it is watertight.
   */
  model(tolerance?: Tolerance): Model {
    const steps = [...this.steps()];
    const collect = <T>(take: (step: BuildStep) => T | undefined): Record<string, T> =>
      Object.fromEntries(steps.map(([id, step]) => [id, take(step)]).filter(([, value]) => value));
    const { cached, isBuilt } = this.final;
    return {
      report: this.report,
      bodies: [
        ...cached.map((body) => bodyModel(body, isBuilt, tolerance)),
        ...steps.flatMap(([, { effect }]) => effect?.mesh?.body ?? []),
      ],
      sketches: collect(({ effect }) => effect?.sketch),
      datums: collect(({ effect }) => effect?.datum),
      placements: collect(({ effect }) => effect?.placement),
      remedies: this.remedies,
    };
  }

  private indexOf(id: FeatureId): number {
    const index = this.plan.findIndex(({ stored }) => stored.id === id);
    if (index < 0) throw new Error(`The history has no feature ${id}.`);
    return index;
  }

  /** By feature id, for the first `count` features. */
  private steps(count = this.plan.length): Map<string, BuildStep> {
    const tasks = this.plan.slice(0, count).filter(isTask);
    return new Map(this.run(tasks).map((step, index) => [tasks[index]!.feature.id, step]));
  }

  private stageAt(count: number): Stage {
    const steps = this.steps(count);
    const bodies = [...steps.values()].at(-1)?.bodies ?? new Map();
    return new Stage(this.history, bodies, (id) => steps.get(id)?.effect !== undefined);
  }

  /** Also records the feature's remedy. */
  private reportOn(
    entry: Plan[number],
    step: BuildStep | undefined,
    faults: readonly BodyFault[],
    finalBodies: readonly Body[],
  ): FeatureReport {
    const { id, name, type } = entry.stored;
    const { status, message, remedy } = isTask(entry)
      ? outcomeOfTask(entry, withoutOutdatedWarning(step!.built, finalBodies), faults)
      : outcomeOfSkipped(entry);
    // A failure that names no place is marked at what the feature picked.
    const isUnplaced = status === 'error' && !remedy;
    const places = (isUnplaced ? pickPlaces(entry.stored, () => this.before(id)) : remedy?.places) ?? [];
    const placed = places.length > 0 ? { places } : undefined;
    if (remedy || placed) this.remedies[id] = { ...remedy, ...placed };
    if (!message) return { id, name, type, status };
    const worded = isTask(entry) ? wordMentions(message, entry.stored, this.history.features) : message;
    return { id, name, type, status, message: worded, ...placed };
  }

  private trace(): FeatureTrace[] {
    const steps = this.steps();
    let latest: string | undefined;
    return this.plan.map((entry, index) => {
      const { stored } = entry;
      const { status, message } = this.report.features[index]!;
      const step = steps.get(stored.id);
      const built =
        step?.effect && isTask(entry) ? { ...traceOf(step, step.effect), evaluated: entry.feature } : UNBUILT;
      const upTo = step ? (latest = stored.id) : latest;
      const measure = () => this.volumeAfter(upTo);
      return {
        stored,
        status,
        message,
        ...built,
        beganBody: built.body === stored.id,
        // Within a batch of cuts this takes another boolean, and few callers want it.
        get volume() {
          return measure();
        },
      };
    });
  }

  private volumeAfter(id: string | undefined): number {
    if (id !== undefined && !this.volumes.has(id)) {
      const steps = this.steps();
      const isBatched = steps.get(id)!.bodies === undefined;
      for (const [other, { key, after }] of steps) {
        if (!(after instanceof Counted)) this.volumes.set(other, totalVolume(after));
        else if (isBatched) this.volumes.set(other, after.volumeAfter(key));
      }
    }
    return id === undefined ? 0 : this.volumes.get(id)!;
  }
}

const UNBUILT = { picks: {}, planes: {}, axes: {}, solids: 0, body: undefined };

function traceOf({ after, references }: BuildStep, effect: Effect) {
  const bodies = after instanceof Counted ? after.before : after;
  const body = effect.bodies?.[0]?.id ?? effect.tools?.[0]?.body ?? effect.mesh?.body.id;
  const picks = Object.entries(references.picks).map(
    ([field, pieces]) => [field, pieces.map(describePick)] as const,
  );
  return {
    ...references,
    picks: Object.fromEntries(picks),
    sketch: effect.sketch,
    placement: effect.placement,
    reach: effect.reach,
    isFallback: effect.isFallback ?? effect.blends?.some(({ isFallback }) => isFallback),
    body,
    solids: (body && bodies.get(body)?.shape.solids.length) ?? 0,
  };
}
