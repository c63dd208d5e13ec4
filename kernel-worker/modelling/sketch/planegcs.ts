/** Hands equations to planegcs, FreeCAD's sketch solver. Nothing else touches it. */
import {
  Algorithm,
  DebugMode,
  init_planegcs_module,
  type GcsSystem,
  type ModuleStatic,
} from '@salusoft89/planegcs';
import { closestPoint } from '../../../shared/geometry/closest.ts';
import type { Spline } from '../../../shared/geometry/curves.ts';
import { knotsOf } from '../../../shared/geometry/spline.ts';
import { InputError } from '../../../shared/result.ts';
import { unknownsIn, type Equation } from '../../../shared/sketching/system/equations.ts';
import { valueAt, type Spot, type Unknowns } from '../../../shared/sketching/system/unknowns.ts';
import { reduce } from './reduction.ts';

let loading: Promise<void> | undefined;
let wasm: ModuleStatic | undefined;

export function loadPlanegcs(): Promise<void> {
  loading ??= (init_planegcs_module as unknown as () => Promise<ModuleStatic>)().then((loaded) => {
    wasm = loaded;
  });
  return loading;
}

export type Start = Pick<Unknowns, 'values' | 'fixed'>;

/** planegcs comes as near to an equation with this tag as the others let it. */
const WISH = -1;

/** One system inside planegcs, with only the unknowns that its equations use. */
class Problem implements Disposable {
  readonly gcs: GcsSystem;
  /** By the index of the unknown. */
  readonly parameters = new Map<number, number>();
  private readonly owned: { delete(): void }[] = [];

  constructor(
    private readonly module: ModuleStatic,
    private readonly unknowns: Start,
  ) {
    this.gcs = new module.GcsSystem();
    this.gcs.set_debug_mode(DebugMode.NoDebug);
  }

  [Symbol.dispose](): void {
    for (const handle of this.owned) handle.delete();
    this.gcs.clear_data();
    this.gcs.delete();
  }

  own<T extends { delete(): void }>(handle: T): T {
    this.owned.push(handle);
    return handle;
  }

  add({ kind, spots, scalars }: Equation, tag: number): void {
    const { gcs } = this;
    const xy = (i: number) => this.coordinates(spots[i]!);
    const scalar = (i: number) => this.parameter(scalars[i]!);
    const point = (i: number) => this.own(gcs.make_point(...xy(i)));
    const line = (i: number) => this.own(gcs.make_line(...xy(i), ...xy(i + 1)));
    const ellipse = (i: number) => this.own(gcs.make_ellipse(...xy(i), ...xy(i + 1), scalar(0)));
    const driving = [tag, true, 1] as const;
    switch (kind) {
      case 'equal':
        return gcs.add_constraint_equal(scalar(0), scalar(1), tag, true, 0, 1);
      case 'difference':
        return gcs.add_constraint_difference(scalar(0), scalar(1), scalar(2), ...driving);
      case 'distance':
        return gcs.add_constraint_p2p_distance(point(0), point(1), scalar(0), ...driving);
      case 'onLine':
        return gcs.add_constraint_point_on_line_pl(point(0), line(1), ...driving);
      case 'lineDistance':
        return gcs.add_constraint_p2l_distance(point(0), line(1), scalar(0), ...driving);
      case 'direction':
        return gcs.add_constraint_p2p_angle(point(0), point(1), scalar(0), ...driving);
      case 'angle':
        return gcs.add_constraint_l2l_angle_ll(line(0), line(2), scalar(0), ...driving);
      case 'equalLength':
        return gcs.add_constraint_equal_length(line(0), line(2), ...driving);
      case 'midpointOnLine':
        return gcs.add_constraint_midpoint_on_line_ll(line(0), line(2), ...driving);
      case 'touchInside':
      case 'touchOutside': {
        const isInside = kind === 'touchInside';
        return gcs.add_constraint_tangent_circumf(
          point(0),
          point(1),
          scalar(0),
          scalar(1),
          isInside,
          ...driving,
        );
      }
      case 'onEllipse':
        return gcs.add_constraint_point_on_ellipse(point(0), ellipse(1), ...driving);
      case 'touchEllipse':
        return gcs.add_constraint_tangent_le(line(0), ellipse(2), ...driving);
      case 'onOpenSpline':
      case 'onClosedSpline': {
        const { spline, place } = this.splineThrough(spots[0]!, spots.slice(1), kind === 'onClosedSpline');
        return gcs.add_constraint_point_on_bspline(point(0), spline, place, ...driving);
      }
    }
  }

