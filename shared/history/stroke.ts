/** A stroke as it was drawn, kept beside the commands that were read from it. */
import * as z from 'zod';
import { basisOf, type Camera } from '../geometry/camera.ts';
import * as v3 from '../geometry/vec3.ts';
import { limits } from '../limits.ts';
import { nameSchema } from './fields.ts';
import { featureIdSchema, idSchema } from './ids.ts';
import { frameSchema, unitVectorSchema, vec3Schema } from './references.ts';

const vector = z.tuple([z.number(), z.number(), z.number()]).readonly();

/** Enough to turn a screen point back into a view ray. */
export const cameraSchema: z.ZodType<Camera> = z
  .object({
    position: vector,
    target: vector,
    up: vector,
    viewport: z.tuple([z.number().positive(), z.number().positive()]).readonly(),
    projection: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('orthographic'), height: z.number().positive() }),
      z.object({ kind: z.literal('perspective'), fov: z.number().positive().max(179) }),
    ]),
    cut: z.object({ origin: vec3Schema, normal: unitVectorSchema }).optional(),
  })
  .refine(
    (camera) => v3.length(basisOf(camera).right) > 0,
    'must look somewhere, and not along its own up direction',
  );

export const authorSchema = z.object({
  id: idSchema,
  name: nameSchema,
  color: z.string().regex(/^#[0-9a-f]{6}$/i),
});

export const inkPointsSchema = z
  .array(z.tuple([z.number(), z.number(), z.number().optional()]).readonly())
  .min(1)
  .max(limits.strokePoints)
  .readonly();

export const strokeSchema = z.object({
  id: idSchema,
  author: authorSchema,
  /** Milliseconds since 1970, by its author's clock. */
  time: z.number(),
  /** Canvas pixels with y down, and milliseconds since the stroke began. */
  points: inkPointsSchema,
  camera: cameraSchema,
  /** The plane that it was drawn on. */
  frame: frameSchema,
  /** The recogniser's label for the reading that was taken. */
  reading: z.string().max(40),
  /** The feature that it made or changed, and the curves that it added to a sketch. */
  became: z.object({ feature: featureIdSchema.optional(), curves: z.array(idSchema).readonly().optional() }),
});

export type Author = z.output<typeof authorSchema>;
export type Stroke = z.output<typeof strokeSchema>;
