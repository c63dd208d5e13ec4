/** What constraints point at: a sketch's curves, its built-in origin and axes, and their points. */
import { endsOf } from '../geometry/curve-points.ts';
import type { Quantity } from '../geometry/expression.ts';
import type { Vec2 } from '../geometry/vec2.ts';
import {
  ORIGIN,
  X_AXIS,
  Y_AXIS,
  type Constraint,
  type Operand,
  type SketchCurve,
} from './features/sketch.ts';

export type Curves = Readonly<Record<string, SketchCurve>>;
export type Constraints = Readonly<Record<string, Constraint>>;

/** A sketch's contents, wherever it lies. */
export interface Figure {
  readonly curves: Curves;
  readonly constraints: Constraints;
}

const builtIn = new Map<string, SketchCurve>([
  [ORIGIN, { kind: 'point', at: [0, 0] }],
  [X_AXIS, { kind: 'line', start: [0, 0], end: [1, 0] }],
  [Y_AXIS, { kind: 'line', start: [0, 0], end: [0, 1] }],
]);

export type Dimension = Extract<Constraint, { value: Quantity }>;

export const isDimension = (constraint: Constraint): constraint is Dimension => 'value' in constraint;

export const isBuiltIn = (id: string): boolean => builtIn.has(id);

export const curveNamed = (curves: Curves, id: string): SketchCurve | undefined =>
  Object.hasOwn(curves, id) ? curves[id] : builtIn.get(id);

export function operandsOf(constraint: Constraint): Operand[] {
  const b = 'b' in constraint && constraint.b ? [constraint.b] : [];
  return [constraint.a, ...b, ...('about' in constraint ? [constraint.about] : [])];
}

/** The same constraint on other operands. */
export function mapOperands<C extends Constraint>(constraint: C, change: (operand: Operand) => Operand): C {
  return {
    ...constraint,
    a: change(constraint.a),
    ...('b' in constraint && constraint.b && { b: change(constraint.b) }),
    ...('about' in constraint && { about: change(constraint.about) }),
  };
}

export const sameOperand = (a: Operand, b: Operand): boolean => a.curve === b.curve && a.point === b.point;

/** Undefined when the operand is a whole curve, or is gone. */
export function positionOf(curves: Curves, { curve: id, point }: Operand): Vec2 | undefined {
  const curve = curveNamed(curves, id);
  if (curve?.kind === 'point') return curve.at;
  if (!curve || !point) return undefined;
  if (point === 'center') return 'center' in curve ? curve.center : undefined;
  return endsOf(curve)[point === 'start' ? 0 : 1];
}

/** The points of a curve that constraints can hold. */
export function pointsOf(id: string, curve: SketchCurve): { operand: Operand; at: Vec2 }[] {
  if (curve.kind === 'point') return [{ operand: { curve: id }, at: curve.at }];
  return (['start', 'end', 'center'] as const).flatMap((point) => {
    const operand = { curve: id, point };
    const at = positionOf({ [id]: curve }, operand);
    return at ? [{ operand, at }] : [];
  });
}
