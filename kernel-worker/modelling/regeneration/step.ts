/** What one feature came to, and the bodies after it. A step keeps its shapes alive for as long as it is cached. */
import { sum } from '../../../shared/collections.ts';
import { fail, ok } from '../../../shared/result.ts';
import type { Bodies, Built, Effect } from '../features/builder.ts';
import type { References } from '../features/context.ts';
import { applyTool } from '../features/tools.ts';
import { isValid } from '../../occt/check.ts';
import { attempt } from '../../occt/kernel.ts';
import { volumeOf } from '../../occt/measure.ts';
import { Counted } from '../../occt/scope.ts';
import type { Task } from './plan.ts';

/** A feature whose builder has run, but whose tool, if it has one, is not yet applied. */
export interface Draft {
  readonly task: Task;
  readonly built: Built;
  readonly references: References;
}

/** Stands in for the bodies after a feature that was cut together with later ones. */
export interface Interim extends Counted {
  /** The bodies before the whole batch. */
  readonly before: Bodies;
  volumeAfter(key: string): number;
}

export const totalVolume = (bodies: Bodies): number =>
  sum([...bodies.values()], ({ shape }) => volumeOf(shape));

export class Step extends Counted {
  readonly key: string;
  readonly built: Built;
  readonly references: References;
  readonly after: Bodies | Interim;
  /** Roughly, the memory that it alone holds, in faces. */
  readonly weight: number;

  constructor({ task, built, references }: Draft, after: Bodies | Interim) {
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

export const KERNEL_GAVE_UP = 'The kernel could not build it. Try slightly different sizes.';
const UNSOUND =
  'The result would not be a sound solid: it may cross or only just touch itself. Try other sizes.';

export function withEffect(before: Bodies, { bodies = [], consumed = [] }: Effect): Bodies {
  if (bodies.length + consumed.length === 0) return before;
  const after = new Map(before);
  for (const id of consumed) after.delete(id);
  for (const body of bodies) after.set(body.id, body);
  return after;
}

function applyAndCheck({ task: { feature }, built }: Draft, before: Bodies): Built {
  if (!built.ok) return built;
  const { pending, ...rest } = built.value;
  const applied: Built = pending ? applyTool(feature.id, pending, before) : ok({});
  if (!applied.ok) return applied;
  const effect = { ...rest, ...(pending && { tools: [pending] }), ...applied.value };
  // A body that came in faulty from a file may stay so; the report says that it is.
  const isExcused = (id: string) =>
    feature.type === 'imported' ||
    [...before.values()].some((body) => body.id === id && !isValid(body.shape));
  return (effect.bodies ?? []).every(({ id, shape }) => isValid(shape) || isExcused(id))
    ? ok(effect)
    : fail(UNSOUND);
}

/** A feature that fails leaves the bodies as they were. */
export function finish(draft: Draft, before: Bodies): Step {
  const built = attempt(KERNEL_GAVE_UP, () => applyAndCheck(draft, before));
  return new Step({ ...draft, built }, built.ok ? withEffect(before, built.value) : before);
}
