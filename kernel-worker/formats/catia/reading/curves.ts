/** Reads the geometry of a recorded sketch's elements, including later changes by `SetData`. */
import { unique } from '../../../../shared/collections.ts';
import { TURN } from '../../../../shared/geometry/angles.ts';
import { footOn } from '../../../../shared/geometry/closest.ts';
import { pointAt, touch } from '../../../../shared/geometry/curve-points.ts';
import type {
  Arc,
  Circle,
  Ellipse,
  Line,
  SketchGeometry,
  Spline,
} from '../../../../shared/geometry/curves.ts';
import { sampleCurve } from '../../../../shared/geometry/sampling.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import { ORIGIN } from '../../../../shared/history/features/sketch.ts';
import { limits } from '../../../../shared/limits.ts';
import { splineThrough } from '../../common/commands/figures.ts';
import { asObject, isObject, type CatiaObject, type Value } from './catia-object.ts';
import { builtInOf } from './sketch-axes.ts';

type Ends = readonly [start: Vec2, end: Vec2];

/**
 * Two recorded points are equal within these millimetres. Arc ends are taken from points, as the recorded angles are
 * too coarse.
 */
export const POINT_TOLERANCE = 1e-2;

/** An elliptical arc is a full ellipse if its gap is less than this, in radians. */
const FULL_TURN_TOLERANCE = 1e-2;

const isPoint = ({ name }: CatiaObject) => name === 'createpoint' || name === 'createcontrolpoint';
const latest = (element: CatiaObject): CatiaObject => element.lastCall('SetData') ?? element;

/** Returns the current position of a point that the macro made. */
export function placeOfPoint(value: Value): Vec2 | undefined {
  if (!isObject(value)) return undefined;
  if (isPoint(value)) return latest(value).pairArgument();
  return builtInOf(value) === ORIGIN ? [0, 0] : undefined;
}

const controlPointsOf = ({ name, args: [points] }: CatiaObject): CatiaObject[] =>
  name === 'createspline' && Array.isArray(points) ? points.filter(isObject) : [];

/** The point objects that a curve was given, which other curves may share. */
export function pointsOn(curve: CatiaObject): CatiaObject[] {
  const controls = controlPointsOf(curve);
  const given = ['StartPoint', 'EndPoint', 'CenterPoint'].map((property) => curve.get(property));
  return unique([...given, controls[0], controls.at(-1)].filter(isObject));
}

/** Returns the start and end points. The recorder may swap them, so they are matched by their original positions. */
function endPointsOf(curve: CatiaObject, [start, end]: Ends): (Vec2 | undefined)[] {
  const points = [asObject(curve.get('StartPoint')), asObject(curve.get('EndPoint'))];
  const miss = (point: CatiaObject | undefined, from: Vec2) => {
    const made = point && isPoint(point) ? point.pairArgument() : placeOfPoint(point);
    return made ? v2.distance(made, from) : 0;
  };
  const areSwapped =
    miss(points[0], end) + miss(points[1], start) <
    miss(points[0], start) + miss(points[1], end) - POINT_TOLERANCE;
  return (areSwapped ? points.reverse() : points).map(placeOfPoint);
}

function line(call: CatiaObject): Line {
  const made: Ends = [call.pairArgument(0), call.pairArgument(2)];
  const moved = call.lastCall('SetData');
  const onLine = (point: Vec2) => {
    if (!moved) return point;
    const start = moved.pairArgument(0);
    const carrier: Line = { kind: 'line', start, end: v2.add(start, moved.pairArgument(2)) };
    return pointAt(carrier, footOn(carrier, point));
  };
  const [start = onLine(made[0]), end = onLine(made[1])] = endPointsOf(call, made);
  return { kind: 'line', start, end };
}

const circle = (call: CatiaObject): Circle => ({
  kind: 'circle',
  center: latest(call).pairArgument(),
  radius: latest(call).numberArgument(2),
});

function arc(call: CatiaObject): Arc | Circle {
  const whole = circle(call);
  const endsOn = (center: Vec2, radius: number): Ends => [
    v2.add(center, v2.polar(call.numberArgument(3), radius)),
    v2.add(center, v2.polar(call.numberArgument(4), radius)),
  ];
  const byAngle = endsOn(whole.center, whole.radius);
  const isOnCircle = (point: Vec2) =>
    Math.abs(v2.distance(point, whole.center) - whole.radius) < POINT_TOLERANCE;
  const [start = byAngle[0], end = byAngle[1]] = endPointsOf(
    call,
    endsOn(call.pairArgument(), call.numberArgument(2)),
  ).map((point) => (point && isOnCircle(point) ? point : undefined));
  return touch(start, end) ? whole : { kind: 'arc', center: whole.center, start, end };
}

function ellipse(call: CatiaObject): Ellipse {
  const data = latest(call);
  const major = v2.scale(v2.normalize(data.pairArgument(2)), data.numberArgument(4));
  return { kind: 'ellipse', center: data.pairArgument(), major, minorRadius: data.numberArgument(5) };
}

/** Reads an elliptical arc as a spline, because Inksolid's sketches have no elliptical arcs. */
function ellipticalArc(call: CatiaObject): Spline | Ellipse {
  const [from, to] = call.pairArgument(6);
  const isPartial = to > from && to - from < TURN - FULL_TURN_TOLERANCE;
  return isPartial ? splineThrough(sampleCurve(ellipse(call), from, to), false) : ellipse(call);
}

function spline(call: CatiaObject): Spline | undefined {
  const points = controlPointsOf(call)
    .map(placeOfPoint)
    .filter((at) => at !== undefined);
  const closed = points.length > 2 && touch(points[0]!, points.at(-1)!);
  const through = closed ? points.slice(1) : points;
  return through.length >= 2 && through.length <= limits.splinePoles
    ? splineThrough(through, closed)
    : undefined;
}

const readers = new Map<string, (call: CatiaObject) => SketchGeometry | undefined>([
  ['createpoint', (call) => ({ kind: 'point', at: latest(call).pairArgument() })],
  ['createline', line],
  ['createclosedcircle', circle],
  ['createcircle', arc],
  ['createclosedellipse', ellipse],
  ['createellipse', ellipticalArc],
  ['createspline', spline],
]);

/** Undefined for a kind of element that cannot be read. */
export const geometryOf = (call: CatiaObject): SketchGeometry | undefined => readers.get(call.name)?.(call);
