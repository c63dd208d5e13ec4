/** A stroke that joins two loose ends is drawn with care, so its shape is meant. */
import { sortedBy } from '../../collections.ts';
import { sampleCurve } from '../../geometry/sampling.ts';
import * as v2 from '../../geometry/vec2.ts';
import { looseEnds } from '../beautify/drawing.ts';
import { evenPath, footOf } from '../overtracing/paths.ts';
import { rootMeanSquare } from '../recognition/numeric.ts';
import type { ShapeReading } from '../recognition/reading.ts';
import { pixelsOf, type Ink } from './scene.ts';
import { toScreen, type Surface } from './surfaces.ts';

/** An end of the stroke joins a loose end within these pixels. */
const JOIN_PIXELS = 24;
/** A shape is off the ink if it misses by these pixels, as a root mean square, and by this many times the spline's miss. */
const OFF_INK_PIXELS = 6;
const OFF_INK_RATIO = 3;

/** Puts the spline first if the stroke closes a profile, and the best shape would leave its ink. */
export function stayingOnInk(
  shapes: readonly ShapeReading[],
  ink: Ink,
  { sketch, frame }: Surface,
): readonly ShapeReading[] {
  const [best] = shapes;
  const spline = shapes.find(({ label }) => label === 'spline');
  if (!sketch || !best || !spline || best.closed || best.label === 'line') return shapes;
  const stroke = evenPath(pixelsOf(ink));
  const ends = looseEnds(sketch.curves).map(({ at }) => toScreen(ink.camera, frame, at));
  const isJoined = [stroke[0]!, stroke.at(-1)!].every((tip) =>
    ends.some((end) => v2.distance(end, tip) <= JOIN_PIXELS),
  );
  if (!isJoined) return shapes;
  const missOf = ({ pieces }: ShapeReading) => {
    const paths = pieces.map(({ curve }) =>
      evenPath(sampleCurve(curve).map((at) => toScreen(ink.camera, frame, at))),
    );
    return rootMeanSquare(
      stroke.map((point) => Math.min(...paths.map((path) => footOf(path, point).distance))),
    );
  };
  const isOffInk = missOf(best) > Math.max(OFF_INK_PIXELS, OFF_INK_RATIO * missOf(spline));
  return isOffInk ? sortedBy(shapes, (shape) => Number(shape !== spline)) : shapes;
}
