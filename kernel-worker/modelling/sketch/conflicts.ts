/** Finds the constraints that keep a cluster of a sketch from being solved. */
import { greatest, sum } from '../../../shared/collections.ts';
import { equation, isSatisfied, type Equation } from '../../../shared/sketching/system/equations.ts';
import { gradientOf } from '../../../shared/sketching/system/rank.ts';
import { ownersOf } from '../../../shared/sketching/system/system.ts';
import type { Shape } from '../../../shared/sketching/system/unknowns.ts';
import type { Cluster } from './clusters.ts';
import { shortOf, type Blockage } from './continuation.ts';
import { Budget, weightsOfShortestChange } from './newton.ts';
import { contradictions } from './planegcs.ts';
import { seemsSolvable } from './settle.ts';

/** An equation whose error is the size that vanishes when the shape collapses. `zero` is the index of that constant. */
function sizeOf(shape: Shape, zero: number): Equation[] {
  if (shape.kind === 'line' || shape.kind === 'arc')
    return [equation('distance', [shape.start, shape.end], zero)];
  return 'radius' in shape ? [equation('equal', [], shape.radius, zero)] : [];
}

/** An equation with less than this share of the greatest weight takes no part. */
const LEAST_WEIGHT = 1e-3;

/**
 * The constraints that together decide the size of a collapsing curve. Where curves can no longer reach each other,
 * they are those whose gradients have become dependent, and so have by far the greatest weights in the next move.
 */
function blockingConstraints(cluster: Cluster, blockage: Blockage): string[] {
  const { unknowns } = cluster;
  const { route, rates, collapsing } = blockage;
  // A curve of almost no length has no reliable direction.
  const values = (collapsing.length > 0 && shortOf(cluster, blockage)) || blockage.values;
  const at = [...values, 0];
  const fixed = [...unknowns.fixed.slice(0, values.length), true];
  const gradients = route.equations.map((each) => gradientOf(each, at, fixed));
  const sizes = collapsing.flatMap((shape) => sizeOf(shape, values.length));
  const alongSizes = sizes.map((size) => {
    const direction = [...gradientOf(size, at, fixed)];
    return gradients.map((row) => sum(direction, ([index, slope]) => slope * (row.get(index) ?? 0)));
  });
  const involved = (alongSizes.length > 0 ? alongSizes : [rates]).flatMap((errors) => {
    const found = weightsOfShortestChange(gradients, errors);
    const weights = gradients.map((row, i) => Math.abs(found.get(i) ?? 0) * Math.hypot(...row.values()));
    const least = LEAST_WEIGHT * greatest(weights);
    return route.equations.filter((_, i) => weights[i]! > least);
  });
  return ownersOf(involved);
}

const MOST_TRIALS = 60;

export function conflictingConstraints(cluster: Cluster, blockage?: Blockage): string[] {
  const blocking = blockage ? blockingConstraints(cluster, blockage) : [];
  if (blocking.length > 0) return blocking;
  const { unknowns, equations } = cluster;
  const unsatisfied = ownersOf(equations.filter((each) => !isSatisfied(each, unknowns.values)));
  const canMove = cluster.shapes.length > 0;
  const contradictory = canMove ? ownersOf(contradictions(unknowns, equations)) : [];
  let candidates = contradictory.length > 0 ? contradictory : ownersOf(equations);
  if (candidates.length > MOST_TRIALS) return contradictory.length > 0 ? contradictory : unsatisfied;
  // A constraint is no part of the conflict if the rest still cannot be met without it.
  for (const candidate of candidates.toReversed()) {
    const rest = candidates.filter((id) => id !== candidate);
    const trial = { ...cluster, equations: equations.filter(({ owner }) => !owner || rest.includes(owner)) };
    if (!seemsSolvable({ ...trial, budget: new Budget() })) candidates = rest;
  }
  return candidates.length > 0 ? candidates : unsatisfied;
}
