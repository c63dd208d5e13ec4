/** Brings one cluster of a sketch to satisfy its constraints, changing as little as it can and flipping nothing. */
import { least } from '../../../shared/collections.ts';
import {
  errorOf,
  isAngular,
  isSatisfied,
  unknownsIn,
  type Equation,
} from '../../../shared/sketching/system/equations.ts';
import { Rank } from '../../../shared/sketching/system/rank.ts';
import type { Cluster, Values } from './clusters.ts';
import { follow, shortOf, type Arrival, type Blockage, type Route } from './continuation.ts';
import { runPlanegcs, type Attempt, type Start } from './planegcs.ts';
import {
  keepFromCollapsing,
  softConstraintsForDrag,
  softConstraintsForEdit,
  softConstraintsForStretch,
} from './soft-constraints.ts';
import { flippedShapes, isSolution } from './validity.ts';

export interface Outcome {
  /** Undefined if the constraints cannot be met. */
  readonly values?: Values;
  /** Where a change of dimensions or of projected curves could go no further, if that is the reason. */
  readonly blockage?: Blockage;
}

/** The stored values, and the constants that soft constraints have added since. */
const storedStart = ({ stored, unknowns: { values, fixed } }: Cluster): Start => ({
  values: [...stored, ...values.slice(stored.length)],
  fixed,
});

/** The cluster's equations and then these, without any that the earlier ones already decide. */
function independent(cluster: Cluster, further: readonly Equation[], start: Start): Equation[] {
  const rank = new Rank(start.values, start.fixed);
  return [...cluster.equations, ...further].filter((equation) => rank.add(equation));
}

function routeWith(cluster: Cluster, softConstraints: readonly Equation[]): Route {
  const start = storedStart(cluster);
  return { equations: independent(cluster, softConstraints, start), from: start.values };
}

const unmetDimensions = ({ equations, from }: Route): Equation[] =>
  equations.filter((equation) => equation.isDimension && !isSatisfied(equation, from));

const MOST_DIMENSIONS_IN_TURN = 6;

/** Changes the dimensions one at a time, each as soon as it can be changed. */
function followInTurn(cluster: Cluster, route: Route): Values | undefined {
  let waiting = unmetDimensions(route);
  if (waiting.length < 2 || waiting.length > MOST_DIMENSIONS_IN_TURN) return undefined;
  let { from } = route;
  for (let i = 0; i < waiting.length; i++) {
    const postponed = waiting.toSpliced(i, 1);
    const { values } = follow(cluster, { ...route, from, postponed });
    if (values) [from, waiting, i] = [values, postponed, -1];
  }
  return waiting.length === 0 ? from : undefined;
}

/** The straight way may be blocked although the end can be reached, as when an arc opens from 30° to 300°. */
function followDetours(cluster: Cluster, route: Route): Values | undefined {
  const angles = unmetDimensions(route).filter(isAngular).slice(0, MOST_DIMENSIONS_IN_TURN);
  for (const longWay of [...angles.map((angle) => [angle]), ...(angles.length > 1 ? [angles] : [])]) {
    const { values } = follow(cluster, { ...route, longWay });
    if (values) return values;
  }
  return followInTurn(cluster, route);
}

/** By how much the most changed length has grown or shrunk, as a factor below one. */
function squeezeOf({ unknowns: { values }, equations }: Cluster): number {
  const factors = equations.flatMap((equation) => {
    const error = errorOf(equation, values);
    const isLength = ['distance', 'lineDistance', 'difference', 'equal'].includes(equation.kind);
    const wanted = isLength ? values[equation.scalars.at(-1)!]! : 0;
    const ratio = (wanted + error) / wanted;
    return ratio > 0 && Number.isFinite(ratio) ? [Math.min(ratio, 1 / ratio)] : [];
  });
  return least([1, ...factors]);
}

const MOST_RETRIES = 8;

/** A curve with too little room left to take up the whole change shrinks in proportion, and the others give way. */
function followKeeping(cluster: Cluster, softConstraints: readonly Equation[]): Arrival {
  const squeezed: Equation[] = [];
  let route = routeWith(cluster, softConstraints);
  for (let retry = 0; ; retry++) {
    const arrival = follow(cluster, route);
    if (arrival.values) return arrival;
    const detoured = retry === 0 && followDetours(cluster, route);
    if (detoured) return { values: detoured };
    const added = arrival.blockage.collapsing.flatMap((shape) =>
      keepFromCollapsing(cluster, shape, squeezeOf(cluster)),
    );
    if (added.length === 0 || retry === MOST_RETRIES) return arrival;
    squeezed.push(...added);
    route = routeWith(cluster, [...squeezed, ...softConstraints]);
    if (!added.some((equation) => route.equations.includes(equation))) return arrival;
  }
}

