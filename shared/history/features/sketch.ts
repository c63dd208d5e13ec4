/** A sketch: curves on a plane, and the constraints between them. */
import * as z from 'zod';
import { limits } from '../../limits.ts';
import { defineFeature, entries, hidden, nameSchema, plane, quantitySchema } from '../fields.ts';
import { idSchema } from '../ids.ts';
import { frameSchema, topoRefSchema, vec2Schema } from '../references.ts';

const radius = z.number().positive().max(limits.size);

const common = {
  /** Construction curves and centre lines bound no region. */
  role: z.enum(['construction', 'centerline']).optional(),
  /** An edge or vertex of the model that this curve is the projection of. The solver never moves such a curve. */
  source: topoRefSchema.optional(),
  /** The name that it had in an imported file. */
  name: nameSchema.optional(),
};

/** The shapes are those of geometry/curves.ts. Their coordinates are where the solver starts. */
export const sketchCurveSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('point'), at: vec2Schema, ...common }),
  z.object({ kind: z.literal('line'), start: vec2Schema, end: vec2Schema, ...common }),
  z.object({ kind: z.literal('arc'), center: vec2Schema, start: vec2Schema, end: vec2Schema, ...common }),
  z.object({ kind: z.literal('circle'), center: vec2Schema, radius, ...common }),
  z.object({
    kind: z.literal('ellipse'),
    center: vec2Schema,
    major: vec2Schema,
    minorRadius: radius,
    ...common,
  }),
  z.object({
    kind: z.literal('spline'),
    poles: z.array(vec2Schema).min(2).max(limits.splinePoles).readonly(),
    closed: z.boolean(),
    ...common,
  }),
]);

/** Curves that every sketch has without storing them. */
export const ORIGIN = 'origin';
export const X_AXIS = 'x-axis';
export const Y_AXIS = 'y-axis';

/** A whole curve, or one of its points. A point curve, and the origin, need no `point`. */
const operand = z.object({ curve: idSchema, point: z.enum(['start', 'end', 'center']).optional() });

const dimension = {
  value: quantitySchema,
  /** Where its label was dragged to. */
  labelAt: vec2Schema.optional(),
};

/**
 * Which of its two solutions a constraint means. Left and right are seen from a line's start towards its end.
 *
 * - `left`, `right`: where the point of a distance, the centre of a tangent curve or the point `a` of a symmetry lies
 *   from the line; and which way the line `b` of a right angle points from the line `a`.
 * - `inside`, `outside`: how two circles or arcs touch.
 * - `same`, `opposite`: the directions of parallel lines, and of a spline and the curve that it is tangent to.
 */
export const sideSchema = z.enum(['left', 'right', 'inside', 'outside', 'same', 'opposite']);

/** Without a side, or with one that does not suit its curves, a constraint takes it from the stored coordinates. */
const side = sideSchema.optional();

export const constraintSchema = z.discriminatedUnion('kind', [
  /** One line, or two points. */
  z.object({ kind: z.enum(['horizontal', 'vertical']), a: operand, b: operand.optional() }),
  /** For `onCurve` and `midpoint`, `a` is the point. A tangency between two end points also joins them. */
  z.object({
    kind: z.enum([
      'coincident',
      'onCurve',
      'midpoint',
      'parallel',
      'perpendicular',
      'tangent',
      'concentric',
      'equal',
    ]),
    a: operand,
    b: operand,
    side,
  }),
  /** Two points, mirrored about a line. */
  z.object({ kind: z.literal('symmetric'), a: operand, b: operand, about: operand, side }),
  z.object({ kind: z.literal('fixed'), a: operand }),
  z.object({ kind: z.enum(['length', 'radius', 'diameter']), a: operand, ...dimension }),
  /**
   * A distance runs from the point `a` to a point or a line. `distanceX` and `distanceY` are b minus a, between points.
   * An angle turns counter-clockwise from the direction of the line `a` to that of `b`; a line given by its `end`
   * counts as running backwards from there, which is how the inside of a corner is measured.
   */
  z.object({
    kind: z.enum(['distance', 'distanceX', 'distanceY', 'angle']),
    a: operand,
    b: operand,
    side,
    ...dimension,
  }),
]);

export const sketch = defineFeature('sketch', 'Sketch', {
  support: plane('Plane'),
  /** The frame it was drawn in. Each build seats this on the support, so the sketch follows a face that moves. */
  frame: hidden('Frame', frameSchema),
  curves: entries('Curves', sketchCurveSchema),
  constraints: entries('Constraints', constraintSchema),
});

export type SketchCurve = z.output<typeof sketchCurveSchema>;
export type Constraint = z.output<typeof constraintSchema>;
export type Side = z.output<typeof sideSchema>;
export type Operand = z.output<typeof operand>;
