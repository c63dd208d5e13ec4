/** Turns a pull on a point or a curve into the curves that the user would like. The solver then has its say. */
import { mapValues } from '../collections.ts';
import { directionOf, touch, TOUCHING } from '../geometry/curve-points.ts';
import type { Arc, Line } from '../geometry/curves.ts';
import { rotation, scaling, transformed, translation } from '../geometry/similarity.ts';
import * as v2 from '../geometry/vec2.ts';
import type { Vec2 } from '../geometry/vec2.ts';
import type { Operand, SketchCurve } from '../history/features/sketch.ts';
import { roundToStep } from '../numbers.ts';
import { pointsOf, type Curves, type Figure } from '../history/sketch-operands.ts';
import { bulgingArc } from './shapes.ts';
import { Joints } from './system/joints.ts';
import { ownCurves } from './transform.ts';

export interface Grip {
  readonly curve: string;
  /** A number is a pole of a spline. Without a part, the curve itself is gripped at `at`. */
  readonly part?: Operand['point'] | 'major' | 'minor' | number;
  readonly at: Vec2;
}

function gripsOn(id: string, curve: SketchCurve): Grip[] {
  if (curve.source) return [];
  if (curve.kind === 'spline') return curve.poles.map((at, part) => ({ curve: id, part, at }));
  const points = pointsOf(id, curve).map(({ operand, at }): Grip => ({ curve: id, part: operand.point, at }));
  if (curve.kind !== 'ellipse') return points;
  const minor = v2.addScaled(curve.center, v2.normalize(v2.perpendicular(curve.major)), curve.minorRadius);
  return [
    ...points,
    { curve: id, part: 'major', at: v2.add(curve.center, curve.major) },
    { curve: id, part: 'minor', at: minor },
  ];
}

export const gripsOf = (curves: Curves): Grip[] =>
  Object.entries(curves).flatMap(([id, curve]) => gripsOn(id, curve));

const inSteps = ([x, y]: Vec2, step: number): Vec2 => [roundToStep(x, step), roundToStep(y, step)];

/** An arc keeps its sweep, and pivots on its other end. */
function withEndAt(arc: Arc, end: 'start' | 'end', to: Vec2): Arc | undefined {
  const pivot = end === 'start' ? arc.end : arc.start;
  if (touch(pivot, to)) return undefined;
  const [before, after] = [v2.sub(arc[end], pivot), v2.sub(to, pivot)];
  const turned = transformed(arc, rotation(pivot, v2.angleBetween(before, after)));
  return transformed(turned, scaling(pivot, v2.length(after) / v2.length(before)));
}

/** A side of a shape is pushed squarely: sliding along itself would only shear its neighbours. */
function pushed(line: Line, pull: Vec2, step: number): Line {
  const normal = v2.perpendicular(directionOf(line));
  return transformed(line, translation(v2.scale(normal, roundToStep(v2.dot(pull, normal), step))));
}

/** Undefined where the pull would leave the curve without a shape. */
function reshaped(
  figure: Figure,
  curve: SketchCurve,
  { curve: id, part, at }: Grip,
  pull: Vec2,
  step: number,
) {
  const shift = inSteps(pull, step);
  const to = v2.add(at, shift);
  const reach = (center: Vec2) => Math.max(step, roundToStep(v2.distance(center, v2.add(at, pull)), step));
  const isEnd = part === 'start' || part === 'end';
  if (curve.kind === 'line' && isEnd)
    return touch(to, curve.start) || touch(to, curve.end) ? undefined : { [part]: to };
  if (curve.kind === 'arc' && isEnd) return withEndAt(curve, part, to);
  if (curve.kind === 'arc' && !part) return bulgingArc(curve.start, v2.add(at, pull), curve.end);
  if (curve.kind === 'circle' && !part) return { radius: reach(curve.center) };
  if (curve.kind === 'spline' && typeof part === 'number') return { poles: curve.poles.with(part, to) };
  if (curve.kind === 'ellipse' && part === 'minor')
    return { minorRadius: Math.min(reach(curve.center), v2.length(curve.major)) };
  if (curve.kind === 'ellipse' && part === 'major') {
    return v2.distance(to, curve.center) > curve.minorRadius + TOUCHING
      ? { major: v2.sub(to, curve.center) }
      : undefined;
  }
  const joints = new Joints(figure);
  const isSide = (['start', 'end'] as const).every((point) => joints.at({ curve: id, point }).length > 1);
  return curve.kind === 'line' && isSide ? pushed(curve, pull, step) : transformed(curve, translation(shift));
}

/** Pulling one of several selected curves takes them all along. The pull is rounded to `step`. */
export function dragged(
  figure: Figure,
  grip: Grip,
  selected: readonly string[],
  pull: Vec2,
  step: number,
): Curves {
  if (grip.part === undefined && selected.length > 1 && selected.includes(grip.curve)) {
    const shift = translation(inSteps(pull, step));
    return mapValues(ownCurves(figure, selected), (curve) => transformed(curve, shift));
  }
  return mapValues(
    ownCurves(figure, [grip.curve]),
    (curve) => ({ ...curve, ...reshaped(figure, curve, grip, pull, step) }) as SketchCurve,
  );
}