/** Millimetres. */
const NUDGE = 0.05;

/** A start off the balance point, as when a horizontal line is to become vertical and has no side to prefer. */
const nudged = ({ values, fixed }: Start): Start => ({
  values: values.map((value, index) => (fixed[index] ? value : value + NUDGE * Math.sin(index * index))),
  fixed,
});

function attempt(cluster: Cluster, how: Attempt, start: Start = cluster.unknowns): Values | undefined {
  const values = runPlanegcs(start, how);
  return isSolution(cluster, values) ? values : undefined;
}

const sizesAmong = (softConstraints: readonly Equation[]) =>
  softConstraints.filter((each) => !isAngular(each));

/** For a start from which no gradual way leads. From the most conservative way of solving to the least. */
function solveInOneGo(cluster: Cluster, softConstraints: readonly Equation[]): Values | undefined {
  const start = nudged(cluster.unknowns);
  const ways = [
    () => attempt(cluster, { equations: independent(cluster, sizesAmong(softConstraints), start) }, start),
    () => attempt(cluster, { equations: independent(cluster, [], start), gently: true }, start),
    () => attempt(cluster, { equations: cluster.equations }),
  ];
  for (const way of ways) {
    const values = way();
    if (values && flippedShapes(cluster, values).length === 0) return values;
  }
  return undefined;
}

/** Whether the stored curves meet all their relations, so that only dimensions and projected curves can have changed. */
export const hasOnlyNewSizes = ({ equations, stored }: Cluster): boolean =>
  equations.every((equation) => equation.isDimension || isSatisfied(equation, stored));

export function settle(cluster: Cluster): Outcome {
  const all = softConstraintsForEdit(cluster);
  const stated = new Set(cluster.equations);
  let blockage: Blockage | undefined;
  for (const softConstraints of [all, sizesAmong(all), softConstraintsForStretch(cluster), []]) {
    const arrival = followKeeping(cluster, softConstraints);
    if (arrival.values && isSolution(cluster, arrival.values)) return arrival;
    blockage = arrival.blockage;
    const isFullyDefined = blockage?.route.equations.every((each) => stated.has(each));
    if (isFullyDefined) break;
  }
  // Any solution beyond the blockage has something on its other side.
  if (blockage && hasOnlyNewSizes(cluster)) return { blockage };
  return { values: solveInOneGo(cluster, all) };
}

/** Quicker than `settle`, and less thorough. */
export function seemsSolvable(cluster: Cluster): boolean {
  const softConstraints = softConstraintsForEdit(cluster);
  const { values } = follow(cluster, routeWith(cluster, softConstraints));
  return (!!values && isSolution(cluster, values)) || !!solveInOneGo(cluster, softConstraints);
}

/** Meets the pulls exactly if the constraints allow, and otherwise comes as near as they do. */
export function pull(cluster: Cluster, pulls: readonly Equation[]): Values | undefined {
  const softConstraints = softConstraintsForDrag(cluster, new Set(pulls.flatMap(unknownsIn)));
  const route = routeWith(cluster, [...pulls, ...softConstraints]);
  const valid = (values?: Values) => (values && isSolution(cluster, values) ? values : undefined);
  const { values, blockage } = follow(cluster, route);
  // A curve that is tied to nothing may be dragged to any shape. Others stop before one of them collapses.
  const mustStop = blockage && blockage.collapsing.length > 0 && cluster.equations.some(({ owner }) => owner);
  if (mustStop) return valid(shortOf(cluster, blockage));
  const exact = valid(values) ?? attempt(cluster, { equations: route.equations });
  if (exact && pulls.every((wish) => isSatisfied(wish, exact))) return exact;
  const kept = route.equations.filter((equation) => !pulls.includes(equation));
  return (
    attempt(cluster, { equations: kept, wishes: pulls }) ??
    attempt(cluster, { equations: independent(cluster, [], cluster.unknowns), wishes: pulls }) ??
    exact
  );
}
