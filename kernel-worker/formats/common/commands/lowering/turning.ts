/** Revolves a half section about the normal of a plane, as round primitives and holes are spelled out. */
import { originFrames, toWorld, yAxisOf, type Frame } from '../../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../../shared/geometry/vec3.ts';
import type { PlaneRef } from '../../../../../shared/history/references.ts';
import { times, type Formula, type Sizes } from '../sizes.ts';
import { offsetPlane, originPlaneAlong, planeOf } from './datums.ts';
import { DimensionedFigure, type Place } from './dimensioned-figure.ts';
import type { Rewrite } from './rewrite.ts';

/** Where something stands: its coordinates in the frame of a plane. */
export interface Stance {
  readonly frame: Frame;
  readonly x: Formula;
  readonly y: Formula;
  readonly z: Formula;
  readonly sizes: Sizes;
}

/** Draws a half section, given where a radius and a height fall in the sketch. */
export type HalfSection = (
  figure: DimensionedFigure,
  at: (radius: Formula, height: Formula) => Place,
) => void;

function supportOf(section: Frame, { frame, y, sizes }: Stance, rewrite: Rewrite): PlaneRef {
  const plane = originPlaneAlong(section);
  if (!plane) return planeOf(section, rewrite);
  const { normal } = originFrames[plane];
  const distance = `${times(y, Math.sign(v3.dot(yAxisOf(frame), normal)))} + ${v3.dot(frame.origin, normal)}`;
  return offsetPlane({ kind: 'origin', plane }, sizes.quantity(distance), rewrite);
}

/** The sketch and the axis for a revolution. */
export function turned(draw: HalfSection, stance: Stance, rewrite: Rewrite) {
  const { frame, x, y, z, sizes } = stance;
  const origin = toWorld(frame, [0, sizes.value(y)]);
  const section = { origin, x: frame.x, normal: v3.cross(frame.x, frame.normal) };
  const figure = new DimensionedFigure(sizes);
  const curve = figure.centerline(x);
  draw(figure, (radius, height) => [`${x} + (${radius})`, `${z} + (${height})`]);
  const sketch = figure.sketchOn(supportOf(section, stance, rewrite), section, rewrite);
  return { sketch, axis: { kind: 'curve', sketch, curve } as const };
}
