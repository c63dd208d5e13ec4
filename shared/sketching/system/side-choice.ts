/** Chooses between the two solutions of one constraint: by its stored side, or else as the curves stand. */
import { LENGTH_TOLERANCE } from '../../geometry/tolerances.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Constraint, Side } from '../../history/features/sketch.ts';
import { equation, type Equation } from './equations.ts';
import type { Spot, Unknowns } from './unknowns.ts';

export type SidePair = readonly [Side, Side];

export class SideChoice {
  /** Undefined if the constraint has one solution only, or if no side is stored and the curves show none. */
  chosen: Side | undefined;

  constructor(
    private readonly unknowns: Unknowns,
    private readonly constraint: Constraint,
  ) {}

  /** `lean` is positive where the curves stand on the first side, and negative where they stand on the second. */
  isFirst(sides: SidePair, lean: number): boolean {
    const stored = 'side' in this.constraint ? this.constraint.side : undefined;
    const shown = Math.abs(lean) > LENGTH_TOLERANCE.rounding ? sides[lean > 0 ? 0 : 1] : undefined;
    this.chosen = sides.find((side) => side === stored) ?? shown;
    return this.chosen !== sides[1];
  }

  /** The angle between two directions is `angle` on the first side, and half a turn from that on the second. */
  angle(spots: readonly [Spot, Spot, Spot, Spot], angle: number, sides: SidePair): Equation {
    const [a, b, c, d] = spots;
    const lean = v2.dot(v2.rotate(this.direction(a, b), angle), this.direction(c, d));
    return equation(
      'angle',
      spots,
      this.unknowns.constant(this.isFirst(sides, lean) ? angle : angle - Math.PI),
    );
  }

  /** The ends of the line, in the order in which the point belongs on its left. */
  lineWithOnLeft(point: Spot, [start, end]: readonly [Spot, Spot]): readonly [Spot, Spot] {
    const { unknowns } = this;
    const lean = v2.cross(this.direction(start, end), v2.sub(unknowns.at(point), unknowns.at(start)));
    return this.isFirst(['left', 'right'], lean) ? [start, end] : [end, start];
  }

  private direction(from: Spot, to: Spot) {
    return v2.normalize(v2.sub(this.unknowns.at(to), this.unknowns.at(from)));
  }
}
