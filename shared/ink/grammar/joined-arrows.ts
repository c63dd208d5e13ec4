/** An arrow that is drawn in several strokes. Its earlier strokes were read as something else, which it replaces. */
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { hasEnds, listed, spotOn } from '../beautify/drawing.ts';
import { pickVertex } from '../picking.ts';
import { arrowOfParts } from '../recognition/gestures/arrow-parts.ts';
import type { ArrowReading } from '../recognition/reading.ts';
import { pixelsOf, type Ink, type Scene } from './scene.ts';
import { toScreen } from './surfaces.ts';

export const MOST_ARROW_STROKES = 3;
/** Above this belief, a gesture is more likely than any shape. */
const LIKELY = 0.5;
/** The end of a stroke is on a corner within these pixels. */
const CORNER_PIXELS = 10;
/** An arrow retraces another if its tail and its tip are within these shares of its length from the other's. */
const RETRACE_SHARE = { tail: 0.2, tip: 0.4 };

/** Lines that run between corners of the drawing are geometry, even if they meet in the form of an arrow. */
function joinsCorners(inks: readonly Ink[], tip: Vec2, { sketches, bodies }: Scene): boolean {
  const { camera } = inks[0]!;
  const corners = sketches.flatMap(({ frame, curves }) =>
    listed(curves)
      .filter(({ curve }) => hasEnds(curve))
      .flatMap(({ id, curve }) => [spotOn(id, curve, 'start'), spotOn(id, curve, 'end')])
      .map(({ at }) => toScreen(camera, frame, at)),
  );
  const isOnCorner = (end: Vec2) =>
    corners.some((corner) => v2.distance(corner, end) < CORNER_PIXELS) ||
    pickVertex(bodies, camera, end, CORNER_PIXELS) !== undefined;
  const ends = inks.map(pixelsOf).flatMap((pixels) => [pixels[0]!, pixels.at(-1)!]);
  return ends.filter((end) => v2.distance(end, tip) > 2 * CORNER_PIXELS && isOnCorner(end)).length >= 2;
}

/** `scene` is the scene before the first of the strokes. */
export function joinedArrow(inks: readonly Ink[], scene: Scene): ArrowReading | undefined {
  const arrow = arrowOfParts(inks.map(({ points }) => points));
  return arrow && arrow.belief > LIKELY && !joinsCorners(inks, arrow.reading.tip, scene)
    ? arrow.reading
    : undefined;
}

export function retraces(arrow: ArrowReading, earlier: ArrowReading): boolean {
  const length = v2.distance(earlier.tail, earlier.tip);
  return (
    v2.distance(arrow.tail, earlier.tail) < RETRACE_SHARE.tail * length &&
    v2.distance(arrow.tip, earlier.tip) < RETRACE_SHARE.tip * length
  );
}
