/** Revolves a half section about the normal of a plane. Round primitives and holes are written in this way. */
import { originFrames, toWorld, yAxisOf, type Frame } from '../../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../../shared/geometry/vec3.ts';
import type { PlaneRef } from '../../../../../shared/history/references.ts';
import { times, type Formula, type Sizes } from '../sizes.ts';
import { offsetPlane, originPlaneAlong, planeOf } from './datums.ts';
import { DimensionedFigure, type Place } from './dimensioned-figure.ts';
import type { Rewrite } from './rewrite.ts';

/** The position of a hole or a primitive, as coordinates in the frame of a plane. */
export interface Location {
  readonly frame: Frame;
  readonly x: Formula;
  readonly y: Formula;
  readonly z: Formula;
  readonly sizes: Sizes;
}

/** Draws a half section. `at` converts a radius and a height into sketch coordinates. */
export type HalfSection = (
  figure: DimensionedFigure,
  at: (radius: Formula, height: Formula) => Place,
) => void;

function supportOf(section: Frame, { frame, y, sizes }: Location, rewrite: Rewrite): PlaneRef {
  const plane = originPlaneAlong(section);
  if (!plane) return planeOf(section, rewrite);
  const { normal } = originFrames[plane];
  const distance = `${times(y, Math.sign(v3.dot(yAxisOf(frame), normal)))} + ${v3.dot(frame.origin, normal)}`;
  return offsetPlane({ kind: 'origin', plane }, sizes.quantity(distance), rewrite);
}

/** Emits the sketch for a revolution, and returns it with its axis. */
export function revolvedSection(draw: HalfSection, location: Location, rewrite: Rewrite) {
  const { frame, x, y, z, sizes } = location;
  const origin = toWorld(frame, [0, sizes.value(y)]);
  const section = { origin, x: frame.x, normal: v3.cross(frame.x, frame.normal) };
  const figure = new DimensionedFigure(sizes);
  const curve = figure.centerline(x);
  draw(figure, (radius, height) => [`${x} + (${radius})`, `${z} + (${height})`]);
  const sketch = figure.sketchOn(supportOf(section, location, rewrite), section, rewrite);
  return { sketch, axis: { kind: 'curve', sketch, curve } as const };
}
