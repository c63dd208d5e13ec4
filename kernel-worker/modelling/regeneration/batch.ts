/**
 * Makes cuts that keep clear of each other in one boolean. All features of the batch are prepared on the body as it
 * was before the first cut. If the result shows that the cuts affected each other, the batch is discarded.
 */
import { boundsMeet } from '../../../shared/geometry/bounds.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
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
import { BuildStep, withEffect, type PreparedFeature } from './build-step.ts';

const toolOf = ({ built }: PreparedFeature): Tool | undefined => (built.ok ? built.value.pending : undefined);
export const isCut = (prepared: PreparedFeature): boolean => toolOf(prepared)?.operation === 'cut';

/** Whether a feature may be prepared before the cuts that precede it are made. */
export function mayJoinBatch({ feature }: Task): boolean {
  if (feature.type === 'extrude' && feature.extent === 'upToNext') return false;
  if (['sketch', 'datumPlane', 'hole'].includes(feature.type)) return true;
  return 'operation' in feature && feature.operation === 'cut' && feature.type !== 'combine';
}

/** Of all that a feature can pick, only the plane of a whole face is sure to be the same after a cut. */
function picksOnlyPlanes({ references: { picks, planes } }: PreparedFeature): boolean {
  return Object.entries(picks).every(
    ([field, pieces]) =>
      Object.hasOwn(planes, field) && pieces.length === 1 && !nameOf(pieces[0]!).includes(':('),
  );
}

export class Batch {
  readonly members: PreparedFeature[] = [];
  private readonly boxes: Bounds[] = [];

  get cuts(): number {
    return this.boxes.length;
  }

  /** The first feature must be a cut. Returns false, and adds nothing, if the feature has to wait for the batch. */
  add(prepared: PreparedFeature): boolean {
    const [first] = this.members;
    if (first && !(prepared.built.ok && !prepared.built.value.remedy && picksOnlyPlanes(prepared)))
      return false;
    const tool = toolOf(prepared);
    if (tool) {
      const box = boundsOf(tool.solid.shape);
      if (first && tool.body !== toolOf(first)!.body) return false;
      if (this.boxes.some((other) => boundsMeet(box, other, GAP))) return false;
      this.boxes.push(box);
    }
    this.members.push(prepared);
    return true;
  }

  /** Returns the steps up to the last cut, or undefined if cutting one by one might give another result. */
  cut(before: Bodies): BuildStep[] | undefined {
    const members = this.members.slice(0, this.members.findLastIndex(isCut) + 1);
    const tools = members.flatMap((prepared) => toolOf(prepared)?.solid ?? []);
    const body = before.get(toolOf(members[0]!)!.body)!;
    if (kindOf(body) !== 'solid' || isNonManifold(body)) return undefined;
    const change = combineShapes(
      'cut',
      body.shape,
      tools.map(({ shape }) => shape),
    );
    if (!change.ok) return undefined;
    const result = reshaped(body, inherit(members[0]!.task.feature.id, change.value, [body, ...tools]));
    if (!cutIndependently(change.value, body, tools, result)) return undefined;
    const moved = members.map((prepared, index) =>
      index === 0 ? prepared : movePicks(prepared, change.value, result),
    );
    if (!moved.every((prepared) => prepared !== undefined)) return undefined;

    const cuts = members.map((prepared): Cut => [prepared.task.key, toolOf(prepared)?.solid]);
    const batchState = own(new BatchedCuts(before, body, cuts));
    return moved.map((prepared, index) => {
      const isLast = index === members.length - 1;
      const { pending, ...rest } = prepared.built.ok ? prepared.built.value : {};
      const effect = { ...rest, ...(pending && { tools: [pending] }), ...(isLast && { bodies: [result] }) };
      return new BuildStep(
        { ...prepared, built: ok(effect) },
        isLast ? withEffect(before, effect) : batchState,
      );
    });
  }
}

/** Each tool left a face, no faces merged, and the body kept its solids and the extent that through cuts go by. */
function cutIndependently(change: Change, body: Body, tools: readonly NamedShape[], result: Body): boolean {
  const inputOrigins = new Set([body, ...tools].flatMap(({ origins }) => [...origins.values()]));
  return (
    result.shape.solids.length === body.shape.solids.length &&
    [...result.origins.values()].every((origins) => inputOrigins.has(origins)) &&
    tools.every(({ shape }) => shape.faces.some((face) => change.imagesOf(face).length > 0)) &&
    boundsOf(result.shape).every(
      (corner, i) => v3.distance(corner, boundsOf(body.shape)[i]!) < LENGTH_TOLERANCE.rounding,
    ) &&
    isValid(result.shape)
  );
}

/** Points a feature's picks at the faces of the batch's result. Returns undefined if one was split or cut away. */
function movePicks(prepared: PreparedFeature, change: Change, result: Body): PreparedFeature | undefined {
  const picks: Record<string, readonly Picked[]> = { ...prepared.references.picks };
  for (const [field, [picked]] of Object.entries(picks)) {
    if (picked?.body.id !== result.id) continue;
    const [image, another] = change.imagesOf(picked.item.elements[0]!);
    if (!image || another) return undefined;
    picks[field] = [{ ...picked, body: result, item: catalogueOf(result, 'face').itemOf(image)! }];
  }
  return { ...prepared, references: { ...prepared.references, picks } };
}
