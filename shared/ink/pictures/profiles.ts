/** Finds the outlines in a picture that may be the near end of a prism: loops, circles and partly hidden rectangles. */
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { loopsOf, type Side } from './loops.ts';
import { arcThrough, type Piece } from './pieces.ts';
import { polygonOf, type Profile } from './solid.ts';
import { AXES, ontoPlane, planeAxes, type AxisIndex, type View } from './view.ts';

/** Coordinates that are closer than this, in picture units, are meant to be the same. */
export const SAME_LEVEL = 9;
const CORNER_GAP = 20;
const QUARTER = Math.PI / 2;

const chordOf = ({ points }: Piece | Side): Vec2 => v2.sub(points.at(-1)!, points[0]!);

const sineTo = (view: View, chord: Vec2, axis: AxisIndex): number =>
  Math.abs(v2.cross(v2.normalize(chord), v2.normalize(view.axes[axis])));

/** Returns the axis that a line follows. A short line may be further off. */
export function axisAlong(view: View, chord: Vec2, among = AXES): AxisIndex | undefined {
  const [axis] = [...among].sort((a, b) => sineTo(view, chord, a) - sineTo(view, chord, b));
  return sineTo(view, chord, axis!) < Math.min(0.35, 0.07 + 7 / v2.length(chord)) ? axis : undefined;
}

