/** What each curve command of ISO 10303-112 draws. Attribute 0 is always the name. */
import { radiusOf, touch, TOUCHING } from '../../../shared/geometry/curve-points.ts';
import type { Arc, Circle, Ellipse } from '../../../shared/geometry/curves.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import type { SketchCurve } from '../../../shared/history/features/sketch.ts';
import { limits } from '../../../shared/limits.ts';
import * as figures from '../common/commands/figures.ts';
import type { Entity } from './record-reader.ts';

const point = (command: Entity, index: number): Vec2 => command.at(index).sketchPoint();
const threePoints = (command: Entity) => [point(command, 1), point(command, 2), point(command, 3)] as const;
export const turnsLeft = (command: Entity, index: number): boolean =>
  command.at(index).choice(['cw', 'ccw']) === 'ccw';

function points(command: Entity, most: number): Vec2[] {
  const all = command.at(1).list();
  if (all.length < 2 || all.length > most) command.at(1).mustBe(`a list of 2 to ${most} points`);
  return all.map((item) => item.sketchPoint());
}

/** Returns the ellipse. The longer of its two axes becomes the major axis. */
function ellipse(center: Vec2, axisEnd: Vec2, through: Vec2): Ellipse {
  const first = v2.sub(axisEnd, center);
  const across = v2.perpendicular(v2.normalize(first));
  const second = Math.abs(v2.dot(v2.sub(through, center), across));
  return second <= v2.length(first)
    ? { kind: 'ellipse', center, major: first, minorRadius: second }
    : { kind: 'ellipse', center, major: v2.scale(across, second), minorRadius: v2.length(first) };
}

function arcAbout(center: Vec2, start: Vec2, radians: number, left: boolean): Arc {
  const end = v2.add(center, v2.rotate(v2.sub(start, center), left ? radians : -radians));
  return figures.arcBetween(center, start, end, left);
}

function arcOver(start: Vec2, end: Vec2, radians: number, left: boolean) {
  return figures.arcLeaving(start, v2.rotate(v2.sub(end, start), (left ? -radians : radians) / 2), end);
}

const angleOfChord = (chord: number, radius: number, command: Entity): number =>
  chord <= 2 * radius + TOUCHING
    ? 2 * Math.asin(Math.min(1, chord / (2 * radius)))
    : command.fail('its chord is longer than its diameter');

function polygon(command: Entity): SketchCurve[] {
  const sides = command.at(1).number();
  if (!Number.isInteger(sides) || sides < 3 || sides > limits.itemsPerFeature)
    command.at(1).mustBe('3 or more sides');
  const center = point(command, 2);
  const inscribed = command.at(4).choice(['inscribed', 'circumscribed']) === 'inscribed';
  const radius = command.at(5).number() / (inscribed ? 1 : Math.cos(Math.PI / sides));
  const toFirst = v2.scale(v2.normalize(v2.sub(point(command, 3), center)), radius);
  return figures.polygonThrough(figures.regularCorners(center, toFirst, sides));
}

function rectangle(command: Entity): SketchCurve[] {
  const [first, second, third] = threePoints(command);
  const across = v2.perpendicular(v2.normalize(v2.sub(second, first)));
  const side = v2.scale(across, v2.dot(v2.sub(third, second), across));
  return figures.polygonThrough([first, second, v2.add(second, side), v2.add(first, side)]);
}

function circleByThreePoints(command: Entity): Circle {
  const arc = figures.arcByThreePoints(...threePoints(command));
  if (arc.kind === 'line') command.fail('its three points lie on one line');
  return { kind: 'circle', center: arc.center, radius: radiusOf(arc) };
}

/** A spline of three poles is a parabola, which passes midway between its chord and its middle pole. */
function parabola(command: Entity): SketchCurve {
  const [start, middle, end] = threePoints(command);
  return { kind: 'spline', poles: [start, v2.lerp(v2.midpoint(start, end), middle, 2), end], closed: false };
}

const table: Record<string, (command: Entity) => SketchCurve | SketchCurve[]> = {
  create_sketch_point: (command) => ({ kind: 'point', at: point(command, 1) }),
  create_line_segment_2_points: (command) => ({
    kind: 'line',
    start: point(command, 1),
    end: point(command, 2),
  }),
  create_centreline: (command) => ({
    kind: 'line',
    start: point(command, 1),
    end: point(command, 2),
    role: 'centerline',
  }),
  create_polyline: (command) => figures.linesThrough(points(command, limits.itemsPerFeature)),
  create_rectangle: rectangle,
  create_polygon: polygon,
  create_circle_centre_point: (command) => ({
    kind: 'circle',
    center: point(command, 1),
    radius: command.at(2).number(),
  }),
  create_circle_2_points: (command) => {
    const [a, b] = [point(command, 1), point(command, 2)];
    return { kind: 'circle', center: v2.midpoint(a, b), radius: v2.distance(a, b) / 2 };
  },
  create_circle_3_points: circleByThreePoints,
  create_circular_arc_3_points: (command) => figures.arcByThreePoints(...threePoints(command)),
  create_circular_arc_centre_ends: (command) =>
    figures.arcBetween(...threePoints(command), turnsLeft(command, 4)),
  create_circular_arc_angles: (command) => {
    const endAt = (index: number) =>
      v2.add(point(command, 1), v2.polar(command.at(index).radians(), command.at(2).number()));
    return figures.arcBetween(point(command, 1), endAt(3), endAt(4), true);
  },
  create_circular_arc_start_centre_angle: (command) =>
    arcAbout(point(command, 1), point(command, 2), command.at(3).radians(), turnsLeft(command, 4)),
  create_circular_arc_start_centre_length: (command) => {
    const [center, start] = [point(command, 1), point(command, 2)];
    return arcAbout(
      center,
      start,
      angleOfChord(command.at(3).number(), v2.distance(center, start), command),
      turnsLeft(command, 4),
    );
  },
  create_circular_arc_start_end_angle: (command) =>
    arcOver(point(command, 1), point(command, 2), command.at(3).radians(), turnsLeft(command, 4)),
  create_circular_arc_start_end_radius: (command) => {
    const [start, end] = [point(command, 1), point(command, 2)];
    return arcOver(
      start,
      end,
      angleOfChord(v2.distance(start, end), command.at(3).number(), command),
      turnsLeft(command, 4),
    );
  },
  create_circular_arc_start_end_direction: (command) =>
    figures.arcLeaving(point(command, 1), command.at(3).sketchDirection(), point(command, 2)),
  create_ellipse_centre_point: (command) => ellipse(...threePoints(command)),
  create_ellipse_3_points: (command) =>
    ellipse(v2.midpoint(point(command, 1), point(command, 2)), point(command, 2), point(command, 3)),
  create_spline: (command) =>
    figures.splineThrough(points(command, limits.splinePoles), command.at(2).logical()),
  create_parabolic_arc: parabola,
  create_spline_by_poles: (command) => ({
    kind: 'spline',
    poles: points(command, limits.splinePoles),
    closed: command.at(2).logical(),
  }),
};

export const curveCommands = new Map(Object.entries(table));

/**
 * Tells whether a command drew an arc clockwise. Inksolid's arcs run counter-clockwise, so such an arc has its ends
 * swapped.
 */
export function runsBackwards(command: Entity, drawn: SketchCurve | undefined): boolean {
  if (drawn?.kind !== 'arc' || !/_(3_points|centre_ends|start_\w+)$/.test(command.type)) return false;
  return touch(drawn.end, point(command, command.type.includes('centre') ? 2 : 1));
}
