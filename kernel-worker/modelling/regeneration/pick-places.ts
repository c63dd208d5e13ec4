/** Where the picks of a feature lie, to mark a feature that failed without naming a place of its own. */
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { StoredFeature } from '../../../shared/history/feature.ts';
import { topoRefSchema } from '../../../shared/history/references.ts';
import type { Stage } from './stage.ts';

const MOST_PLACES = 8;

export function pickPlaces(stored: StoredFeature, before: () => Stage): Vec3[] {
  const refOf = (value: unknown) => topoRefSchema.safeParse(value).data;
  return Object.values(stored)
    .flatMap(
      (value: unknown) => refOf(value) ?? Object.values(value ?? {}).flatMap((each) => refOf(each) ?? []),
    )
    .slice(0, MOST_PLACES)
    .flatMap((ref) => before().resolve(ref).slice(0, 1))
    .map(({ point }) => point);
}
