/** Writes a sketch's constraints and dimensions as the Sketcher's. */
import { dimensionField } from '../../../../shared/history/evaluate.ts';
import {
  ORIGIN,
  X_AXIS,
  Y_AXIS,
  type Constraint,
  type Operand,
} from '../../../../shared/history/features/sketch.ts';
import {
  curveNamed,
  operandsOf,
  positionOf,
  type Curves,
} from '../../../../shared/history/sketch-operands.ts';
import { number, text, type Code } from './python.ts';
import { millimetres, type Size } from './size.ts';
import type { Step } from './step.ts';

const builtIn: Readonly<Record<string, Code>> = {
  [ORIGIN]: 'H_AXIS',
  [X_AXIS]: 'H_AXIS',
  [Y_AXIS]: 'V_AXIS',
};

/** One Sketcher constraint. */
interface Rule {
  readonly kind: string;
  readonly operands: readonly Operand[];
  readonly size?: Size;
}

const rule = (kind: string, ...operands: Operand[]): Rule[] => [{ kind, operands }];
const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const pointOf = ({ curve }: Operand, point: Operand['point']): Operand => ({ curve, point });

/** Undefined where FreeCAD 0.20 has no such constraint. */
function rulesFor(constraint: Constraint, curves: Curves, size?: Size): Rule[] | undefined {
  const operands = operandsOf(constraint);
  const { a } = constraint;
  const b = operands[1] ?? a;
  const kindOf = (operand: Operand) => curveNamed(curves, operand.curve)!.kind;
  if (constraint.kind !== 'fixed' && operands.some((each) => !each.point && kindOf(each) === 'spline'))
    return undefined;
  switch (constraint.kind) {
    case 'onCurve':
      return rule('PointOnObject', a, b);
    case 'midpoint':
      return kindOf(b) === 'line' ? rule('Symmetric', pointOf(b, 'start'), pointOf(b, 'end'), a) : undefined;
    case 'concentric':
      return rule('Coincident', pointOf(a, 'center'), pointOf(b, 'center'));
    case 'tangent':
      if (!a.point && !b.point && [a, b].some((each) => kindOf(each) === 'ellipse')) return undefined;
      return a.point ? rule('Tangent', a, b) : rule('Tangent', b, a);
    case 'fixed': {
      const at = positionOf(curves, a);
      if (!at) return rule('Block', a);
      return ['DistanceX', 'DistanceY'].map((kind, axis) => ({
        kind,
        operands: [{ curve: ORIGIN }, a],
        size: millimetres(at[axis]!),
      }));
    }
    case 'length':
      return kindOf(a) === 'line' ? [{ kind: 'Distance', operands, size }] : undefined;
    case 'angle':
      // A line that is named by its end runs backwards. The Sketcher needs a point for both lines or for neither.
      return [
        { kind: 'Angle', operands: operands.map((line) => pointOf(line, line.point ?? 'start')), size },
      ];
    case 'distance': {
      const toPoint = positionOf(curves, b) !== undefined;
      if (size?.value === 0) return rule(toPoint ? 'Coincident' : 'PointOnObject', a, b);
      return [{ kind: 'Distance', operands, size }];
    }
    case 'horizontal':
    case 'vertical':
    case 'coincident':
    case 'parallel':
    case 'perpendicular':
    case 'equal':
    case 'symmetric':
    case 'radius':
    case 'diameter':
    case 'distanceX':
    case 'distanceY':
      return [{ kind: capitalised(constraint.kind), operands, size }];
  }
}

/**
 * Merges a tangency and a coincidence of the same ends into the Sketcher's single constraint, as two would be
 * redundant.
 */
function withSmoothJoints(constraints: Map<string, Constraint>): Map<string, Constraint> {
  const pairOf = (constraint: Constraint) =>
    String(
      operandsOf(constraint)
        .map(({ curve }) => curve)
        .toSorted(),
    );
  const isEnd = ({ point }: Operand) => point === 'start' || point === 'end';
  const joints = [...constraints].filter(
    ([, each]) => each.kind === 'coincident' && operandsOf(each).every(isEnd),
  );
  const jointOf = new Map(joints.map(([id, joint]) => [pairOf(joint), id]));
  for (const [id, constraint] of constraints) {
    if (constraint.kind !== 'tangent' || constraint.a.point || constraint.b.point) continue;
    const jointId = jointOf.get(pairOf(constraint));
    const joint = jointId === undefined ? undefined : constraints.get(jointId);
    if (joint?.kind !== 'coincident') continue;
    constraints.set(id, { ...joint, kind: 'tangent' });
    constraints.delete(jointId!);
  }
  return constraints;
}

export function writeConstraints(step: Step<'sketch'>, sketch: Code, names: ReadonlyMap<string, Code>): void {
  const { curves, conflicting, redundant } = step.trace.sketch!;
  const operandCode = (operand: Operand): Code[] => {
    const name = names.get(operand.curve) ?? builtIn[operand.curve]!;
    if (curveNamed(curves, operand.curve)?.kind === 'point') return [name, 'START'];
    return operand.point ? [name, operand.point.toUpperCase()] : [name];
  };
  const sizeOf = (id: string): Size | undefined => {
    const [stored, evaluated] = [step.stored.constraints[id], step.feature.constraints[id]];
    if (!stored || !('value' in stored) || !evaluated || !('value' in evaluated)) return undefined;
    return step.formulas.size(stored.value, evaluated.value, dimensionField(stored.kind).measure);
  };

  const all = Object.entries(step.stored.constraints).filter(([id]) => !redundant.includes(id));
  const held = all.filter(
    ([id, each]) =>
      !conflicting.includes(id) && operandsOf(each).every(({ curve }) => curveNamed(curves, curve)),
  );
  if (held.length < all.length)
    step.remark('approximated', 'Constraints that conflict or refer to missing curves are left out.');
  for (const [id, constraint] of withSmoothJoints(new Map(held))) {
    const rules = rulesFor(constraint, curves, sizeOf(id));
    if (!rules)
      step.remark('approximated', `FreeCAD 0.20 has no "${constraint.kind}" constraint for these curves.`);
    for (const { kind, operands, size } of rules ?? []) {
      const args = [sketch, text(kind), ...operands.flatMap(operandCode)];
      if (!size) step.script.run('constrain', args);
      else
        step.script.run('dimension', args, {
          value: number(size.value),
          formula: size.formula && text(size.formula),
        });
    }
  }
}
