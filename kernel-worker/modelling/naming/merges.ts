/**
 * Records which area of a merged face came from which original face. Without this record, every later piece and edge of
 * the merged face would match all of its names, and a pick of one original face would spread to the others.
 */
import { append, unique } from '../../../shared/collections.ts';
import { boundsMeet } from '../../../shared/geometry/bounds.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Bounds } from '../../../shared/geometry/vec3.ts';
import { elementBounds } from '../../occt/bounds.ts';
import type { Change } from '../../occt/change.ts';
import { Face, type Edge } from '../../occt/elements.ts';
import { pointAlong } from '../../occt/geometry.ts';
import { distanceTo, edgeMass } from '../../occt/measure.ts';
import type { Origins } from './origins.ts';

export interface Merges {
  /** For each edge of a merged face, the original faces that it bounded. A merge elsewhere then does not rename it. */
  readonly edgeOrigins: ReadonlyMap<Edge, Origins>;
  /** For each merged face, boxes around the area of each original face. They are dropped when the face moves. */
  readonly areas: ReadonlyMap<Face, ReadonlyMap<string, readonly Bounds[]>>;
}

export const NO_MERGES: Merges = { edgeOrigins: new Map(), areas: new Map() };

/** A face of an input to an operation. */
export interface Source {
  readonly face: Face;
  readonly origins: Origins;
  readonly merges: Merges;
}

/** Boxes that overlap by less than this only touch. */
const TOUCH = LENGTH_TOLERANCE.coarse;
/** The points of an edge that are tested against a face, as fractions. The face may touch only a short part of it. */
const SAMPLE_FRACTIONS = [0.5, ...Array.from({ length: 40 }, (_, i) => (i + 0.5) / 40)];

/** A face must overlap the box over an area, and an edge must overlap it along a length. */
function overlaps(box: Bounds, element: Face | Edge): boolean {
  const [low, high] = elementBounds(element);
  const common = v3.ZERO.map((_, i) => Math.min(box[1][i]!, high[i]!) - Math.max(box[0][i]!, low[i]!));
  const dimensions = common.filter((size) => size > TOUCH).length;
  return common.every((size) => size > -TOUCH) && dimensions >= (element instanceof Face ? 2 : 1);
}

/** Returns the original faces whose areas overlap a piece or an edge of a merged face. If all do, it returns `origins` itself. */
export function originsReaching(
  { face, origins, merges }: Source,
  element: Face | Edge,
  change: Change,
): Origins {
  const areas = merges.areas.get(face);
  if (!areas || element === face || change.displaces) return origins;
  const reaching = origins.filter(
    (origin) => areas.get(origin)?.some((box) => overlaps(box, element)) ?? true,
  );
  return reaching.length > 0 && reaching.length < origins.length ? reaching : origins;
}

/** Returns what is left of a face after the operation has covered or cut away part of it. */
const remainsOf = (face: Face, change: Change): readonly Face[] => change.pieces?.get(face) ?? [face];

function areasOf(sources: readonly Source[], change: Change): Map<string, Bounds[]> {
  const areas = new Map<string, Bounds[]>();
  for (const { face, origins, merges } of sources) {
    for (const origin of origins) {
      const boxes = merges.areas.get(face)?.get(origin) ?? remainsOf(face, change).map(elementBounds);
      for (const box of boxes) append(areas, origin, box);
    }
  }
  return areas;
}

function runsAlong(face: Face, edge: Edge): boolean {
  const box = elementBounds(face);
  if (edge.degenerate || !overlaps(box, edge)) return false;
  const near = SAMPLE_FRACTIONS.map((fraction) => pointAlong(edge, fraction)).filter((point) =>
    boundsMeet(box, [point, point], TOUCH),
  );
  // A distance query is slow, so only three points are tested: the most likely one, and the first and last in the box.
  return unique([near[0], near[1], near.at(-1)]).some(
    (point) => point !== undefined && distanceTo(face, point) < TOUCH,
  );
}

/** Returns the edges of the merged face that bound one source face, each with the names that it gets from that face. */
function edgeOriginsFrom(
  mergedFace: Face,
  source: Source,
  isOnlySource: boolean,
  change: Change,
): [Edge, Origins][] {
  const inherited = new Map<Edge, string[]>();
  for (const edge of source.face.edges) {
    const known = source.origins.filter((origin) => source.merges.edgeOrigins.get(edge)?.includes(origin));
    for (const result of change.imagesOf(edge)) {
      // An edge that was joined to a collinear edge may now bound more of the original faces than before.
      const hasGrown = result !== edge && edgeMass(result).size > edgeMass(edge).size + TOUCH;
      for (const origin of known.length > 0 && !hasGrown ? known : source.origins)
        append(inherited, result, origin);
    }
  }
  return mergedFace.edges.flatMap((edge): [Edge, Origins][] => {
    const known = inherited.get(edge);
    const reaches = (piece: Face) => (known ? overlaps(elementBounds(piece), edge) : runsAlong(piece, edge));
    if (!isOnlySource && !remainsOf(source.face, change).some(reaches)) return [];
    return [[edge, originsReaching({ ...source, origins: known ?? source.origins }, edge, change)]];
  });
}

/** `merged` maps each face of the result that has several basic names to the faces that it came from. */
export function traceMerges(change: Change, merged: ReadonlyMap<Face, readonly Source[]>): Merges {
  const edgeOrigins = new Map<Edge, Origins>();
  const areas = new Map<Face, Map<string, Bounds[]>>();
  for (const [mergedFace, sources] of merged) {
    if (!change.displaces) areas.set(mergedFace, areasOf(sources, change));
    for (const [edge, origins] of sources.flatMap((source) =>
      edgeOriginsFrom(mergedFace, source, sources.length === 1, change),
    ))
      edgeOrigins.set(edge, unique([...(edgeOrigins.get(edge) ?? []), ...origins]));
  }
  return { edgeOrigins, areas };
}
