/**
 * Finds the face that a sketch, a hole or a primitive stands on. Flush faces are picked as one merged face. When an edit
 * moves them to different planes, the feature follows the face that is under it.
 */
import { boundsMeet } from '../../../shared/geometry/bounds.ts';
import { heightAbove, projectOnto, uprightFrame, type Frame } from '../../../shared/geometry/frame.ts';
import { ANGLE_TOLERANCE, LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { formatName, parseName } from '../../../shared/history/names.ts';
import type { FaceRef } from '../../../shared/history/references.ts';
import { elementBounds } from '../../occt/bounds.ts';
import { surfaceOf } from '../../occt/geometry.ts';
import { distanceTo } from '../../occt/measure.ts';
import { faceOf } from './items.ts';
import type { NamedShape } from './named-shape.ts';
import type { IsBuilt } from './recognise.ts';
import { resolve, type Found, type Resolution } from './resolve.ts';
import { coversSameArea, SPAN_TOLERANCE } from './span.ts';

/** Returns points that show where a feature would stand if it were placed on this plane. */
export type Footprint = (plane: Frame) => readonly Vec3[];

interface CoplanarFaces<F> {
  readonly plane: Frame;
  readonly faces: F[];
}

/** Returns no groups if any of the faces is curved. */
function groupByPlane<F extends Found>(faces: readonly F[]): CoplanarFaces<F>[] {
  const groups: CoplanarFaces<F>[] = [];
  for (const face of faces) {
    const surface = surfaceOf(faceOf(face.item));
    if (surface.kind !== 'plane') return [];
    const group = groups.find(
      ({ plane }) =>
        v3.distance(plane.normal, surface.normal) < ANGLE_TOLERANCE.computed &&
        Math.abs(heightAbove(plane, surface.origin)) < LENGTH_TOLERANCE.computed,
    );
    if (group) group.faces.push(face);
    else groups.push({ plane: uprightFrame(surface), faces: [face] });
  }
  return groups;
}

function contains({ item }: Found, point: Vec3): boolean {
  const face = faceOf(item);
  return (
    boundsMeet(elementBounds(face), [point, point], SPAN_TOLERANCE) &&
    distanceTo(face, point) < SPAN_TOLERANCE
  );
}

/**
 * Returns the faces under a footprint, if they are all in one plane. A point on the border between two planes counts
 * for both, so a sketch may reach that border. The result is empty if no face is under the footprint.
 */
function facesUnder<F extends Found>(
  groups: readonly CoplanarFaces<F>[],
  footprint: Footprint,
): F[] | 'ambiguous' {
  const hits = groups.map(({ plane, faces }) =>
    footprint(plane).map((point) => faces.filter((face) => contains(face, projectOnto(plane, point)))),
  );
  const isSupported = (index: number) => hits.some((byPoint) => byPoint[index]?.length);
  const [chosen, another] = hits.filter((byPoint) =>
    byPoint.every((faces, index) => faces.length > 0 || !isSupported(index)),
  );
  if (!chosen) return 'ambiguous';
  const faces = groups.flatMap((group) => group.faces).filter((face) => chosen.flat().includes(face));
  return another && faces.length > 0 ? 'ambiguous' : faces;
}

/** Without a footprint, or if the footprint does not decide, the result is every face that the name matches. */
export function resolveSupport<B extends NamedShape>(
  bodies: readonly B[],
  ref: FaceRef,
  isBuilt: IsBuilt,
  footprint?: Footprint,
): Resolution<B> {
  // Other faces with the same name normally lie in the same plane, so the stored neighbours are not needed.
  const found = resolve(bodies, { ...ref, beside: undefined }, isBuilt);
  if (found === 'lost') return found;
  const { origins = [], split } = parseName(ref.name).parts[0] ?? {};
  const hasAllOrigins = ({ item }: Found) => origins.every((name) => item.parts[0]!.origins.includes(name));
  if (found !== 'ambiguous' && found.length === 1 && hasAllOrigins(found[0]!)) return found;

  // The split of a merged face may match only one of the faces that have now separated, so it is left out.
  const candidates =
    split && (origins.length > 1 || found === 'ambiguous')
      ? resolve(bodies, { kind: 'face', name: formatName({ parts: [{ origins }] }) }, isBuilt)
      : found;
  if (typeof candidates === 'string') return found;
  const groups = groupByPlane(candidates);
  // If all pieces are in one plane, it does not matter which of them was picked.
  if (groups.length === 1 && found === 'ambiguous') return candidates;
  if (groups.length < 2 || !footprint) return found;

  let under = facesUnder(groups, footprint);
  // The picked point is out of date if the faces have moved sideways or changed size.
  const { at, span } = ref;
  const items = candidates.map(({ item }) => item);
  if (under.length === 0 && at && span && coversSameArea(items, span)) under = facesUnder(groups, () => [at]);
  return under === 'ambiguous' || under.length === 0 ? found : under;
}
