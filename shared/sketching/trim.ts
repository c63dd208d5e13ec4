/** Cuts away the stretch of a curve between the curves that cross it. */
import { filterValues, mapValues } from '../collections.ts';
import { closestPoint } from '../geometry/closest.ts';
import { endsOf, isClosed, rangeOf, touch } from '../geometry/curve-points.ts';
import type { Curve } from '../geometry/curves.ts';
import { intersect } from '../geometry/intersections.ts';
import { splinePart } from '../geometry/spline-part.ts';
import type { Vec2 } from '../geometry/vec2.ts';
import type { Constraint, Operand, SketchCurve } from '../history/features/sketch.ts';
import { newId } from '../history/ids.ts';
import { fail, ok, type Result } from '../result.ts';
import { withImplied, withoutBroken, type Implied } from './constrain.ts';
import { without } from './erase.ts';
import { mapOperands, pointsOf, sameOperand, type Curves, type Figure } from '../history/sketch-operands.ts';

interface Cut {
  readonly t: number;
  readonly at: Vec2;
  /** The curve that crosses here. */
  readonly by: string;
}

/** The nearest cuts on either side of a place. An open curve may have none before its end. */
function cutsAround(curves: Curves, id: string, curve: Curve, place: Vec2): { before?: Cut; after?: Cut } {
  const cuts = Object.entries(curves)
    .flatMap(([by, other]) =>
      by === id || other.kind === 'point' ? [] : intersect(curve, other).map((at) => ({ at, by })),
    )
    .filter(({ at }) => !endsOf(curve).some((end) => touch(end, at)))
    .map((cut) => ({ ...cut, t: closestPoint(curve, cut.at).t }))
    .sort((a, b) => a.t - b.t);
  const { t } = closestPoint(curve, place);
  const [before, after] = [cuts.findLast((cut) => cut.t <= t), cuts.find((cut) => cut.t > t)];
  if (!isClosed(curve)) return { before, after };
  const [first, last] = [cuts[0], cuts.at(-1)];
  if (!first || !last || touch(first.at, last.at)) return {};
  const period = rangeOf(curve)[1];
  return {
    before: before ?? { ...last, t: last.t - period },
    after: after ?? { ...first, t: first.t + period },
  };
}

/** The parameters between which a trim at this place would cut. */
export function stretchToTrim(
  curves: Curves,
  id: string,
  curve: Curve,
  place: Vec2,
): [from: number, to: number] {
  const { before, after } = cutsAround(curves, id, curve, place);
  return [before?.t ?? rangeOf(curve)[0], after?.t ?? rangeOf(curve)[1]];
}

/** Keeps a new end on the curve that cut it, or on that curve's own end. */
function restOn(curves: Curves, end: Operand, { at, by }: Cut): Implied {
  const corner = pointsOf(by, curves[by]!).find(
    (point) => point.operand.point !== 'center' && touch(point.at, at),
  );
  return corner
    ? { kind: 'coincident', a: end, b: corner.operand }
    : { kind: 'onCurve', a: end, b: { curve: by } };
}

/** Keeps the far piece on the same line or circle as the near one. */
function inLine(curve: SketchCurve, near: Operand, far: string): Implied[] {
  if (curve.kind === 'spline') return [];
  if (curve.kind === 'line') {
    return (['start', 'end'] as const).map((point) => ({
      kind: 'onCurve',
      a: { curve: far, point },
      b: near,
    }));
  }
  return (['concentric', 'equal'] as const).map((kind) => ({ kind, a: { curve: far }, b: near }));
}

export function trim(figure: Figure, id: string, place: Vec2): Result<Figure> {
  const curve = figure.curves[id];
  if (!curve || curve.source) return fail('Only a curve that was drawn in this sketch can be trimmed.');
  const { before, after } = curve.kind === 'point' ? {} : cutsAround(figure.curves, id, curve, place);
  if (curve.kind === 'point' || (!before && !after)) return ok(without(figure, [id]));
  if (curve.kind === 'ellipse')
    return fail('Ellipses cannot be trimmed. Pull the region that you want instead.');

  const curves = { ...figure.curves };
  const far = before && after && !isClosed(curve) ? newId() : id;
  if (curve.kind === 'circle') {
    const { radius: _radius, ...rest } = curve;
    curves[id] = { ...rest, kind: 'arc', start: after!.at, end: before!.at };
  } else if (curve.kind === 'spline') {
    // Curves that end on the spline must still touch it, or their regions would open.
    const contacts = Object.entries(curves)
      .flatMap(([key, other]) => (key === id ? [] : pointsOf(key, other).map(({ at }) => at)))
      .filter((at) => touch(at, closestPoint(curve, at).at));
    const part = (from: number, to: number) => ({ ...curve, ...splinePart(curve, from, to, contacts) });
    const [, period] = rangeOf(curve);
    if (curve.closed) curves[id] = part(after!.t, before!.t + period);
    else if (before) curves[id] = part(0, before.t);
    if (after && !curve.closed) curves[far] = part(after.t, period);
  } else {
    if (before) curves[id] = { ...curve, end: before.at };
    if (after) curves[far] = { ...curve, start: after.at };
  }
  const rests = [
    ...(before ? [restOn(curves, { curve: id, point: 'end' }, before)] : []),
    ...(after ? [restOn(curves, { curve: far, point: 'start' }, after)] : []),
  ];

  const oldEnd: Operand = { curve: id, point: 'end' };
  const isNowJoined = (constraint: Constraint) =>
    constraint.kind === 'onCurve' &&
    constraint.b.curve === id &&
    rests.some((rest) => rest.kind === 'coincident' && sameOperand(rest.b, constraint.a));
  const constraints = mapValues(
    filterValues(figure.constraints, (constraint) => !isNowJoined(constraint)),
    (constraint) =>
      mapOperands(constraint, (operand) =>
        sameOperand(operand, oldEnd) ? { ...oldEnd, curve: far } : operand,
      ),
  );
  const trimmed = withoutBroken(figure, { curves, constraints });
  return ok(withImplied(trimmed, [...(far === id ? [] : inLine(curve, { curve: id }, far)), ...rests]));
}
