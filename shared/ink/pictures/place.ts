/** Moves a guess into the model: onto the face that it is drawn on, or else onto the ground. Its sizes become round. */
import { boxAround } from '../../geometry/box.ts';
import { pixelSize, rayThrough, type Camera } from '../../geometry/camera.ts';
import { intersectPlane } from '../../geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../geometry/tolerances.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import * as v3 from '../../geometry/vec3.ts';
import type { Vec3 } from '../../geometry/vec3.ts';
import { withoutNoise } from '../../numbers.ts';
import type { Scene } from '../grammar/scene.ts';
import { pickFace, type FaceHit } from '../picking.ts';
import { roundCoordinate, roundSize, type Precision } from '../round-size.ts';
import { isSimple, rectangle, SAME_LEVEL } from './profiles.ts';
import { isRectangle, levelsOf, polygonOf, withLevels, type Prism, type Solid } from './solid.ts';
import {
  imageOf,
  inPlane,
  inSpace,
  perAxis,
  planeAxes,
  toCanvas,
  type AxisIndex,
  type View,
} from './view.ts';

export type Surroundings = Pick<Scene, 'bodies' | 'units' | 'history'>;

export interface Placed {
  /** In millimetres, along the model's own axes. */
  readonly solid: Solid;
  /** The face that the solid stands on, and the axis that this face is normal to. */
  readonly base?: FaceHit & { readonly axis: AxisIndex };
}

const unitAlong = (axis: AxisIndex): Vec3 => inSpace(axis, [0, 0], 1);

export const verticesOf = (prism: Prism): Vec3[] =>
  polygonOf(prism).flatMap(({ at }) =>
    [prism.low, prism.high].map((level) => inSpace(prism.axis, at, level)),
  );

/** Returns points well inside the solid's furthest face along an axis. There are none if it has no flat face there. */
function footOf(solid: Solid, axis: AxisIndex): Vec3[] {
  const vertices = solid.filter(({ cut }) => !cut).flatMap(verticesOf);
  const lowest = Math.min(...vertices.map((vertex) => vertex[axis]));
  const foot = vertices.filter((vertex) => vertex[axis] === lowest);
  return foot.length < 3 ? [] : foot.map((vertex) => v3.lerp(vertex, v3.centroid(foot), 0.4));
}

function baseOf(solid: Solid, view: View, camera: Camera, { bodies }: Surroundings) {
  const hitAt = (point: Vec3) => pickFace(bodies, camera, toCanvas(view, imageOf(view, point)));
  for (const axis of [2, 1, 0] as const) {
    const foot = footOf(solid, axis);
    const hit = foot[0] && hitAt(foot[0]);
    if (hit?.face.surface.kind !== 'plane' || hit.body.kind !== 'solid') continue;
    const isSquare = Math.abs(hit.face.surface.normal[axis]) > 1 - 1e-9;
    if (isSquare && foot.every((point) => hitAt(point)?.face === hit.face))
      return { ...hit, axis, anchor: foot[0]! };
  }
  return undefined;
}

/** A box is a prism along any axis. It is easiest to edit when its sketch is on the face that it stands on. */
function turnedTo(axis: AxisIndex, prism: Prism): Prism {
  if (!isRectangle(prism)) return prism;
  const [low, high] = levelsOf([prism], axis);
  const [min, max] = boxAround(verticesOf(prism).map((vertex) => inPlane(axis, vertex)));
  return { ...rectangle(axis, min, max), low: low!, high: high!, cut: prism.cut };
}

/**
 * Rounds the overall size, and the distance of each inner level from the nearer end, so a thin wall keeps its
 * thickness. A level close to one of `flush` takes that value.
 */
