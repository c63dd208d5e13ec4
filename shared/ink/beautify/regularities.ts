/** The square corners, horizontal and vertical lines and equal sizes that a drawing comes close to. */
import { chordOf, radiusOf } from '../../geometry/curve-points.ts';
import { isRound } from '../../geometry/curves.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import {
  jointsOf,
  linesAmong,
  listed,
  nearest,
  slant,
  type Inferred,
  type Drawing,
  type NamedLine,
} from './drawing.ts';
import type { Link } from './snaps.ts';

/** Degrees. A line among others that are square is given more benefit of the doubt than one alone. */
const TOLERANCE = { alone: 9, inCompany: 16, allCorners: 24, parallel: 6 };
/** Foreshortening magnifies the hand's error in the plane, but only so far. */
const MAX_FORESHORTENED = 28;
/** Ratios of sizes up to which they were meant to be equal. */
const EQUAL_SIDES = 1.08;
const EQUAL_RADII = 1.15;

/** How far the hand was from a direction: in the plane or on the screen, whichever is less. */
function miss(drawn: Vec2, meant: Vec2, { around }: Drawing): number {
  const inPlane = slant(drawn, meant);
  return inPlane > MAX_FORESHORTENED
    ? inPlane
    : Math.min(inPlane, slant(around.onScreen(drawn), around.onScreen(meant)));
}

const between = (
  kind: 'parallel' | 'perpendicular' | 'equal',
  a: { id: string },
  b: { id: string },
): Inferred => ({
  kind,
  a: { curve: a.id },
  b: { curve: b.id },
});

/** Horizontal and vertical lines, the surest first. */
export function levelsOf(drawing: Drawing, links: readonly Link[]): Inferred[] {
  const guesses = linesAmong(drawing.pieces).map(({ id, line }) => {
    const [offHorizontal, offVertical] = [
      miss(chordOf(line), [1, 0], drawing),
      miss(chordOf(line), [0, 1], drawing),
    ];
    return {
      id,
      kind: offHorizontal < offVertical ? ('horizontal' as const) : ('vertical' as const),
      error: Math.min(offHorizontal, offVertical),
    };
  });
  const square = guesses.filter(({ error }) => error <= TOLERANCE.alone).length;
  const inCompany = links.length === 2 || (square >= 2 && 2 * square >= guesses.length);
  return guesses
    .filter(({ error }) => error <= (inCompany ? TOLERANCE.inCompany : TOLERANCE.alone))
    .sort((a, b) => a.error - b.error)
    .map(({ id, kind }) => ({ kind, a: { curve: id } }));
}

/** Right angles and parallels among the lines that are neither horizontal nor vertical. */
export function anglesOf(
  drawing: Drawing,
  links: readonly Link[],
  levelled: ReadonlySet<string>,
): Inferred[] {
  const drawn = linesAmong(drawing.pieces);
  const earlier = linesAmong(listed(drawing.around.curves));
  const lineWith = (id: string) => [...drawn, ...earlier].find((line) => line.id === id);
  const meetings = [
    ...jointsOf(drawing).map(([before, after]) => [after.id, before.id]),
    ...links.map(({ tip, end }) => [tip.operand.curve, end.operand.curve]),
  ];
  const corners = meetings.flatMap((ids) => {
    const [a, b] = ids.map(lineWith);
    return a && b ? [{ a, b, error: miss(chordOf(a.line), v2.perpendicular(chordOf(b.line)), drawing) }] : [];
  });
  const allSquare = corners.length >= 2 && corners.every(({ error }) => error <= TOLERANCE.allCorners);
  const rightAngles = corners
    .filter(
      ({ a, b, error }) =>
        (allSquare || error <= TOLERANCE.alone) && !(levelled.has(a.id) && levelled.has(b.id)),
    )
    .sort((p, q) => p.error - q.error)
    .map(({ a, b }) => between('perpendicular', a, b));

  const parallels = drawn.flatMap((a, i) => {
    if (levelled.has(a.id)) return [];
    const adjoins = (b: NamedLine) =>
      corners.some((corner) => [a.id, b.id].every((id) => id === corner.a.id || id === corner.b.id));
    const others = [...earlier, ...drawn.slice(0, i)].filter((b) => !adjoins(b));
    const partner = nearest(others, (b) => slant(chordOf(a.line), chordOf(b.line)), TOLERANCE.parallel);
    return partner ? [between('parallel', a, partner)] : [];
  });
  return [...rightAngles, ...parallels];
}

const ratio = (sizes: readonly number[]): number => Math.max(...sizes) / Math.min(...sizes);

/**
 * Round curves of one radius, and the sides of a regular polygon. Other lines that happen to be alike are left free,
 * or typing the length of one would change another.
 */
export function equalsOf({ pieces, closed, around }: Drawing): Inferred[] {
  const [first, ...sides] = linesAmong(pieces);
  if (first && closed && sides.length === pieces.length - 1) {
    const lengths = [first, ...sides].map(({ line }) => v2.length(chordOf(line)));
    return ratio(lengths) <= EQUAL_SIDES ? sides.map((side) => between('equal', side, first)) : [];
  }
  return pieces.flatMap((piece, i) => {
    if (!isRound(piece.curve)) return [];
    const radius = radiusOf(piece.curve);
    const center = piece.curve.center;
    const alike = [...listed(around.curves), ...pieces.slice(0, i)].filter(
      // Equal and concentric together would make two circles one.
      ({ curve }) =>
        curve.kind === piece.curve.kind &&
        'center' in curve &&
        v2.distance(curve.center, center) > radius / 2,
    );
    const partner = nearest(
      alike,
      ({ curve }) => (isRound(curve) ? ratio([radius, radiusOf(curve)]) : Infinity),
      EQUAL_RADII,
    );
    return partner ? [between('equal', piece, partner)] : [];
  });
}
