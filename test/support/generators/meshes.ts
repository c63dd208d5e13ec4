/** Meshes of known volume, made by manifold-3d, and ways to damage them. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { writeBinaryStl } from '../../../kernel-worker/formats/stl/write-stl.ts';
import { library, meshOfSolid } from '../../../kernel-worker/mesh/manifold.ts';
import {
  flipTriangles,
  joinMeshes,
  sequence,
  triangleAt,
  triangleCount,
} from '../../../kernel-worker/mesh/mesh.ts';
import { weld } from '../../../kernel-worker/mesh/weld.ts';

export const { Manifold } = library;

export const boxSolid = (size, at = [0, 0, 0]) => Manifold.cube(size).translate(at);
export const box = (size, at) => meshOfSolid(boxSolid(size, at));
export const ball = (radius, segments = 32) => meshOfSolid(Manifold.sphere(radius, segments));

/** A post 10 square and 20 high, under a top 30 square and 5 thick. */
export const tableSolid = () => boxSolid([10, 10, 20], [10, 10, 0]).add(boxSolid([30, 30, 5], [0, 0, 20]));

export const together = (...meshes) => weld(joinMeshes(meshes));

export const flipped = (mesh, isFlipped = (_triangle) => true) =>
  flipTriangles(
    mesh,
    Uint8Array.from(sequence(triangleCount(mesh)), (triangle) => Number(isFlipped(triangle))),
  );

/** From a list of triangles, each three points. */
export const fromTriangles = (triangles) =>
  weld({ positions: Float32Array.from(triangles.flat(2)), indices: sequence(3 * triangles.length) });

export const trianglesOf = (mesh) =>
  Array.from(sequence(triangleCount(mesh)), (triangle) => triangleAt(mesh, triangle));

export const named = (mesh, name = 'Body', color = '#ff8000') => ({ name, color, mesh });
export const stlOf = (mesh) => writeBinaryStl([named(mesh)]);

/** A path in a folder that is removed when the test ends, holding `content` if that is given. */
export function scratchFile(name, content) {
  const folder = mkdtempSync(join(tmpdir(), 'inksolid-mesh-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  if (content !== undefined) writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** Copies of a file, each with a few bytes changed, removed or repeated. */
export function* mutations(bytes, random, count) {
  for (let i = 0; i < count; i++) {
    const copy = [...bytes];
    for (let edits = random.integer(1, 4); edits > 0; edits--) {
      const [at, from] = [random.integer(0, copy.length), random.integer(0, copy.length)];
      const inserted = random.pick([
        [],
        [random.integer(0, 255)],
        copy.slice(from, from + random.integer(1, 30)),
      ]);
      copy.splice(at, random.pick([0, 1, 1, 12]), ...inserted);
    }
    yield Uint8Array.from(random.chance(0.1) ? copy.slice(0, random.integer(0, copy.length)) : copy);
  }
}
