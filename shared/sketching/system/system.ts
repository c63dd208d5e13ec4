/** A sketch as equations. This can tell what is satisfied and what is still free; solving is the kernel worker's job. */
import { compareText, sum, unique } from '../../collections.ts';
import type { Evaluated } from '../../history/evaluate.ts';
import type { Constraint, Side, SketchCurve } from '../../history/features/sketch.ts';
import { isDimension, operandsOf, type Curves } from '../../history/sketch-operands.ts';
import { equation, isSatisfied, type Equation } from './equations.ts';
import { Joints, joinsPoints } from './joints.ts';
import { Lowering } from './lowering.ts';
import { Rank } from './rank.ts';
import { SideChoice } from './side-choice.ts';
import { Unknowns } from './unknowns.ts';

export type EvaluatedConstraints = Readonly<Record<string, Evaluated<Constraint>>>;

/** Of constraints that say the same, the last in this order is the redundant one. */
const precedence = (constraint: Constraint): number =>
  joinsPoints(constraint) ? 0 : 'value' in constraint ? 2 : 1;

const FREEDOM = { point: 2, line: 4, circle: 3, arc: 5, ellipse: 5 } as const;

function freedomOf(curve: SketchCurve): number {
  if (curve.source) return 0;
  return curve.kind === 'spline' ? 2 * curve.poles.length : FREEDOM[curve.kind];
}

export class System {
  readonly unknowns: Unknowns;
  readonly equations: Equation[];
  /** Constraints on curves that are gone, or of a kind that they do not suit. */
  readonly ignored: string[] = [];
  /** By the id of each constraint that has two solutions: its stored side, or else the one that the curves show. */
  readonly sides = new Map<string, Side>();

  /** `alsoCurves` take part even if no constraint refers to them. */
  constructor(curves: Curves, constraints: EvaluatedConstraints, alsoCurves: readonly string[] = []) {
    this.unknowns = new Unknowns(curves);
    const lowering = new Lowering(this.unknowns, new Joints({ curves, constraints }));
    // Replicas list the same entries in different orders, and must still agree.
    const ordered = Object.entries(constraints).sort(
      ([idA, a], [idB, b]) => precedence(a) - precedence(b) || compareText(idA, idB),
    );
    const stated = ordered.flatMap(([owner, constraint]) => {
      const side = new SideChoice(this.unknowns, constraint);
      const equations = lowering.lower(constraint, side);
      if (side.chosen) this.sides.set(owner, side.chosen);
      if (!equations) this.ignored.push(owner);
      return (equations ?? []).map((lowered) => ({
        ...lowered,
        owner,
        isDimension: isDimension(constraint),
      }));
    });
    for (const id of alsoCurves) this.unknowns.shape(id);
    const arcRules = [...this.unknowns.shapes.values()].flatMap((shape) =>
      shape.kind === 'arc' && !this.unknowns.fixed[shape.radius]
        ? [shape.start, shape.end].map((end) => equation('distance', [shape.center, end], shape.radius))
        : [],
    );
    this.equations = [...arcRules, ...stated];
  }

  /** The constraints that the curves do not satisfy as they stand. */
  unsatisfied(): string[] {
    return ownersOf(this.equations.filter((stated) => !isSatisfied(stated, this.unknowns.values)));
  }

  /** The freedom that is left, and the constraints that take none away. */
  diagnose(values: readonly number[] = this.unknowns.values): { freedom: number; redundant: string[] } {
    const { curves, shapes, fixed } = this.unknowns;
    const rank = new Rank(values, fixed);
    const useful = new Set(ownersOf(this.equations.filter((stated) => rank.add(stated))));
    const untouched = Object.entries(curves).filter(([id]) => !shapes.has(id));
    const free = fixed.filter((isFixed) => !isFixed).length + sum(untouched, ([, curve]) => freedomOf(curve));
    return { freedom: free - rank.size, redundant: ownersOf(this.equations).filter((id) => !useful.has(id)) };
  }
}

export const ownersOf = (equations: readonly Equation[]): string[] =>
  unique(equations.flatMap(({ owner }) => owner ?? []));

/** Of these further constraints, those that each take away freedom which the sketch and the earlier ones leave. */
export function independentOf<C extends Evaluated<Constraint>>(
  curves: Curves,
  constraints: EvaluatedConstraints,
  further: readonly C[],
): C[] {
  const involved = further.flatMap(operandsOf).map(({ curve }) => curve);
  const { unknowns, equations } = new System(curves, constraints, involved);
  const all = {
    ...constraints,
    ...Object.fromEntries(further.map((constraint, i) => [`+${i}`, constraint])),
  };
  const lowering = new Lowering(unknowns, new Joints({ curves, constraints: all }));
  const lowered = further.map((constraint) => lowering.lower(constraint) ?? []);
  const rank = new Rank(unknowns.values, unknowns.fixed);
  for (const stated of equations) rank.add(stated);
  return further.filter((_, i) => lowered[i]!.filter((added) => rank.add(added)).length > 0);
}
