/** Puts a revolution's axis into its sketch, where every target expects it. */
import { toLocal, type Axis } from '../../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../../shared/geometry/vec3.ts';
import type { Constraint } from '../../../../../shared/history/features/sketch.ts';
import type { FeatureId } from '../../../../../shared/history/ids.ts';
import type { AxisRef } from '../../../../../shared/history/references.ts';
import { numbered } from '../figures.ts';
import type { Rewrite } from './rewrite.ts';
import { rewrittenSketch, supportBeside } from './sketches.ts';

const AXIS_ID = 'revolve-axis';
const AXIS_LENGTH = 10;

/** Adds the axis as a centre line. Targets allow one axis in a sketch, so a sketch that already has another is copied. */
export function withCenterline(
  id: FeatureId,
  ref: AxisRef,
  axis: Axis,
  rewrite: Rewrite,
): { sketch: FeatureId; axis: AxisRef } {
  const sketch = rewrittenSketch(id, rewrite);
  const own = ref.kind === 'curve' && ref.sketch === id ? sketch.curves[ref.curve] : undefined;
  const wanted = ref.kind === 'curve' && own?.role ? ref.curve : AXIS_ID;
  const taken = rewrite.features.flatMap((feature) =>
    feature.type === 'revolve' && feature.sketch === id && feature.axis.kind === 'curve'
      ? [feature.axis.curve]
      : [],
  );
  const start = toLocal(sketch.frame, axis.origin);
  const end = toLocal(sketch.frame, v3.addScaled(axis.origin, axis.direction, AXIS_LENGTH));
  const line = own?.kind === 'line' ? { start: own.start, end: own.end } : { start, end };
  const curves = { ...sketch.curves, [wanted]: { kind: 'line', ...line, role: 'centerline' } as const };
  const ties = own && !own.role && ref.kind === 'curve' ? constraintsTo(ref.curve) : {};
  const amended = { ...sketch, curves, constraints: { ...sketch.constraints, ...ties } };
  const isLinked = ref.kind === 'origin' || (ref.kind === 'curve' && ref.sketch === id);
  if (!isLinked)
    rewrite.remark(
      'approximated',
      'Its axis becomes a centre line, which does not follow the picked geometry.',
    );
  let target = id;
  if (taken.some((curve) => curve !== wanted || curve === AXIS_ID)) {
    rewrite.remark(
      'approximated',
      `It revolves a copy of "${sketch.name}", because that sketch already has another axis.`,
    );
    target = rewrite.emitExtra('sketch', 'profile', { ...amended, support: supportBeside(sketch, rewrite) });
  } else {
    rewrite.replace(amended);
  }
  return { sketch: target, axis: { kind: 'curve', sketch: target, curve: wanted } };
}

function constraintsTo(line: string): Record<string, Constraint> {
  const tie = (point: 'start' | 'end'): Constraint => ({
    kind: 'coincident',
    a: { curve: AXIS_ID, point },
    b: { curve: line, point },
  });
  return numbered(`${AXIS_ID}-`, [tie('start'), tie('end')]);
}
