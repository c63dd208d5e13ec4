/** Solves a sketch: a pure function of its curves and constraints. */
import { equalityDeep } from 'lib0/function';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import { roundToDecimals } from '../../../shared/numbers.ts';
import type { Solution, SolveInput } from '../../../shared/protocol/jobs/sketch-jobs.ts';
import { InputError } from '../../../shared/result.ts';
import type { Curves } from '../../../shared/history/sketch-operands.ts';
import { constraintsWithStoredSides } from '../../../shared/sketching/sides.ts';
import { isSatisfied, unknownsIn, type Equation } from '../../../shared/sketching/system/equations.ts';
import { joinsPoints } from '../../../shared/sketching/system/joints.ts';
import { pin } from '../../../shared/sketching/system/lowering.ts';
import { ownersOf, System, type EvaluatedConstraints } from '../../../shared/sketching/system/system.ts';
import { indicesOf, spotsOf, Unknowns, type Shape } from '../../../shared/sketching/system/unknowns.ts';
import { clustersOf, type Cluster, type Values } from './clusters.ts';
import { conflictingConstraints } from './conflicts.ts';
import { loadPlanegcs } from './planegcs.ts';
import { hasOnlyNewSizes, pull, settle, type Outcome } from './settle.ts';

export const loadSolver = loadPlanegcs;

/** Millimetres. Less than this is the solver's noise, not a move. */
const NOISE = 1e-10;

const withoutNoise = (solved: number, before: number): number =>
  Math.abs(solved - before) < NOISE ? before : roundToDecimals(solved, 10);

/** For each dragged shape, equations that take the points and radii which differ to where they are wanted. */
function pullsOf(unknowns: Unknowns, drag: Curves): Map<Shape, Equation[]> {
  const pulls = new Map<Shape, Equation[]>();
  for (const [id, curve] of Object.entries(drag)) {
    const shape = unknowns.shapes.get(id);
    if (shape?.kind !== curve.kind) continue;
    const from = indicesOf(shape);
    const to = indicesOf(unknowns.enter(curve, true));
    if (from.length !== to.length) continue;
    const wanted = new Map(from.map((index, i) => [index, unknowns.values[to[i]!]!]));
    const differs = (index: number) => Math.abs(wanted.get(index)! - unknowns.values[index]!) > NOISE;
    const parts: (readonly number[])[] = [...spotsOf(shape), 'radius' in shape ? [shape.radius] : []];
    const moved = parts.filter((part) => part.some(differs)).flat();
    pulls.set(
      shape,
      moved.map((index) => pin(unknowns, index, wanted.get(index))),
    );
  }
  return pulls;
}

/** The values of the unknowns, with each projected curve where it was stored. */
function storedValues(unknowns: Unknowns, stored: Curves): Values {
  const values = [...unknowns.values];
  for (const [id, shape] of unknowns.shapes) {
    const curve = stored[id];
    if (!curve?.source) continue;
    const old = new Unknowns(stored);
    const from = indicesOf(old.enter(curve, true));
    indicesOf(shape).forEach((index, i) => (values[index] = old.values[from[i]!]!));
  }
  return values;
}

/** Whether the cluster needs no solving. A projected point may have moved to the other side at the same distance. */
function isSettled({ equations, unknowns: { values }, stored }: Cluster): boolean {
  const hasMoved = (index: number) => Math.abs(values[index]! - stored[index]!) > LENGTH_TOLERANCE.computed;
  return equations.every((equation) => isSatisfied(equation, values) && !unknownsIn(equation).some(hasMoved));
}

function solveCluster(cluster: Cluster, pulls: readonly Equation[] = []): Outcome {
  const dragged = pulls.length > 0 ? pull(cluster, pulls) : undefined;
  if (dragged) return { values: dragged };
  return isSettled(cluster) ? { values: cluster.unknowns.values } : settle(cluster);
}

