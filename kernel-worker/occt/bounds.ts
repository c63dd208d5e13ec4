/** Bounding boxes of faces, edges and shapes. The kernel is slow on round faces, so most are bounded by their edges. */
import { TURN } from '../../shared/geometry/angles.ts';
import { NO_BOUNDS, unionOf } from '../../shared/geometry/bounds.ts';
import { ANGLE_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Bounds } from '../../shared/geometry/vec3.ts';
import { Face, type Element } from './elements.ts';
import { basisTypeOf, tangentPlane } from './geometry.ts';
import { oc } from './kernel.ts';
import { memoize, type Memoized } from './memoize.ts';
import { own } from './scope.ts';
import type { Shape } from './shape.ts';
import { takeVec3 } from './values.ts';

const HALF = TURN / 2;
const QUARTER = TURN / 4;
const EIGHTH = TURN / 8;

/** Tells whether an angle, plus any whole number of periods, is clearly between two others. */
function liesBetween(angle: number, period: number, low: number, high: number): boolean {
  const first = angle + period * Math.ceil((low + ANGLE_TOLERANCE.computed - angle) / period);
  return first < high - ANGLE_TOLERANCE.computed;
}

/**
 * Tells whether a face may extend beyond the box of its edges. It is a sphere or a torus, whose normal is `cos v (x cos
 * u + y sin u) + z sin v`. Inside the face, an extreme along an axis occurs only where the normal is parallel to that
 * axis.
 */
function mayBulge(face: Face): boolean {
  const normalAt = (u: number, v: number) => tangentPlane(face, u, v).normal;
  const [x, y] = [normalAt(0, 0), normalAt(QUARTER, 0)];
  const z = v3.normalize(v3.reject(normalAt(0, EIGHTH), x));
  const { UMin, UMax, VMin, VMax } = oc.BRepTools.UVBounds(face.handle, 0, 0, 0, 0);
  const spansU = (u: number) => liesBetween(u, TURN, UMin, UMax);
  const spansV = (v: number) => liesBetween(v, HALF, VMin, VMax);
  return ([0, 1, 2] as const).some((axis) => {
    const across = Math.hypot(x[axis], y[axis]);
    // Along the face's own axis, the extreme is a whole circle.
    if (across < ANGLE_TOLERANCE.singular) return spansV(QUARTER);
    const [u, v] = [Math.atan2(y[axis], x[axis]), Math.atan2(z[axis], across)];
    return (spansU(u) && spansV(v)) || (spansU(u + HALF) && spansV(-v));
  });
}

/** This is true only for part of a sphere or a torus, or of an offset of one, which has the same normals. */
export const isBoundedByEdges = (face: Face): boolean =>
  ['GeomAbs_Sphere', 'GeomAbs_Torus'].includes(basisTypeOf(face)) && !mayBulge(face);

/** Returns the exact box, without tolerances. */
export const elementBounds: Memoized<Element, Bounds> = memoize((element) => {
  if (element instanceof Face && isBoundedByEdges(element))
    return unionOf(element.edges.filter(({ degenerate }) => !degenerate).map(elementBounds));
  const box = own(new oc.Bnd_Box());
  oc.BRepBndLib.AddOptimal(element.handle, box, false, false);
  return box.IsVoid() ? NO_BOUNDS : [takeVec3(box.CornerMin()), takeVec3(box.CornerMax())];
});

/** An empty shape gives a box of zeros. */
export const boundsOf = memoize((shape: Shape) =>
  unionOf([...shape.faces, ...shape.wires].map(elementBounds)),
);
