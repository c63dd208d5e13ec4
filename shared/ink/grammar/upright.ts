/**
 * Outlines that are drawn upright on the screen, as on paper, while their plane is seen at an angle. Projected onto the
 * plane, such an outline would be turned and stretched. It is laid along the plane's axes instead, in its drawn proportions.
 */
import { leastBy, sum } from '../../collections.ts';
import { boxAround } from '../../geometry/box.ts';
import { basisOf, project, type Camera } from '../../geometry/camera.ts';
import { chordOf } from '../../geometry/curve-points.ts';
import { toWorld, yAxisOf, type Frame } from '../../geometry/frame.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import * as v3 from '../../geometry/vec3.ts';
import type { Vec3 } from '../../geometry/vec3.ts';
import { linesAmong, listed, slant } from '../beautify/drawing.ts';
import type { InkPoint, Reading } from '../recognition/reading.ts';
import { readAs, type Interpretation } from './interpretation.ts';
import { landmarksOn } from './landmarks.ts';
import { shapesOnPlane } from './plane-readings.ts';
import { pixelsOf, type Ink, type Scene } from './scene.ts';
import { drawShape } from './shapes.ts';
import { pixelOn, toScreen, unproject, viewingCosine, type Surface } from './surfaces.ts';

const AXES: readonly [Vec2, Vec2] = [
  [1, 0],
  [0, 1],
];
/** In degrees: how far one side, and the sides on average, may be from the screen's axes. */
const MOST_SLANT = { side: 25, mean: 13 };
/** Directions within these degrees of each other look the same. */
const SAME_DIRECTION = 6;
/** The sides that are upright must make up this share of the length of all straight sides. */
const UPRIGHT_SHARE = 0.75;

const slantFrom = (axes: readonly Vec2[], side: Vec2): number =>
  Math.min(...axes.map((axis) => slant(axis, side)));

const meanSlant = (axes: readonly Vec2[], sides: readonly Vec2[]): number =>
  sum(sides, (side) => v2.length(side) * slantFrom(axes, side)) / sum(sides, v2.length);

/** Tells whether the sides follow the screen's axes, and follow them better than the plane's axes as these are seen. */
function isUpright(sides: readonly Vec2[], planeAxes: readonly Vec2[]): boolean {
  const upright = sides.filter((side) => slantFrom(AXES, side) <= MOST_SLANT.side);
  return (
    upright.length >= 2 &&
    sum(upright, v2.length) >= UPRIGHT_SHARE * sum(sides, v2.length) &&
    planeAxes.some((axis) => slantFrom(AXES, axis) > SAME_DIRECTION) &&
    meanSlant(AXES, upright) < Math.min(MOST_SLANT.mean, meanSlant(planeAxes, upright))
  );
}

/** Tells whether the sides are clearly those of a vertical face of a drawn box: along Z, and along X or Y as these are seen. */
function isSideOfBox(sides: readonly Vec2[], camera: Camera): boolean {
  const seen = (axis: Vec3) =>
    v2.sub(project(camera, v3.add(camera.target, axis)), project(camera, camera.target));
  const slants = [v3.X, v3.Y].map((axis) => meanSlant([seen(axis), seen(v3.Z)], sides));
  const upright = meanSlant(AXES, sides);
  return upright > SAME_DIRECTION && Math.min(...slants) < upright / 3;
}

/** Returns a camera that faces the plane, with `center` at the same pixel. Ink covers the same area through both cameras. */
function facingCamera(camera: Camera, frame: Frame, center: Vec2, at: Vec2): Camera {
  const seen = basisOf(camera);
  const normal = v3.dot(frame.normal, seen.forward) < 0 ? frame.normal : v3.negate(frame.normal);
  const axes = [frame.x, yAxisOf(frame)].flatMap((axis) => [axis, v3.negate(axis)]);
  const right = leastBy(axes, (axis) => -v3.dot(axis, seen.right))!;
  const up = v3.cross(normal, right);
  const pixel = pixelOn(camera, frame, at) / Math.sqrt(viewingCosine(camera, frame, center));
  const [x, y] = v2.scale(v2.addScaled(center, camera.viewport, -0.5), pixel);
  const target = v3.addScaled(v3.addScaled(toWorld(frame, at), right, -x), up, y);
  const height = pixel * camera.viewport[1];
  return {
    position: v3.addScaled(target, normal, height),
    target,
    up,
    viewport: camera.viewport,
    projection: { kind: 'orthographic', height },
  };
}

/** Returns the exact rectangle through the middles of four sides that are in turn level and upright, as a path. */
function squared(corners: readonly Vec2[]): InkPoint[] | undefined {
  const sides = corners.map((corner, i) => v2.sub(corner, corners.at(i - 1)!));
  const first = slant(sides[0]!, AXES[0]) < 45 ? 0 : 1;
  if (sides.some((side, i) => slant(side, AXES[(first + i) % 2]!) > MOST_SLANT.side)) return undefined;
  const [[left, top], [right, bottom]] = boxAround(
    corners.map((corner, i) => v2.midpoint(corner, corners.at(i - 1)!)),
  );
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
  ];
}

/**
 * Returns the stroke as if it had been drawn while facing its plane, or undefined if it is not an upright outline.
 * `onScreen` is the best shape that was read on the screen.
 */
function uprightInk(
  ink: Ink,
  onScreen: Reading | undefined,
  { frame, sketch }: Surface,
  { bodies }: Scene,
): Ink | undefined {
  if (onScreen?.kind !== 'shape' || !onScreen.closed) return undefined;
  const { camera } = ink;
  const center = v2.midpoint(...boxAround(pixelsOf(ink)));
  const at = unproject(camera, frame, center);
  if (!at) return undefined;
  const seen = (direction: Vec2) =>
    v2.sub(toScreen(camera, frame, v2.add(at, v2.normalize(direction))), center);
  const lines = onScreen.pieces.flatMap(({ curve }) => (curve.kind === 'line' ? [curve] : []));
  const sides = lines.map(chordOf);
  if (!isUpright(sides, AXES.map(seen)) || isSideOfBox(sides, camera)) return undefined;

  // Where the plane already has turned lines that look level, the outline was drawn along those.
  const curves = sketch?.curves ?? {};
  const followsLine = linesAmong(listed({ ...curves, ...landmarksOn(frame, bodies, curves) }))
    .map(({ line }) => chordOf(line))
    .some((side) => slantFrom(AXES, side) > SAME_DIRECTION && slant(seen(side), AXES[0]) < SAME_DIRECTION);
  if (followsLine) return undefined;

  const rectangle = onScreen.label === 'polygon:4' ? squared(lines.map(({ start }) => start)) : undefined;
  return { points: rectangle ?? ink.points, camera: facingCamera(camera, frame, center, at) };
}

/** Draws an upright outline along the axes of its plane. The result is empty for any other stroke. */
export function drawUpright(
  ink: Ink,
  onScreen: Reading | undefined,
  surface: Surface,
  scene: Scene,
): Interpretation[] {
  const upright = uprightInk(ink, onScreen, surface, scene);
  const shape = upright && shapesOnPlane(upright, surface.frame, onScreen)[0];
  return shape ? readAs(shape.label, drawShape(shape, upright, surface, scene, ink.camera)) : [];
}
