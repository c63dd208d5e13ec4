/** The outline of a datum plane or axis, a little larger than the model and centred on it. */
import { centreOf } from '../../shared/geometry/bounds.ts';
import { projectOnto, toWorld } from '../../shared/geometry/frame.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import type { Datum, Model } from '../../shared/protocol/model.ts';
import { sizeOf } from './model-index.ts';

/** Half of the outline's width, as a fraction of the model's size. */
const REACH = 0.6;

/** A closed square for a plane, and two ends for an axis. */
export function outlineOfDatum(datum: Datum, model: Model): Vec3[] {
  const [centre, half] = [centreOf(model.report.bounds), sizeOf(model) * REACH];
  if (datum.kind === 'axis') {
    const { origin, direction } = datum.axis;
    const middle = v3.dot(v3.sub(centre, origin), direction);
    return [middle - half, middle + half].map((along) => v3.addScaled(origin, direction, along));
  }
  const frame = { ...datum.frame, origin: projectOnto(datum.frame, centre) };
  const corner = (x: number, y: number) => toWorld(frame, [x * half, y * half]);
  return [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1), corner(-1, -1)];
}
