/** Finds where the offset of a face folds over, because it goes past a centre of curvature. */
import { range } from '../../../shared/collections.ts';
import { bisect } from '../../../shared/geometry/closest.ts';
import { RELATIVE_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Face } from '../elements.ts';
import { basisTypeOf, surfaceOf } from '../geometry.ts';
import { Scope } from '../scope.ts';
import { fractions, OffsetSurface, within } from './offset-surface.ts';

export interface Fold {
  readonly place: Vec3;
  /** Whether the whole face is turned inside out. */
  readonly isTotal: boolean;
}

const GRID = fractions(16).map((fraction) => 0.01 + 0.98 * fraction);
/** A sketched spline can have a very short, tight bend. */
const CURVE_STEPS = 512;

function gridFor(face: Face): [us: number[], vs: number[]] {
  const alongCurve = fractions(CURVE_STEPS).slice(1, -1);
  if (basisTypeOf(face) === 'GeomAbs_SurfaceOfExtrusion') return [alongCurve, [0.5]];
  return basisTypeOf(face) === 'GeomAbs_SurfaceOfRevolution' ? [[0.5], alongCurve] : [GRID, GRID];
}

/** A point counts as folded when the offset stretches the surface there by less than `leastStretch`. */
export function foldOf(surface: OffsetSurface, leastStretch: number): Fold | undefined {
  const [us, vs] = gridFor(surface.face);
  const grid = us.flatMap((u) => vs.map((v) => surface.parametersAt(u, v)));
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

/**
 * The strips of a face that lie between its folds. Their offsets cross each other in a sharp corner. Undefined unless
 * each fold runs right across the face, as it does on an extruded spline or ellipse.
 */
export function stripsBetweenFolds(
  surface: OffsetSurface,
  leastStretch: number,
): OffsetSurface[] | undefined {
  const isFolded = (u: number, v: number) => surface.stretchAt(surface.parametersAt(u, v)) < leastStretch;
  if (GRID.some((u) => isFolded(u, GRID[0]!) !== isFolded(u, GRID.at(-1)!))) return undefined;
  const us = fractions(CURVE_STEPS);
  const folded = us.map((u) => isFolded(u, 0.5));
  const limits = us.flatMap((u, step) => {
    if (step === 0) return folded[0] ? [] : [0];
    if (folded[step] === folded[step - 1]) return [];
    return bisect(us[step - 1]!, u, (at) => isFolded(at, 0.5) === folded[step - 1]);
  });
  if (!folded.at(-1)) limits.push(1);
  if (!folded.includes(true)) return undefined;
  // The kernel does not intersect a strip with itself, so a single one is halved.
  if (limits.length === 2) limits.splice(1, 0, ...range(2).map(() => (limits[0]! + limits[1]!) / 2));
  const at = (index: number) => within(surface.ranges[0], limits[index]!);
  return range(limits.length / 2).map(
    (strip) => new OffsetSurface(surface.face, surface.offset, [at(2 * strip), at(2 * strip + 1)]),
  );
}
