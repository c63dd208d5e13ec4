/** Where to put the label of a sketch dimension. */
import { directionOf, middleOf } from '../../../shared/geometry/curve-points.ts';
import { meetingOfLines } from '../../../shared/geometry/intersections.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import type { Constraint } from '../../../shared/history/features/sketch.ts';
import { curveNamed, operandsOf, positionOf, type Curves } from '../../../shared/history/sketch-operands.ts';

/** Millimetres between a label and what it measures. */
const LABEL_GAP = 5;

/**
 * Returns the label position. SolidWorks uses it to decide which angle or which type of distance a dimension measures.
 */
export function labelFor(constraint: Constraint, curves: Curves): Vec2 {
  const shapes = operandsOf(constraint).map(({ curve }) => curveNamed(curves, curve)!);
  const [a, b] = shapes;
  if (constraint.kind === 'angle' && a?.kind === 'line' && b?.kind === 'line') {
    // An operand that names a line's end takes that line backwards.
    const [first, second] = [a, b].map((line, index) =>
      v2.scale(directionOf(line), operandsOf(constraint)[index]?.point === 'end' ? -1 : 1),
    );
    return v2.addScaled(meetingOfLines(a, b) ?? a.start, v2.add(first!, second!), LABEL_GAP);
  }
  const anchors = operandsOf(constraint).map((operand, index) => {
    const shape = shapes[index]!;
    return positionOf(curves, operand) ?? (shape.kind === 'point' ? shape.at : middleOf(shape));
  });
  const [from, to] = a?.kind === 'line' && !b ? [a.start, a.end] : [anchors[0]!, anchors.at(-1)!];
  return v2.addScaled(v2.midpoint(from, to), v2.normalize(v2.perpendicular(v2.sub(to, from))), -LABEL_GAP);
}
