/** For targets that cannot tie a hole or a primitive to a point or to edges: the same feature, placed by coordinates. */
import { filterValues } from '../../../../shared/collections.ts';
import { coordinatesFor, isPositionKey } from '../../../../shared/history/features/position.ts';
import type { FeatureTrace } from '../../../modelling/regeneration/trace.ts';
import type { Remark } from '../remarks.ts';

/** What the user must be told about a feature that `atFixedPosition` has changed. */
export function fixedPositionRemark({ placement }: FeatureTrace): Remark | undefined {
  const link =
    placement?.from === 'point'
      ? 'the point that it is placed from'
      : 'the edges that it is dimensioned from';
  const note = `Its position is written as coordinates, so it does not follow ${link}.`;
  return placement && { fidelity: 'approximated', note };
}

const withoutPosition = <T extends object>(fields: T): T =>
  filterValues(fields as Record<string, unknown>, (_, key) => !isPositionKey(key)) as T;

export function atFixedPosition(trace: FeatureTrace): FeatureTrace {
  const { placement, stored, evaluated, picks } = trace;
  if (!placement || !evaluated) return trace;
  const coordinates = coordinatesFor(stored.type, placement.normal, placement.origin);
  return {
    ...trace,
    stored: { ...withoutPosition(stored), ...coordinates },
    evaluated: { ...withoutPosition(evaluated), ...coordinates },
    picks: withoutPosition(picks),
  };
}
