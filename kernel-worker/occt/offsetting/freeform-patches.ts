/**
 * Offsets of free-form faces, fitted through points. The sides of a loft are mitred to each other here, because the
 * kernel cannot intersect them where a crease fades out, as it does between a square and a circle.
 */
import { greatest, least } from '../../../shared/collections.ts';
import { heightAbove } from '../../../shared/geometry/frame.ts';
import {
  ANGLE_TOLERANCE,
  LENGTH_TOLERANCE,
  PARAMETER_TOLERANCE,
} from '../../../shared/geometry/tolerances.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { components } from '../../../shared/graph.ts';
import { allOk, fail, ok, type Result } from '../../../shared/result.ts';
import type { Face } from '../elements.ts';
import { basisTypeOf } from '../geometry.ts';
import { Scope } from '../scope.ts';
import type { Shape } from '../shape.ts';
import { takeVec3 } from '../values.ts';
import type { Margins } from './analytic-patches.ts';
import { fractions, within, type Interval, type OffsetSurface } from './offset-surface.ts';
import { smoothEndOf, type EndCurve } from './smooth-ends.ts';
import { extrudedFaceOn, faceOnSurface, surfaceThrough } from './spline-surface.ts';
import { faceAcross, type Patch, type PlacedFailure } from './wall-spec.ts';

/** The side of a surface where u is lowest (0) or highest (1). */
interface Border {
  readonly surface: OffsetSurface;
  readonly end: 0 | 1;
}

/** For each surface, the border that continues it at each end, with the same v along it. */
type Joints = ReadonlyMap<OffsetSurface, readonly (Border | undefined)[]>;

function jointsOf(solid: Shape, surfaces: readonly OffsetSurface[]): Joints {
  const bordersOf = (surface: OffsetSurface) => {
    const borders: (Border | undefined)[] = [undefined, undefined];
    for (const edge of surface.face.edges) {
      const other = surfaces.find(({ face }) => face === faceAcross(solid, surface.face, edge));
      const [mine, theirs] = other ? [surface.sideOf(edge), other.sideOf(edge)] : [];
      if (!other || mine?.direction !== 0 || theirs?.direction !== 0) continue;
      const across = other.parametersAlong(edge);
      const agrees = (uv: Vec2, index: number) =>
        Math.abs(uv[1] - across[index]![1]) < PARAMETER_TOLERANCE.computed;
      if (surface.parametersAlong(edge).every(agrees))
        borders[mine.end] = { surface: other, end: theirs.end };
    }
    return surface.isClosed(0) ? ([1, 0] as const).map((end) => ({ surface, end })) : borders;
  };
  return new Map(surfaces.map((surface) => [surface, bordersOf(surface)]));
}

const MOST_ITERATIONS = 30;

/** Where the offsets of two surfaces meet, beside the point of their common edge at `v`. `uv` is on the first. */
function mitreAt(borders: readonly [Border, Border], v: number): { point: Vec3; uv: Vec2 } {
  const [a, b] = borders.map(({ surface }) => surface) as [OffsetSurface, OffsetSurface];
  let [onA, onB] = borders.map(({ surface, end }): Vec2 => [surface.ranges[0][end], v]) as [Vec2, Vec2];
  let point = v3.lerp(a.pointAt(onA), b.pointAt(onB), 0.5);
  for (let step = 0; step < MOST_ITERATIONS; step++) {
    const [first, second] = [a.tangentPlaneAt(onA), b.tangentPlaneAt(onB)];
    if (v3.sineBetween(first.normal, second.normal) < ANGLE_TOLERANCE.smooth) break;
    const cosine = v3.dot(first.normal, second.normal);
    const [shortA, shortB] = [a.offset - heightAbove(first, point), b.offset - heightAbove(second, point)];
    const both = v3.addScaled(
      v3.scale(first.normal, shortA - cosine * shortB),
      second.normal,
      shortB - cosine * shortA,
    );
    const move = v3.scale(both, 1 / (1 - cosine ** 2));
    point = v3.add(point, move);
    [onA, onB] = [a.footOf(point, onA), b.footOf(point, onB)];
    if (v3.length(move) < LENGTH_TOLERANCE.kernel) break;
  }
  return { point, uv: onA };
}

/** One row of a patch, from its first border to its second: the parameters and the offset point at each fraction. */
type Row = (fraction: number) => { point: Vec3; uv: Vec2 };

function rowOf(surface: OffsetSurface, joints: Joints, margins: Margins, vAt: EndCurve): Row {
  const [first, last] = ([0, 1] as const).map((end) => {
    const [other, v] = [joints.get(surface)![end], vAt(end)];
    if (other) return mitreAt([{ surface, end }, other], v);
    const side = { direction: 0, end } as const;
    const uv: Vec2 = [surface.ranges[0][end] + (2 * end - 1) * surface.stepPast(side, margins(side)), v];
    return { point: surface.pointAt(uv), uv };
  });
  return (fraction) => {
    if (fraction === 0 || fraction === 1) return fraction === 0 ? first! : last!;
    const bow = vAt(fraction) - within([vAt(0), vAt(1)], fraction);
    const uv = v2.add(v2.lerp(first!.uv, last!.uv, fraction), [0, bow]);
    return { point: surface.pointAt(uv), uv };
  };
}

