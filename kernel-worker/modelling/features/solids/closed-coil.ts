/**
 * A helix whose profile is as high as its pitch, so that each turn touches the next. The kernel can neither sweep nor
 * combine a solid that touches itself, so the turns are swept apart and sewn together without their common faces.
 */
import { greatest, least, range, sortedBy, unique } from '../../../../shared/collections.ts';
import { TURN } from '../../../../shared/geometry/angles.ts';
import { heightAbove, toLocal, type Frame } from '../../../../shared/geometry/frame.ts';
import { polygonOf, wholePiece, type Loop, type Piece } from '../../../../shared/geometry/regions/region.ts';
import { transformed } from '../../../../shared/geometry/similarity.ts';
import { LENGTH_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { faceName } from '../../../../shared/history/names.ts';
import { allOk, type Result } from '../../../../shared/result.ts';
import { called, type NamedShape, type Naming } from '../../naming/named-shape.ts';
import type { Face } from '../../../occt/elements.ts';
import { helixPath, pipeAlong, type Helix } from '../../../occt/pipes.ts';
import { wiresOf } from '../../../occt/profiles.ts';
import { moveShape } from '../../../occt/transforms.ts';
import { sewNamed } from '../tools.ts';
import type { Section } from './profile.ts';

const { touching, computed } = LENGTH_TOLERANCE;

/** The direction of the axis in the profile's sketch. */
const upOf = ({ frame }: Section, { axis }: Helix): Vec2 =>
  v2.normalize(toLocal(frame, v3.add(frame.origin, axis.direction)));

function heightsOf(loop: Loop, up: Vec2): [low: number, high: number] {
  const heights = polygonOf(loop).map((point) => v2.dot(point, up));
  return [least(heights), greatest(heights)];
}

/** Changes the height of a loop by a small amount. A polygon keeps its width; a loop with curves is scaled as a whole. */
function resized(loop: Loop, up: Vec2, change: number): Loop {
  const [low, high] = heightsOf(loop, up);
  const [growth, middle] = [change / (high - low), (low + high) / 2];
  const lowest = sortedBy(polygonOf(loop), (point) => v2.dot(point, up))[0]!;
  const centre = v2.addScaled(lowest, up, middle - low);
  const isPolygon = loop.every(({ curve }) => curve.kind === 'line');
  const move = (point: Vec2) =>
    isPolygon
      ? v2.addScaled(point, up, growth * (v2.dot(point, up) - middle))
      : v2.lerp(centre, point, 1 + growth);
  return loop.map((piece) => ({
    ...piece,
    curve: transformed(piece.curve, { map: move, factor: 1 + growth, mirrors: false }),
    start: move(piece.start),
    end: move(piece.end),
  }));
}

/** For turns that touch along a curve only: makes the profile lower, by no more than the distance at which things touch. */
export function withTurnsApart(section: Section, helix: Helix, height: number): Section {
  const up = upOf(section, helix);
  const change = helix.pitch - height - touching;
  return {
    ...section,
    regions: section.regions.map((region) => ({ ...region, outer: resized(region.outer, up, change) })),
  };
}

const linePiece = (id: string, start: Vec2, end: Vec2): Piece => wholePiece(id, { kind: 'line', start, end });

/** A side of the profile. `meets` is 1 if it lies against the next turn, -1 against the previous one, and otherwise 0. */
interface Side {
  readonly piece: Piece;
  readonly meets: number;
}

/** Splits the flat top and bottom of a profile into the parts that lie against each other, and the rest. */
function sidesOf(loop: Loop, up: Vec2): Side[] {
  const [low, high] = heightsOf(loop, up);
  const across = (point: Vec2) => v2.cross(point, up);
  const liesAt = ({ curve, start, end }: Piece, height: number) =>
    curve.kind === 'line' && [start, end].every((point) => Math.abs(v2.dot(point, up) - height) < computed);
  const levelOf = (piece: Piece) => Number(liesAt(piece, high)) - Number(liesAt(piece, low));
  return loop.flatMap((piece) => {
    const level = levelOf(piece);
    if (level === 0) return [{ piece, meets: 0 }];
    const { id, start, end } = piece;
    const shareAt = (point: Vec2) => (across(point) - across(start)) / (across(end) - across(start));
    const spans = loop
      .filter((other) => levelOf(other) === -level)
      .map((other) => [other.start, other.end].map(shareAt));
    const margin = computed / v2.distance(start, end);
    const stops = [
      0,
      ...unique(spans.flat())
        .filter((share) => share > margin && share < 1 - margin)
        .sort((a, b) => a - b),
      1,
    ];
    return stops.slice(1).map((to, index) => {
      const from = stops[index]!;
      const isCovered = spans.some(
        (span) => least(span) < (from + to) / 2 && (from + to) / 2 < greatest(span),
      );
      return {
        piece: linePiece(id, v2.lerp(start, end, from), v2.lerp(start, end, to)),
        meets: isCovered ? level : 0,
      };
    });
  });
}

/** Thickens a base that is as high as the profile, so that its ends become flats. The layer vanishes in the boolean. */
function withBacking(loop: Loop, up: Vec2): Loop {
  const [low, high] = heightsOf(loop, up);
  return loop.flatMap((piece) => {
    const { id, curve, start, end } = piece;
    const chord = v2.sub(end, start);
    if (
      curve.kind !== 'line' ||
      Math.abs(v2.dot(chord, up)) < high - low - computed ||
      Math.abs(v2.cross(chord, up)) > computed
    )
      return [piece];
    const out = v2.scale(v2.perpendicular(v2.normalize(chord)), -touching);
    const [a, b] = [v2.add(start, out), v2.add(end, out)];
    return [linePiece(id, start, a), linePiece(id, a, b), linePiece(id, b, end)];
  });
}

/** Returns undefined unless the profile is one loop, in a plane through the axis, whose top lies flat against its bottom. */
export function sidesToSew(
  section: Section,
  helix: Helix,
  height: number,
  isTool: boolean,
): Side[] | undefined {
  const { frame, regions } = section;
  const { axis, pitch } = helix;
  const isRadial = [axis.origin, v3.add(axis.origin, axis.direction)].every(
    (point) => Math.abs(heightAbove(frame, point)) < computed,
  );
  if (!isRadial || regions.length > 1 || regions[0]!.holes.length > 0) return undefined;
  const up = upOf(section, helix);
  const loop = resized(regions[0]!.outer, up, pitch - height);
  return [loop, ...(isTool ? [withBacking(loop, up)] : [])]
    .map((outline) => sidesOf(outline, up))
    .find((sides) => sides.some(({ meets }) => meets !== 0));
}

/** Turns. A last turn that is shorter than this, or as nearly whole, is rounded off. */
const SHORTEST_STRETCH = 1e-3;

/** Sweeps the two stretches of one turn, copies them along the axis, and sews the faces that are left in view. */
export function sewnCoil(
  maker: FeatureId,
  frame: Frame,
  sides: readonly Side[],
  helix: Helix,
): Result<NamedShape> {
  const { axis, pitch, turns, leftHanded } = helix;
  // Every turn is divided where the last one ends, so that faces which lie against each other are the same size.
  const whole = Math.floor(turns + SHORTEST_STRETCH);
  const rest = turns - whole;
  const stops = rest < SHORTEST_STRETCH ? [0, 0.5, 1] : [0, rest, 1];
  const count = 2 * whole + Number(rest >= SHORTEST_STRETCH);
  const profile = wiresOf([sides.map(({ piece }, index) => ({ ...piece, id: String(index) }))], frame);
  if (!profile.ok) return profile;
  const pipes = allOk(
    range(2).map((part) =>
      pipeAlong(
        helixPath({ ...helix, turns: stops[part + 1]! - stops[part]! }),
        profile.value.shape,
        axis.direction,
      ),
    ),
  );
  if (!pipes.ok) return pipes;

  const faces = range(count).flatMap((stretch): Naming<Face> => {
    const [turn, pipe, begins] = [Math.floor(stretch / 2), pipes.value[stretch % 2]!, stops[stretch % 2]!];
    const copy = moveShape(pipe.shape, {
      turn: { axis, radians: (leftHanded ? -begins : begins) * TURN },
      shift: v3.scale(axis.direction, (turn + begins) * pitch),
    });
    const named = (originals: readonly Face[], role: string, source?: string) =>
      called(
        originals.flatMap((face) => copy.imagesOf(face)),
        [faceName(maker, role, source)],
      );
    return [
      ...named(stretch === 0 ? pipe.start : [], 'start'),
      ...named(stretch === count - 1 ? pipe.end : [], 'end'),
      ...[...profile.value.curves].flatMap(([edge, index]) => {
        const { piece, meets } = sides[Number(index)]!;
        const isHidden = meets !== 0 && stretch + 2 * meets >= 0 && stretch + 2 * meets < count;
        return named(isHidden ? [] : pipe.sides.get(edge)!, 'side', `${piece.id}/turn${turn + 1}`);
      }),
    ];
  });
  return sewNamed(maker, faces);
}
