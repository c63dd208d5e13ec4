/** The main dimensions of a feature, which the history tree and the canvas show. */
import type { Quantity } from '../../shared/geometry/expression.ts';
import { fieldsOf, fieldValue, isInUse, type StoredFeature } from '../../shared/history/feature.ts';
import type { QuantityField } from '../../shared/history/fields.ts';

export interface Size {
  readonly key: string;
  readonly field: QuantityField;
  readonly value: Quantity;
}

/** These fields give a position or a detail, so only the property panel shows them. */
const MINOR = /^([xyz]|offset[XY]|firstDistance|second[A-Z].*|tipAngle|head[A-Z].*)$/;

/** The most important dimension comes first. */
export function mainSizesOf(feature: StoredFeature): Size[] {
  if (feature.type === 'broken') return [];
  return [...fieldsOf(feature.type)].flatMap(([key, field]) => {
    const value = fieldValue(feature, key) as Quantity;
    return field.control === 'quantity' && value !== 0 && !MINOR.test(key) && isInUse(feature, field)
      ? [{ key, field, value }]
      : [];
  });
}
