/** Finds connected items, given the neighbours of each item. */

/** Returns the starts and everything that can be reached from them. */
export function flood<T>(starts: Iterable<T>, neighbours: (item: T) => Iterable<T>): Set<T> {
  const reached = new Set(starts);
  for (const item of reached) {
    for (const neighbour of neighbours(item)) reached.add(neighbour);
  }
  return reached;
}

/** Returns the connected groups, in the order of each group's first item. */
export function components<T>(items: Iterable<T>, neighbours: (item: T) => Iterable<T>): T[][] {
  const remaining = new Set(items);
  const groups: T[][] = [];
  for (const first of remaining) {
    const group = [...flood([first], neighbours)];
    for (const item of group) remaining.delete(item);
    groups.push(group);
  }
  return groups;
}
