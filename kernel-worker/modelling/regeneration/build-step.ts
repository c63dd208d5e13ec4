/** A build step is the result of one feature, with the bodies after it. It keeps its shapes alive while it is cached. */
import { sum } from '../../../shared/collections.ts';
import { fail, ok } from '../../../shared/result.ts';
import type { Bodies, Built, Effect } from '../features/builder.ts';
import type { References } from '../features/context.ts';
import { applyTool } from '../features/tools.ts';
import { invalidPlaces, isValid } from '../../occt/check.ts';
import { attempt } from '../../occt/kernel.ts';
import { volumeOf } from '../../occt/measure.ts';
import { Counted } from '../../occt/scope.ts';
import type { Task } from './plan.ts';

/** A feature whose builder has run, but whose tool, if it has one, is not yet applied. */
export interface PreparedFeature {
  readonly task: Task;
  readonly built: Built;
  readonly references: References;
}

/** Replaces the bodies after a feature that was cut together with later ones. */
export interface BatchState extends Counted {
  /** The bodies before the whole batch. */
  readonly before: Bodies;
  volumeAfter(key: string): number;
}

export const totalVolume = (bodies: Bodies): number =>
  sum([...bodies.values()], ({ shape }) => volumeOf(shape));

export class BuildStep extends Counted {
  readonly key: string;
  readonly built: Built;
  readonly references: References;
  readonly after: Bodies | BatchState;
  /** Roughly, the memory that it alone holds, in faces. */
  readonly weight: number;

  constructor({ task, built, references }: PreparedFeature, after: Bodies | BatchState) {
    super();
    this.key = task.key;
    this.built = built;
    this.references = references;
    this.after = after;
    const { tools = [], bodies = [], mesh } = this.effect ?? {};
    const made = [...tools.map(({ solid }) => solid), ...bodies];
    const picked = Object.values(references.picks).flatMap((picks) => picks.map(({ body }) => body));
    const shapes = new Set([...made, ...picked, ...(this.bodies?.values() ?? [])].map(({ shape }) => shape));
    for (const shape of shapes) this.adopt(shape.retain());
    if (after instanceof Counted) this.adopt(after.retain());
    const meshWeight = sum(mesh?.body.faces ?? [], ({ indices }) => indices.length / INDICES_PER_FACE);
    this.weight = 1 + sum(made, ({ shape }) => shape.faces.length) + meshWeight;
  }

  get effect(): Effect | undefined {
    return this.built.ok ? this.built.value : undefined;
  }

  get bodies(): Bodies | undefined {
    return this.after instanceof Counted ? undefined : this.after;
  }
}

/** A mesh of this many indices takes about as much memory as an exact face. */
const INDICES_PER_FACE = 500;

export const KERNEL_FAILED =
  'The geometry kernel could not build this feature. Try slightly different sizes.';
const INVALID_RESULT =
  'The result would not be a valid solid: it may cross or only just touch itself. Try other sizes.';

export function withEffect(before: Bodies, { bodies = [], consumed = [] }: Effect): Bodies {
  if (bodies.length + consumed.length === 0) return before;
  const after = new Map(before);
  for (const id of consumed) after.delete(id);
  for (const body of bodies) after.set(body.id, body);
  return after;
}

function applyAndCheck({ task: { feature }, built }: PreparedFeature, before: Bodies): Built {
  if (!built.ok) return built;
  const { pending, ...rest } = built.value;
  const applied: Built = pending ? applyTool(feature.id, pending, before) : ok({});
  if (!applied.ok) return applied;
  const effect = { ...rest, ...(pending && { tools: [pending] }), ...applied.value };
  // A body that came in faulty from a file may stay so; the report says that it is.
  const isExcused = (id: string) =>
    feature.type === 'imported' ||
    [...before.values()].some((body) => body.id === id && !isValid(body.shape));
  const invalid = effect.bodies?.find(({ id, shape }) => !isValid(shape) && !isExcused(id));
  return invalid ? { ...fail(INVALID_RESULT), remedy: { places: invalidPlaces(invalid.shape) } } : ok(effect);
}

/** A feature that fails leaves the bodies as they were. */
export function finish(prepared: PreparedFeature, before: Bodies): BuildStep {
  const built = attempt(KERNEL_FAILED, () => applyAndCheck(prepared, before));
  return new BuildStep({ ...prepared, built }, built.ok ? withEffect(before, built.value) : before);
}
