/** Boxes around faces, edges and shapes. A round face takes the kernel a slow search, which most can do without. */
import { TURN } from '../../shared/geometry/angles.ts';
import { NO_BOUNDS, unionOf } from '../../shared/geometry/bounds.ts';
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
/** Radians. A crest this near an edge stands above it by less than a millionth of a millionth of the radius. */
const MARGIN = 1e-6;
const PARALLEL = 1e-12;

/** Whether an angle, give or take whole periods, lies strictly between two others. */
function liesBetween(angle: number, period: number, low: number, high: number): boolean {
  const first = angle + period * Math.ceil((low + MARGIN - angle) / period);
  return first < high - MARGIN;
}

/**
 * For a sphere or a torus, whose normal is `cos v (x cos u + y sin u) + z sin v`. Away from its edges a face is at its
 * highest along an axis only where the normal lines up with that axis.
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
    // Along the face's own axis, the crest is a whole circle.
    if (across < PARALLEL) return spansV(QUARTER);
    const [u, v] = [Math.atan2(y[axis], x[axis]), Math.atan2(z[axis], across)];
    return (spansU(u) && spansV(v)) || (spansU(u + HALF) && spansV(-v));
  });
}

/** True only for a piece of a sphere or a torus, or of an offset of one, which has the same normals. */
export const isBoundedByEdges = (face: Face): boolean =>
  ['GeomAbs_Sphere', 'GeomAbs_Torus'].includes(basisTypeOf(face)) && !mayBulge(face);

/** Tight, without tolerances. */
export const elementBounds: Memoized<Element, Bounds> = memoize((element) => {
  if (element instanceof Face && isBoundedByEdges(element))
    return unionOf(element.edges.filter(({ degenerate }) => !degenerate).map(elementBounds));
  const box = own(new oc.Bnd_Box());
  oc.BRepBndLib.AddOptimal(element.handle, box, false, false);
  return box.IsVoid() ? NO_BOUNDS : [takeVec3(box.CornerMin()), takeVec3(box.CornerMax())];
});

/** All zero for an empty shape. */
export const boundsOf = memoize((shape: Shape) =>
  unionOf([...shape.faces, ...shape.wires].map(elementBounds)),
);