function roundLevels(
  levels: readonly number[],
  flush: readonly number[],
  reach: number,
  precision: Precision,
) {
  const [first, last] = [levels[0]!, levels.at(-1)!];
  const flushWith = (level: number) =>
    flush
      .filter((other) => Math.abs(other - level) < reach)
      .sort((a, b) => Math.abs(a - level) - Math.abs(b - level))[0];
  const size = last > first ? roundSize(last - first, precision) : 0;
  const start = flushWith(first) ?? (flushWith(last) ?? roundCoordinate(first, 0, precision) + size) - size;
  const end = flushWith(last) ?? start + size;
  const rounded = levels.map((level) => {
    if (level === first || level === last) return level === first ? start : end;
    const [below, above] = [level - first, last - level];
    if (Math.abs(below - above) < reach) return (start + end) / 2;
    return below < above ? start + roundSize(below, precision) : end - roundSize(above, precision);
  });
  const isTrue = (values: number[]) =>
    values.every(
      (value, i) => i === 0 || Math.abs((value - values[i - 1]!) / (levels[i]! - levels[i - 1]!) - 1) < 0.3,
    );
  const fine = levels.map((level) => start + roundCoordinate(level - first, 0, precision));
  const taken = [rounded, fine].find(isTrue) ?? levels;
  return new Map(levels.map((level, i) => [level, withoutNoise(taken[i]!)]));
}

/** Gives each quarter circle the same extent along both axes, so that it is tangent to its neighbours. */
function withTrueQuarters(prism: Prism): Prism {
  const corners = [...prism.corners];
  prism.sweeps.forEach((sweep, i) => {
    if (Math.abs(sweep) !== Math.PI / 2) return;
    const next = (i + 1) % corners.length;
    const [start, end] = [corners[i]!, corners[next]!];
    const k = corners.at(i - 1)![0] === start[0] ? 0 : 1;
    const moved = end[1 - k]! + Math.abs(end[k] - start[k]) * Math.sign(start[1 - k]! - end[1 - k]!);
    corners[i] = (k === 0 ? [start[0], moved] : [moved, start[1]]) satisfies Vec2;
  });
  return isSimple({ ...prism, corners }, LENGTH_TOLERANCE.coarse) ? { ...prism, corners } : prism;
}

export function place(guess: Solid, view: View, camera: Camera, scene: Surroundings): Placed {
  const base = baseOf(guess, view, camera, scene);
  const vertices = guess.filter(({ cut }) => !cut).flatMap(verticesOf);
  const anchor = base?.anchor ?? vertices.reduce((a, b) => (view.signs[2] * (b[2] - a[2]) < 0 ? b : a));
  const ray = rayThrough(camera, toCanvas(view, imageOf(view, anchor)));
  const origin = base?.point ?? intersectPlane(ray, { origin: v3.ZERO, normal: v3.Z }) ?? camera.target;
  const pixel = Math.abs(pixelSize(camera, origin));
  const [scale, precision] = [pixel * view.pixelsPerUnit, { pixel, units: scene.units }];

  const exact = guess.map((guessed) => {
    const prism = turnedTo(guessed.cut ? guessed.axis : (base?.axis ?? 2), guessed);
    const moved = withLevels(
      prism,
      (level, axis) => origin[axis] + view.signs[axis] * scale * (level - anchor[axis]),
    );
    const [u, v] = planeAxes(prism.axis);
    return {
      ...moved,
      low: Math.min(moved.low, moved.high),
      high: Math.max(moved.low, moved.high),
      sweeps: prism.sweeps.map((sweep) => sweep * view.signs[u] * view.signs[v]),
      radius: prism.radius && roundSize(2 * scale * prism.radius, precision) / 2,
    };
  });
  const rounding = perAxis((axis) => {
    const planes = (base?.body.faces ?? []).flatMap(({ surface }) =>
      surface.kind === 'plane' && v3.sineBetween(surface.normal, unitAlong(axis)) < 1e-9
        ? [surface.origin[axis]]
        : [],
    );
    return roundLevels(
      levelsOf(exact, axis),
      !base && axis === 2 ? [0] : planes,
      (scale * SAME_LEVEL) / 2,
      precision,
    );
  });
  const solid = exact.map((prism) =>
    withTrueQuarters(withLevels(prism, (level, axis) => rounding[axis].get(level)!)),
  );
  return { solid, base };
}
