/** Seats a sketch on its support, brings its projected curves up to date, and solves it. */
import { unique } from '../../../shared/collections.ts';
import { pointAt, rangeOf } from '../../../shared/geometry/curve-points.ts';
import { seatFrame, toWorld, type Frame } from '../../../shared/geometry/frame.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import type { SketchCurve } from '../../../shared/history/features/sketch.ts';
import type { Solution } from '../../../shared/protocol/jobs/sketch-jobs.ts';
import type { BrokenPick } from '../../../shared/protocol/model.ts';
import { ok } from '../../../shared/result.ts';
import { sketchWarning } from '../../../shared/sketching/wording.ts';
import { solveProjected } from '../sketch/solver.ts';
import type { Built, Given } from './builder.ts';
import type { Context } from './context.ts';
import { footprintOfSketch } from './footprint.ts';
import { planeOf } from './placement.ts';
import { project, withStoredEnds } from './projection.ts';

const STALE =
  'A projected curve no longer follows the edge that it came from, and stays where it was. Project it again.';

/** A curve whose source is gone keeps its stored shape, so the rest of the sketch stays usable. */
function reproject(sketch: Given<'sketch'>, frame: Frame, context: Context) {
  const curves: Record<string, SketchCurve> = { ...sketch.curves };
  const broken: BrokenPick[] = [];
  let isStale = false;
  for (const [id, curve] of Object.entries(curves)) {
    if (!curve.source) continue;
    const pieces = context.pick('curves', curve.source, id);
    const items = pieces.ok ? pieces.value.map(({ item }) => item) : [];
    const geometry = items.length > 0 ? project(curve, items, frame) : undefined;
    if (geometry) curves[id] = { ...curve, ...geometry } as SketchCurve;
    else isStale = true;
    if (!pieces.ok) broken.push(...(pieces.remedy?.picks ?? []));
  }
  return { curves: withStoredEnds(sketch.curves, curves), broken, isStale };
}

/** The middle of each curve that would collapse, or else of each curve that a conflicting constraint refers to first. */
function placesOfConflict(sketch: Given<'sketch'>, { curves, conflicting, collapsing }: Solution): Vec2[] {
  const ids = collapsing ?? unique(conflicting.map((id) => sketch.constraints[id]!.a.curve));
  return ids.flatMap((id) => {
    const curve = curves[id];
    if (!curve) return [];
    const [from, to] = curve.kind === 'point' ? [0, 0] : rangeOf(curve);
    return [curve.kind === 'point' ? curve.at : pointAt(curve, (from + to) / 2)];
  });
}

export function buildSketch(sketch: Given<'sketch'>, context: Context): Built {
  const footprint = (plane: Frame) => footprintOfSketch(buildOn(plane, sketch, context.forTrial()));
  const support = planeOf(context, 'support', sketch.support, footprint);
  return support.ok ? buildOn(support.value, sketch, context) : support;
}

function buildOn(plane: Frame, sketch: Given<'sketch'>, context: Context): Built {
  const frame = seatFrame(sketch.frame, plane);
  const { curves, broken, isStale } = reproject(sketch, frame, context);
  const solution = solveProjected(sketch.curves, curves, sketch.constraints);
  const { freedom, conflicting, redundant } = solution;
  const places = placesOfConflict(sketch, solution).map((place) => toWorld(frame, place));
  const remedy = { ...(broken.length > 0 && { picks: broken }), ...(places.length > 0 && { places }) };
  return ok({
    sketch: { frame, curves: solution.curves, freedom, conflicting, redundant },
    host: context.host?.id,
    warning: isStale ? STALE : sketchWarning(sketch, solution),
    remedy: Object.keys(remedy).length > 0 ? remedy : undefined,
  });
}
