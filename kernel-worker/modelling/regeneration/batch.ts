/**
 * Cuts that keep clear of each other, made in one boolean. The features between them are drafted against the body as
 * it was before the first cut. That is a guess, which the result must bear out, or the batch is thrown away.
 */
import { boundsMeet } from '../../../shared/geometry/bounds.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Bounds } from '../../../shared/geometry/vec3.ts';
import { ok } from '../../../shared/result.ts';
import { isNonManifold, kindOf, reshaped, type Bodies, type Body, type Tool } from '../features/builder.ts';
import type { Picked } from '../features/context.ts';
import { catalogueOf } from '../naming/catalogue.ts';
import { inherit, type NamedShape } from '../naming/named-shape.ts';
import { nameOf } from '../naming/resolve.ts';
import { combineShapes } from '../../occt/booleans.ts';
import { boundsOf } from '../../occt/bounds.ts';
import type { Change } from '../../occt/change.ts';
import { isValid } from '../../occt/check.ts';
import { GAP } from '../../occt/clearance.ts';
import { own } from '../../occt/scope.ts';
import { BatchedCuts, type Cut } from './batched-cuts.ts';
import type { Task } from './plan.ts';
import { Step, withEffect, type Draft } from './step.ts';

const toolOf = ({ built }: Draft): Tool | undefined => (built.ok ? built.value.pending : undefined);
export const isCut = (draft: Draft): boolean => toolOf(draft)?.operation === 'cut';

/** Whether it can be worth drafting a feature ahead of the cuts before it. */
export function mayJoinBatch({ feature }: Task): boolean {
  if (feature.type === 'extrude' && feature.extent === 'upToNext') return false;
  if (['sketch', 'datumPlane', 'hole'].includes(feature.type)) return true;
  return 'operation' in feature && feature.operation === 'cut' && feature.type !== 'combine';
}

/** Of all that a feature can pick, only the plane of a whole face is sure to be the same after a cut. */
function picksOnlyPlanes({ references: { picks, planes } }: Draft): boolean {
  return Object.entries(picks).every(
    ([field, pieces]) =>
      Object.hasOwn(planes, field) && pieces.length === 1 && !nameOf(pieces[0]!).includes(':('),
  );
}

export class Batch {
  readonly drafts: Draft[] = [];
  private readonly boxes: Bounds[] = [];

  get cuts(): number {
    return this.boxes.length;
  }

  /** The first draft must be a cut. Returns false, and adds nothing, if the draft has to wait for the batch. */
  add(draft: Draft): boolean {
    const [first] = this.drafts;
    if (first && !(draft.built.ok && !draft.built.value.remedy && picksOnlyPlanes(draft))) return false;
    const tool = toolOf(draft);
    if (tool) {
      const box = boundsOf(tool.solid.shape);
      if (first && tool.body !== toolOf(first)!.body) return false;
      if (this.boxes.some((other) => boundsMeet(box, other, GAP))) return false;
      this.boxes.push(box);
    }
    this.drafts.push(draft);
    return true;
  }

  /** The steps up to the last cut, or nothing if they might differ from those of cutting one by one. */
  cut(before: Bodies): Step[] | undefined {
    const drafts = this.drafts.slice(0, this.drafts.findLastIndex(isCut) + 1);
    const tools = drafts.flatMap((draft) => toolOf(draft)?.solid ?? []);
    const body = before.get(toolOf(drafts[0]!)!.body)!;
    if (kindOf(body) !== 'solid' || isNonManifold(body)) return undefined;
    const change = combineShapes(
      'cut',
      body.shape,
      tools.map(({ shape }) => shape),
    );
    if (!change.ok) return undefined;
    const result = reshaped(body, inherit(drafts[0]!.task.feature.id, change.value, [body, ...tools]));
    if (!cutIndependently(change.value, body, tools, result)) return undefined;
    const moved = drafts.map((draft, index) =>
      index === 0 ? draft : movePicks(draft, change.value, result),
    );
    if (!moved.every((draft) => draft !== undefined)) return undefined;

    const cuts = drafts.map((draft): Cut => [draft.task.key, toolOf(draft)?.solid]);
    const interim = own(new BatchedCuts(before, body, cuts));
    return moved.map((draft, index) => {
      const isLast = index === drafts.length - 1;
      const { pending, ...rest } = draft.built.ok ? draft.built.value : {};
      const effect = { ...rest, ...(pending && { tools: [pending] }), ...(isLast && { bodies: [result] }) };
      return new Step({ ...draft, built: ok(effect) }, isLast ? withEffect(before, effect) : interim);
    });
  }
}

/** Millimetres. */
const SAME_EXTENT = 1e-9;

/** Each tool left a face, no faces merged, and the body kept its solids and the extent that through cuts go by. */
function cutIndependently(change: Change, body: Body, tools: readonly NamedShape[], result: Body): boolean {
  const inputOrigins = new Set([body, ...tools].flatMap(({ origins }) => [...origins.values()]));
  return (
    result.shape.solids.length === body.shape.solids.length &&
    [...result.origins.values()].every((origins) => inputOrigins.has(origins)) &&
    tools.every(({ shape }) => shape.faces.some((face) => change.imagesOf(face).length > 0)) &&
    boundsOf(result.shape).every(
      (corner, i) => v3.distance(corner, boundsOf(body.shape)[i]!) < SAME_EXTENT,
    ) &&
    isValid(result.shape)
  );
}

/** Points a draft's picks at the faces as the whole batch leaves them. Nothing, if one was split or cut away. */
function movePicks(draft: Draft, change: Change, result: Body): Draft | undefined {
  const picks: Record<string, readonly Picked[]> = { ...draft.references.picks };
  for (const [field, [picked]] of Object.entries(picks)) {
    if (picked?.body.id !== result.id) continue;
    const [image, another] = change.imagesOf(picked.item.elements[0]!);
    if (!image || another) return undefined;
    picks[field] = [{ ...picked, body: result, item: catalogueOf(result, 'face').itemOf(image)! }];
  }
  return { ...draft, references: { ...draft.references, picks } };
}
