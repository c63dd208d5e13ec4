/** A sketch's coordinates as one list of numbers, which equations refer to by index. */
import { radiusOf } from '../../geometry/curve-points.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import type { Operand, SketchCurve } from '../../history/features/sketch.ts';
import { curveNamed, isBuiltIn, type Curves } from '../../history/sketch-operands.ts';

/** The indices of a point's x and y. */
export type Spot = readonly [x: number, y: number];

/** A curve with an index in place of each number. */
export type Shape =
  | { readonly kind: 'point'; readonly at: Spot }
  | { readonly kind: 'line'; readonly start: Spot; readonly end: Spot }
  | { readonly kind: 'circle'; readonly center: Spot; readonly radius: number }
  | {
      readonly kind: 'arc';
      readonly center: Spot;
      readonly radius: number;
      readonly start: Spot;
      readonly end: Spot;
    }
  | { readonly kind: 'ellipse'; readonly center: Spot; readonly radius: number; readonly focus: Spot }
  | {
      readonly kind: 'spline';
      readonly poles: readonly Spot[];
      readonly closed: boolean;
      readonly start?: Spot;
      readonly end?: Spot;
    };

export const valueAt = (values: readonly number[], [x, y]: Spot): Vec2 => [values[x]!, values[y]!];

export function spotsOf(shape: Shape): readonly Spot[] {
  switch (shape.kind) {
    case 'point':
      return [shape.at];
    case 'line':
      return [shape.start, shape.end];
    case 'circle':
      return [shape.center];
    case 'arc':
      return [shape.start, shape.end, shape.center];
    case 'ellipse':
      return [shape.center, shape.focus];
    case 'spline':
      return shape.poles;
  }
}

export const indicesOf = (shape: Shape): number[] => [
  ...spotsOf(shape).flat(),
  ...('radius' in shape ? [shape.radius] : []),
];

/** Millimetres. An ellipse that is a circle still needs a focus off its centre, to keep the direction of its axis. */
const LEAST_FOCAL_DISTANCE = 1e-6;

export class Unknowns {
  readonly values: number[] = [];
  readonly fixed: boolean[] = [];
  /** Only the curves that have been asked for. */
  readonly shapes = new Map<string, Shape>();

  constructor(readonly curves: Curves) {}

  add(value: number, fixed: boolean): number {
    this.fixed.push(fixed);
    return this.values.push(value) - 1;
  }

  constant(value: number): number {
    return this.add(value, true);
  }

  at(spot: Spot): Vec2 {
    return valueAt(this.values, spot);
  }

  shape(id: string): Shape | undefined {
    const curve = curveNamed(this.curves, id);
    if (curve && !this.shapes.has(id))
      this.shapes.set(id, this.enter(curve, isBuiltIn(id) || !!curve.source));
    return this.shapes.get(id);
  }

  /** Undefined when the operand is a whole curve. */
  spot({ curve, point }: Operand): Spot | undefined {
    const shape = this.shape(curve);
    if (shape?.kind === 'point') return shape.at;
    if (!shape || !point) return undefined;
    if (point === 'center') return 'center' in shape ? shape.center : undefined;
    return 'start' in shape ? shape[point] : undefined;
  }

  enter(curve: SketchCurve, fixed: boolean): Shape {
    const spot = ([x, y]: Vec2): Spot => [this.add(x, fixed), this.add(y, fixed)];
    switch (curve.kind) {
      case 'point':
        return { kind: 'point', at: spot(curve.at) };
      case 'line':
        return { kind: 'line', start: spot(curve.start), end: spot(curve.end) };
      case 'circle':
        return { kind: 'circle', center: spot(curve.center), radius: this.add(curve.radius, fixed) };
      case 'arc': {
        const ends = { start: spot(curve.start), end: spot(curve.end) };
        return { kind: 'arc', center: spot(curve.center), radius: this.add(radiusOf(curve), fixed), ...ends };
      }
      case 'ellipse': {
        const squared = v2.dot(curve.major, curve.major) - curve.minorRadius ** 2;
        const focal = Math.sqrt(Math.max(squared, LEAST_FOCAL_DISTANCE ** 2));
        const focus = spot(v2.addScaled(curve.center, v2.normalize(curve.major), focal));
        return {
          kind: 'ellipse',
          center: spot(curve.center),
          focus,
          radius: this.add(curve.minorRadius, fixed),
        };
      }
      case 'spline': {
        const poles = curve.poles.map(spot);
        const ends = curve.closed ? {} : { start: poles[0], end: poles.at(-1) };
        return { kind: 'spline', poles, closed: curve.closed, ...ends };
      }
    }
  }

  /** The sketch with other values. A curve that they leave alone is the very same object. */
  curvesWith(values: readonly number[]): Curves {
    const moved = Object.entries(this.curves).flatMap(([id, curve]) => {
      const shape = this.shapes.get(id);
      if (!shape || indicesOf(shape).every((index) => values[index] === this.values[index])) return [];
      return [[id, { ...curve, ...coordinatesOf(shape, values) } as SketchCurve] as const];
    });
    return moved.length === 0 ? this.curves : { ...this.curves, ...Object.fromEntries(moved) };
  }
}

function coordinatesOf(shape: Shape, values: readonly number[]): Partial<SketchCurve> {
  const at = (spot: Spot) => valueAt(values, spot);
  switch (shape.kind) {
    case 'point':
      return { at: at(shape.at) };
    case 'line':
      return { start: at(shape.start), end: at(shape.end) };
    case 'circle':
      return { center: at(shape.center), radius: values[shape.radius]! };
    case 'arc':
      return { center: at(shape.center), start: at(shape.start), end: at(shape.end) };
    case 'ellipse': {
      const minorRadius = values[shape.radius]!;
      const toFocus = v2.sub(at(shape.focus), at(shape.center));
      const major = v2.scale(v2.normalize(toFocus), Math.hypot(v2.length(toFocus), minorRadius));
      return { center: at(shape.center), major, minorRadius };
    }
    case 'spline':
      return { poles: shape.poles.map(at) };
  }
}
