/**
 * Takes a sketch from its stored shape to its new sizes gradually, as if they were dragged. Equations have many
 * solutions, and a solver that jumps may land on any of them. Only one is connected to the stored shape.
 *
 * planegcs cannot do this: its distances have no sign, and it does not say in which direction a solution moves.
 */
import { signedAngle } from '../../../shared/geometry/angles.ts';
import type { Row } from '../../../shared/sketching/system/elimination.ts';
import {
  errorOf,
  isAngular,
  SATISFIED,
  unknownsIn,
  type Equation,
} from '../../../shared/sketching/system/equations.ts';
import { gradientOf } from '../../../shared/sketching/system/rank.ts';
import type { Shape } from '../../../shared/sketching/system/unknowns.ts';
import type { Cluster, Values } from './clusters.ts';
import { newtonStep, type NewtonStep } from './newton.ts';
import { projectedMotion } from './projected-motion.ts';
import { isSmallMove, shapesThatJump } from './validity.ts';

export interface Route {
  /** Independent of each other at the start. */
  readonly equations: readonly Equation[];
  /** The values at the start. Those of projected curves go from there to where the model now has them. */
  readonly from: Values;
  /** Angles that reach their value by turning the long way round. */
  readonly longWay?: readonly Equation[];
  /** Equations that keep the error that they have at the start. */
  readonly postponed?: readonly Equation[];
  /** The share of the way at which to stop. All of it by default. */
  readonly until?: number;
}

/** The place on a route beyond which there is no solution. */
export interface Blockage {
  readonly route: Route;
  /** The share of the way, and the solution there. */
  readonly at: number;
  readonly values: Values;
  /** How fast the error of each of the route's equations grows beyond it. */
  readonly rates: readonly number[];
  /** The shapes that shrink to nothing there. None where curves can no longer reach each other. */
  readonly collapsing: readonly Shape[];
}

export type Arrival = { values: Values; blockage?: undefined } | { values?: undefined; blockage: Blockage };

/** Shares of the way. */
const LEAST_STEP = 1e-6;
const SLOPE_STEP = 1e-7;
/** If the orientation changes even over a step as short as this, the way does lead through a singular position. */
const CROSSING_STEP = 1e-4;
const MOST_STEPS = 200;

/** Each correction must shrink to this share of the one before. At a double root it shrinks to a half. */
const CONTRACTION = 0.6;
const MOST_CORRECTIONS = { onTheWay: 6, atTheEnd: 40 };
/** Millimetres or radians: the errors at which correcting stops. */
const ACCURACY = { onTheWay: 1e-9, atTheEnd: 1e-12 };

const largest = (numbers: Iterable<number>): number =>
  [...numbers].reduce((most, number) => Math.max(most, Math.abs(number)), 0);

/** The route's equations at each share `t` of the way. What is left of each error at the start shrinks with 1 - t. */
class Homotopy {
  private readonly startErrors: number[];
  private readonly moveProjected: (values: number[], t: number) => void;
  private readonly leavesFreedom: boolean;

  constructor(
    private readonly cluster: Cluster,
    private readonly route: Route,
  ) {
    const { equations, from, longWay } = route;
    const { fixed } = cluster.unknowns;
    const used = [...new Set(equations.flatMap(unknownsIn))];
    this.moveProjected = projectedMotion(cluster, from);
    this.leavesFreedom = used.filter((index) => !fixed[index]).length > equations.length;
    this.startErrors = equations.map((equation) => {
      const error = errorOf(equation, from);
      return longWay?.includes(equation) ? error - 2 * Math.PI * Math.sign(error) : error;
    });
  }

  /** The values after a change, with the projected curves where they are at `t`. */
  moved(values: Values, t: number, change: Row = new Map(), factor = 1): number[] {
    const moved = [...values];
    for (const [index, amount] of change) moved[index]! += factor * amount;
    this.moveProjected(moved, t);
    return moved;
  }

  /** How fast the solution moves with `t`. */
  velocity(values: number[], t: number): NewtonStep {
    return this.step(values, this.rates(values, t));
  }

  /** How fast each error grows with `t` if the sketch stays as it is. */
  rates(values: Values, t: number): number[] {
    const [now, next] = [t, t + SLOPE_STEP].map((at) => this.errors(this.moved(values, at), at));
    return now!.map((error, i) => (next![i]! - error) / SLOPE_STEP);
  }

  /** The solution at `t`, if Newton's method goes straight to it from the guess. */
  corrected(guess: number[], t: number): number[] | undefined {
    const stage = t === 1 ? 'atTheEnd' : 'onTheWay';
    let values = guess;
    let errors = this.errors(values, t);
    let allowed = Infinity;
    for (let count = 0; count < MOST_CORRECTIONS[stage] && largest(errors) > ACCURACY[stage]; count++) {
      const { change } = this.step(values, errors);
      const size = largest(change.values());
      if (!(size < allowed)) break;
      allowed = CONTRACTION * size;
      values = this.moved(values, t, change);
      errors = this.errors(values, t);
    }
    return largest(errors) <= SATISFIED ? values : undefined;
  }

  private errors(values: Values, t: number): number[] {
    return this.route.equations.map((equation, i) => {
      const share = this.route.postponed?.includes(equation) ? 1 : 1 - t;
      const error = errorOf(equation, values) - share * this.startErrors[i]!;
      return isAngular(equation) ? signedAngle(error) : error;
    });
  }

  private step(values: number[], errors: readonly number[]): NewtonStep {
    const { fixed } = this.cluster.unknowns;
    const gradients = this.route.equations.map((equation) => gradientOf(equation, values, fixed));
    return newtonStep(gradients, errors, this.leavesFreedom, this.cluster.budget);
  }
}

/** Predicts each step from the velocity and corrects it. A step that could have jumped to another solution is halved. */
export function follow(cluster: Cluster, route: Route): Arrival {
  const { until = 1 } = route;
  const homotopy = new Homotopy(cluster, route);
  let values = homotopy.moved(route.from, 0);
  let velocity = homotopy.velocity(values, 0);
  let collapsing: Shape[] = [];
  let t = 0;
  let step = until;
  for (let count = 0; count < MOST_STEPS && step >= LEAST_STEP; count++) {
    const next = Math.min(t + step, until);
    step = next - t;
    const guess = homotopy.moved(values, next, velocity.change, step);
    const isNear = (other: Values) => isSmallMove(cluster, values, other);
    const reached = isNear(guess) ? homotopy.corrected(guess, next) : undefined;
    const onward = reached && isNear(reached) ? homotopy.velocity(reached, next) : undefined;
    const mayBeMirrored = onward && onward.orientation * velocity.orientation < 0 && step > CROSSING_STEP;
    if (reached && onward && !mayBeMirrored) {
      if (next === until) return { values: reached };
      [t, values, velocity] = [next, reached, onward];
      step *= 2;
    } else {
      collapsing = shapesThatJump(cluster, values, reached ?? guess);
      step /= 2;
    }
  }
  return { blockage: { route, at: t, values, rates: homotopy.rates(values, t), collapsing } };
}

const SHORT_OF_BLOCKAGE = 0.95;

/** The solution a little before a blockage, where collapsing curves still have a useful size. */
export const shortOf = (cluster: Cluster, { route, at }: Blockage): Values | undefined =>
  follow(cluster, { ...route, until: SHORT_OF_BLOCKAGE * at }).values;
