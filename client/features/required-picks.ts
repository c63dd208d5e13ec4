/** The picks that a new feature must have. */
import type * as z from 'zod';
import {
  featureTypes,
  fieldsOf,
  isInUse,
  type Feature,
  type FeatureType,
} from '../../shared/history/feature.ts';
import type { Fields, PickField } from './picks.ts';
import { entriesOf } from './references.ts';

/** Whether the field has no default and is not optional. */
export const isRequired = (type: FeatureType, key: string): boolean =>
  !(featureTypes[type].fields as Record<string, z.ZodType>)[key]?.safeParse(undefined).success;

/** The schema lets these be empty, so that an edit can remove the last pick, but a new feature needs them. */
export function isNeeded(type: FeatureType, key: string, field: PickField): boolean {
  if (type === 'shell' || type === 'partition') return false;
  if (field.many) return field.of !== 'region' && field.of !== 'feature';
  return isRequired(type, key) || (field.when !== undefined && field.of !== 'body');
}

export function firstMissingPick({
  type,
  fields,
}: {
  type: FeatureType;
  fields: Fields;
}): string | undefined {
  const empty = [...fieldsOf(type)].flatMap(([key, field]) =>
    field.control === 'pick' && entriesOf(fields[key], field.many).length === 0 ? [{ key, field }] : [],
  );
  const isEmpty = (wanted: string) => empty.some(({ key }) => key === wanted);
  // A partition needs a plane or a tool body, but not both.
  if (type === 'partition' && isEmpty('plane') && isEmpty('tools')) return 'plane';
  return empty.find(({ key, field }) => isInUse(fields as Feature, field) && isNeeded(type, key, field))?.key;
}
