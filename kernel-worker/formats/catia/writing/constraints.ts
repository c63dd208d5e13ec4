/** Writes a sketch's constraints and dimensions for CATIA. */
import { toDegrees } from '../../../../shared/geometry/angles.ts';
import { directionOf } from '../../../../shared/geometry/curve-points.ts';
import type { Line } from '../../../../shared/geometry/curves.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { Evaluated } from '../../../../shared/history/evaluate.ts';
import { X_AXIS, Y_AXIS, type Constraint } from '../../../../shared/history/features/sketch.ts';
import { curveNamed, operandsOf } from '../../../../shared/history/sketch-operands.ts';
import { times, unsigned, type Formula, type Sizes } from '../../common/commands/sizes.ts';
import { call } from '../../common/commands/visual-basic.ts';
import type { Drawing } from './drawing.ts';
import { referenceTo, type Script } from './script.ts';

const RELATIONS = {
  coincident: 'On',
  onCurve: 'On',
  midpoint: 'MidPoint',
  parallel: 'Parallelism',
  perpendicular: 'Perpendicularity',
  concentric: 'Concentricity',
  symmetric: 'Symmetry',
  fixed: 'Reference',
} as const;

const ADDERS = ['AddMonoEltCst', 'AddBiEltCst', 'AddTriEltCst'];
/** Angles in degrees. */
const [RIGHT_ANGLE, HALF_TURN, RIGHT_ANGLE_TOLERANCE] = [90, 180, 0.01];

export class ConstraintWriter {
  readonly #script: Script;
  readonly #drawing: Drawing;
  readonly #sizes: Sizes;

  constructor(script: Script, drawing: Drawing, sizes: Sizes) {
    this.#script = script;
    this.#drawing = drawing;
    this.#sizes = sizes;
  }

  write(id: string, constraint: Evaluated<Constraint>): unknown {
    const drawing = this.#drawing;
    const size = `{${id}}`;
    const operands = operandsOf(constraint);
    const elements = operands.map((operand) => drawing.element(operand));
    const wholeCurves = operands.map(({ curve }) => drawing.element({ curve }));
    const axis = (isX: boolean) => drawing.element({ curve: isX ? X_AXIS : Y_AXIS });
    switch (constraint.kind) {
      case 'horizontal':
      case 'vertical': {
        // CATIA's horizontal and vertical constraints apply only to a line.
        const line = constraint.b ? drawing.lineBetween(constraint.a, constraint.b) : elements[0]!;
        const isX = constraint.kind === 'horizontal';
        return this.#add(isX ? 'Horizontality' : 'Verticality', [line, axis(isX)]);
      }
      case 'tangent':
        if (operands.every(({ point }) => point)) this.#add('On', elements);
        return this.#add('Tangency', wholeCurves);
      case 'equal':
        return this.#script.remark('approximated', 'CATIA has no "equal" constraint, so those are left out.');
      case 'length':
        return this.#length('Length', elements, size);
      case 'radius':
        return this.#length('Radius', elements, size);
      case 'diameter':
        return this.#length('Radius', elements, times(size, 0.5));
      case 'distance':
        return this.#length('Distance', elements, size);
      case 'distanceX':
      case 'distanceY':
        return this.#length(
          'Distance',
          [...elements, axis(constraint.kind === 'distanceX')],
          unsigned(size, constraint.value),
        );
      case 'angle': {
        const lines = operands.map(({ curve }) => curveNamed(drawing.curves, curve) as Line);
        return this.#angle(this.#add('Angle', wholeCurves), lines, size);
      }
      default:
        return this.#add(RELATIONS[constraint.kind], elements);
    }
  }

  #add(type: string, elements: readonly string[]): string {
    const adder = `${this.#drawing.sketch}.Constraints.${ADDERS[elements.length - 1]}`;
    const constraint = this.#script.define(
      'constraint',
      call(adder, `catCstType${type}`, ...elements.map(referenceTo)),
    );
    this.#script.assign(constraint, { Mode: 'catCstModeDrivingDimension' });
    return constraint;
  }

  /** Adds a length dimension. A zero length gets no formula, because it has no side to move to. */
  #length(type: string, elements: readonly string[], size: Formula): void {
    const constraint = this.#add(type, elements);
    const value = this.#sizes.value(size);
    this.#script.assign(constraint, { 'Dimension.Value': value });
    if (value > 0)
      this.#script.drive(`${constraint}.Dimension`, this.#script.formula(this.#sizes, size, 'length'));
  }

  /**
   * Binds an angle dimension to its formula. CATIA chooses which of the four angles between two lines to dimension, so
   * the measured value is kept and the macro adapts the formula. This is impossible at multiples of 90 degrees.
   */
  #angle(constraint: string, [a, b]: readonly Line[], size: Formula): void {
    const measured = toDegrees(v2.angleBetween(directionOf(a!), directionOf(b!)));
    if (Math.abs(measured - RIGHT_ANGLE * Math.round(measured / RIGHT_ANGLE)) < RIGHT_ANGLE_TOLERANCE) return;
    const halfTurns = Math.round((measured - this.#sizes.value(size)) / HALF_TURN);
    const between = unsigned(`${size} + ${HALF_TURN * halfTurns}`, measured);
    const formula = this.#script.formula(this.#sizes, between, 'angle');
    this.#script.drive(
      `${constraint}.Dimension`,
      formula && call('AsMeasured', constraint, Math.abs(measured), formula),
    );
  }
}
