/** Solves a sketch: a pure function of its curves and constraints. */
import { roundToDecimals } from '../../../shared/numbers.ts';
import type { Solution, SolveInput } from '../../../shared/protocol/jobs/sketch-jobs.ts';
import { InputError } from '../../../shared/result.ts';
import type { Curves } from '../../../shared/history/sketch-operands.ts';
import { isSatisfied, type Equation } from '../../../shared/sketching/system/equations.ts';
import { joinsPoints } from '../../../shared/sketching/system/joints.ts';
import { pin } from '../../../shared/sketching/system/lowering.ts';
import { ownersOf, System, type EvaluatedConstraints } from '../../../shared/sketching/system/system.ts';
import { indicesOf, spotsOf, type Shape, type Unknowns } from '../../../shared/sketching/system/unknowns.ts';
import { clustersOf, type Cluster } from './clusters.ts';
import { loadPlanegcs } from './planegcs.ts';
import { culprits, pull, settle } from './settle.ts';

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

function solveCluster(cluster: Cluster, pulls: readonly Equation[]): readonly number[] | undefined {
  const { values } = cluster.unknowns;
  const dragged = pulls.length > 0 ? pull(cluster, pulls) : undefined;
  return (
    dragged ??
    (cluster.equations.every((equation) => isSatisfied(equation, values)) ? values : settle(cluster))
  );
}

/**
 * The shape to keep during a conflict. That is the stored one, unless two people's edits have merged into curves
 * that no longer meet: what is not in dispute still closes those up.
 */
function lastSound(cluster: Cluster, blamed: readonly string[], constraints: EvaluatedConstraints) {
  const { equations, unknowns } = cluster;
  const solveWithout = (ids: readonly string[]) =>
    solveCluster(
      { ...cluster, equations: equations.filter(({ owner }) => !owner || !ids.includes(owner)) },
      [],
    );
  const unmet = ownersOf(equations.filter((equation) => !isSatisfied(equation, unknowns.values)));
  return (
    solveWithout(blamed.filter((id) => unmet.includes(id) && !joinsPoints(constraints[id]!))) ??
    solveWithout(blamed.filter((id) => 'value' in constraints[id]!))
  );
}

function outcomeOf(
  cluster: Cluster,
  pulls: readonly Equation[],
  constraints: EvaluatedConstraints,
): { solved?: readonly number[]; blamed?: string[]; unsolved?: string } {
  try {
    const solved = solveCluster(cluster, pulls);
    if (solved) return { solved };
    const blamed = culprits(cluster);
    return { solved: lastSound(cluster, blamed, constraints), blamed };
  } catch (error) {
    if (error instanceof InputError) return { unsolved: error.message };
    throw error;
  }
}

/**
 * Curves that already satisfy their constraints come back as the same objects. So do those whose constraints
 * conflict, which keeps the last sound shape.
 */
export function solveSketch(curves: Curves, constraints: EvaluatedConstraints, drag: Curves = {}): Solution {
  const system = new System(curves, constraints, Object.keys(drag).sort());
  const { unknowns } = system;
  const pulls = pullsOf(unknowns, drag);
  const values = [...unknowns.values];
  const conflicting: string[] = [];
  let unsolved: string | undefined;
  for (const cluster of clustersOf(system)) {
    const outcome = outcomeOf(
      cluster,
      cluster.shapes.flatMap((shape) => pulls.get(shape) ?? []),
      constraints,
    );
    const { solved = unknowns.values, blamed = [] } = outcome;
    conflicting.push(...blamed);
    unsolved ??= outcome.unsolved;
    for (const index of cluster.shapes.flatMap(indicesOf))
      values[index] = withoutNoise(solved[index]!, values[index]!);
  }
  const { freedom, redundant } = system.diagnose(values);
  return {
    curves: unknowns.curvesWith(values),
    freedom,
    conflicting,
    redundant: redundant.filter((id) => !conflicting.includes(id)),
    ignored: system.ignored,
    ...(unsolved && { unsolved }),
  };
}

export const solveJob = ({ curves, constraints, drag }: SolveInput): Solution =>
  solveSketch(curves, constraints, drag);
