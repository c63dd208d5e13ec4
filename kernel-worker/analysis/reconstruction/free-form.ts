/** Two sketched views that are free-form outlines describe the intersection of their extrusions. */
import { showsShape, type Sheet } from '../../../shared/drawing/sheet.ts';
import type { Layout } from '../../../shared/drawing/views.ts';
import type { Curve } from '../../../shared/geometry/curves.ts';
import { findRegions } from '../../../shared/geometry/regions/find.ts';
import { transformed } from '../../../shared/geometry/similarity.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import type { Regenerator } from '../../modelling/regeneration/regenerator.ts';
import { isTrace, numbered } from '../drawing/traces.ts';
import { linesWithin, stretched, type Multiview, type View } from './multiview.ts';
import { flatten } from './space.ts';
import { HistoryWriter } from './write-history.ts';

/** The two extrusions touch at their tips, where a boolean can fail. The second is then enlarged by these factors. */
const ENLARGEMENTS = [1, 1.002, 1.01];

/** Moves the curves of a view from the sheet into its plane, and enlarges them about `middle`. */
function inPlane(curves: readonly Curve[], { toSheet }: View, middle: Vec2, factor: number): Curve[] {
  const origin = toSheet(middle);
  const [x, y] = v2.scale(v2.sub(toSheet(v2.add(middle, [1, 1])), origin), 1 / factor);
  const map = ([u, v]: Vec2): Vec2 => v2.add(middle, [(u - origin[0]) / x, (v - origin[1]) / y]);
  const move = { map, factor: 1 / Math.sqrt(Math.abs(x * y)), mirrors: x * y < 0 };
  return curves.map((curve) => (isTrace(curve) ? stretched(curve, map) : transformed(curve, move)));
}

/** The result is undefined unless both views are closed outlines, and one is free-form. */
export function intersectionOf(sheet: Sheet, layout: Layout, drawing: Multiview, regenerator: Regenerator) {
  if (!drawing.freehand || drawing.views.length !== 2) return undefined;
  const lines = drawing.views.map(({ name }) => linesWithin(sheet, layout[name]!).filter(showsShape));
  const outlines = lines.map((each) => each.map(({ curve }) => curve));
  if (outlines.flat().every(isTrace) || lines.flat().some(({ style }) => style === 'hidden'))
    return undefined;
  if (outlines.some((curves) => findRegions(numbered(curves)).length !== 1)) return undefined;
  for (const factor of ENLARGEMENTS) {
    const writer = new HistoryWriter(regenerator);
    drawing.views.forEach((view, index) => {
      const middle = v2.scale(flatten(view.axis, drawing.size), 0.5);
      const curves = inPlane(outlines[index]!, view, middle, index === 0 ? 1 : factor);
      writer.writeOutline(view.axis, numbered(curves), drawing.size);
    });
    const { valid, counts, features } = writer.build().report;
    if (!valid || counts.solids !== 1 || features.some(({ message }) => message)) continue;
    // Both outlines span the same length, so each is a silhouette of the intersection. No projection is needed.
    const match = { score: 1, isComplete: true, projected: lines.flat(), unexplained: [], surplus: [] };
    return { features: writer.features, layout, match, warnings: [] };
  }
  return undefined;
}
