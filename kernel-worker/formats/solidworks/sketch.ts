/** Writes a sketch for SolidWorks, with its relations and dimensions. */
import { yAxisOf, type Frame } from '../../../shared/geometry/frame.ts';
import { degreeOf } from '../../../shared/geometry/spline.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { dimensionField } from '../../../shared/history/evaluate.ts';
import type { Constraint, Operand, SketchCurve } from '../../../shared/history/features/sketch.ts';
import {
  curveNamed,
  isBuiltIn,
  operandsOf,
  positionOf,
  type Curves,
} from '../../../shared/history/sketch-operands.ts';
import type { Command } from '../common/commands/command.ts';
import { coordinateOf } from '../common/commands/directions.ts';
import { unsigned } from '../common/commands/sizes.ts';
import { call, type Argument } from '../common/commands/visual-basic.ts';
import { labelFor } from './labels.ts';
import { Keys, type Module } from './module.ts';

const RELATIONS = {
  coincident: 'sgCOINCIDENT',
  onCurve: 'sgCOINCIDENT',
  midpoint: 'sgATMIDDLE',
  parallel: 'sgPARALLEL',
  perpendicular: 'sgPERPENDICULAR',
  concentric: 'sgCONCENTRIC',
  equal: 'sgSAMELENGTH',
  symmetric: 'sgSYMMETRIC',
  fixed: 'sgFIXED',
} as const;

const DIMENSIONS = {
  length: 'direct',
  distance: 'direct',
  angle: 'direct',
  radius: 'radius',
  diameter: 'diameter',
  distanceX: 'x',
  distanceY: 'y',
} as const;

function drawing(curve: SketchCurve): [procedure: string, ...args: Argument[]] {
  switch (curve.kind) {
    case 'point':
      return ['DrawPoint', ...curve.at];
    case 'line':
      return ['DrawLine', ...curve.start, ...curve.end];
    case 'circle':
      return ['DrawCircle', ...curve.center, curve.radius];
    case 'arc':
      return ['DrawArc', ...curve.center, ...curve.start, ...curve.end];
    case 'ellipse': {
      const minor = v2.scale(v2.normalize(v2.perpendicular(curve.major)), curve.minorRadius);
      return [
        'DrawEllipse',
        ...curve.center,
        ...v2.add(curve.center, curve.major),
        ...v2.add(curve.center, minor),
      ];
    }
    case 'spline':
      return ['DrawSpline', degreeOf(curve), curve.closed];
  }
}

class SketchWriter {
  readonly #out: Module;
  readonly #curves: Curves;
  readonly #keys = new Keys('c');

  constructor(out: Module, curves: Curves) {
    this.#out = out;
    this.#curves = curves;
  }

  curve(id: string, curve: SketchCurve): void {
    const [procedure, ...args] = drawing(curve);
    if (curve.kind === 'spline') for (const pole of curve.poles) this.#out.run('AddPole', ...pole);
    this.#out.run(procedure, this.#keys.of(id), ...args);
    if (curve.role && curve.kind !== 'point')
      this.#out.write(`  ${this.element({ curve: id })}.ConstructionGeometry = True`);
  }

  /** Draws and fixes Inksolid's sketch origin or axis, because SolidWorks may give the sketch different ones. */
  builtIn(id: string): void {
    this.curve(id, { ...curveNamed({}, id)!, role: 'construction' });
    this.#out.run('Relate', '"sgFIXED"', call('Array', this.element({ curve: id })));
  }

  element(operand: Operand): string {
    const key = this.#keys.of(operand.curve);
    const whole = call('curves.Item', key);
    const { kind } = curveNamed(this.#curves, operand.curve)!;
    if (!operand.point || kind === 'point') return whole;
    if (kind === 'spline') return call('SplineEnd', key, operand.point === 'end');
    return operand.point === 'center'
      ? `${whole}.GetCenterPoint2`
      : call('EndOf', key, ...positionOf(this.#curves, operand)!);
  }

  constraint(constraint: Constraint): void {
    const out = this.#out;
    const operands = operandsOf(constraint);
    const wholeCurves = operands.map(({ curve }) => ({ curve }));
    const all = (some: readonly Operand[]) => call('Array', ...some.map((operand) => this.element(operand)));
    if ('value' in constraint) {
      out.run(
        'AddSize',
        `"${DIMENSIONS[constraint.kind]}"`,
        ...labelFor(constraint, this.#curves),
        all(constraint.kind === 'angle' ? wholeCurves : operands),
      );
      return;
    }
    switch (constraint.kind) {
      case 'horizontal':
        return out.run('Align', 1, 0, all(operands));
      case 'vertical':
        return out.run('Align', 0, 1, all(operands));
      case 'tangent':
        if (operands.every(({ point }) => point))
          out.run('Relate', `"${RELATIONS.coincident}"`, all(operands));
        return out.run('Relate', '"sgTANGENT"', all(wholeCurves));
      default:
        return out.run('Relate', `"${RELATIONS[constraint.kind]}"`, all(operands));
    }
  }
}

const NEED_AXES = new Set(['horizontal', 'vertical', 'distanceX', 'distanceY']);

/** Opens a sketch on what is selected. */
export const beginSketch = (key: string, frame: Frame, out: Module): void =>
  out.run('BeginSketch', key, call('Array', ...frame.origin, ...frame.x, ...yAxisOf(frame)));

export function writeSketch(command: Command<'sketch'>, out: Module): void {
  const { id, support, trace, sizes } = command;
  const { frame, curves } = trace.sketch!;
  const constraints = Object.values(command.constraints);
  out.pickPlane(support, 'support', 0);
  beginSketch(out.keys.of(id), frame, out);
  const writer = new SketchWriter(out, curves);
  for (const [curve, shape] of Object.entries(curves)) writer.curve(curve, shape);
  const named = new Set(constraints.flatMap(operandsOf).map(({ curve }) => curve));
  for (const curve of named) if (isBuiltIn(curve)) writer.builtIn(curve);
  for (const [key, constraint] of Object.entries(command.constraints)) {
    writer.constraint(constraint);
    if ('value' in constraint)
      out.drive(
        'lastSize',
        sizes,
        unsigned(`{${key}}`, constraint.value),
        dimensionField(constraint.kind).measure,
      );
  }
  for (const curve of out.axesIn(id)) out.run('made.Add', writer.element({ curve }), out.lineKey(id, curve));
  out.run('EndSketch', out.keys.of(id), out.title());
  const isAskew = [frame.x, yAxisOf(frame)].every((direction) => coordinateOf(direction) === undefined);
  if (isAskew && constraints.some(({ kind }) => NEED_AXES.has(kind)))
    out.remark(
      'approximated',
      'Horizontal and vertical constraints are left out if SolidWorks gives this sketch a different orientation.',
    );
}
