/** The geometry of VRML's shape nodes, as polygons in the node's own coordinates. */
import { TURN } from '../../../shared/geometry/angles.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Instance } from './instance.ts';

/** Corners, counter-clockwise from the front. */
export type Polygon = readonly Vec3[];

/** Keeps the area and the volume of a round shape within one per cent. */
const SEGMENTS = 48;

export const reversed = (polygons: readonly Polygon[]): Polygon[] =>
  polygons.map((polygon) => polygon.toReversed());

/** The four-sided patches between consecutive rows of points. */
export const patchesBetween = (rows: readonly (readonly Vec3[])[]): Polygon[] =>
  rows.slice(1).flatMap((next, row) => {
    const last = rows[row]!;
    return next.slice(1).map((point, i) => [last[i]!, last[i + 1]!, point, next[i]!]);
  });

/** Revolves a profile of radii and heights, listed from the bottom up, about Y. */
function spin(profile: readonly Vec2[]): Polygon[] {
  const ring = ([radius, y]: Vec2) =>
    Array.from({ length: SEGMENTS + 1 }, (_, i): Vec3 => {
      const angle = (TURN * (i % SEGMENTS)) / SEGMENTS;
      return [radius * Math.sin(angle), y, radius * Math.cos(angle)];
    });
  return patchesBetween(profile.map(ring));
}

export function box([width, height, depth]: Vec3): Polygon[] {
  const [x, z] = [width / 2, depth / 2];
  const rim = (y: number): Vec3[] => [
    [-x, y, z],
    [x, y, z],
    [x, y, -z],
    [-x, y, -z],
  ];
  const [bottom, top] = [rim(-height / 2), rim(height / 2)];
  return [
    bottom.toReversed(),
    top,
    ...patchesBetween([bottom, top].map((corners) => [...corners, corners[0]!])),
  ];
}

export function sphere(radius: number): Polygon[] {
  const stacks = SEGMENTS / 2;
  return spin(
    Array.from({ length: stacks + 1 }, (_, i) => {
      const angle = (Math.PI * i) / stacks;
      return [i === stacks ? 0 : radius * Math.sin(angle), -radius * Math.cos(angle)];
    }),
  );
}

export type RoundPart = 'bottom' | 'side' | 'top';

/** A Cone or a Cylinder node, with those of its parts that are shown. */
export function round(node: Instance, shows: (part: RoundPart) => boolean): Polygon[] {
  const isCone = node.type === 'Cone';
  const radius = node.number(isCone ? 'bottomRadius' : 'radius', 1);
  const y = node.number('height', 2) / 2;
  const profile: Vec2[] = [
    [0, -y],
    [radius, -y],
    [isCone ? 0 : radius, y],
    [0, y],
  ];
  const parts: RoundPart[] = isCone ? ['bottom', 'side'] : ['bottom', 'side', 'top'];
  return parts.flatMap((part, i) => (shows(part) ? spin(profile.slice(i, i + 2)) : []));
}

export function faceSet(node: Instance, points: readonly Vec3[]): Polygon[] {
  const polygons: Vec3[][] = [[]];
  for (const index of node.numbers('coordIndex')) {
    const point = points[index];
    if (index < 0) polygons.push([]);
    else if (point) polygons.at(-1)!.push(point);
    else throw node.error('coordIndex', `names point ${index}, and there are ${points.length} points`);
  }
  return polygons;
}

export function elevationGrid(node: Instance): Polygon[] {
  const [columns, rows] = [node.number('xDimension', 0), node.number('zDimension', 0)];
  const [xSpacing, zSpacing] = [node.number('xSpacing', 1), node.number('zSpacing', 1)];
  const heights = node.numbers('height');
  if (columns < 2 || rows < 2) return [];
  if (heights.length < columns * rows)
    throw node.error('height', `has ${heights.length} numbers, and needs ${columns * rows}`);
  const row = (j: number) =>
    Array.from({ length: columns }, (_, i): Vec3 => [i * xSpacing, heights[j * columns + i]!, j * zSpacing]);
  return reversed(patchesBetween(Array.from({ length: rows }, (_, j) => row(j))));
}
