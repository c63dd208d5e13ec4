/** Judges what the solver came back with. Satisfying the equations is not enough: no curve may flip or collapse. */
import { positiveAngle } from '../../../shared/geometry/angles.ts';
import { TOUCHING } from '../../../shared/geometry/curve-points.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { limits } from '../../../shared/limits.ts';
import { isSatisfied, type Equation } from '../../../shared/sketching/system/equations.ts';
import { indicesOf, valueAt, type Shape, type Spot } from '../../../shared/sketching/system/unknowns.ts';
import type { Cluster, Values } from './clusters.ts';

const spanIn = (values: Values, from: Spot, to: Spot) => v2.sub(valueAt(values, to), valueAt(values, from));

function isCollapsed(shape: Shape, values: Values): boolean {
  if ('radius' in shape && values[shape.radius]! <= TOUCHING) return true;
  const hasEnds = shape.kind === 'line' || shape.kind === 'arc';
  return hasEnds && v2.length(spanIn(values, shape.start, shape.end)) <= TOUCHING;
}

export function isSolution({ unknowns, equations, shapes }: Cluster, values: Values): boolean {
  const survives = (shape: Shape) =>
    indicesOf(shape).every((index) => Math.abs(values[index]!) <= limits.size) &&
    (!isCollapsed(shape, values) || isCollapsed(shape, unknowns.values));
  return equations.every((equation) => isSatisfied(equation, values)) && shapes.every(survives);
}

/** Radians. Two points in one place have no direction, so that counts as no turn. */
function turnOf(before: Values, after: Values, from: Spot, to: Spot): number {
  const span = spanIn(before, from, to);
  return v2.length(span) <= TOUCHING ? 0 : Math.abs(v2.angleBetween(span, spanIn(after, from, to)));
}

/** Whether the shape has collapsed, or its direction or sweep has changed by more than `mostTurn` radians. */
function jumps(shape: Shape, before: Values, after: Values, mostTurn: number): boolean {
  if (isCollapsed(shape, before)) return false;
  if (isCollapsed(shape, after)) return true;
  if (shape.kind === 'line') return turnOf(before, after, shape.start, shape.end) > mostTurn;
  if (shape.kind !== 'arc') return false;
  const sweep = (at: Values) =>
    positiveAngle(
      v2.angleBetween(spanIn(at, shape.center, shape.start), spanIn(at, shape.center, shape.end)),
    );
  return Math.abs(sweep(after) - sweep(before)) > mostTurn;
}

/** Radians. A line that turns further in one go is taken to be reversed, and an arc to have its ends exchanged. */
const REVERSED = 0.95 * Math.PI;

/** The shapes that have flipped or collapsed in a solution that was reached in one go. */
export const flippedShapes = ({ stored, shapes }: Cluster, values: Values): Shape[] =>
  shapes.filter((shape) => jumps(shape, stored, values, REVERSED));

/** Radians. In one step of a gradual change, nothing turns further than this. */
const MOST_TURN_A_STEP = Math.PI / 8;

/** The shapes that one step changes too much. If that stays so however short the step is, they collapse there. */
export const shapesThatJump = ({ shapes }: Cluster, before: Values, after: Values): Shape[] =>
  shapes.filter((shape) => jumps(shape, before, after, MOST_TURN_A_STEP));

/** Their first two points are some distance apart, in either of two opposite directions. */
const BETWEEN_POINTS = new Set<Equation['kind']>(['distance', 'touchInside', 'touchOutside']);

export function isSmallMove(cluster: Cluster, before: Values, after: Values): boolean {
  const swings = ({ kind, spots }: Equation) =>
    BETWEEN_POINTS.has(kind) && turnOf(before, after, spots[0]!, spots[1]!) > MOST_TURN_A_STEP;
  return shapesThatJump(cluster, before, after).length === 0 && !cluster.equations.some(swings);
}
