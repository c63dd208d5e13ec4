/** Finds where two triangle meshes cross or come close. The search for crossing faces uses it to choose what to test exactly. */
import { greatest, least, range } from '../../shared/collections.ts';
import { boundsAround, boundsMeet, diagonalOf, NO_BOUNDS } from '../../shared/geometry/bounds.ts';
import { pointOf, type Triangles } from '../../shared/geometry/triangles.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Bounds, Vec3 } from '../../shared/geometry/vec3.ts';

export type Triangle = readonly [Vec3, Vec3, Vec3];

export interface Boxed<T> {
  readonly item: T;
  readonly bounds: Bounds;
}

function distanceToBox([low, high]: Bounds, to: Vec3): number {
  const gap = (axis: number) => Math.max(0, low[axis]! - to[axis]!, to[axis]! - high[axis]!);
  return Math.sqrt(gap(0) ** 2 + gap(1) ** 2 + gap(2) ** 2);
}

function boundsOfAll(entries: readonly Boxed<unknown>[]): Bounds {
  const corners: Vec3[] = [];
  for (const { bounds } of entries) corners.push(bounds[0], bounds[1]);
  return boundsAround(corners) ?? NO_BOUNDS;
}

/** A bounding volume hierarchy. A node is split when a search first enters it. */
export class BoxTree<T> {
  readonly bounds: Bounds;
  private readonly diagonal: number;
  private readonly entries: readonly Boxed<T>[];
  private children: readonly [BoxTree<T>, BoxTree<T>] | undefined;

  constructor(entries: readonly Boxed<T>[]) {
    this.entries = entries;
    this.bounds = entries.length === 1 ? entries[0]!.bounds : boundsOfAll(entries);
    this.diagonal = diagonalOf(this.bounds);
  }

  /** Calls `test` with each pair of items whose boxes are within `margin`, until it returns a value. */
  findPair<R>(other: BoxTree<T>, margin: number, test: (a: T, b: T) => R | undefined): R | undefined {
    const [mine, theirs] = [this.entries, other.entries];
    if (mine.length * theirs.length === 0 || !boundsMeet(this.bounds, other.bounds, margin)) return undefined;
    if (mine.length === 1 && theirs.length === 1) return test(mine[0]!.item, theirs[0]!.item);
    const splitsThis = theirs.length === 1 || (mine.length > 1 && this.diagonal > other.diagonal);
    const [near, far] = splitsThis ? this.split() : other.split();
    return splitsThis
      ? (near.findPair(other, margin, test) ?? far.findPair(other, margin, test))
      : (this.findPair(near, margin, test) ?? this.findPair(far, margin, test));
  }

  /** The item nearest to a point, if one is nearer than `limit`. `distanceTo` measures from an item to that point. */
  nearest(
    to: Vec3,
    limit: number,
    distanceTo: (item: T) => number,
  ): { item: T; distance: number } | undefined {
    if (this.entries.length === 0 || distanceToBox(this.bounds, to) >= limit) return undefined;
    if (this.entries.length === 1) {
      const { item } = this.entries[0]!;
      const distance = distanceTo(item);
      return distance < limit ? { item, distance } : undefined;
    }
    const [a, b] = this.split();
    const [near, far] = distanceToBox(a.bounds, to) <= distanceToBox(b.bounds, to) ? [a, b] : [b, a];
    const found = near.nearest(to, limit, distanceTo);
    return far.nearest(to, found?.distance ?? limit, distanceTo) ?? found;
  }

  private split(): readonly [BoxTree<T>, BoxTree<T>] {
    if (this.children) return this.children;
    const [low, high] = boundsAround(this.entries.map(({ bounds }) => v3.add(...bounds)))!;
    const spread = v3.sub(high, low);
    const axis = spread.indexOf(Math.max(...spread));
    const middleOf = ({ bounds }: Boxed<T>) => bounds[0][axis]! + bounds[1][axis]!;
    const sorted = this.entries.toSorted((a, b) => middleOf(a) - middleOf(b));
    const half = sorted.length >> 1;
    return (this.children = [new BoxTree(sorted.slice(0, half)), new BoxTree(sorted.slice(half))]);
  }
}

export const triangleTree = ({ positions, indices }: Triangles): BoxTree<Triangle> =>
  new BoxTree(
    range(indices.length / 3).map((index) => {
      const corner = (offset: number) => pointOf(positions, indices[3 * index + offset]!);
      const item: Triangle = [corner(0), corner(1), corner(2)];
      return { item, bounds: boundsAround(item)! };
    }),
  );

const sidesOf = ([a, b, c]: Triangle): Vec3[] => [v3.sub(b, a), v3.sub(c, b), v3.sub(a, c)];
export const normalOf = ([a, b, c]: Triangle): Vec3 => v3.normalize(v3.cross(v3.sub(b, a), v3.sub(c, a)));

/** Where a side of `a` passes through `b`, with both of its ends more than `depth` from the plane of `b`. */
function sideThrough(a: Triangle, b: Triangle, depth: number): Vec3 | undefined {
  const normal = normalOf(b);
  const level = v3.dot(b[0], normal);
  for (let from = 0; from < 3; from++) {
    const to = (from + 1) % 3;
    const start = v3.dot(a[from]!, normal) - level;
    const end = v3.dot(a[to]!, normal) - level;
    if (Math.min(start, end) >= -depth || Math.max(start, end) <= depth) continue;
    const point = v3.lerp(a[from]!, a[to]!, start / (start - end));
    const isInside = (side: Vec3, index: number) =>
      v3.dot(v3.cross(side, v3.sub(point, b[index]!)), normal) >= 0;
    if (sidesOf(b).every(isInside)) return point;
  }
  return undefined;
}

/** A point where two triangles pass through each other. Triangles that only share a side or a corner have none. */
export const piercingOf = (a: Triangle, b: Triangle, depth: number): Vec3 | undefined =>
  sideThrough(a, b, depth) ?? sideThrough(b, a, depth);

/** False only if a separating axis proves that the triangles are more than `gap` apart. */
export function mayComeWithin(a: Triangle, b: Triangle, gap: number): boolean {
  const separates = (direction: Vec3) => {
    const axis = v3.normalize(direction);
    const [first, second] = [a.map((at) => v3.dot(at, axis)), b.map((at) => v3.dot(at, axis))];
    return least(first) - greatest(second) > gap || least(second) - greatest(first) > gap;
  };
  const normals = [normalOf(a), normalOf(b)] as const;
  if (normals.some(separates)) return false;
  const [first, second] = [
    [...sidesOf(a), normals[0]],
    [...sidesOf(b), normals[1]],
  ];
  const crosses = (those: Vec3[]) => (one: Vec3) => those.some((other) => separates(v3.cross(one, other)));
  return !(first.some(crosses(second)) || crosses(sidesOf(a))(normals[0]) || crosses(sidesOf(b))(normals[1]));
}
