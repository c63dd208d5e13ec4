/** Brings one cluster of a sketch to satisfy its constraints, changing as little as it can. */
import { least } from '../../../shared/collections.ts';
import {
  errorOf,
  isSatisfied,
  unknownsIn,
  type Equation,
} from '../../../shared/sketching/system/equations.ts';
import { Rank } from '../../../shared/sketching/system/rank.ts';
import { ownersOf } from '../../../shared/sketching/system/system.ts';
import type { Cluster } from './clusters.ts';
import { holdLength, holdsForDrag, holdsForEdit } from './holds.ts';
import { contradictions, runPlanegcs, type Attempt, type Start } from './planegcs.ts';
import { flippedShapes, isSolution } from './soundness.ts';

type Values = readonly number[];

/** The cluster's equations and then these, without any that the earlier ones already decide. */
function independent(
  cluster: Cluster,
  further: readonly Equation[],
  start: Start = cluster.unknowns,
): Equation[] {
  const rank = new Rank(start.values, start.fixed);
  return [...cluster.equations, ...further].filter((equation) => rank.add(equation));
}

function attempt(cluster: Cluster, how: Attempt, start: Start = cluster.unknowns): Values | undefined {
  const values = runPlanegcs(start, how);
  return isSolution(cluster, values) ? values : undefined;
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

/** Millimetres. */
const NUDGE = 0.05;

/** A start off the balance point, as when a level line is to stand upright and has no side to prefer. */
const nudged = ({ values, fixed }: Start): Start => ({
  values: values.map((value, index) => (fixed[index] ? value : value + NUDGE * Math.sin(index * index))),
  fixed,
});

const MOST_RETRIES = 4;

/** From the most conservative way of solving to the least. */
function* outcomes(cluster: Cluster): Generator<Values | undefined> {
  const { unknowns, equations } = cluster;
  const holds = holdsForEdit(cluster);
  const squeezed: Equation[] = [];
  for (let retry = 0; retry < MOST_RETRIES; retry++) {
    const values = runPlanegcs(unknowns, { equations: independent(cluster, [...squeezed, ...holds]) });
    if (isSolution(cluster, values)) yield values;
    // A line with too little room left to take up the whole change shrinks in proportion, and the others give way.
    const flipped = flippedShapes(cluster, values).filter((shape) => shape.kind === 'line');
    if (flipped.length === 0) break;
    squeezed.push(...flipped.map((line) => holdLength(cluster, line, squeezeOf(cluster))));
  }
  const start = nudged(unknowns);
  const sizes = holds.filter(({ kind }) => kind !== 'direction' && kind !== 'angle');
  yield attempt(cluster, { equations: independent(cluster, sizes, start) }, start);
  yield attempt(cluster, { equations: independent(cluster, [], start), gently: true }, start);
  yield attempt(cluster, { equations });
}

/** Undefined if the constraints cannot be met. A flipped shape is better than none. */
export function settle(cluster: Cluster): Values | undefined {
  let flipped: Values | undefined;
  for (const values of outcomes(cluster)) {
    if (values && flippedShapes(cluster, values).length === 0) return values;
    flipped ??= values;
  }
  return flipped;
}

/** Meets the pulls exactly if the constraints allow, and otherwise comes as near as they do. */
export function pull(cluster: Cluster, pulls: readonly Equation[]): Values | undefined {
  const holds = holdsForDrag(cluster, new Set(pulls.flatMap(unknownsIn)));
  const equations = independent(cluster, [...pulls, ...holds]);
  const exact = attempt(cluster, { equations });
  if (exact && pulls.every((wish) => isSatisfied(wish, exact))) return exact;
  const held = equations.filter((equation) => !pulls.includes(equation));
  const near = attempt(cluster, { equations: held, wishes: pulls });
  return near ?? attempt(cluster, { equations: independent(cluster, []), wishes: pulls }) ?? exact;
}

const MOST_TRIALS = 60;

/** The constraints of a cluster that cannot be settled which are to blame for that. */
export function culprits(cluster: Cluster): string[] {
  const { unknowns, equations } = cluster;
  const unsatisfied = ownersOf(equations.filter((equation) => !isSatisfied(equation, unknowns.values)));
  const canMove = cluster.shapes.length > 0;
  const contradictory = canMove ? ownersOf(contradictions(unknowns, equations)) : [];
  let suspects = contradictory.length > 0 ? contradictory : ownersOf(equations);
  if (suspects.length > MOST_TRIALS) return contradictory.length > 0 ? contradictory : unsatisfied;
  // A constraint is innocent if the rest still cannot be met without it.
  for (const suspect of suspects.toReversed()) {
    const rest = suspects.filter((id) => id !== suspect);
    const trial = { ...cluster, equations: equations.filter(({ owner }) => !owner || rest.includes(owner)) };
    if (!settle(trial)) suspects = rest;
  }
  return suspects.length > 0 ? suspects : unsatisfied;
}
