/** Compares a built body with the shape that FreeCAD stored, so that a wrong reading is always detected. */
import { RELATIVE_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { BodyId } from '../../../../shared/history/ids.ts';
import { fingerprintOf, type Fingerprint } from '../../../occt/exchange/stored-shape.ts';
import type { DocumentObject } from './document.ts';
import type { DocumentHistory } from './document-history.ts';

/** The relative difference within which two versions of the kernel agree on the same operation. */
export const KERNEL_VERSION_TOLERANCE = 5e-7;
/** The types for which each kernel fits its own free-form surface. */
const FITTED = /Helix|Pipe|Loft|Sweep|Offset|Thickness|Fillet/;

/** Returns the relative difference up to which an object is still kept as features, and reported as approximated. */
export function allowanceFor({ type }: DocumentObject, stored: Fingerprint): number {
  if (!stored.hasFreeformFaces) return 0;
  return FITTED.test(type) ? RELATIVE_TOLERANCE.fitted : RELATIVE_TOLERANCE.integrated;
}

/** Returns the largest relative difference in size or in centre, over solids, sheets and wires. */
export function differenceFrom(stored: Fingerprint, builder: DocumentHistory, body: BodyId): number {
  const shape = builder.build().bodies.find(({ id }) => id === body)?.shape;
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
