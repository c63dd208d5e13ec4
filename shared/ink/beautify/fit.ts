/**
 * Freshly drawn curves that take on constraints one at a time, moving as little as they can to meet each.
 *
 * A constraint is refused if it follows from, or fights with, those before it: if its gradient is a combination of
 * theirs. That is why what is inferred from ink is never redundant and never in conflict.
 */
import type { Evaluated } from '../../history/evaluate.ts';
import { ORIGIN, X_AXIS, type Constraint, type Operand } from '../../history/features/sketch.ts';
import { withoutNoise } from '../../numbers.ts';
import type { Curves } from '../../history/sketch-operands.ts';
import { equation, errorOf, slopeOf, unknownsIn, type Equation } from '../../sketching/system/equations.ts';
import { Joints } from '../../sketching/system/joints.ts';
import { Lowering } from '../../sketching/system/lowering.ts';
import { System, type EvaluatedConstraints } from '../../sketching/system/system.ts';
import { indicesOf, type Unknowns } from '../../sketching/system/unknowns.ts';

export interface AllowedMoves {
  /** The curves that may move, and single points of others. */
  readonly curves: readonly string[];
  readonly points: readonly Operand[];
  /** No coordinate ends up further than this from where it was drawn. */
  readonly drift: number;
}

/** An equation, linearised over the unknowns that may move. */
interface Row {
  readonly slopes: Float64Array;
  readonly error: number;
}

const MAX_ITERATIONS = 12;
/** A gradient with less than this share outside the span of the others adds nothing. */
const INDEPENDENT = 1e-4;
/** In the units of an equation's error: where iterating stops, and how much worse an earlier one may get. */
const SETTLED = 1e-10;
const MOST_ADDED_ERROR = 1e-7;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i]! * b[i]!;
  return sum;
}

/** Gram-Schmidt: adds to `basis` what is new in `row`, and says whether anything was. */
function extend(basis: Row[], { slopes, error }: Row): boolean {
  const whole = Math.sqrt(dot(slopes, slopes));
  for (const other of basis) {
    const share = dot(slopes, other.slopes);
    if (share !== 0) other.slopes.forEach((slope, i) => (slopes[i]! -= share * slope));
    error -= share * other.error;
  }
  const rest = Math.sqrt(dot(slopes, slopes));
  if (!(rest > INDEPENDENT * whole)) return false;
  basis.push({ slopes: slopes.map((slope) => slope / rest), error: error / rest });
  return true;
}

export class Fit {
  private readonly unknowns: Unknowns;
  private readonly lowering: Lowering;
  private readonly equations: Equation[];
  private readonly movable: number[];
  private values: number[];

  /** `kept` are the constraints that already act on the points in `allowed`. */
  constructor(
    curves: Curves,
    kept: EvaluatedConstraints,
    private readonly allowed: AllowedMoves,
  ) {
    const { unknowns, equations } = new System(curves, kept, [ORIGIN, X_AXIS, ...Object.keys(curves)]);
    const shapes = allowed.curves.flatMap((id) => unknowns.shape(id) ?? []);
    this.movable = [
      ...shapes.flatMap(indicesOf),
      ...allowed.points.flatMap((point) => unknowns.spot(point) ?? []),
    ];
    // An ellipse is carried along by its centre, whole.
    const rigid = shapes.flatMap((shape) =>
      shape.kind === 'ellipse'
        ? ([0, 1] as const).map((axis) => {
            const reach = unknowns.at(shape.focus)[axis] - unknowns.at(shape.center)[axis];
            return equation(
              'difference',
              [],
              shape.center[axis],
              shape.focus[axis],
              unknowns.constant(reach),
            );
          })
        : [],
    );
    this.equations = [
      ...equations.filter((each) => unknownsIn(each).some((index) => this.movable.includes(index))),
      ...rigid,
    ];
    this.lowering = new Lowering(unknowns, new Joints({ curves, constraints: kept }));
    this.unknowns = unknowns;
    this.values = [...unknowns.values];
  }

  /** A curve that has not moved is the very object that was passed in. */
  get curves(): Curves {
    const { values, unknowns } = this;
    return unknowns.curvesWith(
      values.map((value, index) => (value === unknowns.values[index] ? value : withoutNoise(value))),
    );
  }

  /** Takes the constraint on if it is independent and can be met nearby. */
  attempt(constraint: Evaluated<Constraint>): boolean {
    const known = this.unknowns.values.length;
    const added = this.lowering.lower(constraint) ?? [];
    // Lowering may bring unknowns of its own.
    this.values.push(...this.unknowns.values.slice(known));
    this.movable.push(
      ...new Set(added.flatMap(unknownsIn).filter((index) => index >= known && !this.unknowns.fixed[index])),
    );

    const values = added.length > 0 && this.solveWith(added);
    if (!values || !this.isAcceptable(values)) return false;
    this.equations.push(...added);
    this.values = values;
    return true;
  }

  /** Gauss-Newton, with the shortest step each time. */
  private solveWith(added: readonly Equation[]): number[] | undefined {
    const values = [...this.values];
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      const basis: Row[] = [];
      for (const kept of this.equations) extend(basis, this.rowOf(kept, values));
      if (!added.every((each) => extend(basis, this.rowOf(each, values)))) return undefined;
      if (basis.every(({ error }) => Math.abs(error) < SETTLED)) return values;
      for (const { slopes, error } of basis)
        this.movable.forEach((index, column) => (values[index]! -= error * slopes[column]!));
    }
    return undefined;
  }

  private isAcceptable(values: readonly number[]): boolean {
    const near = this.movable.every(
      (index) => Math.abs(values[index]! - this.unknowns.values[index]!) <= this.allowed.drift,
    );
    // Equations that were passed over as dependent were not solved for, so they are checked here.
    return (
      near &&
      this.equations.every(
        (kept) => Math.abs(errorOf(kept, values)) <= Math.abs(errorOf(kept, this.values)) + MOST_ADDED_ERROR,
      )
    );
  }

  private rowOf(stated: Equation, values: number[]): Row {
    const slopes = new Float64Array(this.movable.length);
    for (const index of unknownsIn(stated)) {
      const column = this.movable.indexOf(index);
      if (column >= 0) slopes[column] = slopeOf(stated, values, index);
    }
    return { slopes, error: errorOf(stated, values) };
  }
}
