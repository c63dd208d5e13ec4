/**
 * How long one kernel operation of a feature may take before it counts as hung. OpenCascade cannot be interrupted and
 * reports no progress, so the allowance follows from the size of what the operation is given.
 */
import { sum } from '../../../shared/collections.ts';
import type { FeatureType } from '../../../shared/history/feature.ts';
import type { Bodies, Effect } from '../features/builder.ts';
import { controlPointCount } from '../../occt/control-points.ts';
import { memoize } from '../../occt/memoize.ts';
import type { Shape } from '../../occt/shape.ts';
import type { Task } from './plan.ts';

/** Seconds of processor time. */
const BASE = 5;
const PER_FACE = 0.04;
const PER_CONTROL_POINT = 0.002;
const PER_SKETCH_CURVE = 0.04;

/** Their work depends on the bodies and on one sketch. A helix, a pattern or an import can be slow on any body. */
const PREDICTABLE = new Set<FeatureType>([
  'fillet',
  'chamfer',
  'shell',
  'draft',
  'lift',
  'thicken',
  'extrude',
  'revolve',
  'hole',
  'combine',
  'box',
  'cylinder',
  'prism',
  'pyramid',
  'cone',
  'sphere',
  'tube',
  'torus',
]);

const secondsFor = memoize(({ faces }: Shape) =>
  sum(faces, (face) => PER_FACE + PER_CONTROL_POINT * controlPointCount(face)),
);

/** Undefined when no estimate is safe, so that only the pool's general deadline applies. */
export function allowedSeconds(
  { feature }: Task,
  bodies: Bodies,
  earlier: ReadonlyMap<string, Effect>,
): number | undefined {
  if (!PREDICTABLE.has(feature.type)) return undefined;
  const curves = 'sketch' in feature && feature.sketch ? earlier.get(feature.sketch)?.sketch?.curves : {};
  const points = sum(Object.values(curves ?? {}), (curve) => ('poles' in curve ? curve.poles.length : 1));
  const sides = 'sides' in feature ? feature.sides : 0;
  return BASE + PER_SKETCH_CURVE * (points + sides) + sum([...bodies.values()], (b) => secondsFor(b.shape));
}