  private parameter(index: number): number {
    const { values, fixed } = this.unknowns;
    const parameter = this.parameters.get(index) ?? this.push(values[index]!, fixed[index]!);
    this.parameters.set(index, parameter);
    return parameter;
  }

  private push(value: number, fixed: boolean): number {
    this.gcs.push_p_param(value, fixed);
    return this.gcs.params_size() - 1;
  }

  private coordinates([x, y]: Spot): [number, number] {
    return [this.parameter(x), this.parameter(y)];
  }

  private splineThrough(point: Spot, poles: readonly Spot[], closed: boolean) {
    const { values } = this.unknowns;
    const curve: Spline = { kind: 'spline', poles: poles.map((pole) => valueAt(values, pole)), closed };
    const { degree, knots, multiplicities } = knotsOf(curve);
    const vector = (items: readonly number[]) => {
      const made = this.own(new this.module.IntVector());
      for (const item of items) made.push_back(item);
      return made;
    };
    const spline = this.gcs.make_bspline(
      ...this.coordinates(poles[0]!),
      ...this.coordinates(poles.at(-1)!),
      vector(poles.flatMap((pole) => this.coordinates(pole))),
      vector(poles.map(() => this.push(1, true))),
      vector(knots.map((knot) => this.push(knot, true))),
      vector(multiplicities),
      degree,
      closed,
    );
    return {
      spline: this.own(spline),
      place: this.push(closestPoint(curve, valueAt(values, point)).t, false),
    };
  }
}

export interface Attempt {
  readonly equations: readonly Equation[];
  readonly wishes?: readonly Equation[];
  /** Spreads a change evenly where the equations leave freedom, but converges less surely. */
  readonly gently?: boolean;
}

/** What fits in planegcs's heap, of unknowns and of equations alike. Running out would abort it for good. */
const CAPACITY = 400;

function fits({ fixed }: Start, equations: readonly Equation[]): boolean {
  const free = new Set(equations.flatMap(unknownsIn).filter((index) => !fixed[index]));
  return Math.max(free.size, equations.length) <= CAPACITY;
}

function solved(start: Start, { equations, wishes = [], gently }: Attempt): Problem {
  if (!wasm) throw new Error('The sketch solver is used before loadSolver() has finished.');
  const problem = new Problem(wasm, start);
  // Tags count from one: planegcs never reports tag zero as conflicting.
  equations.forEach((equation, i) => problem.add(equation, i + 1));
  for (const wish of wishes) problem.add(wish, WISH);
  problem.gcs.solve_system(gently ? Algorithm.LevenbergMarquardt : Algorithm.DogLeg);
  problem.gcs.apply_solution();
  return problem;
}

/** Where planegcs ends up, which may be no solution at all. */
export function runPlanegcs(start: Start, attempt: Attempt): number[] {
  const isEquality = ({ kind }: Equation) => kind === 'equal';
  const { standIn, rewrite } = reduce(start.fixed, attempt.equations.filter(isEquality));
  const equations = rewrite(attempt.equations.filter((equation) => !isEquality(equation)));
  const wishes = rewrite(attempt.wishes ?? []);
  if (!fits(start, equations)) {
    throw new InputError(
      `More than ${CAPACITY} coordinates of this sketch depend on each other, which is too many to solve. Split it into several sketches.`,
    );
  }
  const values = [...start.values];
  if (equations.length + wishes.length > 0) {
    using problem = solved(start, { ...attempt, equations, wishes });
    for (const [index, parameter] of problem.parameters) values[index] = problem.gcs.get_p_param(parameter);
  }
  return values.map((_, index) => values[standIn(index)]!);
}

/** The equations that planegcs finds contradictory. None, if there are too many for it to judge. */
export function contradictions(start: Start, equations: readonly Equation[]): Equation[] {
  if (!fits(start, equations)) return [];
  using problem = solved(start, { equations });
  const tags = problem.own(problem.gcs.get_conflicting());
  return Array.from({ length: tags.size() }, (_, i) => equations[tags.get(i) - 1]!);
}
