/** A generated sketch whose dimensions are formulas of the feature's sizes. */
import { TURN } from '../../../../../shared/geometry/angles.ts';
import type { Expression } from '../../../../../shared/geometry/expression.ts';
import type { Frame } from '../../../../../shared/geometry/frame.ts';
import * as v2 from '../../../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../../../shared/geometry/vec2.ts';
import {
  ORIGIN,
  X_AXIS,
  Y_AXIS,
  type Constraint,
  type Operand,
  type SketchCurve,
} from '../../../../../shared/history/features/sketch.ts';
import type { FeatureId } from '../../../../../shared/history/ids.ts';
import type { PlaneRef } from '../../../../../shared/history/references.ts';
import { COINCIDENT } from '../../../../modelling/features/placement.ts';
import { polygonThrough, regularCorners } from '../figures.ts';
import { FULL_TURN } from '../motions.ts';
import type { Formula, Sizes } from '../sizes.ts';
import type { Rewrite } from './rewrite.ts';
import { generatedSketch } from './sketches.ts';

export type Place = readonly [x: Formula, y: Formula];

const QUARTER_TURN = 90;
/** The constraints for each coordinate: a dimension, an axis if it is zero, or a horizontal or vertical line. */
const COORDINATES = [
  { dimension: 'distanceX', zero: Y_AXIS, shared: 'vertical' },
  { dimension: 'distanceY', zero: X_AXIS, shared: 'horizontal' },
] as const;

export class DimensionedFigure {
  readonly #sizes: Sizes;
  readonly #curves: SketchCurve[] = [];
  /** The value of each dimension is still a formula. */
  readonly #constraints: Constraint[] = [];

  constructor(sizes: Sizes) {
    this.#sizes = sizes;
  }

  point(place: Place): void {
    this.#position({ curve: this.#add({ kind: 'point', at: this.#at(place) }) }, place);
  }

  /** Adds concentric circles, and returns their ids in the order of the radii. */
  circles(center: Place, radii: readonly Formula[], role?: SketchCurve['role']): string[] {
    const ids = radii.map((radius) => {
      const curve = this.#add({
        kind: 'circle',
        center: this.#at(center),
        radius: this.#sizes.value(radius),
        role,
      });
      this.#constraints.push({ kind: 'radius', a: { curve }, value: radius as Expression });
      return curve;
    });
    const [first, ...others] = ids.map((curve) => ({ curve }));
    this.#position({ ...first!, point: 'center' }, center);
    for (const b of others) this.#constraints.push({ kind: 'concentric', a: first!, b });
    return ids;
  }

  /** Adds a closed polygon. A corner that coincides with the next one is skipped. */
  polygon(places: readonly Place[]): void {
    const corners = places.filter(
      (place, index) =>
        v2.distance(this.#at(place), this.#at(places[(index + 1) % places.length]!)) > COINCIDENT,
    );
    const sides = polygonThrough(corners.map((corner) => this.#at(corner))).map((side) => this.#add(side));
    for (const [i, { shared }] of COORDINATES.entries()) {
      for (const [index, corner] of corners.entries()) {
        const follows = corner[i] === corners.at(index - 1)![i];
        if (follows) this.#constraints.push({ kind: shared, a: { curve: sides.at(index - 1)! } });
        else this.#constrain({ curve: sides[index]!, point: 'start' }, corner, i);
      }
    }
  }

  /**
   * Adds a regular polygon. Its corners lie on a construction circle and its sides have fixed angles, so one radius
   * sets its size.
   */
  regularPolygon(center: Place, radius: Formula, count: number): void {
    const circle = { curve: this.circles(center, [radius], 'construction')[0]! };
    const corners = regularCorners(this.#at(center), [this.#sizes.value(radius), 0], count);
    for (const [index, side] of polygonThrough(corners).entries()) {
      const line = { curve: this.#add(side) };
      const start = { ...line, point: 'start' } as const;
      this.#constraints.push({ kind: 'onCurve', a: start, b: circle });
      if (index === 0)
        this.#constraints.push({ kind: 'horizontal', a: { ...circle, point: 'center' }, b: start });
      if (index < count - 1) this.#slope(line, QUARTER_TURN + ((index + 0.5) * FULL_TURN) / count);
    }
  }

  /** Adds the right half of a disc. */
  halfDisc(center: Place, radius: Formula): void {
    const middle = this.#at(center);
    const [start, end] = [-1, 1].map((side) =>
      v2.add(middle, v2.polar((side * TURN) / 4, this.#sizes.value(radius))),
    );
    const arc = { curve: this.#add({ kind: 'arc', center: middle, start: start!, end: end! }) };
    const chord = { curve: this.#add({ kind: 'line', start: start!, end: end! }) };
    this.#position({ ...arc, point: 'center' }, center);
    this.#constraints.push(
      { kind: 'radius', a: arc, value: radius as Expression },
      { kind: 'vertical', a: chord },
      { kind: 'onCurve', a: { ...arc, point: 'center' }, b: chord },
    );
  }

  /** Adds a vertical centre line to revolve about, and returns its id. */
  centerline(x: Formula): string {
    const curve = this.#add({
      kind: 'line',
      start: this.#at([x, '0']),
      end: this.#at([x, '1']),
      role: 'centerline',
    });
    this.#constraints.push({ kind: 'vertical', a: { curve } });
    this.#constrain({ curve, point: 'start' }, [x], 0);
    return curve;
  }

  sketchOn(support: PlaneRef, frame: Frame, rewrite: Rewrite): FeatureId {
    if (!rewrite.has('dimensions')) {
      const drawn = this.#curves.filter(({ role }) => role !== 'construction');
      return generatedSketch(rewrite, support, frame, drawn);
    }
    const constraints = this.#constraints.map((each) =>
      'value' in each ? { ...each, value: this.#sizes.quantity(String(each.value)) } : each,
    );
    return generatedSketch(rewrite, support, frame, this.#curves, constraints);
  }

  #at([x, y]: Place): Vec2 {
    return [this.#sizes.value(x), this.#sizes.value(y)];
  }

  /** Adds a curve, and returns the id that `generatedSketch` will give it. */
  #add(curve: SketchCurve): string {
    return `c${this.#curves.push(curve)}`;
  }

  #position(point: Operand, place: Place): void {
    for (const i of COORDINATES.keys()) this.#constrain(point, place, i);
  }

  #constrain(point: Operand, place: readonly Formula[], i: number): void {
    const { dimension, zero } = COORDINATES[i]!;
    const value = place[i] as Expression;
    this.#constraints.push(
      !this.#sizes.vary(value) && Math.abs(this.#sizes.value(value)) < COINCIDENT
        ? { kind: 'onCurve', a: point, b: { curve: zero } }
        : { kind: dimension, a: { curve: ORIGIN }, b: point, value },
    );
  }

  #slope(line: Operand, degrees: number): void {
    const quarters = degrees / QUARTER_TURN;
    const value = degrees > FULL_TURN / 2 ? degrees - FULL_TURN : degrees;
    this.#constraints.push(
      Number.isInteger(quarters)
        ? { kind: quarters % 2 === 0 ? 'horizontal' : 'vertical', a: line }
        : { kind: 'angle', a: { curve: X_AXIS }, b: line, value },
    );
  }
}
