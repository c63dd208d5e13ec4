/** Sets a feature's parameters as a user would: by name, from numbers or typed text, checked before anything changes. */
import { Scope, type Quantity } from '../geometry/expression.ts';
import { fail, ok, type Result } from '../result.ts';
import { isDimension, operandsOf, type Dimension } from './sketch-operands.ts';
import { dimensionField, evaluateField } from './evaluate.ts';
import {
  featureTypes,
  fieldsOf,
  fieldValue,
  isFeatureType,
  isInUse,
  parseFeature,
  storedFields,
  type Feature,
  type FeatureType,
  type Sketch,
  type StoredFeature,
} from './feature.ts';
import { quantitySchema, type QuantityField } from './fields.ts';
import type { History } from './history.ts';

const SIZING_KINDS = new Set(['radius', 'diameter', 'equal', 'fixed']);

export function featureNamed(history: History, idOrName: string): Result<StoredFeature> {
  const byId = history.features.filter(({ id }) => id === idOrName);
  const [match, ...others] =
    byId.length > 0 ? byId : history.features.filter(({ name }) => name === idOrName);
  if (!match) {
    const names = history.features.slice(0, 12).map(({ name }) => name);
    return fail(
      `There is no feature "${idOrName}".${names.length > 0 ? ` The history begins: ${names.join(', ')}.` : ''}`,
    );
  }
  if (others.length === 0) return ok(match);
  return fail(
    `Several features are named "${idOrName}". Use an id: ${[match, ...others].map(({ id }) => id).join(', ')}.`,
  );
}

/**
 * The parameters of a sketch are its dimensions, by id. A circle without a size constraint has a diameter under its own
 * id.
 */
export function dimensionsOf({ curves, constraints }: Sketch): Map<string, Dimension> {
  const sized = new Set(
    Object.values(constraints).flatMap((constraint) =>
      SIZING_KINDS.has(constraint.kind) ? operandsOf(constraint).map(({ curve }) => curve) : [],
    ),
  );
  const diameters = Object.entries(curves).flatMap(([id, curve]): [string, Dimension][] =>
    curve.kind === 'circle' && !curve.source && !sized.has(id) && !Object.hasOwn(constraints, id)
      ? [[id, { kind: 'diameter', a: { curve: id }, value: 2 * curve.radius }]]
      : [],
  );
  const stored = Object.entries(constraints).filter((entry): entry is [string, Dimension] =>
    isDimension(entry[1]),
  );
  return new Map([...stored, ...diameters]);
}

function readQuantity(field: QuantityField, value: unknown, scope: Scope): Result<Quantity> {
  const quantity = quantitySchema.safeParse(value).data;
  if (quantity === undefined) return fail(`${field.label} must be a number or an expression.`);
  const number = evaluateField(quantity, field, scope);
  // The text is stored only if it contains a unit or a variable.
  return number.ok ? ok(/^[\d\s.,+-]+$/.test(String(quantity)) ? number.value : quantity) : number;
}

function readValue(type: FeatureType, key: string, value: unknown, scope: Scope): Result<unknown> {
  const field = fieldsOf(type).get(key);
  if (key === 'suppressed' || field?.control === 'toggle') {
    return ok(value === 'true' || value === 'false' ? value === 'true' : value);
  }
  if (field?.control === 'quantity') return readQuantity(field, value, scope);
  if (field?.control === 'choice' && !Object.hasOwn(field.options, String(value))) {
    return fail(`${field.label} must be one of: ${Object.keys(field.options).join(', ')}.`);
  }
  if (field || key === 'name') return ok(value ?? undefined);
  const known = [...fieldsOf(type).keys(), 'name', 'suppressed'].join(', ');
  return fail(`${featureTypes[type].label} has no parameter "${key}". It has: ${known}.`);
}

/** A size of another kind of position than the feature has. Setting it would look like a move, and move nothing. */
function isIgnoredSize(feature: Feature, key: string): boolean {
  const field = fieldsOf(feature.type).get(key);
  const isSet = fieldValue(feature, key) !== undefined;
  return isSet && field?.control === 'quantity' && !!field.when?.position && !isInUse(feature, field);
}

function whyIgnored(feature: Feature, key: string): string {
  const fields = fieldsOf(feature.type);
  const used = [...fields].flatMap(([other, field]) =>
    field.control === 'quantity' && field.when?.position && isInUse(feature, field) ? `"${other}"` : [],
  );
  const wanted = String(fields.get(key)?.when?.position?.at(-1));
  return `The position of "${feature.name}" does not use "${key}". Change ${used.join(' or ')}, or first set "position" to "${wanted}".`;
}

export interface ParameterChange {
  /** The feature after the change. */
  readonly feature: Feature;
  /** What to store, for a `set` edit. */
  readonly fields: Readonly<Record<string, unknown>>;
}

/** This also works on a broken feature, if the new values repair it. Null clears a field. */
export function changeParameters(
  history: History,
  feature: StoredFeature,
  values: Readonly<Record<string, unknown>>,
): Result<ParameterChange> {
  const stored = storedFields(feature);
  if (!isFeatureType(stored.type))
    return fail(`"${feature.name}" has no known type, so it has no parameters.`);
  const scope = new Scope(history.variables);
  const fields: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(values)) {
    const dimension = feature.type === 'sketch' && dimensionsOf(feature).get(key);
    const read = dimension
      ? readQuantity(dimensionField(dimension.kind), value, scope)
      : readValue(stored.type, key, value, scope);
    if (!read.ok) return read;
    if (!dimension) fields[key] = read.value;
    else
      fields.constraints = {
        ...(fields.constraints ?? feature.constraints),
        [key]: { ...dimension, value: read.value },
      };
  }
  const changed = parseFeature({ ...stored, ...fields, id: feature.id });
  if (!changed.ok) return changed;
  const ignored = Object.keys(fields).find(
    (key) => fields[key] !== stored[key] && isIgnoredSize(changed.value, key),
  );
  return ignored ? fail(whyIgnored(changed.value, ignored)) : ok({ feature: changed.value, fields });
}
