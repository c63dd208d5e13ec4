/** Finds where the offset of a face folds over, because it goes past a centre of curvature. */
import { RELATIVE_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Face } from '../elements.ts';
import { surfaceOf } from '../geometry.ts';
import { Scope } from '../scope.ts';
import { fractions, OffsetSurface } from './offset-surface.ts';

export interface Fold {
  readonly place: Vec3;
  /** Whether the whole face is turned inside out. */
  readonly isTotal: boolean;
}

const GRID = fractions(16).map((fraction) => 0.01 + 0.98 * fraction);

/** A point counts as folded when the offset stretches the surface there by less than `leastStretch`. */
export function foldOf(surface: OffsetSurface, leastStretch: number): Fold | undefined {
  const grid = GRID.flatMap((u) => GRID.map((v) => surface.parametersAt(u, v)));
  const folded = grid.filter((uv) => surface.stretchAt(uv) < leastStretch);
  const middle = folded[folded.length >> 1];
  return middle && { place: surface.derivativesAt(middle).at, isTotal: folded.length === grid.length };
}

/** A point where an offset would fold. The tip of a cone is left out, because the kernel trims it. */
export function findFold(faces: readonly Face[], distance: number): Vec3 | undefined {
  using _scope = new Scope();
  for (const face of faces) {
    const { kind } = surfaceOf(face);
    const fold =
      kind === 'plane'
        ? undefined
        : foldOf(new OffsetSurface(face, distance), -RELATIVE_TOLERANCE.integrated);
    const isTip = kind === 'cone' && face.edges.some(({ degenerate }) => degenerate);
    if (fold && (fold.isTotal || !isTip)) return fold.place;
  }
  return undefined;
}

/** The tip of a conical face, if the face runs through it and widens again on the other side. */
export function tipInside(face: Face): Vec3 | undefined {
  if (surfaceOf(face).kind !== 'cone') return undefined;
  using _scope = new Scope();
  const surface = new OffsetSurface(face, 0);
  const [low, high] = [GRID[0]!, GRID.at(-1)!].map((v) =>
    surface.derivativesAt(surface.parametersAt(0.5, v)),
  );
  const [first, last] = [low!.along[0], high!.along[0]];
  if (v3.dot(first, last) >= 0) return undefined;
  return v3.lerp(low!.at, high!.at, v3.length(first) / (v3.length(first) + v3.length(last)));
}
