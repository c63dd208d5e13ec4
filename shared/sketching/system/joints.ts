/** Which points of a sketch its constraints join to each other, and to curves. */
import type { Constraint, Operand } from '../../history/features/sketch.ts';
import { pointsOf, type Figure } from '../../history/sketch-operands.ts';

export const keyOf = ({ curve, point }: Operand): string => (point ? `${curve}.${point}` : curve);

/** Whether the constraint makes one point of its two operands. */
export const joinsPoints = (constraint: Constraint): boolean =>
  constraint.kind === 'coincident' ||
  (constraint.kind === 'tangent' && !!constraint.a.point && !!constraint.b.point);

export class Joints {
  /** Joined points share one list. */
  private readonly groups = new Map<string, Operand[]>();
  private readonly pointsOnCurves = new Set<string>();

  constructor(private readonly figure: Figure) {
    for (const constraint of Object.values(figure.constraints)) {
      if (!('b' in constraint) || !constraint.b) continue;
      const { kind, a, b } = constraint;
      if (joinsPoints(constraint)) this.join(a, b);
      else if (kind === 'onCurve' || kind === 'midpoint') this.pointsOnCurves.add(`${keyOf(a)} ${b.curve}`);
    }
  }

  /** The point itself, and every point joined to it. */
  at(point: Operand): readonly Operand[] {
    return this.groups.get(keyOf(point)) ?? [point];
  }

  /** An end of either curve that is constrained to lie on the other. */
  between(a: string, b: string): Operand | undefined {
    return this.endOn(a, b) ?? this.endOn(b, a);
  }

  private endOn(id: string, other: string): Operand | undefined {
    const curve = this.figure.curves[id];
    const isOnOther = (point: Operand) =>
      (point.curve === other && point.point !== 'center') ||
      this.pointsOnCurves.has(`${keyOf(point)} ${other}`);
    const ends = curve ? pointsOf(id, curve).filter(({ operand }) => operand.point !== 'center') : [];
    return ends.find(({ operand }) => this.at(operand).some(isOnOther))?.operand;
  }

  private join(a: Operand, b: Operand): void {
    if (this.at(a) === this.at(b)) return;
    const group = [...this.at(a), ...this.at(b)];
    for (const point of group) this.groups.set(keyOf(point), group);
  }
}
