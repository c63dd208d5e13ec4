/** The job that solves one sketch on its own: for a drag, or to try an edit before it is stored. */
import * as z from 'zod';
import type { Evaluated } from '../../history/evaluate.ts';
import {
  constraintSchema,
  sketchCurveSchema,
  type Constraint,
  type SketchCurve,
} from '../../history/features/sketch.ts';
import { entries } from '../../history/fields.ts';
import type { SolvedSketch } from '../model.ts';

export interface SolveInput {
  readonly curves: Readonly<Record<string, SketchCurve>>;
  readonly constraints: Readonly<Record<string, Evaluated<Constraint>>>;
  /** The target positions of the dragged curves. The curves move as near to them as the constraints allow. */
  readonly drag?: Readonly<Record<string, SketchCurve>>;
}

export interface Solution extends Omit<SolvedSketch, 'frame'> {
  /** Constraints on curves that are gone, or of a kind that they do not suit. */
  readonly ignored: readonly string[];
  /** The curves that would have to flip or shrink to nothing for the conflicting constraints to be met. */
  readonly collapsing?: readonly string[];
  /** Why some curves were left as they are stored, although nothing conflicts. */
  readonly unsolved?: string;
}

const evaluatedSchema = constraintSchema.refine(
  (constraint) => !('value' in constraint) || typeof constraint.value === 'number',
  'must have a number for its value',
);

export const solveInputSchema = z.object({
  curves: entries('Curves', sketchCurveSchema),
  constraints: entries('Constraints', evaluatedSchema),
  drag: entries('Dragged curves', sketchCurveSchema),
}) as unknown as z.ZodType<SolveInput>;

export interface SketchJobs {
  solve(input: SolveInput): Solution;
}
