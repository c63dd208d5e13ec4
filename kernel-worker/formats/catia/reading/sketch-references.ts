/** References from outside a sketch to one of its curves or points. */
import { endsOf, touch } from '../../../../shared/geometry/curve-points.ts';
import { toWorld } from '../../../../shared/geometry/frame.ts';
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { Sketch } from '../../../../shared/history/feature.ts';
import type { SketchCurve } from '../../../../shared/history/features/sketch.ts';
import { curveNamed } from '../../../../shared/history/sketch-operands.ts';
import { curveOf } from './brep-faces.ts';
import { brepTextOf, partsOf } from './brep-names.ts';
import { asObject, type Value } from './catia-object.ts';
import { placeOfPoint } from './curves.ts';
import { sketchOf } from './object-kinds.ts';
import type { Reading } from './reading.ts';

export interface SketchElements {
  readonly sketch: Sketch;
  /** One curve, or the two that meet at a vertex. */
  readonly curves: readonly string[];
}

/** Undefined unless the reference is to a part of a sketch that has been read. */
export function sketchElementsOf(value: Value, reading: Reading): SketchElements | undefined {
  const object = asObject(value);
  const terms = partsOf(value, 'Brp');
  const label = terms[0]?.children[0]?.text ?? '';
  if (!object || (terms.length > 0 && !label.startsWith('Sketch.'))) return undefined;
  // The sketch that is passed with a BRep name is more reliable than its number, which holes and deletions change.
  const holder = terms.length > 0 ? object.args[1] : sketchOf(object);
  const sketch = reading.sketch(holder) ?? reading.sketch(reading.recording.tree.names.byLabel(label));
  if (!sketch) return undefined;
  const curves =
    terms.length > 0
      ? terms.map((term) => curveOf(sketch.id, term, reading))
      : [reading.elements.get(sketch.id)?.get(object)];
  return { sketch, curves: curves.filter((curve) => curve !== undefined) };
}

export const isSketchVertex = (value: Value): boolean => /^\w*Vertex/.test(brepTextOf(value) ?? '');

function meetingOf([first, second]: readonly (SketchCurve | undefined)[], value: Value): Vec2 | undefined {
  if (first?.kind === 'point') return first.at;
  if (!first || !isSketchVertex(value)) return undefined;
  // The name of a free end closes with +1 for the start of its curve, and -1 for its end.
  if (!second) return endsOf(first)[brepTextOf(value)?.includes(';-1)') ? 1 : 0];
  const others = second.kind === 'point' ? [second.at] : endsOf(second);
  return endsOf(first).find((end) => others.some((other) => touch(end, other)));
}

/** Where a point of a sketch is, once the sketch is solved. */
export function sketchPointOf(value: Value, reading: Reading): Vec3 | undefined {
  const elements = sketchElementsOf(value, reading);
  const solved = elements && reading.builder.traceOf(elements.sketch.id)?.sketch;
  if (!solved) return undefined;
  const curves = elements.curves.map((id) => curveNamed(solved.curves, id));
  // The end point of a curve is not a separate element in Inksolid.
  const at = curves.length > 0 ? meetingOf(curves, value) : placeOfPoint(value);
  return at && toWorld(solved.frame, at);
}
