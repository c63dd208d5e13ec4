/** Fillets and chamfers. */
import { diagonalOf } from '../../shared/geometry/bounds.ts';
import { fail, ok, type Result } from '../../shared/result.ts';
import { boundsOf } from './bounds.ts';
import { changeBy, type Change } from './change.ts';
import { isValid } from './check.ts';
import type { Edge } from './elements.ts';
import { attempt, oc } from './kernel.ts';
import { lengthOf, volumeOf } from './measure.ts';
import { own } from './scope.ts';
import type { Shape } from './shape.ts';

export type BlendKind = 'fillet' | 'chamfer';

export interface Blend extends Change {
  /** The given edges, and those that run on smoothly from them. */
  readonly edges: readonly Edge[];
}

const FAILED = 'The edges could not be blended.';

/** A blend's cross-section over the square of its size. A fillet reaches this on a wedge of about 5 degrees. */
const LARGEST_SECTION = 20;

function isPlausible(before: Shape, { shape, edges }: Blend, size: number): boolean {
  return (
    shape.solids.length === before.solids.length &&
    (isValid(shape) || !isValid(before)) &&
    Math.abs(volumeOf(shape) - volumeOf(before)) <= LARGEST_SECTION * size ** 2 * lengthOf(edges) &&
    diagonalOf(boundsOf(shape)) <= diagonalOf(boundsOf(before)) + size
  );
}

export function blendEdges(
  kind: BlendKind,
  shape: Shape,
  picked: readonly Edge[],
  size: number,
): Result<Blend> {
  return attempt(FAILED, () => {
    const builder = own(
      kind === 'fillet'
        ? new oc.BRepFilletAPI_MakeFillet(shape.handle, 'ChFi3d_Rational')
        : new oc.BRepFilletAPI_MakeChamfer(shape.handle),
    );
    for (const edge of picked) builder.Add(size, edge.handle);
    const edges: Edge[] = [];
    for (let contour = 1; contour <= builder.NbContours(); contour++) {
      for (let index = 1; index <= builder.NbEdges(contour); index++) {
        const edge = shape.find(own(builder.Edge(contour, index)));
        if (edge) edges.push(edge as Edge);
      }
    }
    if (!picked.every((edge) => edges.includes(edge))) return fail(FAILED);
    builder.Build();
    if (!builder.IsDone()) return fail(FAILED);
    const blend = { ...changeBy(builder), edges };
    return isPlausible(shape, blend, size) ? ok(blend) : fail(FAILED);
  });
}
