/**
 * The kinds of field that features are made of. Each is a validator together with a description, from which the
 * document layout, the evaluation of expressions and the property panel all follow.
 */
import * as z from 'zod';
import { MAX_EXPRESSION_LENGTH } from '../geometry/expression-syntax.ts';
import type { Measure, Quantity } from '../geometry/expression.ts';
import { limits } from '../limits.ts';
import { featureIdSchema, idSchema } from './ids.ts';
import { axisRefSchema, planeRefSchema, regionRefSchema } from './references.ts';

/** `positive` excludes zero; `count` is a whole number from 1. */
export type Range = 'any' | 'positive' | 'nonNegative' | 'count';

export type Control =
  | { readonly control: 'quantity'; readonly measure: Measure; readonly range: Range; readonly max?: number }
  | { readonly control: 'choice'; readonly options: Readonly<Record<string, string>> }
  | { readonly control: 'toggle' }
  /** What the user points at to fill the field. */
  | { readonly control: 'pick'; readonly of: PickTarget; readonly many: boolean }
  /** The field has no control in the panel. It is edited on the canvas or not at all. */
  | { readonly control: 'none' };

export type PickTarget =
  'sketch' | 'region' | 'face' | 'edge' | 'element' | 'point' | 'plane' | 'axis' | 'body' | 'feature';

export type FieldInfo = Control & {
  readonly label: string;
  /** A record whose entries are separate keys of the document, so that two people's additions merge. */
  readonly keyed?: boolean;
  /** True if a plane field also accepts a curved face. */
  readonly curved?: boolean;
  /** The field matters only while each of these other fields has one of the listed values. */
  readonly when?: Readonly<Record<string, readonly unknown[]>>;
};

export type QuantityField = Extract<FieldInfo, { control: 'quantity' }>;

const descriptions = new WeakMap<z.ZodType, FieldInfo>();

export const describeField = (schema: z.ZodType): FieldInfo | undefined => descriptions.get(schema);

function field<S extends z.ZodType>(schema: S, info: FieldInfo): S {
  // The schema is copied, because one validator may serve fields with different labels.
  const own = schema.clone();
  descriptions.set(own, info);
  return own;
}

export function when<S extends z.ZodType>(condition: NonNullable<FieldInfo['when']>, schema: S): S {
  const info = describeField(schema);
  return info ? field(schema, { ...info, when: condition }) : schema;
}

/** The same field without its default, so that a feature which does not use it stores nothing. A size left out is zero. */
export function optional<Output, Input>(schema: z.ZodType<Output, Input>) {
  const bare = schema instanceof z.ZodDefault ? (schema.unwrap() as z.ZodType<Output, Input>) : schema;
  return field(bare.optional(), describeField(schema)!);
}

export const quantitySchema = z.union([z.number(), z.string().min(1).max(MAX_EXPRESSION_LENGTH)], {
  error: (issue) => (issue.input === undefined ? 'is missing' : 'must be a number or an expression'),
}) as unknown as z.ZodType<Quantity, number | string>;

/** A field without a fallback is required, so that a missing size is never invented. */
function quantity(label: string, measure: Measure, range: Range, fallback?: number, max?: number) {
  const schema = fallback === undefined ? quantitySchema : quantitySchema.default(fallback);
  return field(schema as typeof quantitySchema, { control: 'quantity', label, measure, range, max });
}

export const length = (label: string, fallback?: number, range: Range = 'positive') =>
  quantity(label, 'length', range, fallback, limits.size);
/** A signed length. */
export const offset = (label: string, fallback = 0) => length(label, fallback, 'any');
export const angle = (label: string, fallback: number, range: Range = 'positive', max = 360) =>
  quantity(label, 'angle', range, fallback, max);
export const count = (label: string, fallback: number, max: number = limits.patternInstances) =>
  quantity(label, 'number', 'count', fallback, max);
export const amount = (label: string, fallback: number, max: number) =>
  quantity(label, 'number', 'positive', fallback, max);

export const toggle = (label: string, fallback = false) =>
  field(z.boolean().default(fallback), { control: 'toggle', label });

/** `options` maps each value to its label. The first is the default. */
export function choice<const K extends string>(label: string, options: Readonly<Record<K, string>>) {
  const values = Object.keys(options) as [K, ...K[]];
  const schema = z.enum(values).default(values[0] as never) as z.ZodType<K, K | undefined>;
  return field(schema, { control: 'choice', label, options });
}

export const hidden = <S extends z.ZodType>(label: string, schema: S) =>
  field(schema, { control: 'none', label });

export const pick = <S extends z.ZodType>(label: string, of: PickTarget, schema: S) =>
  field(schema, { control: 'pick', label, of, many: false });

export const surface = <S extends z.ZodType>(label: string, schema: S) =>
  field(schema, { control: 'pick', label, of: 'plane', many: false, curved: true });

function record<S extends z.ZodType>(key: z.ZodString, item: S) {
  const fits = (items: object) => Object.keys(items).length <= limits.itemsPerFeature;
  return z
    .record(key, item)
    .refine(fits, `may hold ${limits.itemsPerFeature} entries at most`)
    .default(() => ({}));
}

/** Entries keyed by id, edited on the canvas. */
export const entries = <S extends z.ZodType>(label: string, item: S, key: z.ZodString = idSchema) =>
  field(record(key, item), { control: 'none', label, keyed: true });

/** Several picks, keyed by the name or id of what was picked. */
export const picks = <S extends z.ZodType>(label: string, of: PickTarget, item: S) =>
  field(record(z.string(), item), { control: 'pick', label, of, many: true, keyed: true });

/** Picks whose order matters. They are stored as one value. */
export const sequence = (label: string, of: PickTarget) =>
  field(
    z
      .array(featureIdSchema)
      .max(limits.itemsPerFeature)
      .default(() => []),
    { control: 'pick', label, of, many: true },
  );

export const plane = (label: string) => pick(label, 'plane', planeRefSchema);
export const axis = (label: string) => pick(label, 'axis', axisRefSchema);
export const sketch = (label = 'Sketch') => pick(label, 'sketch', featureIdSchema);
export const body = (label = 'Body') => pick(label, 'body', featureIdSchema);
/** By default, this is the body on which the feature's picks or sketch lie, or else the newest solid. */
export const impliedBody = () => pick('Body', 'body', featureIdSchema.optional());

/** With no region picked, the profile is the whole sketch: loops inside loops are holes. */
export const profile = { sketch: sketch(), regions: picks('Regions', 'region', regionRefSchema) };

/** What a feature does with the solid that it makes. An addition starts a new body if there is none. */
export const combination = {
  operation: choice('Result', { add: 'Add', cut: 'Cut', intersect: 'Intersect', new: 'New body' }),
  body: when({ operation: ['add', 'cut', 'intersect'] }, impliedBody()),
};

export const nameSchema = z.string().min(1).max(limits.nameLength);

/** A feature's schema: what every feature has, and its own fields. */
export function defineFeature<const T extends string, Fields extends z.ZodRawShape>(
  type: T,
  label: string,
  fields: Fields,
) {
  const common = {
    id: featureIdSchema,
    type: z.literal(type),
    name: nameSchema,
    suppressed: z.boolean().default(false),
  };
  // Programs address features by name, so `defaultName` stays as it is when a label is reworded.
  return { label, defaultName: label, fields, schema: z.object({ ...common, ...fields }) };
}
