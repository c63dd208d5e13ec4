/** Draws the curves of an open sketch in CATIA, and knows the variable of each curve and each of its points. */
import { positiveAngle } from '../../../../shared/geometry/angles.ts';
import { radiusOf, sweepOf } from '../../../../shared/geometry/curve-points.ts';
import type { Spline } from '../../../../shared/geometry/curves.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import {
  ORIGIN,
  X_AXIS,
  Y_AXIS,
  type Operand,
  type SketchCurve,
} from '../../../../shared/history/features/sketch.ts';
import { pointsOf, positionOf, type Curves } from '../../../../shared/history/sketch-operands.ts';
import { call, list } from '../../common/commands/visual-basic.ts';
import type { Script } from './script.ts';
import { pointsAlong } from './spline-points.ts';

const POINT_PROPERTIES = { start: 'StartPoint', end: 'EndPoint', center: 'CenterPoint' } as const;

const keyOf = ({ curve, point }: Operand): string =>
  point && curve !== ORIGIN ? `${curve}.${point}` : curve;

function creation(curve: Exclude<SketchCurve, Spline>): [stem: string, method: string, ...args: number[]] {
  switch (curve.kind) {
    case 'point':
      return ['point', 'CreatePoint', ...curve.at];
    case 'line':
      return ['line', 'CreateLine', ...curve.start, ...curve.end];
    case 'circle':
      return ['circle', 'CreateClosedCircle', ...curve.center, curve.radius];
    case 'arc': {
      const from = positiveAngle(v2.angleOf(v2.sub(curve.start, curve.center)));
      return ['arc', 'CreateCircle', ...curve.center, radiusOf(curve), from, from + sweepOf(curve)];
    }
    case 'ellipse':
      return [
        'ellipse',
        'CreateClosedEllipse',
        ...curve.center,
        ...curve.major,
        v2.length(curve.major),
        curve.minorRadius,
      ];
  }
}

export class Drawing {
  readonly sketch: string;
  readonly curves: Curves;
  readonly #script: Script;
  readonly #factory: string;
  readonly #elements = new Map<string, string>();

  constructor(script: Script, sketch: string, curves: Curves) {
    this.sketch = sketch;
    this.curves = curves;
    this.#script = script;
    this.#factory = script.define('factory', `${sketch}.OpenEdition()`);
    this.#elements.set(ORIGIN, `${sketch}.AbsoluteAxis.Origin`);
    this.#elements.set(X_AXIS, `${sketch}.AbsoluteAxis.HorizontalReference`);
    this.#elements.set(Y_AXIS, `${sketch}.AbsoluteAxis.VerticalReference`);
  }

  element(operand: Operand): string {
    return this.#elements.get(keyOf(operand))!;
  }

  /**
   * Draws a curve. A point that is alone in its sketch is used by a hole or a loft, so it is not construction geometry.
   */
  draw(id: string, curve: SketchCurve): string {
    const element = curve.kind === 'spline' ? this.#spline(id, curve) : this.#withPoints(id, curve);
    this.#elements.set(id, element);
    const isConstruction = curve.role !== undefined || Object.keys(this.curves).length > 1;
    if (curve.role || curve.kind === 'point') this.#script.assign(element, { Construction: isConstruction });
    return element;
  }

  /** Draws a construction line between two points. */
  lineBetween(a: Operand, b: Operand): string {
    const line = this.#create({
      kind: 'line',
      start: positionOf(this.curves, a)!,
      end: positionOf(this.curves, b)!,
    });
    this.#script.assign(line, { Construction: true, StartPoint: this.element(a), EndPoint: this.element(b) });
    return line;
  }

  #create(curve: Exclude<SketchCurve, Spline>): string {
    const [stem, method, ...args] = creation(curve);
    return this.#script.define(stem, call(`${this.#factory}.${method}`, ...args));
  }

  #withPoints(id: string, curve: Exclude<SketchCurve, Spline>): string {
    const element = this.#create(curve);
    for (const { operand, at } of pointsOf(id, curve)) {
      if (!operand.point) continue;
      const point = this.#create({ kind: 'point', at });
      this.#elements.set(keyOf(operand), point);
      this.#script.assign(element, { [POINT_PROPERTIES[operand.point]]: point });
    }
    return element;
  }

  #spline(curve: string, spline: Spline): string {
    const script = this.#script;
    const points = pointsAlong(spline).map(({ at, tangent }) => {
      const point = script.define('controlPoint', call(`${this.#factory}.CreateControlPoint`, ...at));
      script.write(`${point}.SetTangent ${list(...tangent)}`);
      return point;
    });
    this.#elements.set(keyOf({ curve, point: 'start' }), points[0]!);
    this.#elements.set(keyOf({ curve, point: 'end' }), points.at(-1)!);
    const through = spline.closed ? [...points, points[0]!] : points;
    const array = `${points[0]}Run`;
    script.write(
      `Dim ${array}(${through.length - 1})`,
      ...through.map((point, i) => `Set ${array}(${i}) = ${point}`),
    );
    script.remark(
      'approximated',
      'Its splines pass through points of the original curves, with the same tangents. CATIA interpolates between the points.',
    );
    return script.define('spline', call(`${this.#factory}.CreateSpline`, array));
  }
}
