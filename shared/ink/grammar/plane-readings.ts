/** Recognises a stroke as a shape in its sketch plane, which corrects for a plane that is seen at an angle. */
import { sortedBy } from '../../collections.ts';
import type { Curve } from '../../geometry/curves.ts';
import type { Frame } from '../../geometry/frame.ts';
import { scaling, transformed } from '../../geometry/similarity.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { limits } from '../../limits.ts';
import type { InkPoint, Reading, ShapeReading } from '../recognition/reading.ts';
import { recognizeShapes } from '../recognition/recognize.ts';
import type { Ink } from './scene.ts';
import { pixelOn, viewingCosine, unproject } from './surfaces.ts';

/** On a plane that is seen at an angle, an ellipse with at most this ratio of length to width is taken as a circle. */
const MOST_CIRCLE_RATIO = 1.5;
/** The cosine of the largest viewing angle at which a plane still counts as facing the camera. */
const FACING_COSINE = 0.95;

/** Few people draw a circle in correct perspective. Many draw it round on the screen. */
function favourCircle(
  shapes: readonly ShapeReading[],
  onScreen: Reading | undefined,
): readonly ShapeReading[] {
  const ellipse = shapes.find(({ label }) => label === 'ellipse')?.pieces[0];
  if (ellipse?.curve.kind !== 'ellipse') return shapes;
  const { center, major, minorRadius } = ellipse.curve;
  const nearlyRound = shapes[0]?.label === 'ellipse' && v2.length(major) <= MOST_CIRCLE_RATIO * minorRadius;
  if (!nearlyRound && onScreen?.label !== 'circle') return shapes;
  const curve: Curve = { kind: 'circle', center, radius: Math.sqrt(v2.length(major) * minorRadius) };
  const circle: ShapeReading = {
    kind: 'shape',
    label: 'circle',
    closed: true,
    pieces: [{ ...ellipse, curve }],
  };
  return [circle, ...shapes.filter(({ label }) => label !== 'circle')];
}

/** Projection onto the plane stretches a shaky hand into false corners, so the screen decides for lines and single arcs. */
function rerank(
  shapes: readonly ShapeReading[],
  onScreen: Reading | undefined,
  oblique: boolean,
): readonly ShapeReading[] {
  if (onScreen && /^(line|poly|arc)/.test(onScreen.label)) {
    return sortedBy(shapes, ({ label }) => Number(label !== onScreen.label));
  }
  return oblique ? favourCircle(shapes, onScreen) : shapes;
}

/** Returns shapes in sketch coordinates, best first. `onScreen` is the best shape that was read on the screen. */
export function shapesOnPlane(
  { points, camera }: Ink,
  frame: Frame,
  onScreen: Reading | undefined,
): ShapeReading[] {
  const local = points.map(([x, y]) => unproject(camera, frame, [x, y]));
  if (!local.every((at): at is Vec2 => at !== undefined && v2.length(at) < limits.size / 2)) return [];
  const pixel = pixelOn(camera, frame, local[0]!);
  const read: readonly ShapeReading[] = recognizeShapes(
    local.map(([x, y], i): InkPoint => [x / pixel, y / pixel, points[i]![2]]),
  );
  const oblique = viewingCosine(camera, frame, [points[0]![0], points[0]![1]]) < FACING_COSINE;
  const toMillimetres = scaling([0, 0], pixel);
  return rerank(read, onScreen, oblique).map((shape) => ({
    ...shape,
    pieces: shape.pieces.map((piece) => ({ ...piece, curve: transformed(piece.curve, toMillimetres) })),
  }));
}
