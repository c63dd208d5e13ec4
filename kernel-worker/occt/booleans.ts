/** Union, difference and intersection, and the joins and splits that keep shared walls. */
import type { BRepAlgoAPI_BuilderAlgo } from 'replicad-opencascadejs';
import { sum } from '../../shared/collections.ts';
import { boundsMeet } from '../../shared/geometry/bounds.ts';
import { ANGLE_TOLERANCE, LENGTH_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import type { Remedy } from '../../shared/protocol/model.ts';
import { fail, ok, type Failure, type Result } from '../../shared/result.ts';
import {
  hasDoubtfulPieces,
  isPlausible,
  solidBounds,
  usesEveryTool,
  type BooleanOperation,
  type Operands,
} from './boolean-checks.ts';
import { boundsOf } from './bounds.ts';
import { changeBy, piecesIn, type Change } from './change.ts';
import { isValid } from './check.ts';
import { GAP } from './clearance.ts';
import { contactPlaces } from './contact-places.ts';
import type { Element } from './elements.ts';
import { basisTypeOf, mayMerge } from './geometry.ts';
import { attempt, oc } from './kernel.ts';
import { planarBoolean } from './planar-boolean/planar-boolean.ts';
import { own } from './scope.ts';
import type { Shape, Solid } from './shape.ts';
import { moveShape } from './transforms.ts';
import { toList } from './values.ts';

export type { BooleanOperation };

export interface BooleanFailure extends Failure {
  readonly remedy?: Remedy;
}

const FAILED =
  'The shapes could not be combined. They may only just touch, or graze each other; make them overlap a little more.';

const builders = {
  add: () => new oc.BRepAlgoAPI_Fuse(),
  cut: () => new oc.BRepAlgoAPI_Cut(),
  intersect: () => new oc.BRepAlgoAPI_Common(),
};

function run(builder: BRepAlgoAPI_BuilderAlgo, objects: readonly (Shape | Solid)[]): Result<Change> {
  builder.SetArguments(toList(objects));
  // The inputs stay in the cache, and were checked when they were made.
  builder.SetNonDestructive(true);
  builder.SetCheckInverted(false);
  builder.Build();
  return builder.HasErrors() ? fail(FAILED) : ok(changeBy(builder));
}

const isSeparateSolids = ({ solids, faces, wires }: Shape): boolean =>
  solids.length > 1 && wires.length === 0 && sum(solids, (solid) => solid.faces.length) === faces.length;

/**
 * The kernel assumes that no argument touches itself. The solids of a shape are therefore passed one by one, if two of
 * them may touch near one of the other shapes.
 */
function argumentsOf(shape: Shape, others: readonly Shape[]): readonly (Shape | Solid)[] {
  if (!isSeparateSolids(shape)) return [shape];
  const mayTouch = others.some((other) => {
    const near = shape.solids.map(solidBounds).filter((box) => boundsMeet(box, boundsOf(other), GAP));
    return near.some((box, index) => near.slice(0, index).some((earlier) => boundsMeet(box, earlier, GAP)));
  });
  return mayTouch ? shape.solids : [shape];
}

export interface BooleanSettings {
  /** Whether faces that end up side by side on one surface are merged. */
  readonly merge: boolean;
  /** Millimetres within which faces and edges count as coincident, beyond their own tolerances. */
  readonly fuzziness?: number;
  /** Moves the tools by much less than the fuzziness, off a position at which the kernel's equations are singular. */
  readonly nudge?: Vec3;
}

/** One run of the kernel's general boolean. The result is not checked. */
export function runBoolean(
  { operation, body, tools }: Operands,
  { merge, fuzziness = 0 }: BooleanSettings,
): Result<Change> {
  const builder = own(builders[operation]());
  builder.SetTools(toList(tools.flatMap((tool) => argumentsOf(tool, [body]))));
  builder.SetFuzzyValue(fuzziness);
  const change = run(builder, argumentsOf(body, tools));
  if (!change.ok) return change;
  const { shape } = change.value;
  // Merging costs as much as the boolean itself.
  if (!merge || !shape.faces.some((face) => !body.has(face) && mayMerge(shape, face))) return change;
  const pieces = piecesIn(change.value, [body, ...tools]);
  builder.SimplifyResult(true, true, ANGLE_TOLERANCE.rounding);
  return ok({ ...changeBy(builder), pieces });
}

function runNudged(operands: Operands, settings: BooleanSettings): Result<Change> {
  const moves = operands.tools.map((tool) => moveShape(tool, { shift: settings.nudge }));
  const change = runBoolean({ ...operands, tools: moves.map(({ shape }) => shape) }, settings);
  if (!change.ok) return change;
  const { shape, imagesOf, facesFrom } = change.value;
  const moved = <E extends Element>(element: E): E[] =>
    moves[operands.tools.findIndex((tool) => tool.has(element))]?.imagesOf(element) ?? [element];
  const toolPieces = operands.tools
    .flatMap(({ faces }) => faces)
    .map((face) => [face, moved(face).flatMap((copy) => change.value.pieces?.get(copy) ?? [copy])] as const);
  return ok({
    shape,
    imagesOf: (element) => moved(element).flatMap((copy) => imagesOf(copy)),
    facesFrom: (element) => moved(element).flatMap((copy) => facesFrom(copy)),
    pieces: change.value.pieces && new Map([...change.value.pieces, ...toolPieces]),
  });
}

const { file, touching, coarse } = LENGTH_TOLERANCE;

/** With more fitted faces than this, one run takes seconds, so fewer runs are tried. */
const MANY_FITTED_FACES = 24;

/** Two opposite shifts, along no direction that a model is likely to have. */
const NUDGES = [1, -1].map((sign) => v3.scale([0.53, 0.31, 0.79], sign * 5 * file));

/** The settings to try, in order. A fitted face, such as that of a thread, is only as exact as its fit. */
function settingsFor({ tools }: Operands, merge: boolean): BooleanSettings[] {
  const fitted = tools
    .flatMap(({ faces }) => faces)
    .filter((face) => basisTypeOf(face) === 'GeomAbs_BSplineSurface');
  const steps = fitted.length > 0 ? [file, 2 * touching, 0, 2 * coarse] : [0, file, 2 * touching, 2 * coarse];
  const settings: BooleanSettings[] = steps.map((fuzziness) => ({ merge, fuzziness }));
  return fitted.length > MANY_FITTED_FACES
    ? settings.slice(0, 2)
    : settings.toSpliced(3, 0, ...NUDGES.map((nudge) => ({ merge, fuzziness: 2 * touching, nudge })));
}

/** Takes the first result that passes every check. The kernel often fails at a tangency unless it is told to be fuzzy. */
function checkedBoolean(operands: Operands, merge: boolean): Result<Change, BooleanFailure> {
  // A shape that came in faulty from a file may stay so.
  const hasFaultyInput = () => ![operands.body, ...operands.tools].every(isValid);
  let rejected: Shape | undefined;
  let inPieces: Change | undefined;
  for (const settings of settingsFor(operands, merge)) {
    // Pieces that are still apart by now have a real gap between them.
    if (inPieces && settings.nudge) break;
    const change = attempt(FAILED, () => (settings.nudge ? runNudged : runBoolean)(operands, settings));
    if (!change.ok) continue;
    const { shape } = change.value;
    const isRight =
      isPlausible(operands, shape) &&
      (isValid(shape) ? usesEveryTool(operands, change.value) : hasFaultyInput());
    if (!isRight) rejected ??= shape;
    else if (!hasDoubtfulPieces(operands, shape)) return change;
    else if (!inPieces || shape.solids.length < inPieces.shape.solids.length) inPieces = change.value;
  }
  return inPieces ? ok(inPieces) : { ...fail(FAILED), remedy: { places: contactPlaces(operands, rejected) } };
}

/** Faces that end up side by side on one surface are merged, unless the body has walls that must be kept. */
export function combineShapes(
  operation: BooleanOperation,
  body: Shape,
  tools: readonly Shape[],
  { merge = true } = {},
): Result<Change, BooleanFailure> {
  return attempt(FAILED, () => {
    const planar = operation === 'intersect' ? undefined : planarBoolean(operation, body, tools);
    return planar ? ok(planar) : checkedBoolean({ operation, body, tools }, merge);
  });
}

/** One non-manifold shape, in which whatever touches is shared. */
export const joinShapes = (shapes: readonly Shape[]): Result<Change> =>
  attempt(FAILED, () => run(own(new oc.BRepAlgoAPI_BuilderAlgo()), shapes));

/** Splits the body into cells that share their walls. Nothing else of the tools is kept. */
export function splitShape(body: Shape, tools: readonly Shape[]): Result<Change> {
  return attempt(FAILED, () => {
    const builder = own(new oc.BRepAlgoAPI_Splitter());
    builder.SetTools(toList(tools));
    return run(builder, [body]);
  });
}
