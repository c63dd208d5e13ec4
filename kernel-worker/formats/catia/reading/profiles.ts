/**
 * Finds the profile sketches of features. If CATIA uses something other than a whole sketch, a new sketch replaces it.
 */
import { filterValues, sortedBy } from '../../../../shared/collections.ts';
import { offsetFrom, toWorld, type Axis } from '../../../../shared/geometry/frame.ts';
import { PointIndex } from '../../../../shared/geometry/point-index.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Sketch } from '../../../../shared/history/feature.ts';
import type { Constraint, Operand, SketchCurve } from '../../../../shared/history/features/sketch.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import type { AxisRef } from '../../../../shared/history/references.ts';
import { withConstraints, withCurves } from '../../../../shared/sketching/constrain.ts';
import {
  operandsOf,
  pointsOf,
  type Curves,
  type Figure,
} from '../../../../shared/history/sketch-operands.ts';
import { numbered } from '../../common/commands/figures.ts';
import { outlineOf } from '../../common/reading/sketches.ts';
import { asObject, type Value } from './catia-object.ts';
import { POINT_TOLERANCE } from './curves.ts';
import { flatFaceOf } from './picks.ts';
import { projectedElements } from './projections.ts';
import type { Reading } from './reading.ts';
import { sketchElementsOf } from './sketch-references.ts';

function addCopy(sketch: Sketch, name: string, changes: Partial<Sketch>, reading: Reading): FeatureId {
  const { support, frame, curves, constraints } = { ...sketch, ...changes };
  reading.builder.remark(
    'approximated',
    `It is a copy of "${sketch.name}", and does not follow changes to that sketch.`,
  );
  const { id } = reading.builder.add('sketch', name, { support, frame, curves, constraints });
  reading.elements.set(id, reading.elements.get(sketch.id) ?? new Map());
  return id;
}

/** Adds a copy of the sketch, moved along its normal. */
export function shiftedProfile(id: FeatureId, distance: number, name: string, reading: Reading): FeatureId {
  const { builder } = reading;
  const sketch = builder.feature(id);
  if (sketch?.type !== 'sketch') return id;
  const reversed = v3.dot(builder.frameOf(sketch.support).normal, sketch.frame.normal) < 0;
  const plane = builder.add('datumPlane', `${name} start`, { base: sketch.support, distance, reversed });
  return addCopy(sketch, `${name} profile`, { support: { kind: 'datum', feature: plane.id } }, reading);
}

/** Returns the sketch for a profile that is a sketch, one curve of a sketch, or a planar face of the solid. */
export function profileOf(value: Value, name: string, reading: Reading): FeatureId {
  const whole = reading.sketch(value);
  if (whole) return whole.id;
  const source = asObject(value)?.name === 'addnewextract' ? asObject(value)?.args[0] : value;
  const part = sketchElementsOf(source, reading);
  if (part) {
    const isKept = (id: string) => part.curves.includes(id);
    const solved = reading.builder.traceOf(part.sketch.id)?.sketch?.curves ?? part.sketch.curves;
    const curves = filterValues(solved, (_, id) => isKept(id));
    const constraints = filterValues(part.sketch.constraints, (each) =>
      operandsOf(each).every(({ curve }) => isKept(curve)),
    );
    return addCopy(part.sketch, name, { curves, constraints }, reading);
  }
  const support = flatFaceOf(source, reading);
  if (!support) return reading.missing();
  const frame = reading.builder.frameOf(support);
  const curves = numbered('c', projectedElements(source, frame, reading));
  return reading.builder.add('sketch', name, { support, frame, curves }).id;
}

function looseEndsOf(curves: Curves) {
  const joints = new PointIndex((at) => ({ at, ends: [] as Operand[] }));
  for (const [id, curve] of Object.entries(outlineOf(curves))) {
    for (const { operand, at } of pointsOf(id, curve))
      if (operand.point !== 'center') joints.near(at).ends.push(operand);
  }
  return joints.all.flatMap(({ at, ends: [end, another] }) => (end && !another ? [{ at, end }] : []));
}

const isOn = (axis: Axis, point: v3.Vec3) => v3.length(offsetFrom(axis, point)) < POINT_TOLERANCE;

/** Closes an open revolved profile with lines along its axis. CATIA does this by itself, but Inksolid needs the lines. */
export function closeAlongAxis(id: FeatureId, axisRef: AxisRef, { builder }: Reading): void {
  const sketch = builder.feature(id);
  if (sketch?.type !== 'sketch' || looseEndsOf(sketch.curves).length === 0) return;
  const [axis, solved] = [builder.lineOf(axisRef), builder.traceOf(id)?.sketch];
  if (!axis || !solved) return;
  const onAxis = looseEndsOf(solved.curves).filter(({ at }) => isOn(axis, toWorld(solved.frame, at)));
  const ends = sortedBy(onAxis, ({ at }) => v3.dot(toWorld(solved.frame, at), axis.direction));
  let figure: Figure = { curves: solved.curves, constraints: sketch.constraints };
  for (let index = 1; index < ends.length; index += 2) {
    const [from, to] = [ends[index - 1]!, ends[index]!];
    const curve = `closing${index}`;
    const line: SketchCurve = { kind: 'line', start: from.at, end: to.at };
    const joints: Constraint[] = [
      { kind: 'coincident', a: from.end, b: { curve, point: 'start' } },
      { kind: 'coincident', a: to.end, b: { curve, point: 'end' } },
    ];
    figure = withConstraints(withCurves(figure, { [curve]: line }), joints);
  }
  builder.amend(id, { ...figure });
}
