/** Copies of curves: free ones, and mirror images that stay symmetric. */
import { touch } from '../geometry/curve-points.ts';
import { isRound } from '../geometry/curves.ts';
import { reflection, transformed, translation, type Similarity } from '../geometry/similarity.ts';
import type { Vec2 } from '../geometry/vec2.ts';
import type { Operand } from '../history/features/sketch.ts';
import { newId } from '../history/ids.ts';
import { fail, ok, type Result } from '../result.ts';
import { withConstraints, withCurves, withImplied, type Implied } from './constrain.ts';
import { lineOf } from './dimensions.ts';
import { mapOperands, operandsOf, pointsOf, type Curves, type Figure } from '../history/sketch-operands.ts';
import { carried, ownCurves } from './transform.ts';

const OTHER_END = { start: 'end', end: 'start', center: 'center' } as const;

function duplicate(figure: Figure, originals: Curves, change: Similarity) {
  const ids = new Map(Object.keys(originals).map((id) => [id, newId()]));
  const copies = Object.entries(originals).map(([id, { name: _name, ...curve }]) => [
    ids.get(id),
    transformed(curve, change),
  ]);
  const counterpart = ({ curve, point }: Operand): Operand => {
    const swaps = change.mirrors && originals[curve]?.kind === 'arc';
    return { curve: ids.get(curve)!, ...(point && { point: swaps ? OTHER_END[point] : point }) };
  };
  const constraints = Object.values(figure.constraints)
    .filter((constraint) => operandsOf(constraint).every(({ curve }) => ids.has(curve)))
    .map((constraint) => mapOperands(carried(constraint, change), counterpart));
  return { figure: withCurves(figure, Object.fromEntries(copies)), counterpart, constraints };
}

/** The copies get the constraints that the originals have among themselves. */
export function copyCurves(figure: Figure, ids: readonly string[], step: Vec2): Figure {
  const copy = duplicate(figure, ownCurves(figure, ids), translation(step));
  return withConstraints(copy.figure, copy.constraints);
}

export function mirrorCurves(figure: Figure, ids: readonly string[], about: Operand): Result<Figure> {
  const axis = lineOf(figure.curves, about);
  if (!axis) return fail('Pick a straight line to mirror about.');
  const originals = ownCurves(
    figure,
    ids.filter((id) => id !== about.curve),
  );
  if (Object.keys(originals).length === 0)
    return fail('Select the curves to mirror, besides the line itself.');
  const mirror = reflection(axis);
  const { figure: doubled, counterpart, constraints } = duplicate(figure, originals, mirror);

  const opposite = ({ operand: a, at }: { operand: Operand; at: Vec2 }): Implied[] =>
    touch(at, mirror.map(at))
      ? [
          { kind: 'coincident', a, b: counterpart(a) },
          { kind: 'onCurve', a, b: about },
        ]
      : [{ kind: 'symmetric', a, b: counterpart(a), about }];
  const ties = Object.entries(originals).flatMap(([id, curve]): Implied[] => {
    const sameRadius = { kind: 'equal', a: { curve: id }, b: counterpart({ curve: id }) } as const;
    return [...(isRound(curve) ? [sameRadius] : []), ...pointsOf(id, curve).flatMap(opposite)];
  });
  const joints = constraints.filter((constraint): constraint is Implied => constraint.kind === 'coincident');
  return ok(withImplied(doubled, [...joints, ...ties]));
}
