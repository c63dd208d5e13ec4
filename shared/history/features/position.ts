/** The fields that tie a hole or a primitive to other geometry, so that it follows when that geometry moves. */
import { toLocal, uprightFrame } from '../../geometry/frame.ts';
import type { Vec3 } from '../../geometry/vec3.ts';
import * as f from '../fields.ts';
import { edgeRefSchema, pointRefSchema } from '../references.ts';

/** A feature without a `position` is placed by its coordinates. */
export const byCoordinates = { position: [undefined, 'coordinates'] };
const fromPoint = { position: ['point'] };
const fromEdges = { position: ['edges'] };

const edge = (label: string) => f.when(fromEdges, f.pick(label, 'edge', edgeRefSchema.optional()));
/** Positive from the edge into the flat face that it bounds, so the side is kept whatever the sizes are. */
const distance = (label: string) => f.when(fromEdges, f.optional(f.offset(label)));

export const positionFields = {
  position: f.optional(
    f.choice('Position', { coordinates: 'Coordinates', point: 'From a point', edges: 'From two edges' }),
  ),
  /** It is projected onto the plane. The offsets are along the x and y of the plane's upright frame. */
  anchor: f.when(fromPoint, f.pick('Point', 'point', pointRefSchema.optional())),
  offsetX: f.when(fromPoint, f.optional(f.offset('Offset X'))),
  offsetY: f.when(fromPoint, f.optional(f.offset('Offset Y'))),
  firstEdge: edge('Edge 1'),
  firstDistance: distance('Distance 1'),
  secondEdge: edge('Edge 2'),
  secondDistance: distance('Distance 2'),
};

export type PositionKey = keyof typeof positionFields;

export const POSITION_KEYS = Object.keys(positionFields) as readonly PositionKey[];

export const isPositionKey = (key: string): key is PositionKey => Object.hasOwn(positionFields, key);

/** Whether the feature takes its place from a point or from edges. */
export const isAnchored = (feature: object): boolean =>
  'position' in feature && (feature.position === 'point' || feature.position === 'edges');

/** The coordinates of a point on a plane: those of the model for a hole, and those in the plane for a primitive. */
export function coordinatesFor(type: string, normal: Vec3, point: Vec3): Record<string, number> {
  if (type === 'hole') return { x: point[0], y: point[1], z: point[2] };
  const [x, y] = toLocal(uprightFrame({ origin: point, normal }), point);
  return { x, y };
}
