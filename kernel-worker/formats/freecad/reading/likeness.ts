/** Holds a body that we built against the shape that FreeCAD stored, so that a misreading is never silent. */
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { BodyId } from '../../../../shared/history/ids.ts';
import { fingerprintOf, type Fingerprint } from '../../../occt/exchange/stored-shape.ts';
import type { DocumentObject } from './document.ts';
import type { Ledger } from './ledger.ts';

/** Relative. Two versions of the kernel agree to this on the same operation. */
export const SAME_SHAPE = 5e-7;
/** And to this where each fits its own free-form surface. */
const SAME_FIT = 1e-3;
/** Two measures of one shape with free-form faces can differ by this, when the faces are parametrised differently. */
const SAME_MEASURE = 1e-4;
const FITTED = /Helix|Pipe|Loft|Sweep|Offset|Thickness|Fillet/;

/** How far an object may differ and still be kept as features, reported as approximated. */
export function allowanceFor({ type }: DocumentObject, stored: Fingerprint): number {
  if (!stored.hasFreeformFaces) return 0;
  return FITTED.test(type) ? SAME_FIT : SAME_MEASURE;
}

/** The largest relative difference in size or in centre, over solids, sheets and wires. */
export function differenceFrom(stored: Fingerprint, ledger: Ledger, body: BodyId): number {
  const shape = ledger.build().bodies.find(({ id }) => id === body)?.shape;
  if (!shape) return Infinity;
  const differences = fingerprintOf(shape).masses.flatMap((ours, level) => {
    const theirs = stored.masses[level]!;
    if (ours.size === theirs.size && ours.size === 0) return [];
    const larger = Math.max(Math.abs(ours.size), Math.abs(theirs.size));
    return [
      Math.abs(ours.size - theirs.size) / larger,
      v3.distance(ours.center, theirs.center) / stored.diagonal,
    ];
  });
  return Math.max(0, ...differences);
}
