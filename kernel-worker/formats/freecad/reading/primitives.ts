/** Reads boxes, cylinders and the like, of PartDesign and of the Part workbench. */
import type { Quantity } from '../../../../shared/geometry/expression.ts';
import { uprightFrame, type Frame } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FeatureInput } from '../../../../shared/history/feature.ts';
import type { BodyId } from '../../../../shared/history/ids.ts';
import { coordinatesOf, UNITLESS_TOLERANCE } from './attachment.ts';
import type { DocumentObject } from './document.ts';
import { addPlacement } from './moves.ts';
import { frameOf } from './placement.ts';
import { baseFor } from './planes.ts';
import type { Reading } from './reading.ts';
import { isCutting, objectsAt } from './structure.ts';
import { plus, scaled } from './quantities.ts';

/** For each FreeCAD type: Inksolid's type, and the FreeCAD property for each size. */
const shapes = {
  Box: ['box', { length: 'Length', width: 'Width', height: 'Height' }],
  Cylinder: ['cylinder', { radius: 'Radius', height: 'Height' }],
  Prism: ['prism', { sides: 'Polygon', radius: 'Circumradius', height: 'Height' }],
  Cone: ['cone', { radius: 'Radius1', topRadius: 'Radius2', height: 'Height' }],
  Sphere: ['sphere', { radius: 'Radius' }],
  Torus: ['torus', { radius: 'Radius1', tubeRadius: 'Radius2' }],
} as const;

export const PRIMITIVE = new RegExp(
  `^(?:Part::|PartDesign::(?:Additive|Subtractive))(${Object.keys(shapes).join('|')})$`,
);

/** Tells whether a primitive that stands upright on its plane can have the orientation of this frame. */
function standsOn(upright: Frame, frame: Frame, hasCorners: boolean): boolean {
  return (
    v3.distance(upright.normal, frame.normal) < UNITLESS_TOLERANCE &&
    (!hasCorners || v3.distance(upright.x, frame.x) < UNITLESS_TOLERANCE)
  );
}

/** Moves a primitive that was made as a separate body at the origin, and combines it with the body. */
function placeAndCombine(reading: Reading, tool: BodyId, anchor: DocumentObject): void {
  const { object, builder } = reading;
  const combination = reading.combination(isCutting(object));
  addPlacement(reading, tool, anchor);
  if (combination.operation !== 'new')
    builder.add('combine', `Result of ${object.label}`, { ...combination, tools: { [tool]: tool } });
}

/** Adds a primitive. `anchor` is the object that gives its placement. */
function addPrimitive(
  reading: Reading,
  type: (typeof shapes)[keyof typeof shapes][0] | 'pyramid' | 'tube',
  sizes: Record<string, Quantity>,
  anchor: DocumentObject,
): void {
  const { object, builder } = reading;
  // FreeCAD places a box by a corner, and Inksolid by the centre of its base.
  const [dx, dy] = type === 'box' ? [scaled(sizes.length!, 0.5), scaled(sizes.width!, 0.5)] : [0, 0];
  const add = (fields: FeatureInput<'sphere'>) => builder.add(type, object.label, { ...sizes, ...fields });
  const combination = reading.combination(isCutting(object));

  const frame = frameOf(anchor.placement);
  const base = baseFor(reading, anchor, frame);
  if (base && standsOn(uprightFrame(base.plane), frame, type === 'box' || 'sides' in sizes)) {
    const [x, y, z] = coordinatesOf(reading, anchor, uprightFrame(base.plane));
    add({ ...combination, support: base.ref, x: plus(x, dx), y: plus(y, dy), z });
    return;
  }
  placeAndCombine(reading, add({ operation: 'new', x: dx, y: dy }), anchor);
}

/** Inksolid's cone has its tip at the top, so an inverted cone is made below the origin and rotated by 180 degrees. */
function addInvertedCone(reading: Reading): void {
  const { object, builder } = reading;
  const height = reading.size('Height');
  const body = builder.add('cone', object.label, {
    radius: reading.size('Radius2'),
    height,
    z: scaled(height, -1),
    operation: 'new',
  });
  builder.add('move', `Turn of ${object.label}`, { body, axis: { kind: 'origin', axis: 'X' }, angle: 180 });
  placeAndCombine(reading, body, object);
}

export function readPrimitive(reading: Reading): void {
  const { object } = reading;
  const [type, properties] = shapes[PRIMITIVE.exec(object.type)![1] as keyof typeof shapes];
  if (type === 'cone' && object.number('Radius1') === 0) return addInvertedCone(reading);
  const sizes = Object.entries(properties).map(([field, property]) => [
    field,
    reading.size(property, field === 'sides' ? 'number' : 'length'),
  ]);
  addPrimitive(reading, type, Object.fromEntries(sizes), object);
}

export function readTube(reading: Reading): void {
  const radius = reading.size('OuterRadius');
  const thickness = plus(radius, scaled(reading.size('InnerRadius'), -1));
  addPrimitive(reading, 'tube', { radius, thickness, height: reading.size('Height') }, reading.object);
}

/** FreeCAD has no pyramid, so one is a loft from a regular polygon to a point or to another polygon. */
export const isPyramid = (loft: DocumentObject): boolean =>
  /^Part::RegularPolygon,Part::(RegularPolygon|Vertex)$/.test(
    String(objectsAt(loft, 'Sections').map(({ type }) => type)),
  );

export function readPyramid(reading: Reading): void {
  const [base, top] = objectsAt(reading.object, 'Sections') as [DocumentObject, DocumentObject];
  const levelOf = (section: DocumentObject) => coordinatesOf(reading, section, frameOf(base.placement))[2];
  const radiusOf = (section: DocumentObject) => reading.size('Circumradius', 'length', section);
  const sizes = {
    sides: reading.size('Polygon', 'number', base),
    radius: radiusOf(base),
    topRadius: top.has('Circumradius') ? radiusOf(top) : 0,
    height: plus(levelOf(top), scaled(levelOf(base), -1)),
  };
  addPrimitive(reading, 'pyramid', sizes, base);
}