export function rectangle(axis: AxisIndex, [a, b]: Vec2, [c, d]: Vec2): Profile {
  const [left, right, bottom, top] = [Math.min(a, c), Math.max(a, c), Math.min(b, d), Math.max(b, d)];
  const corners: Vec2[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  return { axis, corners, sweeps: [0, 0, 0, 0] };
}

/** Two lines that meet at a corner give a rectangle, even if something hides its other sides. */
function rectangles(view: View, axis: AxisIndex, lines: readonly Piece[]): Profile[] {
  const flat = (point: Vec2) => ontoPlane(view, axis, point);
  const [first, second] = planeAxes(axis).map((along) =>
    lines
      .filter((line) => axisAlong(view, chordOf(line)) === along)
      .flatMap(({ points }) => [points, points.toReversed()])
      .map((points) => ({ start: points[0]!, end: flat(points.at(-1)!), middle: flat(v2.centroid(points)) })),
  );
  return first!.flatMap((a) =>
    second!
      .filter((b) => v2.distance(a.start, b.start) < CORNER_GAP)
      .map((b) => rectangle(axis, [b.middle[0], a.middle[1]], [a.end[0], b.end[1]])),
  );
}

/** The end of the box around all the ink. It is the stock from which notches are cut. */
function enclosingRectangle(view: View, axis: AxisIndex, pieces: readonly Piece[]): Profile[] {
  const [u, v] = planeAxes(axis);
  const points = pieces.flatMap((piece) => piece.points);
  const range = (measure: (point: Vec2) => number) =>
    [Math.min(...points.map(measure)), Math.max(...points.map(measure))] as const;
  const [[left, right], [bottom, top]] = [
    range((point) => ontoPlane(view, axis, point)[0]),
    range((point) => ontoPlane(view, axis, point)[1]),
  ];
  // The far end lies towards larger coordinates in this plane. The outline's width across the axis gives the depth.
  const [p, q] = [view.toViewer[u], view.toViewer[v]];
  const [least, most] = range((point) => v2.cross(ontoPlane(view, axis, point), [p, q]));
  const shift = ((right - left) * q + (top - bottom) * p - (most - least)) / (2 * p * q);
  const far: Vec2 = [right - shift * p, top - shift * q];
  return far[0] > left && far[1] > bottom ? [rectangle(axis, [left, bottom], far)] : [];
}

function circles(view: View, axis: AxisIndex, pieces: readonly Piece[]): Profile[] {
  const arcs = pieces.filter(({ arc }) => arc?.axis === axis && Math.abs(arc.sweep) > QUARTER);
  return arcs.map(({ arc }) => {
    const isOn = (point: Vec2) =>
      Math.abs(v2.distance(ontoPlane(view, axis, point), arc!.center) - arc!.radius) < 6 + 0.1 * arc!.radius;
    const same = pieces.filter((other) => other.arc === arc || (other.arc && other.points.every(isOn)));
    const { center, radius } = arcThrough(
      view,
      axis,
      same.flatMap(({ points }) => points),
    );
    return { axis, corners: [center], sweeps: [], radius };
  });
}

/** Replaces each value with the mean of the values that are close to it. */
function levelled(values: readonly number[]): number[] {
  const groups: number[][] = [];
  for (const value of values.toSorted((a, b) => a - b)) {
    if (value - (groups.at(-1)?.[0] ?? -Infinity) < SAME_LEVEL) groups.at(-1)!.push(value);
    else groups.push([value]);
  }
  const means = groups.map((group) => group.reduce((sum, each) => sum + each) / group.length);
  return values.map((value) => means[groups.findIndex((group) => group.includes(value))]!);
}

/** Joins the sides that continue one line or one arc. */
function joined(view: View, axis: AxisIndex, loop: readonly Side[]): Side[] {
  const sides = [...loop];
  const circleOf = ({ points }: Side) => arcThrough(view, axis, points);
  const continues = (a: Side, b: Side) => {
    if (!a.arc && !b.arc) return Math.abs(v2.angleBetween(chordOf(a), chordOf(b))) < 0.2;
    if (!a.arc || !b.arc) return false;
    const [first, second] = [circleOf(a), circleOf(b)];
    return first.sweep * second.sweep > 0 && v2.distance(first.center, second.center) < 0.4 * first.radius;
  };
  for (let i = sides.length - 1; i >= 0 && sides.length > 1; i--) {
    const next = (i + 1) % sides.length;
    if (!continues(sides[i]!, sides[next]!)) continue;
    sides[next] = { ...sides[i]!, points: [...sides[i]!.points, ...sides[next]!.points] };
    sides.splice(i, 1);
  }
  return sides;
}

/** Makes a loop exact. Its lines follow the axes where they nearly do, and its arcs become quarters and halves. */
function squared(view: View, axis: AxisIndex, loop: readonly Side[]): Profile[] {
  const sides = joined(view, axis, loop);
  if (sides.length < (sides.some(({ arc }) => arc) ? 2 : 3)) return [];
  const flat = (point: Vec2) => ontoPlane(view, axis, point);
  const corners = sides.map(({ points }, i): [number, number] => [
    ...flat(v2.midpoint(points[0]!, sides.at(i - 1)!.points.at(-1)!)),
  ]);
  const next = (i: number) => (i + 1) % sides.length;
  /** The coordinate that is constant along each side, if one is. */
  const constant = sides.map((side): 0 | 1 | undefined => {
    const along = side.arc ? undefined : axisAlong(view, chordOf(side), planeAxes(axis));
    return along === undefined ? undefined : along === planeAxes(axis)[0] ? 1 : 0;
  });
  constant.forEach((k, i) => {
    if (k !== undefined) corners[i]![k] = corners[next(i)]![k] = flat(v2.centroid(sides[i]!.points))[k];
  });
  const sweeps = sides.map((side, i) => {
    if (!side.arc) return 0;
    const { sweep } = arcThrough(view, axis, side.points);
    const [before, after, start, end] = [
      constant.at(i - 1),
      constant[next(i)],
      corners[i]!,
      corners[next(i)]!,
    ];
    const quarters = before === after ? 2 : 1;
    if (before === undefined || after === undefined || Math.abs(Math.abs(sweep) - quarters * QUARTER) > 0.8)
      return sweep;
    const free = before === 0 ? 1 : 0;
    if (before === after) start[free] = end[free] = (start[free] + end[free]) / 2;
    else {
      const radius = (Math.abs(end[0] - start[0]) + Math.abs(end[1] - start[1])) / 2;
      start[after] = end[after] + radius * Math.sign(start[after] - end[after]);
      end[before] = start[before] + radius * Math.sign(end[before] - start[before]);
    }
    return Math.sign(sweep) * quarters * QUARTER;
  });
  const [us, vs] = [levelled(corners.map(([u]) => u)), levelled(corners.map(([, v]) => v))];
  const exact = us.map((u, i): Vec2 => [u, vs[i]!]);
  const kept = (_: unknown, i: number) => v2.distance(exact[i]!, exact[next(i)]!) > 0;
  return [{ axis, corners: exact.filter(kept), sweeps: sweeps.filter(kept) }];
}

/** Tells whether a profile has an area, and does not cross or touch itself. */
export function isSimple(profile: Profile, least = 0.01): boolean {
  if (profile.radius !== undefined) return profile.radius > 3;
  const points = polygonOf(profile).map(({ at }) => at);
  const after = (i: number) => points[(i + 1) % points.length]!;
  const meet = (i: number, j: number) =>
    i !== j &&
    (i + 1) % points.length !== j &&
    (v2.distanceToSegment(points[i]!, after(i), points[j]!) < least ||
      (after(j) !== points[i] && v2.segmentsCross(points[i]!, after(i), points[j]!, after(j))));
  return (
    points.length > 2 && points.every((at, i) => Number.isFinite(at[0]) && !points.some((_, j) => meet(i, j)))
  );
}

const isSame = (a: Profile, b: Profile): boolean =>
  a.corners.length === b.corners.length &&
  Math.abs((a.radius ?? 0) - (b.radius ?? 0)) < SAME_LEVEL / 2 &&
  a.corners.every((corner) => b.corners.some((other) => v2.distance(corner, other) < SAME_LEVEL));

/** Each profile lies in the plane through the origin. Its true place is somewhere along the line of sight. */
export function profilesIn(view: View, pieces: readonly Piece[]): Profile[] {
  const lines = pieces.filter((piece) => !piece.arc && v2.length(chordOf(piece)) > SAME_LEVEL);
  return AXES.flatMap((axis) => {
    const isAcross = (line: Piece) => axisAlong(view, chordOf(line)) !== axis;
    const arcs = pieces.filter(({ arc }) => arc && (arc.axis === axis || Math.abs(arc.sweep) < 2));
    // A sloping side can look parallel to the axis, so a loop may use two such lines.
    const sides = [...lines, ...arcs].map((piece) => ({
      points: piece.points,
      arc: piece.arc !== undefined,
      doubtful: piece.arc ? piece.arc.axis !== axis : !isAcross(piece),
    }));
    const found = [
      ...circles(view, axis, pieces),
      ...loopsOf(sides).flatMap((loop) => squared(view, axis, loop)),
      ...rectangles(view, axis, lines),
      ...enclosingRectangle(view, axis, pieces),
    ].filter(isSimple);
    return found.filter((profile, i) => found.findIndex((other) => isSame(profile, other)) === i);
  });
}
