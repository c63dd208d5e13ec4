/** Repeats features, or a whole body, at each of several places. */
import { unique } from '../../../../shared/collections.ts';
import type { BodyId, FeatureId } from '../../../../shared/history/ids.ts';
import { allOk, fail, ok, type Result } from '../../../../shared/result.ts';
import { copyOf, type NamedShape } from '../../naming/named-shape.ts';
import type { Motion } from '../../../occt/transforms.ts';
import {
  isNonManifold,
  kindOf,
  type Body,
  type Built,
  type Effect,
  type Given,
  type Outcome,
  type Tool,
} from '../builder.ts';
import { joined } from '../concepts/join.ts';
import type { Context } from '../context.ts';
import { mention } from '../mentions.ts';
import { changesNothing } from '../no-change.ts';
import { applyTo } from '../tools.ts';
import { repeatBlend } from './repeat-blend.ts';
import { copiesOfTool } from './repeat-tool.ts';

type Pattern = Given<'mirror' | 'linearPattern' | 'circularPattern'>;
/** By the label of each copy. The original has no entry. */
type Places = ReadonlyMap<string, Motion>;

/** A picked feature, and what it did. */
type Original = Effect & { readonly id: FeatureId };

const ADVICE: Readonly<Record<Pattern['type'], string>> = {
  mirror: 'Pick another plane.',
  linearPattern: 'Change the direction or the spacing. A negative spacing goes the other way.',
  circularPattern: 'Pick another axis, or change the count or the angle.',
};

const copiesOf = (maker: FeatureId, named: NamedShape, places: Places): NamedShape[] =>
  [...places].map(([label, motion]) => copyOf(maker, label, named, motion));

/** A row or a ring of separate bodies is usually meant, so it gets no warning. Mirrored halves usually should join. */
const isArray = ({ type }: Pattern): boolean => type !== 'mirror';

function repeatBody(pattern: Pattern, context: Context, places: Places): Built {
  const body = context.target(pattern.body);
  if (!body.ok) return body;
  const copies = copiesOf(pattern.id, body.value, places);
  if (copies.length === 0) return ok({ bodies: [body.value] });
  if (kindOf(body.value) === 'solid' && !isNonManifold(body.value)) {
    const applied = applyTo(pattern.id, 'add', body.value, copies);
    const warning = `The copies add nothing: they lie on the body itself. ${ADVICE[pattern.type]}`;
    if (changesNothing(applied, body.value)) return ok({ bodies: [body.value], warning });
    return applied.ok && isArray(pattern) ? ok({ bodies: applied.value.bodies }) : applied;
  }
  const whole = joined(pattern.id, body.value, copies);
  return whole.ok ? ok({ bodies: [whole.value] }) : whole;
}

function repeatable(id: FeatureId, context: Context): Result<Original> {
  const effect = context.effectOf(id);
  if (!effect.ok) return effect;
  const { tools = [], blends = [] } = effect.value;
  if (blends.length > 0 || (tools.length > 0 && tools.every(({ operation }) => operation !== 'intersect')))
    return ok({ ...effect.value, id });
  return fail(
    `${mention(id)} does not add, cut or blend, so it cannot be repeated. Take it out of Features.`,
  );
}

/** Tools that follow each other and do the same thing to the same body go into one boolean. */
function inRuns(tools: readonly Tool[]): Tool[][] {
  const runs: Tool[][] = [];
  for (const tool of tools) {
    const last = runs.at(-1)?.[0];
    if (last?.operation === tool.operation && last.body === tool.body) runs.at(-1)!.push(tool);
    else runs.push([tool]);
  }
  return runs;
}

/** The bodies as the pattern has left them so far. */
class Workpieces {
  readonly changed = new Map<BodyId, Body>();
  private readonly context: Context;

  constructor(context: Context) {
    this.context = context;
  }

  get hasMoreSolids(): boolean {
    return [...this.changed].some(
      ([id, { shape }]) => shape.solids.length > this.context.bodies.get(id)!.shape.solids.length,
    );
  }

  body(id: BodyId): Result<Body> {
    const body = this.changed.get(id);
    return body ? ok(body) : this.context.body(id);
  }
}

