/** Spells out primitives as dimensioned sketches that are extruded, revolved or lofted. */
import { toWorld, uprightFrame, yAxisOf, type Frame } from '../../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../../shared/history/ids.ts';
import type { Command } from '../command.ts';
import { times, type Formula } from '../sizes.ts';
import { emitTool, joinToBody } from './bodies.ts';
import { carriedPlane, fixedAxis, offsetPlane, planeOf } from './datums.ts';
import { DimensionedFigure, type Place } from './dimensioned-figure.ts';
import type { Rewrite } from './rewrite.ts';
import { turned, type HalfSection } from './turning.ts';

export type PrimitiveType = 'box' | 'cylinder' | 'prism' | 'pyramid' | 'cone' | 'sphere' | 'tube' | 'torus';

type Draw = (figure: DimensionedFigure) => void;

const CENTER: Place = ['{x}', '{y}'];
/** The share of its height by which a pyramid stops short where a loft cannot end in a point. */
const BLUNTED = 0.005;
/** The share of its size by which the cut that slants a pyramid's side passes the prism. */
const OVERRUN = 0.1;

const frameOf = ({ trace }: Command<PrimitiveType>): Frame => uprightFrame(trace.planes.support!);

/** A sketch at a height above the primitive's base. */
function sketchAt(height: Formula, draw: Draw, solid: Command<PrimitiveType>, rewrite: Rewrite): FeatureId {
  const { sizes, trace } = solid;
  const level = `{z} + ${height}`;
  const support = carriedPlane(solid.support, trace, 'support', rewrite);
  const frame = frameOf(solid);
  const origin = v3.addScaled(frame.origin, frame.normal, sizes.value(level));
  const figure = new DimensionedFigure(sizes);
  draw(figure);
  return figure.sketchOn(offsetPlane(support, sizes.quantity(level), rewrite), { ...frame, origin }, rewrite);
}

function drawOutline(
  solid: Command<'box' | 'cylinder' | 'prism' | 'tube'>,
  figure: DimensionedFigure,
): unknown {
  switch (solid.type) {
    case 'box': {
      const [left, right] = ['{x} - {length} / 2', '{x} + {length} / 2'];
      const [front, back] = ['{y} - {width} / 2', '{y} + {width} / 2'];
      // prettier-ignore
      return figure.polygon([[left, front], [right, front], [right, back], [left, back]]);
    }
    case 'cylinder':
      return figure.circles(CENTER, ['{radius}']);
    case 'prism':
      return figure.regularPolygon(CENTER, '{radius}', solid.sides);
    case 'tube':
      return figure.circles(CENTER, ['{radius}', '{radius} - {thickness}']);
  }
}

const HALF_SECTIONS: Record<'cone' | 'torus', HalfSection> = {
  cone: (figure, at) =>
    figure.polygon([at('0', '0'), at('{radius}', '0'), at('{topRadius}', '{height}'), at('0', '{height}')]),

  torus: (figure, at) => figure.circles(at('{radius}', '0'), ['{tubeRadius}']),
};

