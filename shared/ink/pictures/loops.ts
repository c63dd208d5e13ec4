/** Finds the closed loops that lines and arcs make, across the gaps that a hand leaves at corners. */
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';

export interface Side {
  readonly points: readonly Vec2[];
  readonly arc: boolean;
  /** True if it probably does not lie in the plane of the loop. */
  readonly doubtful: boolean;
}

const GAP = 17;
const MOST = { doubtful: 2, sides: 24, steps: 20_000, loops: 14 };

/** Merges the ends that are close, nearest first. The two ends of one line are never merged. */
function junctionsOf(sides: readonly Side[]): Vec2[] {
  const ends = sides.flatMap(({ points }) => [points[0]!, points.at(-1)!]);
  const groups = ends.map((_, i) => [i]);
  const pairs = ends
    .flatMap((a, i) => ends.slice(0, i).map((b, j) => ({ i, j, gap: v2.distance(a, b) })))
    .filter(({ gap }) => gap < GAP)
    .sort((a, b) => a.gap - b.gap);
  for (const { i, j } of pairs) {
    const [a, b] = [groups[i]!, groups[j]!];
    if (a === b || a.some((end) => b.includes(end ^ 1) && !sides[end >> 1]!.arc)) continue;
    a.push(...b);
    for (const end of b) groups[end] = a;
  }
  const centers = new Map(groups.map((group) => [group, v2.centroid(group.map((end) => ends[end]!))]));
  return groups.map((group) => centers.get(group)!);
}

/** Returns the loops with the fewest doubtful sides. In each, every side starts where the one before it ends. */
export function loopsOf(sides: readonly Side[]): Side[][] {
  const junctions = junctionsOf(sides);
  const links = sides.flatMap((side, index) => {
    const [from, to] = [junctions[2 * index]!, junctions[2 * index + 1]!];
    return [
      { index, from, to, side },
      { index, from: to, to: from, side: { ...side, points: side.points.toReversed() } },
    ];
  });
  const leaving = new Map(junctions.map((at) => [at, links.filter(({ from }) => from === at)]));
  const loops: Side[][] = [];
  let steps = 0;
  const extend = (path: typeof links, doubts: number) => {
    const [first, last] = [path[0]!, path.at(-1)!];
    if (doubts < 0 || path.length > MOST.sides || steps++ > MOST.steps) return;
    if (last.to === first.from) return void (doubts === 0 && loops.push(path.map(({ side }) => side)));
    if (path.some(({ from }) => from === last.to)) return;
    for (const link of leaving.get(last.to)!) {
      if (link.index > first.index && link.index !== last.index)
        extend([...path, link], doubts - Number(link.side.doubtful));
    }
  };
  for (let doubts = 0; doubts <= MOST.doubtful; doubts++) {
    const known = loops.length;
    for (let i = 0; i < links.length; i += 2) extend([links[i]!], doubts - Number(links[i]!.side.doubtful));
    // Two doubtful sides of a quadrilateral are nearly always the edges of a side face.
    const found = loops
      .splice(known)
      .filter(({ length }) => doubts < 2 || length > 4)
      .sort((a, b) => a.length - b.length);
    loops.push(...found.slice(0, doubts === 0 ? 2 * MOST.loops : MOST.loops));
  }
  return loops;
}
