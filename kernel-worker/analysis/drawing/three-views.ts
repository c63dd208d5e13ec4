/** Lays out the front, top and right views in third angle, with the overall width, height and depth. */
import { viewFrames } from '../../../shared/drawing/views.ts';
import { unionOf } from '../../../shared/geometry/bounds.ts';
import { transformed, translation } from '../../../shared/geometry/similarity.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { toLocal } from '../../../shared/geometry/frame.ts';
import { roundToDigits } from '../../../shared/numbers.ts';
import { allOk, ok, type Result } from '../../../shared/result.ts';
import { boundsOf } from '../../occt/bounds.ts';
import type { Shape } from '../../occt/shape.ts';
import type { Dimension, Plot } from './plot.ts';
import { project } from './project.ts';

/** The height of the text, as a fraction of the part's longest side. */
const TEXT_HEIGHT = 0.035;
/** The space between views, in text heights. */
const SPACING = 9;
/** Millimetres. A smaller size, such as the thickness of a sheet body, gets no dimension. */
const LEAST_SIZE = 0.005;

export function threeViews(shapes: readonly Shape[]): Result<Plot> {
  const [min, max] = unionOf(shapes.map(boundsOf));
  const [width, depth, height] = v3.sub(max, min);
  const textHeight = roundToDigits(TEXT_HEIGHT * Math.max(width, depth, height), 2);
  const side = width + SPACING * textHeight;
  const corners: (readonly [keyof typeof viewFrames, Vec2])[] = [
    ['front', [0, 0]],
    ['top', [0, height + SPACING * textHeight]],
    ['right', [side, 0]],
  ];
  const views = allOk(corners.map(([name]) => project(shapes, viewFrames[name])));
  if (!views.ok) return views;
  const lines = corners.flatMap(([name, corner], index) => {
    const move = translation(v2.sub(corner, toLocal(viewFrames[name], min)));
    return views.value[index]!.lines.map(({ curve, style }) => ({ curve: transformed(curve, move), style }));
  });
  const overall: Dimension[] = [
    { from: [0, 0], to: [width, 0] },
    { from: [width, 0], to: [width, height] },
    { from: [side, 0], to: [side + depth, 0] },
  ];
  const dimensions = overall.filter(({ from, to }) => v2.distance(from, to) > LEAST_SIZE);
  return ok({ lines, contours: [], dimensions, textHeight });
}
