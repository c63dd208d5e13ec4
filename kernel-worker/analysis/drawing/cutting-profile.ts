/** The outline of a flat face and of its holes, as seen from outside the part. */
import { unique } from '../../../shared/collections.ts';
import { toLocal, uprightFrame, type Frame } from '../../../shared/geometry/frame.ts';
import { resolveProfile } from '../../../shared/geometry/regions/profile.ts';
import { transformed, translation } from '../../../shared/geometry/similarity.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { fail, ok, type Result } from '../../../shared/result.ts';
import { resolve } from '../../modelling/naming/resolve.ts';
import type { Edge, Face } from '../../occt/elements.ts';
import { surfaceOf } from '../../occt/geometry.ts';
import { pointsAlong } from '../../occt/hidden-lines.ts';
import type { Stage } from '../../modelling/regeneration/stage.ts';
import { fitTraces } from './fit.ts';
import type { Plot } from './plot.ts';
import { boxOf, numbered, type Trace } from './traces.ts';

/** The largest distance of the fitted arcs from a spline or an ellipse, in millimetres. */
const FIT_DEVIATION = 0.002;
const FREEFORM_STEPS = 400;
const MARGIN = 1;

function tracesOf(edge: Edge, frame: Frame): Trace[] {
  // An imported edge may end before its vertices. The vertices are used, because its neighbours share them.
  const [start, end] = edge.ends;
  const points = [start!.at, ...pointsAlong(edge, FREEFORM_STEPS).slice(1, -1), end!.at];
  return fitTraces(
    points.map((point) => toLocal(frame, point)),
    FIT_DEVIATION,
  );
}

export function cuttingProfile(stage: Stage, name: string): Result<Plot> {
  const found = resolve(stage.cached, { kind: 'face', name }, stage.isBuilt);
  if (typeof found === 'string') return fail('The part has no such face now. Select the face again.');
  const faces = found.flatMap(({ item }) => item.elements as Face[]);
  const surface = surfaceOf(faces[0]!);
  if (surface.kind !== 'plane') return fail('Only a flat face has a cutting profile. Select a flat one.');
  const frame = uprightFrame(surface);
  const traces = unique(faces.flatMap(({ edges }) => edges)).flatMap((edge) => tracesOf(edge, frame));
  const toOrigin = translation(v2.scale(boxOf(traces)[0], -1));
  const regions = resolveProfile(numbered(traces.map((trace) => transformed(trace, toOrigin))), []);
  if (!regions.ok) return fail('The outline of this face does not close.');
  const contours = regions.value.flatMap(({ outer, holes }) => [...holes, outer]);
  return ok({ lines: [], contours, dimensions: [], textHeight: MARGIN });
}
