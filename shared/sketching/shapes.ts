/** Exact shapes, placed by their points and tied to whatever those snapped to. */
import { arcThrough } from '../geometry/arc-through.ts';
import { touch, TOUCHING } from '../geometry/curve-points.ts';
import type { Arc } from '../geometry/curves.ts';
import * as v2 from '../geometry/vec2.ts';
import type { Vec2 } from '../geometry/vec2.ts';
import type { Operand, SketchCurve } from '../history/features/sketch.ts';
import { newId } from '../history/ids.ts';
import { fail, ok, type Result } from '../result.ts';
import { withCurves, withImplied, type Implied } from './constrain.ts';
import type { Figure } from '../history/sketch-operands.ts';
import type { Anchor } from './snap.ts';

const tie = (a: Operand, { snap }: Anchor): Implied[] => (snap ? [{ kind: snap.kind, a, b: snap.to }] : []);

const EXACT = 1e-9;

function squareUp(curve: string, [x0, y0]: Vec2, [x1, y1]: Vec2): Implied[] {
  if (Math.abs(y1 - y0) < EXACT) return [{ kind: 'horizontal', a: { curve } }];
  return Math.abs(x1 - x0) < EXACT ? [{ kind: 'vertical', a: { curve } }] : [];
}

export function addPoint(figure: Figure, place: Anchor): Result<Figure> {
  const curve = newId();
  return ok(
    withImplied(withCurves(figure, { [curve]: { kind: 'point', at: place.at } }), tie({ curve }, place)),
  );
}

export function addLine(
  figure: Figure,
  from: Anchor,
  to: Anchor,
  role?: SketchCurve['role'],
): Result<Figure> {
  if (touch(from.at, to.at)) return fail('A line needs two different points.');
  const curve = newId();
  const line: SketchCurve = { kind: 'line', start: from.at, end: to.at, ...(role && { role }) };
  const ties = [...tie({ curve, point: 'start' }, from), ...tie({ curve, point: 'end' }, to)];
  return ok(
    withImplied(withCurves(figure, { [curve]: line }), [...ties, ...squareUp(curve, from.at, to.at)]),
  );
}

export function addRectangle(figure: Figure, from: Anchor, to: Anchor): Result<Figure> {
  const [[x0, y0], [x1, y1]] = [from.at, to.at];
  if (Math.min(Math.abs(x1 - x0), Math.abs(y1 - y0)) <= TOUCHING)
    return fail('A rectangle needs a width and a height.');
  const corners: Vec2[] = [from.at, [x1, y0], to.at, [x0, y1]];
  const sides = corners.map((start, i) => ({ id: newId(), start, end: corners[(i + 1) % corners.length]! }));
  const startOf = (i: number): Operand => ({ curve: sides[i % sides.length]!.id, point: 'start' });
  const curves = Object.fromEntries(
    sides.map(({ id, start, end }) => [id, { kind: 'line', start, end } as const]),
  );
  const constraints = sides.flatMap(({ id, start, end }, i): Implied[] => [
    { kind: 'coincident', a: { curve: id, point: 'end' }, b: startOf(i + 1) },
    ...squareUp(id, start, end),
  ]);
  return ok(
    withImplied(withCurves(figure, curves), [
      ...constraints,
      ...tie(startOf(0), from),
      ...tie(startOf(2), to),
    ]),
  );
}

/** A curve that is drawn through a point of the sketch stays on it. */
const passThrough = (curve: string, { snap }: Anchor): Implied[] =>
  snap?.kind === 'coincident' ? [{ kind: 'onCurve', a: snap.to, b: { curve } }] : [];

export function addCircle(figure: Figure, center: Anchor, rim: Anchor): Result<Figure> {
  if (touch(center.at, rim.at)) return fail('A circle needs a radius.');
  const curve = newId();
  const circle: SketchCurve = { kind: 'circle', center: center.at, radius: v2.distance(center.at, rim.at) };
  const ties = [...tie({ curve, point: 'center' }, center), ...passThrough(curve, rim)];
  return ok(withImplied(withCurves(figure, { [curve]: circle }), ties));
}

/** None if `via` is too near the chord for the arc to be told from it. */
export function bulgingArc(a: Vec2, via: Vec2, b: Vec2): Arc | undefined {
  const bulge = v2.cross(v2.sub(via, a), v2.normalize(v2.sub(b, a)));
  return Math.abs(bulge) > TOUCHING ? arcThrough(a, via, b) : undefined;
}

export function addArc(figure: Figure, from: Anchor, to: Anchor, via: Anchor): Result<Figure> {
  const arc = bulgingArc(from.at, via.at, to.at);
  if (!arc) return fail('An arc needs three points that are not in line.');
  const curve = newId();
  const [start, end] = arc.start === from.at ? [from, to] : [to, from];
  const ties = [
    ...tie({ curve, point: 'start' }, start),
    ...tie({ curve, point: 'end' }, end),
    ...passThrough(curve, via),
  ];
  return ok(withImplied(withCurves(figure, { [curve]: arc }), ties));
}

/** Makes the curves construction curves, or if they all are already, ordinary ones again. */
export function toggleConstruction(figure: Figure, ids: readonly string[]): Figure {
  const chosen = Object.entries(figure.curves).filter(([id]) => ids.includes(id));
  const areGuides = chosen.every(([, { role }]) => role);
  const toggled = chosen.map(([id, { role, ...curve }]) => [
    id,
    areGuides ? curve : { ...curve, role: role ?? 'construction' },
  ]);
  return withCurves(figure, Object.fromEntries(toggled));
}
