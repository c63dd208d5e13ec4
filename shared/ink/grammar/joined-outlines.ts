/** An upright outline that is drawn in several strokes. It is known to be upright only when the last stroke closes it. */
import { leastBy } from '../../collections.ts';
import { boxAround } from '../../geometry/box.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { recognizeShapes } from '../recognition/recognize.ts';
import type { Interpretation } from './interpretation.ts';
import { pixelsOf, type Ink, type Scene } from './scene.ts';
import { surfaceUnder } from './surfaces.ts';
import { drawUpright } from './upright.ts';

export const MOST_OUTLINE_STROKES = 4;
/** Two strokes meet if the gap between their ends is less than this share of the outline's size. */
const GAP_SHARE = 0.12;

/** Joins the paths end to end, in any order and direction. The result is undefined unless they all form one loop. */
function loopThrough(paths: readonly Vec2[][]): Vec2[] | undefined {
  const reach = GAP_SHARE * v2.distance(...boxAround(paths.flat()));
  const loop = [...paths[0]!];
  const left = new Set(paths.slice(1));
  while (left.size > 0) {
    const ways = [...left].flatMap((path) => [path, path.toReversed()].map((points) => ({ path, points })));
    const next = leastBy(ways, ({ points }) => v2.distance(points[0]!, loop.at(-1)!), reach);
    if (!next) return undefined;
    left.delete(next.path);
    loop.push(...next.points);
  }
  return v2.distance(loop[0]!, loop.at(-1)!) < reach ? loop : undefined;
}

/** `scene` is the scene before the first of the strokes. */
export function joinedOutline(inks: readonly Ink[], scene: Scene): Interpretation[] {
  const points = loopThrough(inks.map(pixelsOf));
  const shape = points && recognizeShapes(points)[0];
  if (!shape?.label.startsWith('polygon')) return [];
  const ink = { points: points!, camera: inks[0]!.camera };
  return drawUpright(ink, shape, surfaceUnder(ink, scene), scene);
}
