/** The size of a free-form face, which decides how long the kernel takes to work on it. */
import type { Face } from './elements.ts';
import { basisTypeOf, surfaceOf } from './geometry.ts';
import { oc } from './kernel.ts';
import { memoize } from './memoize.ts';
import { own } from './scope.ts';

/** Stands for a swept curve, whose control points the bindings do not give. */
const SWEPT_CURVE = 100;

/** Zero for a plane, cylinder, cone, sphere or torus. */
export const controlPointCount = memoize((face: Face): number => {
  if (surfaceOf(face).kind !== 'other') return 0;
  if (basisTypeOf(face) !== 'GeomAbs_BSplineSurface') return SWEPT_CURVE;
  const surface = own(new oc.BRepAdaptor_Surface(face.handle, false));
  const basis = surface.GetType() === 'GeomAbs_OffsetSurface' ? own(surface.BasisSurface()) : surface;
  return basis.NbUPoles() * basis.NbVPoles();
});
