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
  type Tool,
} from '../builder.ts';
import { joined } from '../concepts/join.ts';
import type { Context } from '../context.ts';
import { mention } from '../mentions.ts';
import { applyTo } from '../tools.ts';
import { repeatBlend } from './repeat-blend.ts';
import { copiesOfTool } from './repeat-tool.ts';

type Pattern = Given<'mirror' | 'linearPattern' | 'circularPattern'>;
/** By the label of each copy. The original has no entry. */
type Places = ReadonlyMap<string, Motion>;

const copiesOf = (maker: FeatureId, named: NamedShape, places: Places): NamedShape[] =>
  [...places].map(([label, motion]) => copyOf(maker, label, named, motion));

function repeatBody(pattern: Pattern, context: Context, places: Places): Built {
  const body = context.target(pattern.body);
  if (!body.ok) return body;
  const copies = copiesOf(pattern.id, body.value, places);
  if (copies.length === 0) return ok({ bodies: [body.value] });
  if (kindOf(body.value) === 'solid' && !isNonManifold(body.value))
    return applyTo(pattern.id, 'add', body.value, copies);
  const whole = joined(pattern.id, body.value, copies);
  return whole.ok ? ok({ bodies: [whole.value] }) : whole;
}

function repeatable(id: FeatureId, context: Context): Result<Effect> {
  const effect = context.effectOf(id);
  if (!effect.ok) return effect;
  const { tools = [], blends = [] } = effect.value;
  if (blends.length > 0 || (tools.length > 0 && tools.every(({ operation }) => operation !== 'intersect')))
    return effect;
  return fail(
    `${mention(id)} does not add, cut or blend, so it cannot be repeated. Leave it out, or repeat the whole body.`,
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

/** The bodies that a pattern has changed so far, over those that it found. */
class Workpieces {
  readonly changed = new Map<BodyId, Body>();
  private readonly context: Context;

  constructor(context: Context) {
    this.context = context;
  }

  body(id: BodyId): Result<Body> {
    const body = this.changed.get(id);
    return body ? ok(body) : this.context.body(id);
  }
}

function repeatTools(
  pattern: Pattern,
  originals: readonly Tool[],
  places: Places,
  workpieces: Workpieces,
): Built {
  const tools: Tool[] = [];
  for (const original of originals) {
    const body = workpieces.body(pattern.body ?? original.body);
    const copies = body.ok ? copiesOfTool(pattern.id, original, places, body.value) : body;
    if (!copies.ok) return copies;
    tools.push(...copies.value);
  }
  let warning: string | undefined;
  for (const run of inRuns(tools)) {
    const { operation, body: id } = run[0]!;
    const body = workpieces.body(id);
    if (!body.ok) return body;
    const solids = run.map(({ solid }) => solid);
    const applied = applyTo(pattern.id, operation === 'cut' ? 'cut' : 'add', body.value, solids);
    if (!applied.ok) return applied;
    workpieces.changed.set(id, applied.value.bodies![0]!);
    if (applied.value.warning)
      warning = 'The copies change nothing: they miss the body, or lie on what is already there.';
  }
  return ok({ tools, warning });
}

function repeatFeatures(pattern: Pattern, context: Context, places: Places): Built {
  const listed = allOk(context.inOrder(Object.values(pattern.features)).map((id) => repeatable(id, context)));
  if (!listed.ok) return listed;
  const originals = unique(listed.value.flatMap(({ tools = [] }) => tools));
  const workpieces = new Workpieces(context);
  const copied = repeatTools(pattern, originals, places, workpieces);
  if (!copied.ok) return copied;
  const { tools = [], warning } = copied.value;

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
  return ok({ bodies: [...workpieces.changed.values()], tools: [...originals, ...tools], blends, warning });
}

export const repeat = (pattern: Pattern, context: Context, places: Places): Built =>
  Object.keys(pattern.features).length > 0
    ? repeatFeatures(pattern, context, places)
    : repeatBody(pattern, context, places);
