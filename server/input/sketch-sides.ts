/** Completes the sketches that a client sends with the sides of their constraints. */
import type { Feature, StoredFeature } from '../../shared/history/feature.ts';
import type { ParameterChange } from '../../shared/history/parameters.ts';
import { constraintsReplacing, constraintsWithSides } from '../../shared/sketching/sides.ts';

export const withSketchSides = (feature: Feature): Feature =>
  feature.type === 'sketch' ? { ...feature, constraints: constraintsWithSides(feature) } : feature;

export function changeWithSketchSides(before: StoredFeature, change: ParameterChange): ParameterChange {
  const { feature, fields } = change;
  const changesFigure = 'curves' in fields || 'constraints' in fields;
  if (before.type !== 'sketch' || feature.type !== 'sketch' || !changesFigure) return change;
  const constraints = constraintsReplacing(before, feature);
  return { feature: { ...feature, constraints }, fields: { ...fields, constraints } };
}
