/** The bridge to manifold-3d, which does the booleans, slices and ray casts. Importing this file loads it. */
import loadManifold, { type Manifold } from 'manifold-3d';
import type { Mesh } from './mesh.ts';

export const library = await loadManifold();
library.setup();

/** Frees the library's objects at the end of a `using` block. The garbage collector cannot free them. */
export class Scope {
  readonly #owned: { delete(): void }[] = [];

  own<T extends { delete(): void }>(object: T): T {
    this.#owned.push(object);
    return object;
  }

  /** Returns undefined unless the mesh is closed, with exactly two triangles at every edge. */
  solidOf(mesh: Mesh): Manifold | undefined {
    const input = new library.Mesh({ numProp: 3, vertProperties: mesh.positions, triVerts: mesh.indices });
    try {
      return this.own(new library.Manifold(input));
    } catch (error) {
      if (error instanceof Error && error.name === 'ManifoldError') return undefined;
      throw error;
    }
  }

  [Symbol.dispose](): void {
    for (const object of this.#owned.splice(0)) object.delete();
  }
}

export function meshOfSolid(solid: Manifold): Mesh {
  const { vertProperties, triVerts } = solid.getMesh();
  return { positions: vertProperties, indices: triVerts };
}
