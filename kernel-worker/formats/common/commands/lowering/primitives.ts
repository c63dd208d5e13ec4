/** Rewrites primitives as dimensioned sketches that are extruded, revolved or lofted. */
import { toWorld, uprightFrame, yAxisOf, type Frame } from '../../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../../shared/history/ids.ts';
import type { Command } from '../command.ts';
import { times, type Formula } from '../sizes.ts';
import { emitTool, joinToBody } from './bodies.ts';
import { carriedPlane, fixedAxis, offsetPlane, planeOf } from './datums.ts';
import { DimensionedFigure, type Place } from './dimensioned-figure.ts';
import type { Rewrite } from './rewrite.ts';
import { revolvedSection, type HalfSection } from './turning.ts';

export type PrimitiveType = 'box' | 'cylinder' | 'prism' | 'pyramid' | 'cone' | 'sphere' | 'tube' | 'torus';

type Draw = (figure: DimensionedFigure) => void;

const CENTER: Place = ['{x}', '{y}'];
/** The fraction of a pyramid's height that is cut off if a loft cannot end in a point. */
const TIP_CUT_FRACTION = 0.005;
/** The cut that slants a pyramid's side extends past the prism by this fraction of its size. */
const CUT_MARGIN_FRACTION = 0.1;

const frameOf = ({ trace }: Command<PrimitiveType>): Frame => uprightFrame(trace.planes.support!);

/** Adds a sketch at a height above the primitive's base. */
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

/** Makes a pyramid from a prism in a separate body, with one slanted cut and a circular pattern of that cut. */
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
  const spanOf = (size: Formula) =>
    [times(size, -CUT_MARGIN_FRACTION), times(size, 1 + CUT_MARGIN_FRACTION)] as const;
  const [[inner, outer], [low, high]] = [spanOf(times('{radius}', Math.cos(halfSide))), spanOf('{height}')];
  const waste = new DimensionedFigure(sizes);
  // prettier-ignore
  waste.polygon([[outer, low], [outer, high], [inner, high]]);
  const side = rewrite.emitExtra('extrude', 'side', {
    sketch: waste.sketchOn(planeOf(section, rewrite), section, rewrite),
    operation: 'cut',
    body,
    extent: 'symmetric',
    depth: sizes.quantity(times('{radius}', 2 * (1 + CUT_MARGIN_FRACTION))),
  });
  const axis = fixedAxis({ origin, direction: plane.normal }, rewrite);
  rewrite.emitExtra('circularPattern', 'sides', { features: { [side]: side }, axis, count: sides });
  joinToBody(pyramid, body, rewrite);
  rewrite.remark('editable', 'It becomes a prism whose sides are cut at an angle.');
}

function loftPyramid(pyramid: Command<'pyramid'>, rewrite: Rewrite): void {
  const level = (height: Formula, radius: Formula) =>
    sketchAt(height, (figure) => figure.regularPolygon(CENTER, radius, pyramid.sides), pyramid, rewrite);
  const top = () => {
    if (pyramid.topRadius > 0) return level('{height}', '{topRadius}');
    if (rewrite.has('loftsToPoint'))
      return sketchAt('{height}', (figure) => figure.point(CENTER), pyramid, rewrite);
    rewrite.remark('approximated', `Its tip is cut off by ${100 * TIP_CUT_FRACTION}% of its height.`);
    return level(times('{height}', 1 - TIP_CUT_FRACTION), times('{radius}', TIP_CUT_FRACTION));
  };
  rewrite.remark('editable', 'It becomes a loft between two sketches.');
  emitTool(pyramid, ['loft', { sections: [level('0', '{radius}'), top()], ruled: true }], rewrite);
}

/** Revolves the sphere about a line in its support plane, so that it follows that plane. */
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
    emitTool(solid, ['revolve', revolvedSection(HALF_SECTIONS[type], stance, rewrite)], rewrite);
  } else {
    const sketch = sketchAt('0', (figure) => drawOutline(solid, figure), solid, rewrite);
    rewrite.remark('editable', 'It becomes a sketch and an extrusion.');
    emitTool(solid, ['extrude', { sketch, depth: sizes.quantity('{height}') }], rewrite);
  }
  rewrite.namesMatch = false;
}
