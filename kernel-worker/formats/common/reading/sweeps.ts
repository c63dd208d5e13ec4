/** Reads extrusions and revolutions that a file gives as two sides, so that `depth` and `angle` are the main size. */
import type { FeatureInput } from '../../../../shared/history/feature.ts';
import type { PlaneRef } from '../../../../shared/history/references.ts';
import type { HistoryBuilder } from './history-builder.ts';
import type { Made } from './made.ts';

/** The end of one side: a distance, which may be zero, or an end condition. */
export type Limit = number | 'throughAll' | 'upToNext' | PlaneRef;

/** The depth in millimetres that is stored for a side with an end condition, in case the user changes it to blind. */
const DEFAULT_DEPTH = 10;

function oneSided(limit: Limit): FeatureInput<'extrude'> {
  if (typeof limit === 'number') return { depth: limit };
  const end = typeof limit === 'string' ? { extent: limit } : ({ extent: 'upToFace', upTo: limit } as const);
  return { ...end, depth: DEFAULT_DEPTH };
}

/**
 * Adds an extrusion, or two if the sides end in different ways. `reversed` means that the first side runs against the
 * sketch's normal.
 */
export function addExtrusion(
  builder: HistoryBuilder,
  name: string,
  fields: FeatureInput<'extrude'> & { readonly reversed: boolean },
  [first, second]: readonly [Limit, Limit],
): Made[] {
  const add = (own: FeatureInput<'extrude'>, turnedAround = false, title = name) => ({
    feature: builder.add('extrude', title, { ...fields, ...own, reversed: fields.reversed !== turnedAround }),
    turnedAround,
  });
  if (second === 0) return [add(oneSided(first))];
  if (first === 0) return [add(oneSided(second), true)];
  if (typeof first === 'number' && typeof second === 'number') {
    return [add({ extent: 'twoSided', depth: first, backDepth: second })];
  }
  if (first === 'throughAll' && second === 'throughAll')
    return [add({ ...oneSided(first), extent: 'throughAllBoth' })];
  builder.remark('editable', 'Its two sides end in different ways, so each side is a separate feature.');
  const front = add(oneSided(first));
  const sameBody = fields.operation === 'new' && ({ operation: 'add', body: front.feature.id } as const);
  return [front, add({ ...oneSided(second), ...sameBody }, true, `${name} (other side)`)];
}

export function addRevolution(
  builder: HistoryBuilder,
  name: string,
  fields: FeatureInput<'revolve'> & { readonly reversed: boolean },
  [first, second]: readonly [number, number],
): Made {
  const turnedAround = first === 0 && second !== 0;
  const [angle, backAngle] = turnedAround ? [second, 0] : [first, second];
  const reversed = fields.reversed !== turnedAround;
  return { feature: builder.add('revolve', name, { ...fields, angle, backAngle, reversed }), turnedAround };
}
