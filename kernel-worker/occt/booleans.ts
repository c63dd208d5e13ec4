/** Union, difference and intersection, and the joins and splits that keep shared walls. */
import type { BRepAlgoAPI_BuilderAlgo } from 'replicad-opencascadejs';
import { sum } from '../../shared/collections.ts';
import { fail, ok, type Result } from '../../shared/result.ts';
import { changeBy, piecesIn, type Change } from './change.ts';
import { mayMerge } from './geometry.ts';
import { inlay } from './planar-boolean/planar-boolean.ts';
import { attempt, oc } from './kernel.ts';
import { volumeOf } from './measure.ts';
import { own } from './scope.ts';
import type { Shape } from './shape.ts';
import { toList } from './values.ts';

export type BooleanOperation = 'add' | 'cut' | 'intersect';

const FAILED =
  'The shapes could not be combined. They may only just touch, or graze each other; make them overlap a little more.';

const builders = {
  add: () => new oc.BRepAlgoAPI_Fuse(),
  cut: () => new oc.BRepAlgoAPI_Cut(),
  intersect: () => new oc.BRepAlgoAPI_Common(),
};

function run(builder: BRepAlgoAPI_BuilderAlgo, objects: readonly Shape[]): Result<Change> {
  builder.SetArguments(toList(objects));
  // The inputs stay in the cache, and were checked when they were made.
  builder.SetNonDestructive(true);
  builder.SetCheckInverted(false);
  builder.Build();
  return builder.HasErrors() ? fail(FAILED) : ok(changeBy(builder));
}

const VOLUME_SLACK = 1e-4;

/** The kernel can report success and still drop a solid, so the volume is held to what the operation allows. */
function isPlausible(
  operation: BooleanOperation,
  body: Shape,
  tools: readonly Shape[],
  result: Shape,
): boolean {
  const [before, given, after] = [volumeOf(body), sum(tools, volumeOf), volumeOf(result)];
  const [least, most] = {
    add: [Math.max(before, ...tools.map(volumeOf)), before + given],
    cut: [before - given, before],
    intersect: [0, Math.min(before, given)],
  }[operation] as [number, number];
  const slack = VOLUME_SLACK * Math.max(before, after);
  return after >= least - slack && after <= most + slack;
}

/** Radians. */
const MERGING_ANGLE = 1e-9;

/** The kernel's general boolean, whatever the shapes. */
export function runBoolean(
  operation: BooleanOperation,
  body: Shape,
  tools: readonly Shape[],
  merge: boolean,
): Result<Change> {
  const builder = own(builders[operation]());
  builder.SetTools(toList(tools));
  let change = run(builder, [body]);
  if (!change.ok) return change;
  const { shape } = change.value;
  // Merging costs as much as the boolean itself.
  if (merge && shape.faces.some((face) => !body.has(face) && mayMerge(shape, face))) {
    const pieces = piecesIn(change.value, [body, ...tools]);
    builder.SimplifyResult(true, true, MERGING_ANGLE);
    change = ok({ ...changeBy(builder), pieces });
  }
  return isPlausible(operation, body, tools, change.value.shape) ? change : fail(FAILED);
}

/** Faces that end up side by side on one surface are merged, unless the body has walls that must be kept. */
export function combineShapes(
  operation: BooleanOperation,
  body: Shape,
  tools: readonly Shape[],
  { merge = true } = {},
): Result<Change> {
  return attempt(FAILED, () => {
    const inlaid = operation === 'intersect' ? undefined : inlay(operation, body, tools);
    return inlaid ? ok(inlaid) : runBoolean(operation, body, tools, merge);
  });
}

/** One non-manifold shape, in which whatever touches is shared. */
export const joinShapes = (shapes: readonly Shape[]): Result<Change> =>
  attempt(FAILED, () => run(own(new oc.BRepAlgoAPI_BuilderAlgo()), shapes));

/** The body in cells that share their walls. Nothing else of the tools is kept. */
export function splitShape(body: Shape, tools: readonly Shape[]): Result<Change> {
  return attempt(FAILED, () => {
    const builder = own(new oc.BRepAlgoAPI_Splitter());
    builder.SetTools(toList(tools));
    return run(builder, [body]);
  });
}
