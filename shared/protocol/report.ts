/** The report on a built history, as `inksolid build --json` prints it and the model route returns it. */
import { formatNumber } from '../geometry/units.ts';
import type { Bounds, Vec3 } from '../geometry/vec3.ts';
import type { StoredFeature } from '../history/feature.ts';
import type { FeatureId } from '../history/ids.ts';

export type Status = 'ok' | 'warning' | 'error' | 'suppressed';

export interface FeatureReport {
  readonly id: FeatureId;
  readonly name: string;
  readonly type: StoredFeature['type'];
  readonly status: Status;
  readonly message?: string;
  /** The points of the model that the message is about. */
  readonly places?: readonly Vec3[];
}

export interface Counts {
  readonly solids: number;
  readonly faces: number;
  readonly edges: number;
  readonly vertices: number;
}

export interface Report {
  readonly volume: number;
  readonly area: number;
  /** All zero when nothing is built. */
  readonly bounds: Bounds;
  /** Whether the geometry that was built is valid and free of self-intersections. Features that failed show in their own status. */
  readonly valid: boolean;
  readonly counts: Counts;
  readonly features: readonly FeatureReport[];
}

export const hasFaults = (report: Report): boolean =>
  !report.valid || report.features.some(({ status }) => status === 'error');

const PLACES_IN_A_MESSAGE = 3;

export const placeText = (place: Vec3): string =>
  `(${place.map((value) => formatNumber(value, 2)).join(', ')})`;

function withPlaces(feature: FeatureReport): FeatureReport {
  const { message, places = [] } = feature;
  if (!message || places.length === 0) return feature;
  const named = places.slice(0, PLACES_IN_A_MESSAGE).map(placeText).join(', ');
  const more = places.length > PLACES_IN_A_MESSAGE ? ` and ${places.length - PLACES_IN_A_MESSAGE} more` : '';
  return { ...feature, message: `${message} Look near ${named}${more}.` };
}

/** The report as a user gets it: each message ends with the coordinates of its places, in millimetres. */
export const withPlacesInMessages = (report: Report): Report => ({
  ...report,
  features: report.features.map(withPlaces),
});
