/**
 * Which part of a merged face came from which face. Without that, every later piece and edge of it would answer to all
 * of its names, and a pick on one of the faces would spread to the others.
 */
import { append, unique } from '../../../shared/collections.ts';
import { boundsMeet } from '../../../shared/geometry/bounds.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Bounds } from '../../../shared/geometry/vec3.ts';
import { elementBounds } from '../../occt/bounds.ts';
import type { Change } from '../../occt/change.ts';
import { Face, type Edge } from '../../occt/elements.ts';
import { pointAlong } from '../../occt/geometry.ts';
import { distanceTo, edgeMass } from '../../occt/measure.ts';
import type { Origins } from './origins.ts';

export interface Merges {
  /** For an edge of a merged face, the faces that it really bounded. A merge elsewhere then leaves its name alone. */
  readonly lineage: ReadonlyMap<Edge, Origins>;
  /** For a merged face, boxes around what each of its origins gave to it. They are forgotten when the face moves. */
  readonly shares: ReadonlyMap<Face, ReadonlyMap<string, readonly Bounds[]>>;
}

export const NO_MERGES: Merges = { lineage: new Map(), shares: new Map() };

/** A face that went into an operation. */
export interface Source {
  readonly face: Face;
  readonly origins: Origins;
  readonly merges: Merges;
}

/** Millimetres. Things that overlap by less only touch. */
const TOUCH = 1e-3;
/** Where an edge is tried against a face, as fractions of it. The face may border only a short stretch. */
const PROBES = [0.5, ...Array.from({ length: 40 }, (_, i) => (i + 0.5) / 40)];

/** Over an area for a face, and along a length for an edge. */
function overlaps(box: Bounds, element: Face | Edge): boolean {
  const [low, high] = elementBounds(element);
  const common = v3.ZERO.map((_, i) => Math.min(box[1][i]!, high[i]!) - Math.max(box[0][i]!, low[i]!));
  const dimensions = common.filter((size) => size > TOUCH).length;
  return common.every((size) => size > -TOUCH) && dimensions >= (element instanceof Face ? 2 : 1);
}

/** Those of a face's origins that reach a piece or an edge of it. The list is the same object if they all do. */
export function originsReaching(
  { face, origins, merges }: Source,
  element: Face | Edge,
  change: Change,
): Origins {
  const shares = merges.shares.get(face);
  if (!shares || element === face || change.displaces) return origins;
  const reaching = origins.filter(
    (origin) => shares.get(origin)?.some((box) => overlaps(box, element)) ?? true,
  );
  return reaching.length > 0 && reaching.length < origins.length ? reaching : origins;
}

/** A face that was partly buried or cut away gives only what is left of it. */
const remainsOf = (face: Face, change: Change): readonly Face[] => change.pieces?.get(face) ?? [face];

function sharesOf(sources: readonly Source[], change: Change): Map<string, Bounds[]> {
  const shares = new Map<string, Bounds[]>();
  for (const { face, origins, merges } of sources) {
    for (const origin of origins) {
      const boxes = merges.shares.get(face)?.get(origin) ?? remainsOf(face, change).map(elementBounds);
      for (const box of boxes) append(shares, origin, box);
    }
  }
  return shares;
}

function runsAlong(face: Face, edge: Edge): boolean {
  const box = elementBounds(face);
  if (edge.degenerate || !overlaps(box, edge)) return false;
  const near = PROBES.map((fraction) => pointAlong(edge, fraction)).filter((point) =>
    boundsMeet(box, [point, point], TOUCH),
  );
  // The likeliest, and the two ends of the stretch: a distance is dear to work out.
  return unique([near[0], near[1], near.at(-1)]).some(
    (point) => point !== undefined && distanceTo(face, point) < TOUCH,
  );
}

/** What one source gives to each edge of the face that it has become part of. */
function claimsOn(image: Face, source: Source, isAlone: boolean, change: Change): [Edge, Origins][] {
  const inherited = new Map<Edge, string[]>();
  for (const edge of source.face.edges) {
    const known = source.origins.filter((origin) => source.merges.lineage.get(edge)?.includes(origin));
    for (const heir of change.imagesOf(edge)) {
      // An edge that has been joined to one in line with it may now bound more than it did.
      const hasGrown = heir !== edge && edgeMass(heir).size > edgeMass(edge).size + TOUCH;
      for (const origin of known.length > 0 && !hasGrown ? known : source.origins)
        append(inherited, heir, origin);
    }
  }
  return image.edges.flatMap((edge): [Edge, Origins][] => {
    const known = inherited.get(edge);
    const reaches = (piece: Face) => (known ? overlaps(elementBounds(piece), edge) : runsAlong(piece, edge));
    if (!isAlone && !remainsOf(source.face, change).some(reaches)) return [];
    return [[edge, originsReaching({ ...source, origins: known ?? source.origins }, edge, change)]];
  });
}

/** `merged` holds each face of the result that has several origins, with the faces that it came from. */
export function traceMerges(change: Change, merged: ReadonlyMap<Face, readonly Source[]>): Merges {
  const lineage = new Map<Edge, Origins>();
  const shares = new Map<Face, Map<string, Bounds[]>>();
  for (const [image, sources] of merged) {
    if (!change.displaces) shares.set(image, sharesOf(sources, change));
    for (const [edge, origins] of sources.flatMap((source) =>
      claimsOn(image, source, sources.length === 1, change),
    ))
      lineage.set(edge, unique([...(lineage.get(edge) ?? []), ...origins]));
  }
  return { lineage, shares };
}