/** A prism in a body of its own, with one side cut aslant and that cut repeated around it. */
function carvePyramid(pyramid: Command<'pyramid'>, rewrite: Rewrite): void {
  const { sizes, sides, x, y, z } = pyramid;
  const plane = frameOf(pyramid);
  const origin = v3.addScaled(toWorld(plane, [x, y]), plane.normal, z);
  const base = new DimensionedFigure(sizes);
  base.regularPolygon(['0', '0'], '{radius}', sides);
  const sketch = base.sketchOn(planeOf({ ...plane, origin }, rewrite), { ...plane, origin }, rewrite);
  const body = rewrite.emit('extrude', { sketch, depth: sizes.quantity('{height}'), operation: 'new' });

  const halfSide = Math.PI / sides;
  const outwards = v3.addScaled(v3.scale(plane.x, Math.cos(halfSide)), yAxisOf(plane), Math.sin(halfSide));
  const section = { origin, x: outwards, normal: v3.cross(outwards, plane.normal) };
  const spanOf = (size: Formula) => [times(size, -OVERRUN), times(size, 1 + OVERRUN)] as const;
  const [[inner, outer], [low, high]] = [spanOf(times('{radius}', Math.cos(halfSide))), spanOf('{height}')];
  const waste = new DimensionedFigure(sizes);
  // prettier-ignore
  waste.polygon([[outer, low], [outer, high], [inner, high]]);
  const side = rewrite.assist('extrude', 'side', {
    sketch: waste.sketchOn(planeOf(section, rewrite), section, rewrite),
    operation: 'cut',
    body,
    extent: 'symmetric',
    depth: sizes.quantity(times('{radius}', 2 * (1 + OVERRUN))),
  });
  const axis = fixedAxis({ origin, direction: plane.normal }, rewrite);
  rewrite.assist('circularPattern', 'sides', { features: { [side]: side }, axis, count: sides });
  joinToBody(pyramid, body, rewrite);
  rewrite.remark('editable', 'It becomes a prism whose sides are cut aslant.');
}

function loftPyramid(pyramid: Command<'pyramid'>, rewrite: Rewrite): void {
  const level = (height: Formula, radius: Formula) =>
    sketchAt(height, (figure) => figure.regularPolygon(CENTER, radius, pyramid.sides), pyramid, rewrite);
  const top = () => {
    if (pyramid.topRadius > 0) return level('{height}', '{topRadius}');
    if (rewrite.has('loftsToPoint'))
      return sketchAt('{height}', (figure) => figure.point(CENTER), pyramid, rewrite);
    rewrite.remark('approximated', `Its point is cut off, ${100 * BLUNTED}% of its height down.`);
    return level(times('{height}', 1 - BLUNTED), times('{radius}', BLUNTED));
  };
  rewrite.remark('editable', 'It becomes a loft between two sketches.');
  emitTool(pyramid, ['loft', { sections: [level('0', '{radius}'), top()], ruled: true }], rewrite);
}

/** About a line in the plane that it stands on, so that it follows that plane. */
function revolveSphere(sphere: Command<'sphere'>, rewrite: Rewrite): void {
  let curve = '';
  const draw: Draw = (figure) => {
    curve = figure.centerline('{x}');
    figure.halfDisc(CENTER, '{radius}');
  };
  const sketch = sketchAt('0', draw, sphere, rewrite);
  rewrite.remark('editable', 'It becomes a sketch and a revolution.');
  emitTool(sphere, ['revolve', { sketch, axis: { kind: 'curve', sketch, curve } }], rewrite);
}

export function lowerPrimitive(solid: Command<PrimitiveType>, rewrite: Rewrite): void {
  const { sizes, type } = solid;
  const isCarved =
    type === 'pyramid' && solid.topRadius === 0 && rewrite.has('combine') && !rewrite.has('loftsToPoint');
  const isTurned = type === 'cone' || type === 'torus';
  if ((isCarved || isTurned) && solid.support.kind !== 'origin')
    rewrite.remark('approximated', 'It does not follow the plane or face that it stands on.');
  if (isCarved) {
    carvePyramid(solid, rewrite);
  } else if (type === 'pyramid') {
    loftPyramid(solid, rewrite);
  } else if (type === 'sphere') {
    revolveSphere(solid, rewrite);
  } else if (isTurned) {
    const stance = { frame: frameOf(solid), x: '{x}', y: '{y}', z: '{z}', sizes };
    rewrite.remark('editable', 'It becomes a sketch and a revolution.');
    emitTool(solid, ['revolve', turned(HALF_SECTIONS[type], stance, rewrite)], rewrite);
  } else {
    const sketch = sketchAt('0', (figure) => drawOutline(solid, figure), solid, rewrite);
    rewrite.remark('editable', 'It becomes a sketch and an extrusion.');
    emitTool(solid, ['extrude', { sketch, depth: sizes.quantity('{height}') }], rewrite);
  }
  rewrite.namesHold = false;
}
