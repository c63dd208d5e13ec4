/** Follows a sketch with the camera when its first size has scaled it out of sight. */
import { boxAround } from '../../shared/geometry/box.ts';
import { toWorld } from '../../shared/geometry/frame.ts';
import { boundsOf } from '../../shared/geometry/sampling.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { Curves } from '../../shared/history/sketch-operands.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { Projection } from './projection.ts';

/** A sketch smaller than this has no room for its sizes. */
const LEAST_PIXELS = 160;
const MARGIN_PIXELS = 70;

export function keepInView({ viewport, sketches }: Workspace, id: string, curves: Curves): void {
  const frame = sketches.get(id)?.frame;
  if (!frame) return;
  const [[left, bottom], [right, top]] = boxAround(Object.values(curves).flatMap(boundsOf));
  const corners: Vec2[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  const pixels = corners.map(new Projection(viewport.camera.peek(), frame).pixelOf);
  const [low, high] = boxAround(pixels, MARGIN_PIXELS);
  const [width, height] = viewport.size.peek();
  const fits = low[0] > 0 && low[1] > 0 && high[0] < width && high[1] < height;
  if (fits && v2.distance(...boxAround(pixels)) > LEAST_PIXELS) return;
  viewport.rig.glideTo(viewport.rig.fitting(corners.map((corner) => toWorld(frame, corner))));
}
