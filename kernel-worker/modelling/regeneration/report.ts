/** The measures of a built model. */
import { sum } from '../../../shared/collections.ts';
import { unionOf } from '../../../shared/geometry/bounds.ts';
import type { Counts, Report } from '../../../shared/protocol/report.ts';
import type { MeshBody } from '../features/mesh-body.ts';
import { boundsOf } from '../../occt/bounds.ts';
import { isValid } from '../../occt/check.ts';
import { areaOf, volumeOf } from '../../occt/measure.ts';
import type { Shape } from '../../occt/shape.ts';

type Measures = Omit<Report, 'features'>;

/** The kernel's own, seams included, as any other CAD system would give them. */
const countsOf = ({ solids, faces, edges, vertices }: Shape): Counts => ({
  solids: solids.length,
  faces: faces.length,
  edges: edges.length,
  vertices: vertices.length,
});

const measureShape = (shape: Shape): Measures => ({
  volume: volumeOf(shape),
  area: areaOf(shape),
  bounds: boundsOf(shape),
  valid: isValid(shape),
  counts: countsOf(shape),
});

export function measureModel(shapes: readonly Shape[], meshes: readonly MeshBody[]): Measures {
  const all = [
    ...shapes.map(measureShape),
    ...meshes.map((mesh) => ({ ...mesh, volume: mesh.body.volume, area: mesh.body.area })),
  ];
  const count = (kind: keyof Counts) => sum(all, ({ counts }) => counts[kind]);
  return {
    volume: sum(all, ({ volume }) => volume),
    area: sum(all, ({ area }) => area),
    bounds: unionOf(all.map(({ bounds }) => bounds)),
    valid: all.every(({ valid }) => valid),
    counts: {
      solids: count('solids'),
      faces: count('faces'),
      edges: count('edges'),
      vertices: count('vertices'),
    },
  };
}
