/** Writes each kind of constraint as equations. One whose operands are gone, or do not suit it, gives none. */
import { toRadians } from '../../geometry/angles.ts';
import { isRound } from '../../geometry/curves.ts';
import type { Evaluated } from '../../history/evaluate.ts';
import type { Constraint, Operand } from '../../history/features/sketch.ts';
import { equation, type Equation } from './equations.ts';
import type { Joints } from './joints.ts';
import { SideChoice } from './side-choice.ts';
import { tangency } from './tangency.ts';
import { indicesOf, type Shape, type Spot, type Unknowns } from './unknowns.ts';

type Lowered = readonly Equation[] | undefined;

export const pin = (unknowns: Unknowns, index: number, value = unknowns.values[index]!): Equation =>
  equation('equal', [], index, unknowns.constant(value));

const coincide = (a: Spot, b: Spot): Equation[] => [
  equation('equal', [], a[0], b[0]),
  equation('equal', [], a[1], b[1]),
];

function onShape(point: Spot, shape: Shape): Lowered {
  switch (shape.kind) {
    case 'point':
      return coincide(point, shape.at);
    case 'line':
      return [equation('onLine', [point, shape.start, shape.end])];
    case 'arc':
    case 'circle':
      return [equation('distance', [shape.center, point], shape.radius)];
    case 'ellipse':
      return [equation('onEllipse', [point, shape.center, shape.focus], shape.radius)];
    case 'spline':
      return [equation(shape.closed ? 'onClosedSpline' : 'onOpenSpline', [point, ...shape.poles])];
  }
}

export class Lowering {
  constructor(
    private readonly unknowns: Unknowns,
    private readonly joints: Joints,
  ) {}

  lower(constraint: Evaluated<Constraint>, side = new SideChoice(this.unknowns, constraint)): Lowered {
    const { unknowns } = this;
    const a = this.resolve(constraint.a);
    const second = 'b' in constraint ? constraint.b : undefined;
    const b = second ? this.resolve(second) : {};
    const lines = a.line && b.line && ([...a.line, ...b.line] as const);
    switch (constraint.kind) {
      case 'horizontal':
      case 'vertical': {
        const ends = second ? a.spot && b.spot && ([a.spot, b.spot] as const) : a.line;
        const axis = constraint.kind === 'horizontal' ? 1 : 0;
        return ends && [equation('equal', [], ends[0][axis], ends[1][axis])];
      }
      case 'coincident':
        return a.spot && b.spot && coincide(a.spot, b.spot);
      case 'onCurve':
        return a.spot && b.shape && onShape(a.spot, b.shape);
      case 'midpoint':
        return a.spot && b.line && this.midpoint(a.spot, ...b.line);
      case 'parallel':
        return lines && [side.angle(lines, 0, ['same', 'opposite'])];
      case 'perpendicular':
        return lines && [side.angle(lines, Math.PI / 2, ['left', 'right'])];
      case 'tangent':
        return this.tangent(constraint.a, constraint.b, side);
      case 'concentric':
        return a.center && b.center && coincide(a.center, b.center);
      case 'equal':
        if (a.round && b.round) return [equation('equal', [], a.round.radius, b.round.radius)];
        return lines && [equation('equalLength', lines)];
      case 'symmetric': {
        const { line } = this.resolve(constraint.about);
        const spots = a.spot && b.spot && line && ([a.spot, b.spot, ...line] as const);
        return (
          spots && [equation('midpointOnLine', spots), side.angle(spots, Math.PI / 2, ['left', 'right'])]
        );
      }
      case 'fixed':
        return (a.spot ?? (a.shape && indicesOf(a.shape)))?.map((index) => pin(unknowns, index));
      case 'length':
        return a.line && [equation('distance', a.line, unknowns.constant(constraint.value))];
      case 'radius':
        return a.round && [pin(unknowns, a.round.radius, constraint.value)];
      case 'diameter':
        return a.round && [pin(unknowns, a.round.radius, constraint.value / 2)];
      case 'distance': {
        if (!a.spot) return undefined;
        if (constraint.value === 0)
          return b.spot ? coincide(a.spot, b.spot) : b.shape && onShape(a.spot, b.shape);
        const value = unknowns.constant(constraint.value);
        if (b.spot) return [equation('distance', [a.spot, b.spot], value)];
        return b.line && [equation('lineDistance', [a.spot, ...side.lineWithOnLeft(a.spot, b.line)], value)];
      }
      case 'distanceX':
      case 'distanceY': {
        const axis = constraint.kind === 'distanceX' ? 0 : 1;
        const value = unknowns.constant(constraint.value);
        return a.spot && b.spot && [equation('difference', [], a.spot[axis], b.spot[axis], value)];
      }
      case 'angle': {
        const isOneReversed = (constraint.a.point === 'end') !== (constraint.b.point === 'end');
        const angle = toRadians(constraint.value) - (isOneReversed ? Math.PI : 0);
        return lines && [equation('angle', lines, unknowns.constant(angle))];
      }
    }
  }

  /** Everything that an operand can stand for. */
  private resolve(operand: Operand): {
    shape?: Shape;
    spot?: Spot;
    center?: Spot;
    line?: readonly [Spot, Spot];
    round?: { readonly radius: number };
  } {
    const shape = this.unknowns.shape(operand.curve);
    const spot = this.unknowns.spot(operand);
    return {
      shape,
      spot,
      center: shape && 'center' in shape ? shape.center : spot,
      line: shape?.kind === 'line' ? [shape.start, shape.end] : undefined,
      round: shape && isRound(shape) ? shape : undefined,
    };
  }

  /** The step from the start to the point is also the step from the point to the end. */
  private midpoint(point: Spot, start: Spot, end: Spot): Lowered {
    const { values } = this.unknowns;
    return ([0, 1] as const).flatMap((axis) => {
      const step = this.unknowns.add((values[end[axis]]! - values[start[axis]]!) / 2, false);
      return [
        equation('difference', [], start[axis], point[axis], step),
        equation('difference', [], point[axis], end[axis], step),
      ];
    });
  }

  private tangent(first: Operand, second: Operand, side: SideChoice): Lowered {
    const [a, b] = [this.resolve(first), this.resolve(second)];
    if (!a.shape || !b.shape) return undefined;
    const end = this.joints.between(first.curve, second.curve);
    const joint = a.spot ?? b.spot ?? (end && this.unknowns.spot(end));
    const touching = tangency(this.unknowns, a.shape, b.shape, joint && [joint, b.spot ?? joint], side);
    if (!touching) return undefined;
    if (a.spot && b.spot) return [...coincide(a.spot, b.spot), touching];
    const contact = (a.spot && onShape(a.spot, b.shape)) ?? (b.spot && onShape(b.spot, a.shape));
    return [...(contact ?? []), touching];
  }
}
