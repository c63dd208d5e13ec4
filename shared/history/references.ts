/** How a feature points at geometry that earlier features made. */
import * as z from 'zod';
import type { RegionRef } from '../geometry/regions/region.ts';
import { RELATIVE_TOLERANCE } from '../geometry/tolerances.ts';
import * as v3 from '../geometry/vec3.ts';
import { limits } from '../limits.ts';
import { featureIdSchema, idSchema, type FeatureId } from './ids.ts';

const coordinateSchema = z.number().min(-limits.size).max(limits.size);
export const vec2Schema = z.tuple([coordinateSchema, coordinateSchema]).readonly();
export const vec3Schema = z.tuple([coordinateSchema, coordinateSchema, coordinateSchema]).readonly();

export const unitVectorSchema = vec3Schema.refine(
  (v) => Math.abs(v3.length(v) - 1) < RELATIVE_TOLERANCE.computed,
  'must be a unit vector',
);

export const frameSchema = z
  .object({ origin: vec3Schema, normal: unitVectorSchema, x: unitVectorSchema })
  .refine(
    ({ normal, x }) => Math.abs(v3.dot(normal, x)) < RELATIVE_TOLERANCE.computed,
    'must have its x axis in its plane',
  );

export const MOST_NEIGHBOURS = 24;

const pick = <K extends string>(kind: K) =>
  z.object({
    kind: z.literal(kind),
    /** A persistent name; see names.ts. */
    name: z.string().min(1).max(limits.persistentNameLength),
    /** Where it was picked. It shows a lost reference to the user, and chooses among flush faces that have separated. */
    at: vec3Schema.optional(),
    /** The basic names of the faces that it touched when picked. They separate it from later elements of the same name. */
    beside: z.array(z.string().max(limits.persistentNameLength)).max(MOST_NEIGHBOURS).readonly().optional(),
    /** Its bounding box when picked. It can make a match ambiguous, but never adds a match. */
    span: z.tuple([vec3Schema, vec3Schema]).readonly().optional(),
  });

export const faceRefSchema = pick('face');
export const edgeRefSchema = pick('edge');
const vertexRefSchema = pick('vertex');
export const topoRefSchema = z.discriminatedUnion('kind', [faceRefSchema, edgeRefSchema, vertexRefSchema]);

const datumRefSchema = z.object({ kind: z.literal('datum'), feature: featureIdSchema });

export const planeRefSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('origin'), plane: z.enum(['XY', 'YZ', 'ZX']) }),
  datumRefSchema,
  faceRefSchema,
]);

/** A straight edge gives its line, a round edge or face its axis, and a flat face its normal. */
export const axisRefSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('origin'), axis: z.enum(['X', 'Y', 'Z']) }),
  datumRefSchema,
  /** A line of a sketch, from its start to its end; or the sketch's own `x-axis` or `y-axis`. */
  z.object({ kind: z.literal('curve'), sketch: featureIdSchema, curve: idSchema }),
  edgeRefSchema,
  faceRefSchema,
]);

/** A vertex, the centre of a round edge or face, the middle of the box around a flat face, or a point of a sketch. */
export const pointRefSchema = z.discriminatedUnion('kind', [
  /** A point curve needs no `point`. */
  z.object({
    kind: z.literal('curve'),
    sketch: featureIdSchema,
    curve: idSchema,
    point: z.enum(['start', 'end', 'center']).optional(),
  }),
  vertexRefSchema,
  edgeRefSchema,
  faceRefSchema,
]);

export const regionRefSchema = z.object({
  sides: z.record(idSchema, z.enum(['left', 'right', 'both'])),
  holes: z.array(idSchema).max(limits.itemsPerFeature).optional(),
  at: vec2Schema,
}) satisfies z.ZodType<RegionRef>;

export type FaceRef = z.output<typeof faceRefSchema>;
export type EdgeRef = z.output<typeof edgeRefSchema>;
export type VertexRef = z.output<typeof vertexRefSchema>;
export type TopoRef = z.output<typeof topoRefSchema>;
export type TopoKind = TopoRef['kind'];
export type PlaneRef = z.output<typeof planeRefSchema>;
export type PointRef = z.output<typeof pointRefSchema>;
export type AxisRef = z.output<typeof axisRefSchema>;

/** Picks as a feature stores them: keyed by name, so that two people who pick the same edge make one entry. */
export const keyedByName = <R extends TopoRef>(refs: readonly R[]): Record<string, R> =>
  Object.fromEntries(refs.map((ref) => [ref.name, ref]));

/** Picked features or bodies, as a feature stores them. */
export const keyedById = (ids: readonly FeatureId[]): Record<string, FeatureId> =>
  Object.fromEntries(ids.map((id) => [id, id]));
