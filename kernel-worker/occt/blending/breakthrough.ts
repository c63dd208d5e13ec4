/** Finds where a blend has cut through a wall. */
import { sum, unique } from '../../../shared/collections.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { pointAlong } from '../geometry.ts';
import { Scope } from '../scope.ts';
import type { Shape } from '../shape.ts';
import { explore } from '../values.ts';
import type { Blend } from './blend.ts';

/** It changes when a solid gains a hole right through it, or loses a void. */
function eulerCharacteristic({ vertices, edges, faces }: Shape): number {
  using _scope = new Scope();
  const loops = sum(faces, ({ handle }) => explore(handle, 'WIRE').length);
  return vertices.length - edges.filter(({ degenerate }) => !degenerate).length + 2 * faces.length - loops;
}

/** Points at which the blend meets faces that were not next to the blended ones, if it has opened the solid there. */
export function breakthroughsOf(before: Shape, blend: Blend): Vec3[] {
  const { shape, edges, isFallback } = blend;
  if (!isFallback) return [];
  if (
    shape.solids.length === before.solids.length &&
    eulerCharacteristic(shape) === eulerCharacteristic(before)
  )
    return [];
  const supports = unique(edges.flatMap((edge) => before.facesAt(edge)));
  const near = new Set(supports.flatMap((face) => face.edges).flatMap((edge) => before.facesAt(edge)));
  const distant = new Set(
    before.faces.filter((face) => !near.has(face)).flatMap((face) => blend.imagesOf(face)),
  );
  return unique(edges.flatMap((edge) => blend.facesFrom(edge))).flatMap((face) => {
    const rim = face.edges.find((edge) => shape.facesAt(edge).some((other) => distant.has(other)));
    return rim ? [pointAlong(rim, 0.5)] : [];
  });
}
