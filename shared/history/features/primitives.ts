/** Solids given by their sizes alone. */
import * as f from '../fields.ts';
import { planeRefSchema } from '../references.ts';
import { byCoordinates, positionFields } from './position.ts';

/**
 * A primitive rises along the normal of its plane. (x, y, z), in that plane's upright frame, is the middle of its
 * base, or the centre of a sphere or torus. A `position` from a point or from edges takes the place of x and y.
 */
const placement = {
  ...f.combination,
  support: f.pick('Plane', 'plane', planeRefSchema.default({ kind: 'origin', plane: 'XY' })),
  ...positionFields,
  x: f.when(byCoordinates, f.offset('X')),
  y: f.when(byCoordinates, f.offset('Y')),
  z: f.offset('Z'),
};

const radius = f.length('Radius');
const height = f.length('Height');
/** Above zero it makes a frustum. */
const topRadius = f.length('Top radius', 0, 'nonNegative');
/** A polygon's radius reaches its corners, the first of which lies along x. */
const sides = f.count('Sides', 6, 200);

export const box = f.defineFeature('box', 'Box', {
  length: f.length('Length'),
  width: f.length('Width'),
  height,
  ...placement,
});
export const cylinder = f.defineFeature('cylinder', 'Cylinder', { radius, height, ...placement });
export const prism = f.defineFeature('prism', 'Prism', { sides, radius, height, ...placement });
export const pyramid = f.defineFeature('pyramid', 'Pyramid', {
  sides,
  radius,
  topRadius,
  height,
  ...placement,
});
export const cone = f.defineFeature('cone', 'Cone', { radius, topRadius, height, ...placement });
export const sphere = f.defineFeature('sphere', 'Sphere', { radius, ...placement });
export const tube = f.defineFeature('tube', 'Tube', {
  radius,
  thickness: f.length('Wall'),
  height,
  ...placement,
});
export const torus = f.defineFeature('torus', 'Torus', {
  radius,
  tubeRadius: f.length('Tube radius'),
  ...placement,
});
