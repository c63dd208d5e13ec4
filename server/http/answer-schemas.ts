/** The main answers of the API as schemas, for the OpenAPI document. The compiler holds each to its protocol type. */
import * as z from 'zod';
import type { StoredFeature } from '../../shared/history/feature.ts';
import { quantitySchema } from '../../shared/history/fields.ts';
import { bodyStyleSchema, displayUnitSchema } from '../../shared/history/history.ts';
import { featureIdSchema } from '../../shared/history/ids.ts';
import { roles } from '../../shared/protocol/access.ts';
import type * as api from '../../shared/protocol/api.ts';
import type { Report } from '../../shared/protocol/report.ts';

export const errorSchema = z.object({ error: z.string() }) satisfies z.ZodType<api.ApiError>;

/** Stands for a feature of any type. The OpenAPI document lists the types in its place. */
export const featureSchema = z.unknown();

export const variableValuesSchema = z.record(z.string(), quantitySchema);

export const historySchema = z.object({
  features: z.array(
    z.union([featureSchema, z.looseObject({ type: z.literal('broken'), message: z.string() })]),
  ),
  variables: variableValuesSchema,
  bodies: z.record(z.string(), bodyStyleSchema),
});

const point = z.tuple([z.number(), z.number(), z.number()]);

export const reportSchema = z.object({
  volume: z.number(),
  area: z.number(),
  bounds: z.tuple([point, point]),
  valid: z.boolean(),
  counts: z.object({ solids: z.number(), faces: z.number(), edges: z.number(), vertices: z.number() }),
  features: z.array(
    z.object({
      id: featureIdSchema,
      name: z.string(),
      type: z.string() as z.ZodType<StoredFeature['type']>,
      status: z.enum(['ok', 'warning', 'error', 'suppressed']),
      message: z.string().optional(),
      places: z.array(point).optional(),
    }),
  ),
}) satisfies z.ZodType<Report>;

const translations = z.array(
  z.object({
    id: featureIdSchema.optional(),
    name: z.string(),
    fidelity: z.enum(['editable', 'approximated', 'frozen', 'unsupported']),
    note: z.string().optional(),
  }),
);
const warnings = z.array(z.string());
const role = z.enum(roles);

export const serverInfoSchema = z.object({
  version: z.string(),
  needsToken: z.boolean(),
}) satisfies z.ZodType<api.ServerInfo>;

export const exampleSchema = z.object({ id: z.string(), name: z.string() }) satisfies z.ZodType<api.Example>;

export const createdRoomSchema = z.object({
  id: z.string(),
  keys: z.record(role, z.string()),
  translations,
  warnings,
}) satisfies z.ZodType<api.CreatedRoom>;

export const roomInfoSchema = z.object({
  id: z.string(),
  name: z.string(),
  units: displayUnitSchema,
  role,
  createdAt: z.number(),
}) satisfies z.ZodType<api.RoomInfo>;

export const importResultSchema = z.object({
  features: z.array(featureIdSchema),
  translations,
  warnings,
}) satisfies z.ZodType<api.ImportResult>;

export const storedFileSchema = z.object({ hash: z.string() }) satisfies z.ZodType<api.StoredFile>;

export const exportReportSchema = z.object({
  filename: z.string(),
  size: z.number(),
  translations,
  warnings,
}) satisfies z.ZodType<api.ExportReport>;

export const linkSchema = z.object({
  id: z.string(),
  role,
  label: z.string().optional(),
  createdAt: z.number(),
}) satisfies z.ZodType<api.Link>;

export const mintedLinkSchema = linkSchema.extend({ key: z.string() }) satisfies z.ZodType<api.MintedLink>;

export const drawnStrokeSchema = z.object({
  reading: z.string(),
  meaning: z.string(),
  feature: featureIdSchema.optional(),
  advice: z.string().optional(),
  alternatives: z.array(z.string()),
}) satisfies z.ZodType<api.DrawnStroke>;

export const drawnPictureSchema = z.object({
  features: z.array(featureIdSchema),
  unexplained: z.array(z.object({ stroke: z.number(), points: z.array(z.tuple([z.number(), z.number()])) })),
  advice: z.string().optional(),
}) satisfies z.ZodType<api.DrawnPicture>;