/** The fit is refined until it errs by no more than this share of the thickness, and is refused at ten times that. */
const FIT = 2e-4;
export const fitTolerance = (offset: number): number =>
  Math.max(LENGTH_TOLERANCE.touching, FIT * Math.abs(offset));
/** In thicknesses, for the first grid. */
const HOPELESS_ERROR = 8;
const MOST_CELLS = 128 * 64;
const [FEWEST_STEPS, MOST_STEPS] = [8, 512];

/** The patches of surfaces that are joined side by side. They have the same rows, so that their borders agree. */
function fitBand(
  solid: Shape,
  band: readonly OffsetSurface[],
  joints: Joints,
  marginsOf: (face: Face) => Margins,
): Result<Patch[], PlacedFailure> {
  const limits = (end: 0 | 1) =>
    band.map((surface) => {
      const side = { direction: 1, end } as const;
      const margin = surface.isClosed(1) ? 0 : marginsOf(surface.face)(side);
      return surface.ranges[1][end] + (2 * end - 1) * surface.stepPast(side, margin);
    });
  const vRange: Interval = [least(limits(0)), greatest(limits(1))];
  const [lows, highs] = ([0, 1] as const).map((end): EndCurve[] => {
    const curves = band.map((surface) => smoothEndOf(solid, surface, end));
    return curves.every((curve) => curve !== undefined) ? curves : band.map(() => () => vRange[end]);
  });
  const tolerance = fitTolerance(band[0]!.offset);
  for (let steps: Vec2 = [FEWEST_STEPS, FEWEST_STEPS]; ;) {
    const fits = band.map((surface, index) => {
      const rowAt = (up: number) =>
        rowOf(surface, joints, marginsOf(surface.face), (across) =>
          within([lows![index]!(across), highs![index]!(across)], up),
        );
      return fitPatch(surface, rowAt, steps);
    });
    const worst = ([0, 1] as const).map((direction) => worstOf(fits.map(({ errors }) => errors[direction])));
    const finer = steps.map((count, direction) =>
      worst[direction]!.error > tolerance && count < MOST_STEPS && steps[0] * steps[1] < MOST_CELLS
        ? 2 * count
        : count,
    );
    const { error, place } = worstOf(worst);
    // An error of this size comes from a fold or a wild extension, which more points do not mend.
    const mayConverge =
      error < HOPELESS_ERROR * Math.abs(band[0]!.offset) * Math.sqrt(FEWEST_STEPS / Math.max(...steps));
    if (mayConverge && finer.some((count, direction) => count > steps[direction]!)) {
      steps = [finer[0]!, finer[1]!];
      continue;
    }
    if (!(error <= 10 * tolerance)) return { ...fail('A curved face has no smooth offset.'), place };
    const isExtruded = band.every(({ face }) => basisTypeOf(face) === 'GeomAbs_SurfaceOfExtrusion');
    const faceOn = isExtruded ? extrudedFaceOn : faceOnSurface;
    return ok(fits.map(({ spline }, index) => ({ face: faceOn(spline), source: band[index]!.face })));
  }
}

interface Deviation {
  readonly error: number;
  readonly place: Vec3;
}

const worstOf = (all: readonly Deviation[]): Deviation =>
  all.reduce((worst, each) => (each.error <= worst.error ? worst : each));

/** The spline through a grid, and how far it is from the true offset midway between columns, and between rows. */
function fitPatch(surface: OffsetSurface, rowAt: (fraction: number) => Row, [columnSteps, rowSteps]: Vec2) {
  const [us, vs] = [fractions(columnSteps), fractions(rowSteps)];
  const rows = vs.map(rowAt);
  const spline = surfaceThrough(rows.map((row) => us.map((u) => row(u).point)));
  const deviationAt = (row: Row, u: number, v: number): Deviation => {
    using _scope = new Scope();
    const point = takeVec3(spline.Value(u, v));
    const foot = surface.tangentPlaneAt(row(u).uv);
    const error = Math.abs(heightAbove(foot, point) - surface.offset);
    return {
      error: Number.isNaN(error) ? Infinity : error,
      place: surface.derivativesAt(surface.parametersAt(u, v)).at,
    };
  };
  const midway = (all: readonly number[]) => all.slice(1).map((each) => each - all[1]! / 2);
  const some = fractions(FEWEST_STEPS / 2);
  const betweenColumns = some.flatMap((v) => midway(us).map((u) => deviationAt(rows[v * rowSteps]!, u, v)));
  const betweenRows = midway(vs).flatMap((v) => {
    const row = rowAt(v);
    return some.map((u) => deviationAt(row, u, v));
  });
  return { spline, errors: [worstOf(betweenColumns), worstOf(betweenRows)] as const };
}

/** The patches in bands. Those of one band share their borders, and are meant to be sewn. */
export function freeformPatches(
  solid: Shape,
  surfaces: readonly OffsetSurface[],
  marginsOf: (face: Face) => Margins,
): Result<Patch[][], PlacedFailure> {
  const joints = jointsOf(solid, surfaces);
  const bands = components(surfaces, (surface) =>
    joints.get(surface)!.flatMap((border) => border?.surface ?? []),
  );
  return allOk(bands.map((band) => fitBand(solid, band, joints, marginsOf)));
}
