import { describe, expect, it } from 'vitest';
import { inspect } from '../../../kernel-worker/mesh/inspect.ts';
import { filterTriangles, moveVertices } from '../../../kernel-worker/mesh/mesh.ts';
import { faultsOf } from '../../../shared/fabrication/mesh-check.ts';
import { box, flipped, fromTriangles, together, trianglesOf } from '../../support/generators/meshes.ts';

const check = (mesh) => inspect(mesh).check;
const cube = () => box([10, 10, 10]);
const core = () => box([4, 4, 4], [3, 3, 3]);

describe('inspecting a mesh', () => {
  it('measures a sound box, also far from the origin', () => {
    const found = check(box([10, 20, 30], [500_000, 0, 0]));
    expect(found).toMatchObject({
      triangles: 12,
      vertices: 8,
      shells: 1,
      watertight: true,
      volume: 6000,
      area: 2200,
    });
    expect(found.bounds).toEqual([
      [500_000, 0, 0],
      [500_010, 20, 30],
    ]);
    expect(faultsOf(found)).toEqual([]);
  });

  it('counts the edges of a hole', () => {
    expect(check(filterTriangles(cube(), (triangle) => triangle > 0))).toMatchObject({
      openEdges: 3,
      watertight: false,
    });
  });

  it.each([1, 5, 9, 12])('counts %i flipped triangles, and gives the true volume', (count) => {
    expect(check(flipped(cube(), (triangle) => triangle < count))).toMatchObject({
      flippedTriangles: count,
      volume: 1000,
    });
  });

  it('finds the edge where two boxes touch', () => {
    const touching = together(cube(), box([10, 10, 10], [10, 10, 0]));
    expect(check(touching)).toMatchObject({
      nonManifoldEdges: 1,
      shells: 2,
      watertight: false,
      volume: 2000,
    });
  });

  it('tells a cavity from a separate shell that is inside out', () => {
    expect(check(together(cube(), flipped(core())))).toMatchObject({
      cavities: 1,
      flippedTriangles: 0,
      volume: 936,
    });
    const beside = flipped(box([4, 4, 4], [20, 0, 0]));
    expect(check(together(cube(), beside))).toMatchObject({
      cavities: 0,
      flippedTriangles: 12,
      volume: 1064,
    });
  });

  it('keeps the cavity of a mesh that is inside out as a whole, and an island within a cavity', () => {
    expect(check(together(flipped(cube()), core()))).toMatchObject({ flippedTriangles: 24, volume: 936 });
    const island = box([2, 2, 2], [4, 4, 4]);
    expect(check(together(cube(), flipped(core()), island))).toMatchObject({
      flippedTriangles: 0,
      volume: 944,
    });
  });

  it('welds rounding noise, and says what the file has as written', () => {
    const noisy = trianglesOf(cube()).map((corners, i) =>
      corners.map((point) => point.map((value) => value + i * 1e-15)),
    );
    const found = check(fromTriangles(noisy));
    expect(found).toMatchObject({ vertices: 8, openEdges: 0, watertight: true });
    expect(found.asWritten.openEdges).toBeGreaterThan(0);
  });

  it('takes -0 and 0 for one place', () => {
    const signed = trianglesOf(cube()).map((corners, i) =>
      corners.map((point) => point.map((value) => value || (i % 2 ? -0 : 0))),
    );
    expect(check(fromTriangles(signed)).asWritten.openEdges).toBe(0);
  });

  it('counts degenerate triangles without calling them a fault', () => {
    const [a, b] = trianglesOf(cube())[0];
    const found = check(fromTriangles([...trianglesOf(cube()), [a, a, b]]));
    expect(found).toMatchObject({ triangles: 13, degenerateTriangles: 1, watertight: true });
  });

  it('never calls a mesh sound that has collapsed to a point', () => {
    expect(faultsOf(check(together(moveVertices(cube(), () => [1, 1, 1]))))).toEqual([
      'no triangle with any area',
    ]);
  });
});
