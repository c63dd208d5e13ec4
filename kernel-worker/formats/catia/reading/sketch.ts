/** Reads a recorded sketch: its frame, its curves, the points that they share, and its constraints. */
import { seatFrame, toLocal, type Frame } from '../../../../shared/geometry/frame.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { Sketch } from '../../../../shared/history/feature.ts';
import type { Constraint, SketchCurve } from '../../../../shared/history/features/sketch.ts';
import type { PlaneRef } from '../../../../shared/history/references.ts';
import { frameFrom } from '../../common/reading/history-builder.ts';
import { addSketch, APPROXIMATE_SPLINE, withRelations } from '../../common/reading/sketches.ts';
import { CatiaObject, flagOf } from './catia-object.ts';
import { isDriving, readConstraint } from './constraints.ts';
import { geometryOf, pointsOn } from './curves.ts';
import { Drawing } from './drawing.ts';
import { isConstraint } from './object-kinds.ts';
import { isProjection, projectedCurves } from './projections.ts';
import type { FeatureReader, Reading } from './reading.ts';
import { builtInsOf } from './sketch-axes.ts';
import { knownPlaneOf } from './wireframe.ts';

export function recordedFrameOf(sketch: CatiaObject): Frame | undefined {
  const call = sketch.lastCall('SetAbsoluteAxisData');
  if (!call) return undefined;
  const data = new CatiaObject(call.name, sketch, Array.isArray(call.args[0]) ? call.args[0] : [], call.line);
  const frame = frameFrom(data.pointArgument(0), data.pointArgument(3), data.pointArgument(6));
  return frame ?? call.fail('its two directions are parallel');
}

function roleOf(elements: readonly CatiaObject[], sketch: CatiaObject): Pick<SketchCurve, 'role'> {
  if (elements.some((element) => sketch.get('CenterLine') === element)) return { role: 'centerline' };
  const isConstruction = (element: CatiaObject) =>
    flagOf(element.get('Construction')) && element.name !== 'createpoint';
  return elements.some(isConstruction) ? { role: 'construction' } : {};
}

/**
 * Adds projected curves. The macro refers to them as items of the call's result. If there are several, their order is
 * unknown.
 */
function drawProjection(
  call: CatiaObject,
  sketch: CatiaObject,
  frame: Frame,
  drawing: Drawing,
  reading: Reading,
) {
  const items = [call, ...call.children];
  const curves = projectedCurves(call, frame, reading);
  const ids = curves.map((curve) => drawing.add({ ...curve, ...roleOf(items, sketch) }));
  if (ids.length === 1) for (const item of items) drawing.identify(item, ids[0]!);
  const copies = ids.filter((id) => !drawing.curves[id]?.source);
  drawing.constraints.push(...copies.map((curve) => ({ kind: 'fixed', a: { curve } }) as const));
  if (copies.length > 0)
    reading.builder.remark(
      'approximated',
      'Projected curves that do not come from edges of the solid are fixed in place.',
    );
  if (ids.length === 0)
    reading.builder.remark('approximated', `The projection on line ${call.line} is left out.`);
}

function drawElement(call: CatiaObject, sketch: CatiaObject, drawing: Drawing, { builder }: Reading): void {
  const geometry = geometryOf(call);
  if (!geometry)
    return builder.remark(
      'approximated',
      `The element that ${call.name} makes on line ${call.line} is left out.`,
    );
  drawing.add({ ...geometry, ...roleOf([call], sketch) }, call);
  if (geometry.kind === 'spline') builder.remark('approximated', APPROXIMATE_SPLINE);
}

function constraintsOf(
  calls: readonly CatiaObject[],
  drawing: Drawing,
  { builder, formulas }: Reading,
): Constraint[] {
  const { curves, constraints } = drawing;
  const implied = calls.flatMap((call) => {
    const read = readConstraint(call, drawing, formulas);
    if (!read)
      builder.remark(
        'approximated',
        `The constraint on line ${call.line} is left out; the curves stay as recorded.`,
      );
    constraints.push(...(read?.stated ?? []));
    return read?.implied ?? [];
  });
  return withRelations(curves, constraints, implied);
}

/** Reads a sketch on a support. `center` is the point that CATIA creates in the sketch of a hole. */
export function readSketchOn(
  sketch: CatiaObject,
  name: string,
  support: PlaneRef | undefined,
  reading: Reading,
  center?: { readonly object: CatiaObject; readonly at: Vec3 },
): Sketch {
  const { builder, recording } = reading;
  const contents = recording.contentsOf(sketch);
  const frame =
    recordedFrameOf(sketch) ??
    (support ? builder.frameOf(support) : sketch.fail('neither its plane nor its axes can be identified'));
  const drawing = new Drawing();
  if (center) drawing.add({ kind: 'point', at: toLocal(frame, center.at) }, center.object);

  const projections = contents.filter(isProjection);
  const seated = support && projections.length > 0 ? seatFrame(frame, builder.frameOf(support)) : frame;
  for (const call of projections) drawProjection(call, sketch, seated, drawing, reading);
  const ends = new Set(contents.flatMap(pointsOn));
  const isOwnCurve = (call: CatiaObject) =>
    !isConstraint(call) && !isProjection(call) && call.name !== 'createcontrolpoint' && !ends.has(call);
  for (const call of contents.filter(isOwnCurve)) drawElement(call, sketch, drawing, reading);
  const constraints = constraintsOf(
    contents.filter((call) => isConstraint(call) && isDriving(call) && recording.isActive(call)),
    drawing,
    reading,
  );

  const feature = addSketch(builder, name, {
    support,
    frame,
    curves: drawing.curves,
    constraints,
  });
  reading.elements.set(feature.id, new Map([...drawing.ids, ...builtInsOf(sketch)]));
  return feature;
}

export const readSketch: FeatureReader = (sketch, name, reading) => [
  { feature: readSketchOn(sketch, name, knownPlaneOf(sketch.args[0], reading), reading) },
];
