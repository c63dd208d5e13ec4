/**
 * A field table says what a target does with each field of each type of feature. Its type comes from the schemas, so a
 * new field, or a new value of a choice, is a compiler error in every table that does not mention it.
 */
import { isDeepStrictEqual } from 'node:util';
import type * as z from 'zod';
import { unique } from '../../../shared/collections.ts';
import {
  featureTypes,
  fieldsOf,
  fieldValue,
  isInUse,
  unknownFieldsOf,
  type Feature,
  type FeatureOf,
  type FeatureType,
} from '../../../shared/history/feature.ts';
import type { Constraint, SketchCurve } from '../../../shared/history/features/sketch.ts';
import type { FeatureId } from '../../../shared/history/ids.ts';
import type { Remark } from './remarks.ts';

const MAX_LISTED_FIELDS = 5;

/** Without a `note`, the report names the field by its label. */
class Loss {
  constructor(readonly remark: Partial<Remark>) {}
}

type Mark = 'written' | 'lowered' | Loss;

const marked = <K extends string>(keys: readonly K[], mark: Mark) =>
  Object.fromEntries(keys.map((key) => [key, mark])) as Readonly<Record<K, Mark>>;

/** The target has the same setting. */
export const written = <K extends string>(...keys: K[]) => marked(keys, 'written');

/** The writer gets the same result by other means. It reports any link or formula that this breaks. */
export const lowered = <K extends string>(...keys: K[]) => marked(keys, 'lowered');

/** The writer ignores it. A feature that uses it is reported as approximated. */
export const lost = <K extends string>(...keys: K[]) => marked(keys, new Loss({}));

/** Like `lost`, with a note of its own. Only the loss of a name or a label leaves the feature `editable`. */
export const lostAs = <K extends string>(fidelity: Remark['fidelity'], note: string, ...keys: K[]) =>
  marked(keys, new Loss({ fidelity, note }));

type KeysOfAny<Union> = Union extends unknown ? keyof Union : never;
type Marks<Keys extends PropertyKey> = { readonly [K in Keys]: Mark };

/** A choice has a mark for each of its values. */
type MarkOf<Value> = [Value] extends [string] ? (FeatureId extends Value ? Mark : Marks<Value>) : Mark;

export type FieldMarks<T extends FeatureType> = {
  readonly [K in keyof (typeof featureTypes)[T]['fields'] & keyof FeatureOf<T>]: MarkOf<
    NonNullable<FeatureOf<T>[K]>
  >;
};

export type FieldTable = { readonly [T in FeatureType]: FieldMarks<T> } & {
  /** The fields of a sketch's curves and constraints. Each writer has an exhaustive switch over their kinds. */
  readonly sketchCurve: Marks<Exclude<KeysOfAny<SketchCurve>, 'kind'>>;
  readonly sketchConstraint: Marks<Exclude<KeysOfAny<Constraint>, 'kind'>>;
};

type AnyMarks = Readonly<Record<string, Mark | Marks<string>>>;

/** The fields that a target does not ignore, in the order of its table. */
export const keptKeysOf = (type: FeatureType, table: FieldTable): string[] =>
  Object.entries(table[type]).flatMap(([key, mark]) => (mark instanceof Loss ? [] : key));

function differsFromDefault(feature: Feature, key: string): boolean {
  const schemas: Readonly<Record<string, z.ZodType>> = featureTypes[feature.type].fields;
  return !isDeepStrictEqual(fieldValue(feature, key), schemas[key]!.safeParse(undefined).data);
}

const remarkOn = ({ remark }: Loss, subject: string): Remark => ({
  fidelity: remark.fidelity ?? 'approximated',
  note: remark.note ?? `${subject} cannot be written in this format, so it is left out.`,
});

function lostEntryFields(entries: Readonly<Record<string, object>>, marks: AnyMarks, noun: string): Remark[] {
  const isSet = (key: string) =>
    Object.values(entries).some((entry) => Reflect.get(entry, key) !== undefined);
  return Object.entries(marks).flatMap(([key, mark]) =>
    mark instanceof Loss && isSet(key) ? remarkOn(mark, `The "${key}" of a ${noun}`) : [],
  );
}

function lostUnknownFields(feature: Feature): Remark[] {
  const names = unique(unknownFieldsOf(feature).map((path) => `"${path.split('.').at(-1)}"`));
  if (names.length === 0) return [];
  const listed =
    names.slice(0, MAX_LISTED_FIELDS).join(', ') + (names.length > MAX_LISTED_FIELDS ? ', …' : '');
  return [
    { fidelity: 'approximated', note: `Settings from a newer version of Inksolid are left out: ${listed}.` },
  ];
}

/** Remarks on the lost fields and lost values of a choice that the feature uses, and on its unknown fields. */
export function lossesOf(feature: Feature, table: FieldTable): Remark[] {
  const marks: AnyMarks = table[feature.type];
  const losses = [...fieldsOf(feature.type)].flatMap(([key, field]) => {
    const mark = marks[key];
    if (typeof mark !== 'object' || !isInUse(feature, field)) return [];
    if (mark instanceof Loss)
      return differsFromDefault(feature, key) ? remarkOn(mark, `The setting "${field.label}"`) : [];
    const value = String(fieldValue(feature, key));
    const label = field.control === 'choice' ? field.options[value] : value;
    return mark[value] instanceof Loss ? remarkOn(mark[value], `The setting "${field.label}: ${label}"`) : [];
  });
  losses.push(...lostUnknownFields(feature));
  if (feature.type !== 'sketch') return losses;
  return [
    ...losses,
    ...lostEntryFields(feature.curves, table.sketchCurve, 'curve'),
    ...lostEntryFields(feature.constraints, table.sketchConstraint, 'constraint'),
  ];
}

/** The fields without those that the target ignores. A feature made from them builds as it will in the target. */
export function withoutLostFields<F extends object>(type: FeatureType, fields: F, table: FieldTable): F {
  const marks: AnyMarks = table[type];
  return Object.fromEntries(Object.entries(fields).filter(([key]) => !(marks[key] instanceof Loss))) as F;
}

/** The fields that give a sketch curve its shape and position. */
// prettier-ignore
export const curveGeometry = written('at', 'start', 'end', 'center', 'radius', 'major', 'minorRadius', 'poles', 'closed');

/** The fields that tie a hole or a primitive to a point or to edges. `atFixedPosition` turns them into coordinates. */
export const loweredPosition = {
  position: { ...written('coordinates'), ...lowered('point', 'edges') },
  ...lowered('anchor', 'offsetX', 'offsetY', 'firstEdge', 'firstDistance', 'secondEdge', 'secondDistance'),
};

export const lostCurveName = lostAs('editable', 'The names of its curves are left out.', 'name');
export const lostLabelPosition = lostAs(
  'editable',
  'The positions of its dimension labels are left out.',
  'labelAt',
);
