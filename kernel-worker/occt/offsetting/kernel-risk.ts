/** Tells from the faces of a solid whether OpenCascade's offset can safely be tried. A call that hangs cannot be stopped. */
import type { Face } from '../elements.ts';
import { basisTypeOf, surfaceOf } from '../geometry.ts';
import { Scope } from '../scope.ts';
import { foldOf } from './folds.ts';
import { OffsetSurface } from './offset-surface.ts';
import { closedFaces, faceAcross, isTangentEdge, type WallSpec } from './wall-spec.ts';

const isSpline = (face: Face) =>
  ['GeomAbs_BSplineSurface', 'GeomAbs_BezierSurface'].includes(basisTypeOf(face));

function foldsInPart(face: Face, offset: number): boolean {
  using _scope = new Scope();
  return surfaceOf(face).kind === 'other' && foldOf(new OffsetSurface(face, offset), 0)?.isTotal === false;
}

/**
 * It is `slow` on the spline faces of a loft or a sweep, and `hangs` on some creases between two of them. A spline that
 * is tangent to a simpler face is taken for a blend, with which it copes. An offset that folds is never given to it.
 */
export function kernelOffsetRisk(spec: WallSpec): 'none' | 'slow' | 'hangs' {
  const closed = closedFaces(spec);
  if (closed.some((face) => foldsInPart(face, spec.offset))) return 'hangs';
  const hasNeighbour = (face: Face, test: (other: Face, isTangent: boolean) => boolean) =>
    face.edges.some((edge) => {
      const other = faceAcross(spec.solid, face, edge);
      return other && closed.includes(other) && test(other, isTangentEdge(edge, face, other));
    });
  const skins = closed
    .filter(isSpline)
    .filter((face) => !hasNeighbour(face, (other, isTangent) => isTangent && !isSpline(other)));
  if (skins.length === 0) return 'none';
  const hasCrease = (face: Face) => hasNeighbour(face, (other, isTangent) => !isTangent && isSpline(other));
  return skins.some(hasCrease) ? 'hangs' : 'slow';
}