/**
 * The shape to keep during a conflict. That is the stored one, unless two people's edits have merged into curves
 * that no longer meet: the constraints outside the conflict still join those.
 */
function lastValidShape(cluster: Cluster, conflicting: readonly string[], constraints: EvaluatedConstraints) {
  if (hasOnlyNewSizes(cluster)) return undefined;
  const { equations, unknowns } = cluster;
  const solveWithout = (ids: readonly string[]) =>
    solveCluster({ ...cluster, equations: equations.filter(({ owner }) => !owner || !ids.includes(owner)) });
  const unmet = ownersOf(equations.filter((equation) => !isSatisfied(equation, unknowns.values)));
  return (
    solveWithout(conflicting.filter((id) => unmet.includes(id) && !joinsPoints(constraints[id]!))).values ??
    solveWithout(conflicting.filter((id) => 'value' in constraints[id]!)).values
  );
}

function outcomeOf(
  cluster: Cluster,
  pulls: readonly Equation[],
  constraints: EvaluatedConstraints,
): Outcome & { conflicting?: string[]; unsolved?: string } {
  try {
    const outcome = solveCluster(cluster, pulls);
    if (outcome.values) return outcome;
    const conflicting = conflictingConstraints(cluster, outcome.blockage);
    return { ...outcome, values: lastValidShape(cluster, conflicting, constraints), conflicting };
  } catch (error) {
    if (error instanceof InputError) return { unsolved: error.message };
    throw error;
  }
}

function solve(stored: Curves, curves: Curves, constraints: EvaluatedConstraints, drag: Curves): Solution {
  const system = new System(curves, constraints, Object.keys(drag).sort());
  const { unknowns } = system;
  const pulls = pullsOf(unknowns, drag);
  const values = [...unknowns.values];
  const conflicting: string[] = [];
  const collapsingShapes = new Set<Shape>();
  let unsolved: string | undefined;
  for (const cluster of clustersOf(system, storedValues(unknowns, stored))) {
    const ownPulls = cluster.shapes.flatMap((shape) => pulls.get(shape) ?? []);
    const outcome = outcomeOf(cluster, ownPulls, constraints);
    const solved = outcome.values ?? unknowns.values;
    conflicting.push(...(outcome.conflicting ?? []));
    for (const shape of outcome.blockage?.collapsing ?? []) collapsingShapes.add(shape);
    unsolved ??= outcome.unsolved;
    for (const index of cluster.shapes.flatMap(indicesOf))
      values[index] = withoutNoise(solved[index]!, values[index]!);
  }
  const { freedom, redundant } = system.diagnose(values);
  const collapsing = [...unknowns.shapes].flatMap(([id, shape]) => (collapsingShapes.has(shape) ? [id] : []));
  return {
    curves: unknowns.curvesWith(values),
    freedom,
    conflicting,
    redundant: redundant.filter((id) => !conflicting.includes(id)),
    ignored: system.ignored,
    ...(collapsing.length > 0 && { collapsing }),
    ...(unsolved && { unsolved }),
  };
}

/**
 * Curves that already satisfy their constraints come back as the same objects. So do those whose constraints
 * conflict, which keeps the last valid shape.
 */
export const solveSketch = (curves: Curves, constraints: EvaluatedConstraints, drag: Curves = {}): Solution =>
  solve(curves, curves, constraints, drag);

/** Solves a sketch whose projected curves have moved from where they are in `stored` to where they are in `present`. */
export function solveProjected(stored: Curves, present: Curves, constraints: EvaluatedConstraints): Solution {
  const hasMoved = Object.keys(stored).some((id) => !equalityDeep(stored[id], present[id]));
  const withSides = hasMoved ? constraintsWithStoredSides(stored, present, constraints) : constraints;
  return solve(stored, present, withSides, {});
}

export const solveJob = ({ curves, constraints, drag }: SolveInput): Solution =>
  solveSketch(curves, constraints, drag);
