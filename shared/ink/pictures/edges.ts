/** The edges and silhouettes of a guessed solid, as short spans that can be projected onto the ink. */
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import * as v3 from '../../geometry/vec3.ts';
import type { Vec3 } from '../../geometry/vec3.ts';
import { isHidden, isMaterial, polygonOf, Volume, type Prism, type Solid } from './solid.ts';
import { inPlane, inSpace, type View } from './view.ts';

export interface Span {
  readonly middle: Vec3;
  /** The vector from the middle to one end. */
  readonly half: Vec3;
  /** A tangent edge joins a flat face to a round one. People may draw it or leave it out. */
  readonly kind: 'sharp' | 'silhouette' | 'tangent';
  /** The offsets of four points close around the middle, one in each quadrant that the prism's two faces make. */
  readonly around: readonly [Vec3, Vec3, Vec3, Vec3];
}

const PROBE = 0.05;
/** Faces that meet at less than this many radians are tangent. */
const TANGENT = 0.33;

/** Returns the prism's own edges, in spans no longer than `step`. Other prisms may remove or hide them. */
export function spansOf(prism: Prism, toViewer: Vec3, step: number): Span[] {
  const { axis, low, high } = prism;
  const spans: Span[] = [];
  const add = (from: Vec3, to: Vec3, kind: Span['kind'], a: Vec3, b: Vec3) => {
    const count = Math.ceil(v3.distance(from, to) / step);
    const half = v3.scale(v3.sub(to, from), 0.5 / count);
    const [sum, difference] = [v3.scale(v3.add(a, b), PROBE), v3.scale(v3.sub(a, b), PROBE)];
    const around = [sum, difference, v3.negate(sum), v3.negate(difference)] as const;
    for (let i = 1; i < 2 * count; i += 2) {
      const middle: Vec3 = [from[0] + i * half[0], from[1] + i * half[1], from[2] + i * half[2]];
      spans.push({ middle, half, kind, around });
    }
  };
  const flat = (direction: Vec2) => inSpace(axis, direction, 0);
  const [along, sight] = [inSpace(axis, [0, 0], 1), inPlane(axis, toViewer)];
  const polygon = polygonOf(prism);
  polygon.forEach(({ at, corner }, i) => {
    const next = polygon[(i + 1) % polygon.length]!;
    const ahead = v2.normalize(v2.sub(next.at, at));
    const behind = v2.normalize(v2.sub(at, polygon.at(i - 1)!.at));
    for (const level of [low, high])
      add(
        inSpace(axis, at, level),
        inSpace(axis, next.at, level),
        'sharp',
        along,
        flat(v2.perpendicular(ahead)),
      );
    const turnsAway = v2.cross(ahead, sight) > 0 !== v2.cross(behind, sight) > 0;
    const isSharp = corner && Math.abs(v2.angleBetween(behind, ahead)) > TANGENT;
    if (!corner && !turnsAway) return;
    const kind = isSharp ? 'sharp' : turnsAway ? 'silhouette' : 'tangent';
    add(inSpace(axis, at, low), inSpace(axis, at, high), kind, flat(ahead), flat(v2.scale(behind, -1)));
  });
  return spans;
}

/** Tells whether the surface of the whole solid bends at the span. It does not where two prisms are flush. */
export function isEdge(volumes: readonly Volume[], { middle, around }: Span): boolean {
  let filled = 0;
  for (let i = 0; i < 4; i++) if (isMaterial(volumes, middle, around[i])) filled++;
  return filled % 2 === 1;
}

/** Returns the edges of a solid, each with whether the solid hides it. */
export function edgesOf(solid: Solid, { toViewer }: Pick<View, 'toViewer'>, step: number) {
  const volumes = solid.map((prism) => new Volume(prism));
  return solid
    .flatMap((prism) => spansOf(prism, toViewer, step))
    .filter((span) => isEdge(volumes, span))
    .map((span) => ({
      start: v3.sub(span.middle, span.half),
      end: v3.add(span.middle, span.half),
      kind: span.kind,
      hidden: isHidden(volumes, span.middle, toViewer),
    }));
}