/** Copies of tools that have been applied. */
interface AppliedCopies {
  readonly tools: readonly Tool[];
  /** The originals with a copy in a boolean that changed a body. */
  readonly effective: ReadonlySet<Tool>;
  /** The last other warning of a boolean, such as that of a copy which touches nothing. */
  readonly warned?: Pick<Effect, 'warning' | 'remedy' | 'inPieces'>;
}

function repeatTools(
  pattern: Pattern,
  originals: readonly Tool[],
  places: Places,
  workpieces: Workpieces,
): Outcome<AppliedCopies> {
  const originalOf = new Map<Tool, Tool>();
  for (const original of originals) {
    const body = workpieces.body(pattern.body ?? original.body);
    const copies = body.ok ? copiesOfTool(pattern.id, original, places, body.value) : body;
    if (!copies.ok) return copies;
    for (const copy of copies.value) originalOf.set(copy, original);
  }
  const tools = [...originalOf.keys()];
  const effective = new Set<Tool>();
  let warned: AppliedCopies['warned'];
  for (const run of inRuns(tools)) {
    const { operation, body: id } = run[0]!;
    const body = workpieces.body(id);
    if (!body.ok) return body;
    const solids = run.map(({ solid }) => solid);
    const applied = applyTo(pattern.id, operation === 'cut' ? 'cut' : 'add', body.value, solids);
    if (!applied.ok) return applied;
    workpieces.changed.set(id, applied.value.bodies![0]!);
    if (changesNothing(applied, body.value)) continue;
    for (const copy of run) effective.add(originalOf.get(copy)!);
    const { warning, remedy, inPieces } = applied.value;
    const repeatsBody = run.every((copy) => originalOf.get(copy)!.operation === 'new');
    if (warning && !(repeatsBody && isArray(pattern))) warned = { warning, remedy, inPieces };
  }
  // A later copy may have joined again what an earlier one left separate.
  return ok({ tools, effective, warned: workpieces.hasMoreSolids ? warned : undefined });
}

/** Names the picked features whose copies change nothing, since the copies of the others may well be in view. */
function noChangeWarning(pattern: Pattern, listed: readonly Original[], { effective }: AppliedCopies) {
  const idle = listed.filter(
    ({ tools = [] }) => tools.length > 0 && !tools.some((tool) => effective.has(tool)),
  );
  if (idle.length === 0) return undefined;
  const subject = `The copies of ${idle.map(({ id }) => mention(id)).join(' and ')}`;
  const advice =
    effective.size > 0 ? `Take ${idle.length > 1 ? 'those' : 'it'} out of Features.` : ADVICE[pattern.type];
  return `${subject} change nothing: they miss the body, or lie on what is already there. ${advice}`;
}

function repeatFeatures(pattern: Pattern, context: Context, places: Places): Built {
  const listed = allOk(context.inOrder(Object.values(pattern.features)).map((id) => repeatable(id, context)));
  if (!listed.ok) return listed;
  const originals = unique(listed.value.flatMap(({ tools = [] }) => tools));
  const workpieces = new Workpieces(context);
  const copied = repeatTools(pattern, originals, places, workpieces);
  if (!copied.ok) return copied;
  const { tools, warned } = copied.value;
  const warning = places.size > 0 ? noChangeWarning(pattern, listed.value, copied.value) : undefined;

  const repeated = new Set(originals.flatMap(({ solid }) => [...solid.origins.values()].flat()));
  const blends = unique(listed.value.flatMap((effect) => effect.blends ?? []));
  for (const blend of places.size > 0 ? blends.slice() : []) {
    const body = workpieces.body(pattern.body ?? blend.body);
    if (!body.ok) return body;
    const copy = repeatBlend(pattern.id, blend, body.value, { repeated, places });
    if (!copy)
      return fail(
        `${mention(blend.maker)} cannot be repeated: every copy needs the same edges, and room for it.`,
      );
    workpieces.changed.set(copy.body.id, copy.body);
    blends.push(copy.blend);
  }
  return ok({
    bodies: [...workpieces.changed.values()],
    tools: [...originals, ...tools],
    blends,
    warning,
    ...warned,
  });
}

export const repeat = (pattern: Pattern, context: Context, places: Places): Built =>
  Object.keys(pattern.features).length > 0
    ? repeatFeatures(pattern, context, places)
    : repeatBody(pattern, context, places);
