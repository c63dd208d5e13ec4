/** Finds the earlier features that a feature depends on. */
import { fieldsOf, fieldValue, type StoredFeature } from './feature.ts';
import type { FeatureId } from './ids.ts';
import { makerOf, parseName } from './names.ts';
import type { AxisRef, PlaneRef, TopoRef } from './references.ts';

/** Returns the sketches of the feature's profile, path or sections. */
export function sketchesUsedBy(feature: StoredFeature): FeatureId[] {
  if (feature.type === 'broken') return [];
  return [...fieldsOf(feature.type)].flatMap(([key, field]) =>
    field.control === 'pick' && field.of === 'sketch'
      ? (fieldValue(feature, key) as FeatureId | FeatureId[])
      : [],
  );
}

/** Returns the datum planes and axes that the feature refers to. */
export function datumsUsedBy(feature: StoredFeature): FeatureId[] {
  if (feature.type === 'broken') return [];
  return [...fieldsOf(feature.type)].flatMap(([key, field]) => {
    const isPlaneOrAxis = field.control === 'pick' && (field.of === 'plane' || field.of === 'axis');
    const ref = isPlaneOrAxis ? (fieldValue(feature, key) as PlaneRef | AxisRef | undefined) : undefined;
    return ref?.kind === 'datum' ? [ref.feature] : [];
  });
}

type Picked = FeatureId | PlaneRef | AxisRef | TopoRef;

function makersOf(picked: Picked): FeatureId[] {
  if (typeof picked === 'string') return [picked];
  if (picked.kind === 'origin') return [];
  if (picked.kind === 'datum') return [picked.feature];
  if (picked.kind === 'curve') return [picked.sketch];
  return parseName(picked.name).parts.flatMap(({ origins }) => origins.map(makerOf));
}

/** Returns the features that it picks, and those that made a picked face or a face at a picked edge. */
export function featuresUsedBy(feature: StoredFeature): FeatureId[] {
  if (feature.type === 'broken') return [];
  return [...fieldsOf(feature.type)].flatMap(([key, field]) => {
    const value = fieldValue(feature, key);
    if (field.control !== 'pick' || field.of === 'region' || !value) return [];
    return ((field.many ? Object.values(value) : [value]) as Picked[]).flatMap(makersOf);
  });
}

export const isSketchUsed = (features: readonly StoredFeature[], sketch: FeatureId | undefined): boolean =>
  sketch !== undefined && features.some((feature) => sketchesUsedBy(feature).includes(sketch));
