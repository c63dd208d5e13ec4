/** Draws the faults of meshes on the model, each kind in its own colour. */
import type { MeshFaults } from '../../shared/fabrication/analyses.ts';
import type { Bounds } from '../../shared/geometry/vec3.ts';
import { LineBatch, type Polyline } from '../viewport/batches.ts';
import type { Viewport } from '../viewport/viewport.ts';
import { paint } from './paint.ts';

export const faultColors = {
  openEdges: '#e5484d',
  nonManifoldEdges: '#b44ee0',
  flippedTriangles: '#f29b38',
  degenerateTriangles: '#12a5c4',
  shells: '#7f8aa3',
};

const groups = (numbers: readonly number[], size: number, color: string): Polyline[] =>
  Array.from({ length: numbers.length / size }, (_, i) => ({
    points: numbers.slice(size * i, size * (i + 1)),
    color,
  }));

/** Each corner of a box has a three-bit number, with one bit for each axis. This path covers every edge. */
const BOX_WALK = [0, 1, 3, 2, 0, 4, 5, 1, 5, 7, 3, 7, 6, 2, 6, 4];

const boxAround = (bounds: Bounds): Polyline => ({
  points: BOX_WALK.flatMap((corner) => [0, 1, 2].map((axis) => bounds[(corner >> axis) & 1]![axis]!)),
  color: faultColors.shells,
});

/** `meshes` may read signals. */
export function markFaults(viewport: Viewport, meshes: () => readonly MeshFaults[]): void {
  paint(viewport, () =>
    meshes().map((mesh) => ({ positions: mesh.flippedTriangles, color: faultColors.flippedTriangles })),
  );
  const edges = new LineBatch({ width: 3, onTop: true, order: 4 });
  // The lines are wide, because a triangle without area may be as small as a point.
  const slivers = new LineBatch({ width: 5, onTop: true, order: 3 });
  const boxes = new LineBatch({ width: 1, opacity: 0.7 });
  viewport.add(edges, slivers, boxes);
  viewport.draw(() => {
    edges.set(
      meshes().flatMap((mesh) => [
        ...groups(mesh.openEdges, 6, faultColors.openEdges),
        ...groups(mesh.nonManifoldEdges, 6, faultColors.nonManifoldEdges),
      ]),
    );
    slivers.set(
      meshes().flatMap((mesh) => groups(mesh.degenerateTriangles, 9, faultColors.degenerateTriangles)),
    );
    boxes.set(meshes().flatMap(({ shells }) => (shells.length > 1 ? shells.map(boxAround) : [])));
  });
}
