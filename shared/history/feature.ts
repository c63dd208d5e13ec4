/** Every type of feature, and the one place where stored fields become a validated feature. */
import type * as z from 'zod';
import { fail, ok, type Result } from '../result.ts';
import { combine, imported, mesh } from './features/bodies.ts';
import * as concepts from './features/concepts.ts';
import * as copies from './features/copies.ts';
import * as datums from './features/datums.ts';
import * as details from './features/details.ts';
import * as primitives from './features/primitives.ts';
import { sketch } from './features/sketch.ts';
import * as sweeps from './features/sweeps.ts';
import { describeField, nameSchema, type FieldInfo } from './fields.ts';
import { newFeatureId, type FeatureId } from './ids.ts';
import { unknownPaths, withUnknownFields } from './unknown-fields.ts';

export const featureTypes = {
  sketch,
  ...sweeps,
  ...details,
  ...copies,
  ...datums,
  ...primitives,
  combine,
  imported,
  mesh,
  ...concepts,
};

export type FeatureType = keyof typeof featureTypes;
export type FeatureOf<T extends FeatureType> = z.output<(typeof featureTypes)[T]['schema']>;
export type Feature = { [T in FeatureType]: FeatureOf<T> }[FeatureType];
export type Sketch = FeatureOf<'sketch'>;

/** What a caller supplies to make a feature. Fields that have a default may be left out. */
export type FeatureInput<T extends FeatureType> = Partial<z.input<(typeof featureTypes)[T]['schema']>>;

/** Stored fields that are not a valid feature. They are kept unchanged, so that an edit or an undo can repair them. */
export interface BrokenFeature {
  readonly type: 'broken';
  readonly id: FeatureId;
  readonly name: string;
  readonly message: string;
  readonly fields: Readonly<Record<string, unknown>>;
}

export type StoredFeature = Feature | BrokenFeature;

export const isFeatureType = (type: unknown): type is FeatureType =>
  typeof type === 'string' && Object.hasOwn(featureTypes, type);

const fieldTables = new Map<FeatureType, ReadonlyMap<string, FieldInfo>>();

/** A type's own fields, in the order that a panel shows them. */
export function fieldsOf(type: FeatureType): ReadonlyMap<string, FieldInfo> {
  let table = fieldTables.get(type);
  if (!table) {
    const schemas: [string, z.ZodType][] = Object.entries(featureTypes[type].fields);
    table = new Map(
      schemas.flatMap(([key, schema]) => {
        const info = describeField(schema);
        return info ? [[key, info] as const] : [];
      }),
    );
    fieldTables.set(type, table);
  }
  return table;
}

/** A field by its key, for code that works from the descriptions. */
export const fieldValue = (feature: Feature, key: string): unknown =>
  (feature as Readonly<Record<string, unknown>>)[key];

/** Whether the feature's other settings make use of this field. */
export const isInUse = (feature: Feature, field: FieldInfo): boolean =>
  Object.entries(field.when ?? {}).every(([key, values]) => values.includes(fieldValue(feature, key)));

function parseKnownFields(fields: Readonly<Record<string, unknown>>): Result<Feature> {
  const { type } = fields;
  if (typeof type !== 'string') return fail('Its type is missing.');
  if (!isFeatureType(type))
    return fail(`"${type.slice(0, 40)}" is not a type of feature that this version knows.`);
  const parsed = featureTypes[type].schema.safeParse(fields, {
    error: (issue) => (issue.input === undefined ? 'is missing' : `is not valid`),
  });
  if (parsed.success) return ok(parsed.data);
  const faults = parsed.error.issues.slice(0, 3).map((issue) => `"${issue.path.join('.')}" ${issue.message}`);
  return fail(`The field ${faults.join('; ')}.`);
}

/** Validates a feature. Fields that this version does not know are kept, so that saving the part loses nothing. */
export function parseFeature(fields: Readonly<Record<string, unknown>>): Result<Feature> {
  const known = parseKnownFields(fields);
  return known.ok ? ok(withUnknownFields(known.value, fields)) : known;
}

/** The feature without the fields that this version does not know. This is what the kernel builds. */
export function knownFieldsOf(feature: Feature): Feature {
  return featureTypes[feature.type].schema.safeParse(feature).data ?? feature;
}

/** The dotted path of each field that this version does not know, such as `taper` or `curves.ID.weight`. */
export const unknownFieldsOf = (feature: Feature): string[] => unknownPaths(knownFieldsOf(feature), feature);

/** This never fails. Any peer can write anything, and every replica must read invalid fields in the same way. */
export function readFeature(id: FeatureId, fields: Readonly<Record<string, unknown>>): StoredFeature {
  const parsed = parseFeature({ ...fields, id });
  if (parsed.ok) return parsed.value;
  const name = nameSchema.safeParse(fields.name).data ?? 'Unreadable feature';
  return { type: 'broken', id, name, message: parsed.message, fields };
}

/** The inverse of `readFeature`. */
export function storedFields(feature: StoredFeature): Readonly<Record<string, unknown>> {
  if (feature.type === 'broken') return feature.fields;
  const { id: _id, ...fields } = feature;
  return fields;
}

/** Creates a feature. By default it gets a new id, and the default name of its type. */
export function createFeature<T extends FeatureType>(type: T, fields: FeatureInput<T>): Result<FeatureOf<T>> {
  return parseKnownFields({
    id: newFeatureId(),
    name: featureTypes[type].defaultName,
    ...fields,
    type,
  }) as Result<FeatureOf<T>>;
}
