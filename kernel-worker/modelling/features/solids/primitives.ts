/** Solids given by their sizes alone. Each has a `start` at its base, an `end` at its top, and sides. */
import { range } from '../../../../shared/collections.ts';
import { TURN } from '../../../../shared/geometry/angles.ts';
import { toWorld, uprightFrame, type Frame } from '../../../../shared/geometry/frame.ts';
import { wholePiece } from '../../../../shared/geometry/regions/region.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { faceName } from '../../../../shared/history/names.ts';
import { fail, type Result } from '../../../../shared/result.ts';
import { called, type NamedShape } from '../../naming/named-shape.ts';
import { polygonFace } from '../../../occt/sewing.ts';
import type { Built, Given } from '../builder.ts';
import type { Context } from '../context.ts';
import { planeOf } from '../placement.ts';
import { footprintOf, placementOf } from '../position.ts';
import { sewNamed, useSolid } from '../tools.ts';
import { circlePiece, polygonOutline, rectangleOutline } from './outlines.ts';
import { extrudeSection, type Outline } from './profile.ts';
import { turned } from './turned.ts';

type Primitive = Given<'box' | 'cylinder' | 'prism' | 'pyramid' | 'cone' | 'sphere' | 'tube' | 'torus'>;

const regularCorners = (sides: number, radius: number) =>
  range(sides).map((index) => v2.polar((index * TURN) / sides, radius));

const raised = ({ id, height }: Given<'box' | 'prism'>, frame: Frame, outline: Outline) =>
  extrudeSection(id, { frame, regions: [outline] }, v3.scale(frame.normal, height));

/** Cylinders, cones and tubes are all this one trapezium. */
const roundOutline = (inner: number, base: number, top: number, height: number) =>
  polygonOutline([
    [[inner, 0], 'start'],
    [[base, 0], 'side'],
    [[top, height], 'end'],
    [[inner, height], 'inner'],
  ]);

function sphereOutline(radius: number): Outline {
  const [south, north] = [
    [0, -radius],
    [0, radius],
  ] as const;
  const meridian = wholePiece('side', { kind: 'arc', center: [0, 0], start: south, end: north });
  return { outer: [meridian, wholePiece('axis', { kind: 'line', start: north, end: south })], holes: [] };
}

/** Sewn from polygons, because a loft would give sides that are flat but not planes, and cannot be sketched on. */
function pyramid(
  { id, sides, radius, topRadius, height }: Given<'pyramid'>,
  frame: Frame,
): Result<NamedShape> {
  const ring = (size: number, level: number) =>
    regularCorners(sides, size).map((corner) => v3.addScaled(toWorld(frame, corner), frame.normal, level));
  const [base, top] = [ring(radius, 0), ring(topRadius, height)];
  const polygons = new Map([[faceName(id, 'start'), base.toReversed()]]);
  if (topRadius > 0) polygons.set(faceName(id, 'end'), top);
  for (const [index, corner] of base.entries()) {
    const next = (index + 1) % sides;
    const corners = [corner, base[next]!, top[next]!, ...(topRadius > 0 ? [top[index]!] : [])];
    polygons.set(faceName(id, 'side', String(index + 1)), corners);
  }
  const faces = [...polygons].flatMap(([name, corners]) => called([polygonFace(corners)], [name]));
  return sewNamed(id, faces);
}

function solidOf(primitive: Primitive, frame: Frame): Result<NamedShape> {
  const { id } = primitive;
  if ('sides' in primitive && primitive.sides < 3) return fail('It needs three sides or more.');
  switch (primitive.type) {
    case 'box':
      return raised(primitive, frame, rectangleOutline(primitive.length, primitive.width));
    case 'prism': {
      const corners = regularCorners(primitive.sides, primitive.radius);
      return raised(
        primitive,
        frame,
        polygonOutline(corners.map((corner, index) => [corner, String(index + 1)])),
      );
    }
    case 'pyramid':
      return pyramid(primitive, frame);
    case 'cylinder':
      return turned(id, frame, roundOutline(0, primitive.radius, primitive.radius, primitive.height));
    case 'cone':
      return turned(id, frame, roundOutline(0, primitive.radius, primitive.topRadius, primitive.height));
    case 'tube': {
      const { radius, thickness, height } = primitive;
      if (thickness >= radius) return fail('The wall must be thinner than the radius.');
      return turned(id, frame, roundOutline(radius - thickness, radius, radius, height));
    }
    case 'sphere':
      return turned(id, frame, sphereOutline(primitive.radius));
    case 'torus':
      if (primitive.tubeRadius >= primitive.radius)
        return fail('The tube radius must be less than the radius.');
      return turned(id, frame, {
        outer: [circlePiece('side', [primitive.radius, 0], primitive.tubeRadius)],
        holes: [],
      });
  }
}

export function buildPrimitive(primitive: Primitive, context: Context): Built {
  const footprint = footprintOf(primitive, context, (plane) => [toWorld(plane, [primitive.x, primitive.y])]);
  const support = planeOf(context, 'support', primitive.support, footprint);
  if (!support.ok) return support;
  const upright = uprightFrame(support.value);
  const placed = placementOf(primitive, upright, context);
  if (!placed.ok) return placed;
  const placement = placed.value;
  const onPlane = placement?.origin ?? toWorld(upright, [primitive.x, primitive.y]);
  const origin = v3.addScaled(onPlane, upright.normal, primitive.z);
  return useSolid(primitive, context, solidOf(primitive, { ...upright, origin }), { placement });
}
