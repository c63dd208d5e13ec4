/** Remembers a region by the curves around it, and finds it again after the sketch has changed. */
import { unique } from '../../collections.ts';
import { components } from '../../graph.ts';
import { contains, type Piece, type Region, type RegionRef } from './region.ts';
import { fail, ok, type Result } from '../../result.ts';
import type { Vec2 } from '../vec2.ts';
import { arrange, edgesOf, type Arrangement, type Face } from './arrangement.ts';
import type { Drawing, HalfEdge } from './graph.ts';
import { regionWithin } from './loops.ts';

const sideOf = (piece: Piece) => (piece.from < piece.to ? 'left' : 'right');

export function referTo(region: Region, at: Vec2): RegionRef {
  const sides = new Map<string, RegionRef['sides'][string]>();
  for (const piece of region.outer) {
    const side = sideOf(piece);
    sides.set(piece.id, (sides.get(piece.id) ?? side) === side ? side : 'both');
  }
  const holes = unique(region.holes.flat().map(({ id }) => id));
  return { sides: Object.fromEntries(sides), at, ...(holes.length > 0 && { holes }) };
}

const holdsPoint = (face: Face, point: Vec2): boolean =>
  contains(regionWithin(face.outer, face.holes), point);

/** One pick, held against a sketch as it is now. */
class Search {
  private readonly sides: ReadonlyMap<string, string>;
  private readonly holes: ReadonlySet<string>;
  private readonly arrangement: Arrangement;
  /** How many of the pick's curves are no longer in the sketch. */
  private readonly erased: number;

  constructor(
    curves: Drawing,
    private readonly pick: RegionRef,
  ) {
    this.sides = new Map(Object.entries(pick.sides));
    this.holes = new Set(pick.holes);
    this.arrangement = arrange(curves);
    this.erased = [...this.sides.keys()].filter((id) => !curves[id] || curves[id].role).length;
  }

  /** Each candidate is the set of faces that the region may have become. */
  candidates(): Face[][] {
    const bordering = this.arrangement.faces.filter(({ outer }) =>
      outer.edges.some((edge) => this.isKnown(edge)),
    );
    const onPickedSide = bordering.filter((face) => this.isOnPickedSide(face));
    const groups = components(onPickedSide, (face) => this.splitFrom(face))
      .flatMap((group) => this.readingsOf(group))
      .filter((faces) => this.isConvincing(faces));
    if (groups.length > 0) return groups;
    // A shape that was dragged inside out has all its curves still, but on their other sides.
    const same = bordering.filter(
      (face) =>
        this.covered([face]) === this.sides.size && face.outer.edges.every((edge) => this.isKnown(edge)),
    );
    return same.length === 1 && bordering.length === 1 ? [same] : [];
  }

  private isKnown(edge: HalfEdge): boolean {
    return edge.pieces.some(({ id }) => this.sides.has(id));
  }

  private isOnPickedSide({ outer }: Face): boolean {
    const agrees = (piece: Piece) => [undefined, 'both', sideOf(piece)].includes(this.sides.get(piece.id));
    return outer.edges.every(({ pieces }) => pieces.every(agrees));
  }

  /** The neighbours from which only a newcomer parts this face. A loop that floats inside a face is a hole instead. */
  private splitFrom(face: Face): Face[] {
    return face.outer.edges.flatMap((edge) => {
      if (this.isKnown(edge) || edge.pieces.some(({ id }) => this.holes.has(id))) return [];
      const other = this.arrangement.across(edge);
      return other?.outer.edges.includes(edge.twin) && this.isOnPickedSide(other) ? [other] : [];
    });
  }

  /** Once a curve is erased, a newcomer may be its replacement rather than a split, so each face stands alone. */
  private readingsOf(group: Face[]): Face[][] {
    return this.erased > 0 ? group.map((face) => [face]) : [group];
  }

  private covered(faces: readonly Face[]): number {
    const ids = faces.flatMap(edgesOf).flatMap(({ pieces }) => pieces.map(({ id }) => id));
    return new Set(ids.filter((id) => this.sides.has(id))).size;
  }

  private isConvincing(faces: readonly Face[]): boolean {
    const covered = this.covered(faces);
    if (covered === this.sides.size) return true;
    if (covered * 2 <= this.sides.size) return false;
    const group = new Set<Face | undefined>(faces);
    const strangers = faces
      .flatMap(({ outer }) => outer.edges)
      .filter((edge) => !this.isKnown(edge) && !group.has(this.arrangement.across(edge)));
    if (new Set(strangers.map(({ piece }) => piece.id)).size <= this.erased) return true;
    return covered + this.erased === this.sides.size && faces.some((face) => holdsPoint(face, this.pick.at));
  }
}

/** The faces that a picked region has become. */
export function findPicked(curves: Drawing, pick: RegionRef): Result<Face[]> {
  const candidates = new Search(curves, pick).candidates();
  if (candidates.length === 0) {
    return fail('A picked region is no longer in the sketch. Close its outline again, or pick another.');
  }
  const chosen =
    candidates.length === 1
      ? candidates[0]
      : candidates.find((faces) => faces.some((face) => holdsPoint(face, pick.at)));
  return chosen ? ok(chosen) : fail('A picked region could now be one of several. Pick it again.');
}
