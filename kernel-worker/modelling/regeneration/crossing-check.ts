/**
 * Tests the result of each feature for faces that cross or touch, and blames the first feature that has them. The test
 * is slower than the validity check, so a build for the viewport may leave it for later.
 */
import { boundsMeet } from '../../../shared/geometry/bounds.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { BodyId, FeatureId } from '../../../shared/history/ids.ts';
import type { Bodies, Body } from '../features/builder.ts';
import { boundsOf } from '../../occt/bounds.ts';
import { GAP } from '../../occt/clearance.ts';
import { findContacts } from '../../occt/crossings.ts';
import type { BuildStep } from './build-step.ts';
import type { Refusal, Task } from './plan.ts';

/** A self-intersection that stays in the model. Its feature gets a warning, and the model is not valid. */
export interface BodyFault {
  readonly feature: FeatureId;
  /** False when the faces only touch. */
  readonly crosses: boolean;
  readonly message: string;
  readonly places: readonly Vec3[];
}

type Faults = ReadonlyMap<BodyId, BodyFault>;

const REFUSED =
  'The result would intersect itself: faces would pass through each other. Try a smaller size, or leave more material there.';
const CROSSES = 'The solid intersects itself: its faces pass through each other. Its volume may be wrong.';
const TOUCHES =
  'The solid touches itself, so it has no thickness there. Other CAD systems may reject it. Leave a gap, or a thin wall.';

const checked = new WeakMap<BuildStep, Faults>();

/** The faults of the bodies after the last of these steps, or undefined if they have not been tested yet. */
export const faultsAfter = (steps: readonly BuildStep[]): Faults | undefined =>
  steps.length === 0 ? new Map() : checked.get(steps.at(-1)!);

/** The tools of a batch keep clear of each other, so the place tells which of its cuts is to blame. */
function blamedIndex(steps: readonly BuildStep[], first: number, last: number, place: Vec3): number {
  const index = steps
    .slice(first, last)
    .findIndex(({ effect }) =>
      effect?.tools?.some(({ solid }) => boundsMeet(boundsOf(solid.shape), [place, place], GAP)),
    );
  return index < 0 ? last : first + index;
}

/** A body without a fault can get one only at its new faces. */
function contactsOf({ shape }: Body, earlier: Body | undefined, wasFaulty: boolean) {
  const suspects = earlier && !wasFaulty ? shape.faces.filter((face) => !earlier.shape.has(face)) : undefined;
  const contacts = findContacts(shape, suspects);
  const crossings = contacts.filter(({ crosses }) => crosses);
  return {
    crosses: crossings.length > 0,
    places: (crossings.length > 0 ? crossings : contacts).map(({ place }) => place),
  };
}

/** Tests the steps that are new. Returns the first feature that must be refused because it makes faces cross. */
export function checkSteps(
  tasks: readonly Task[],
  steps: readonly BuildStep[],
  onCheck: (index: number) => void,
): { readonly key: string; readonly refusal: Refusal } | undefined {
  let first = steps.findLastIndex((step) => checked.has(step)) + 1;
  for (let last = first; last < steps.length; last++) {
    const { bodies, effect } = steps[last]!;
    if (!bodies) continue;
    const before: Bodies = steps[first - 1]?.bodies ?? new Map();
    const earlierFaults: Faults = first > 0 ? checked.get(steps[first - 1]!)! : new Map();
    const faults = new Map([...earlierFaults].filter(([id]) => bodies.has(id)));
    if (effect?.bodies?.length) onCheck(last);
    for (const body of effect?.bodies ?? []) {
      const earlier = earlierFaults.get(body.id);
      const { crosses, places } = contactsOf(body, before.get(body.id), earlier !== undefined);
      faults.delete(body.id);
      if (places.length === 0) continue;
      const { key, feature } = tasks[blamedIndex(steps, first, last, places[0]!)]!;
      // A file may bring a faulty solid, and later features may change or copy it.
      const isInherited = feature.type === 'imported' || [...earlierFaults.values()].some((f) => f.crosses);
      if (crosses && !isInherited) return { key, refusal: { message: REFUSED, places } };
      const blamed = earlier && (earlier.crosses || !crosses) ? earlier.feature : feature.id;
      faults.set(body.id, { feature: blamed, crosses, message: crosses ? CROSSES : TOUCHES, places });
    }
    checked.set(steps[last]!, faults);
    first = last + 1;
  }
  return undefined;
}
