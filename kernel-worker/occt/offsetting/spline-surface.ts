/** The B-spline surface through a grid of points. Two grids that share a row or a column share that boundary exactly. */
import type { Geom_BSplineSurface } from 'replicad-opencascadejs';
import { range } from '../../../shared/collections.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { clamp } from '../../../shared/numbers.ts';
import { reused } from '../destroy.ts';
import type { Face } from '../elements.ts';
import { oc } from '../kernel.ts';
import { own, Scope } from '../scope.ts';
import { Shape } from '../shape.ts';
import { extrudeShape } from '../sweeps.ts';
import { takeVec3, toPoint } from '../values.ts';

const DEGREE = 3;

/** The distinct knots for `count` evenly spaced points from 0 to 1. The second and the last but one are not knots. */
const knotsFor = (count: number): number[] =>
  range(count)
    .filter((index) => index !== 1 && index !== count - 2)
    .map((index) => index / (count - 1));

/** The value of every basis function at a parameter, by the Cox-de Boor recursion. */
function basisAt(distinct: readonly number[], at: number): number[] {
  const knots = range(distinct.length + 2 * DEGREE).map(
    (i) => distinct[clamp(i - DEGREE, 0, distinct.length - 1)]!,
  );
  const span = Math.min(
    knots.findLastIndex((knot) => knot <= at),
    distinct.length + DEGREE - 2,
  );
  let values = range(knots.length - 1).map((i) => Number(i === span));
  for (let degree = 1; degree <= DEGREE; degree++) {
    const rise = (i: number) => (at - knots[i]!) / (knots[i + degree]! - knots[i]! || 1);
    const lower = values;
    values = range(lower.length - 1).map((i) => rise(i) * lower[i]! + (1 - rise(i + 1)) * lower[i + 1]!);
  }
  return values;
}

/** The poles of the curve through each run of points. The matrix is banded and totally positive, so needs no pivots. */
function polesThrough(runs: readonly (readonly Vec3[])[]): Vec3[][] {
  const count = runs[0]!.length;
  const knots = knotsFor(count);
  const matrix = range(count).map((row) => basisAt(knots, row / (count - 1)));
  const poles = runs.map((run) => [...run]);
  const eliminate = (pivot: number, row: number) => {
    const factor = matrix[row]![pivot]! / matrix[pivot]![pivot]!;
    if (factor === 0) return;
    matrix[row] = matrix[row]!.map((value, column) => value - factor * matrix[pivot]![column]!);
    for (const run of poles) run[row] = v3.addScaled(run[row]!, run[pivot]!, -factor);
  };
  for (const pivot of range(count)) for (let row = pivot + 1; row < count; row++) eliminate(pivot, row);
  for (const pivot of range(count).reverse()) for (const row of range(pivot)) eliminate(pivot, row);
  return poles.map((run) => run.map((pole, index) => v3.scale(pole, 1 / matrix[index]![index]!)));
}

const transposed = (grid: readonly (readonly Vec3[])[]): Vec3[][] =>
  range(grid[0]!.length).map((column) => grid.map((row) => row[column]!));

const arrays = {
  poles: reused(() => new oc.NCollection_Array2_gp_Pnt(1, 2, 1, 2)),
  knots: [0, 1].map(() => reused(() => new oc.NCollection_Array1_double(1, 2))),
  multiplicities: [0, 1].map(() => reused(() => new oc.NCollection_Array1_int(1, 2))),
};

function knotArrays(direction: number, count: number) {
  const [knots, multiplicities] = [arrays.knots[direction]!(), arrays.multiplicities[direction]!()];
  const distinct = knotsFor(count);
  for (const array of [knots, multiplicities]) array.Resize(1, distinct.length, false);
  for (const [index, knot] of distinct.entries()) {
    knots.SetValue(index + 1, knot);
    multiplicities.SetValue(index + 1, knot === 0 || knot === 1 ? DEGREE + 1 : 1);
  }
  return [knots, multiplicities] as const;
}

/** Each row runs along u, and there are at least four rows and columns. The parameters run evenly from 0 to 1. */
export function surfaceThrough(rows: readonly (readonly Vec3[])[]): Geom_BSplineSurface {
  const columns = polesThrough(transposed(polesThrough(rows)));
  const poles = arrays.poles();
  poles.Resize(1, columns.length, 1, rows.length, false);
  for (const [u, column] of columns.entries()) {
    using _scope = new Scope();
    for (const [v, pole] of column.entries()) poles.SetValue(u + 1, v + 1, toPoint(pole));
  }
  const [[uKnots, uCounts], [vKnots, vCounts]] = [knotArrays(0, columns.length), knotArrays(1, rows.length)];
  return own(
    new oc.Geom_BSplineSurface(poles, uKnots, vKnots, uCounts, vCounts, DEGREE, DEGREE, false, false),
  );
}

export const faceOnSurface = (surface: Geom_BSplineSurface): Face =>
  Shape.of(own(own(new oc.BRepBuilderAPI_MakeFace(surface, LENGTH_TOLERANCE.computed)).Face())).faces[0]!;

/** As an extrusion if its rows are shifted copies of each other, because that is measured exactly and is quicker to cut. */
export function extrudedFaceOn(surface: Geom_BSplineSurface): Face {
  const shiftAt = (u: number) => v3.sub(takeVec3(surface.Value(u, 1)), takeVec3(surface.Value(u, 0)));
  if ([0.3, 0.6, 1].some((u) => v3.distance(shiftAt(u), shiftAt(0)) > LENGTH_TOLERANCE.computed))
    return faceOnSurface(surface);
  const edge = Shape.of(own(own(new oc.BRepBuilderAPI_MakeEdge(own(surface.VIso(0)))).Edge()));
  const prism = extrudeShape(edge, shiftAt(0));
  return prism.ok ? prism.value.shape.faces[0]! : faceOnSurface(surface);
}
