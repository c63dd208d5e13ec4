/**
 * Lists the dimensions for which a reviewer can suggest a value. They belong to the features that made the pinned face.
 */
import { sortedBy, unique } from '../../../shared/collections.ts';
import { dimensionField } from '../../../shared/history/evaluate.ts';
import type { StoredFeature } from '../../../shared/history/feature.ts';
import { makerOf, parseName } from '../../../shared/history/names.ts';
import { dimensionsOf } from '../../../shared/history/parameters.ts';
import type { TopoRef } from '../../../shared/history/references.ts';
import { operandsOf } from '../../../shared/history/sketch-operands.ts';
import { constraintLabels } from '../../../shared/sketching/wording.ts';
import { mainSizesOf, type Size } from '../../features/main-sizes.ts';
import type { RoomDocument } from '../../room/room-document.ts';

export interface FeatureSize extends Size {
  readonly feature: StoredFeature;
  /** For a dimension of a sketch, the curves that it measures. */
  readonly curves: readonly string[];
}

const MOST_OFFERED = 6;

export function sizesIn(feature: StoredFeature | undefined): FeatureSize[] {
  if (!feature) return [];
  if (feature.type !== 'sketch')
    return mainSizesOf(feature).map((size) => ({ ...size, feature, curves: [] }));
  return [...dimensionsOf(feature)].map(([key, dimension]) => ({
    feature,
    key,
    field: { ...dimensionField(dimension.kind), label: constraintLabels[dimension.kind] },
    value: dimension.value,
    curves: operandsOf(dimension).map(({ curve }) => curve),
  }));
}

/** The order is: the dimensions of the curve that made the face, those of the feature, and the others of the sketch. */
export function sizesAt(document: RoomDocument, pin: TopoRef): FeatureSize[] {
  const origins = parseName(pin.name).parts.flatMap((part) => part.origins);
  const makers = origins.flatMap((origin) => document.feature(makerOf(origin)) ?? []);
  const sketches = makers.map((maker) => ('sketch' in maker ? document.feature(maker.sketch) : undefined));
  const sources = new Set(origins.flatMap((origin) => origin.split('.').slice(2)));
  const rankOf = ({ curves }: FeatureSize) => {
    if (curves.some((curve) => sources.has(curve))) return 0;
    return curves.length === 0 ? 1 : 2;
  };
  return sortedBy(unique([...makers, ...sketches]).flatMap(sizesIn), rankOf).slice(0, MOST_OFFERED);
}
