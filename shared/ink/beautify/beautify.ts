/** Turns a recognised shape into exact curves, with the constraints that its author evidently meant. */
import { filterValues } from '../../collections.ts';
import { boxAround } from '../../geometry/box.ts';
import { rangeOf, tangentAt } from '../../geometry/curve-points.ts';
import { boundsOf } from '../../geometry/sampling.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import type { Constraint, Operand } from '../../history/features/sketch.ts';
import { newId } from '../../history/ids.ts';
import { operandsOf, type Curves } from '../../history/sketch-operands.ts';
import { constraintsWithSides } from '../../sketching/sides.ts';
import type { EvaluatedConstraints } from '../../sketching/system/system.ts';
import type { ShapeReading } from '../recognition/reading.ts';
import {
  entryOf,
  exitOf,
  jointsOf,
  slant,
  type Drawing,
  type Inferred,
  type Spot,
  type Surroundings,
} from './drawing.ts';
import { Fit } from './fit.ts';
import { anglesOf, equalsOf, levelsOf } from './regularities.ts';
import { AXES, fixCoordinate, roundEllipse, roundOff } from './rounding.ts';
import { linksOf, snapsOf, tangenciesOf, type Link } from './snaps.ts';

export interface Beautified {
  /** The ids of the curves that the stroke itself became. */
  readonly drawn: readonly string[];
  /** Those, the landmarks that they snapped to, and earlier lines whose loose ends slid to meet them. */
  readonly curves: Curves;
  readonly constraints: readonly Constraint[];
}

type Shape = Pick<ShapeReading, 'pieces' | 'closed'>;

/** Degrees within which a curve that continues a loose end is taken to continue it smoothly. */
const SMOOTH_LINK = 20;
const LEAST_DRIFT_PIXELS = 40;

function drawingOf({ pieces, closed }: Shape, around: Surroundings): Drawing {
  const size = v2.distance(...boxAround(pieces.flatMap(({ curve }) => boundsOf(curve))));
  return {
    pieces: pieces.map((piece) => ({ ...piece, curve: roundEllipse(piece.curve, around), id: newId() })),
    closed,
    size,
    around,
  };
}

const constraintsOn = (ends: readonly Spot[], { constraints }: Surroundings) =>
  filterValues(constraints, (constraint) =>
    operandsOf(constraint).some(({ curve }) => ends.some(({ operand }) => operand.curve === curve)),
  );

/** The linked ends of lines that have no dimension may slide, so that a profile of several strokes can close square. */
function slidingEnds(links: readonly Link[], around: Surroundings): Spot[] {
  const canSlide = (end: Spot) =>
    around.curves[end.operand.curve]?.kind === 'line' &&
    Object.values(constraintsOn([end], around)).every((constraint) => !('value' in constraint));
  return links.map(({ end }) => end).filter(canSlide);
}

function headingAt({ curve: id, point }: Operand, curves: Curves): Vec2 {
  const curve = curves[id]!;
  return curve.kind === 'point' ? [0, 0] : tangentAt(curve, rangeOf(curve)[point === 'start' ? 0 : 1]);
}

export function beautify(shape: Shape, around: Surroundings): Beautified {
  const drawing = drawingOf(shape, around);
  const drawn = drawing.pieces.map(({ id }) => id);
  const rough = {
    ...around.curves,
    ...around.landmarks,
    ...Object.fromEntries(drawing.pieces.map(({ id, curve }) => [id, curve])),
  };
  const links = linksOf(drawing);
  const sliding = slidingEnds(links, around);
  const fit = new Fit(rough, constraintsOn(sliding, around) as EvaluatedConstraints, {
    curves: drawn,
    points: sliding.map(({ operand }) => operand),
    drift: around.mostDrift ?? Math.max(drawing.size / 3, LEAST_DRIFT_PIXELS * around.pixel),
  });

  const constraints: Constraint[] = [];
  const infer = (constraint: Inferred): boolean => {
    const isTaken = fit.attempt(constraint);
    if (isTaken) constraints.push(constraint);
    return isTaken;
  };
  const join = ({ operand: a }: Spot, { operand: b }: Spot, smooth: boolean) => {
    const canBeTangent = [a, b].some(({ curve }) => rough[curve]?.kind !== 'line');
    if (!(smooth && canBeTangent && infer({ kind: 'tangent', a, b }))) infer({ kind: 'coincident', a, b });
  };

  // From the surest to the least sure: each is taken only if those before it leave room.
  for (const [before, after] of jointsOf(drawing)) join(exitOf(before), entryOf(after), after.smooth);
  for (const { tip, end } of links)
    join(tip, end, slant(headingAt(tip.operand, rough), headingAt(end.operand, rough)) < SMOOTH_LINK);
  const snaps = snapsOf(drawing, links);
  snaps.filter(({ kind }) => kind !== 'onCurve').forEach(infer);
  const levelled = new Set(
    levelsOf(drawing, links)
      .filter(infer)
      .map(({ a }) => a.curve),
  );
  snaps.filter(({ kind }) => kind === 'onCurve').forEach(infer);
  anglesOf(drawing, links, levelled).forEach(infer);
  // Where the stroke finished is the older end of a profile, so that one stays put if either can.
  for (const { operand, at } of sliding.toReversed())
    for (const axis of AXES) fixCoordinate(fit, operand, axis, at[axis]);
  [...equalsOf(drawing), ...tangenciesOf(drawing)].forEach(infer);
  roundOff(fit, drawing, levelled);

  const { curves } = fit;
  const used = new Set([...drawn, ...constraints.flatMap(operandsOf).map(({ curve }) => curve)]);
  return {
    drawn,
    constraints: Object.values(
      constraintsWithSides({ curves, constraints: Object.fromEntries(constraints.entries()) }),
    ),
    curves: filterValues(curves, (curve, id) => used.has(id) && curve !== around.curves[id]),
  };
}
