/** Splits a sketch's equations into clusters that share no unknown, so that each is solved alone or not at all. */
import { components } from '../../../shared/graph.ts';
import { unknownsIn, type Equation } from '../../../shared/sketching/system/equations.ts';
import type { System } from '../../../shared/sketching/system/system.ts';
import { indicesOf, type Shape, type Unknowns } from '../../../shared/sketching/system/unknowns.ts';
import { Budget } from './newton.ts';

/** A number for each unknown. */
export type Values = readonly number[];

export interface Cluster {
  readonly unknowns: Unknowns;
  /** The values as they are stored. They differ from those of `unknowns` where a projected curve has moved since. */
  readonly stored: Values;
  /** In the system's order. */
  readonly equations: readonly Equation[];
  /** Those that can move. */
  readonly shapes: readonly Shape[];
  readonly budget: Budget;
}

export function clustersOf({ unknowns, equations }: System, stored: Values): Cluster[] {
  const members = [...equations, ...unknowns.shapes.values()].map((item, order) => {
    const indices = 'spots' in item ? unknownsIn(item) : indicesOf(item);
    return { item, order, free: indices.filter((index) => !unknowns.fixed[index]) };
  });
  const users = unknowns.values.map((): typeof members => []);
  for (const member of members) {
    for (const index of member.free) users[index]!.push(member);
  }

  const active = members.filter(({ item, free }) => 'spots' in item || free.length > 0);
  return components(active, ({ free }) => free.flatMap((index) => users[index]!)).map((group) => {
    const items = group.sort((a, b) => a.order - b.order).map(({ item }) => item);
    return {
      unknowns,
      stored,
      budget: new Budget(),
      equations: items.filter((item) => 'spots' in item),
      shapes: items.filter((item): item is Shape => !('spots' in item)),
    };
  });
}
