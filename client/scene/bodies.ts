/** Shaded faces with crisp edges. However many faces and bodies there are, they take four draw calls. */
import { computed } from '@preact/signals-core';
import {
  AmbientLight,
  BufferAttribute,
  DirectionalLight,
  DoubleSide,
  Mesh,
  MeshPhongMaterial,
  type BufferGeometry,
} from 'three';
import { sum, unique } from '../../shared/collections.ts';
import { basisOf } from '../../shared/geometry/camera.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { History } from '../../shared/history/history.ts';
import type { BodyModel, FaceMesh } from '../../shared/protocol/model.ts';
import { palette } from '../ui/theme.ts';
import { LineBatch, mergePatches } from '../viewport/batches.ts';
import type { Viewport } from '../viewport/viewport.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { silhouetteOf } from './silhouettes.ts';

/** Silhouettes are computed for each frame of an orbit, so they are left out above this many curved triangles. */
const MOST_OUTLINED = 200_000;
const CELL_COLORS = ['#9db8e8', '#e8bd8f', '#9fd1b4', '#d9a6c4', '#c7c48a', '#b3a6e0'];

export const bodyColor = (body: BodyModel, styles: History['bodies']): string =>
  styles[body.id]?.color ?? (body.kind === 'sheet' ? palette.value.sheet : palette.value.body);

/** Cells of one material share a colour. */
export function cellColors({ cells }: BodyModel): ReadonlyMap<string | undefined, string> {
  const groups = unique(cells.map((cell) => cell.material ?? cell.name));
  return new Map(
    cells.map((cell) => [
      cell.name,
      CELL_COLORS[groups.indexOf(cell.material ?? cell.name) % CELL_COLORS.length]!,
    ]),
  );
}

function surfaceOf(bodies: readonly BodyModel[], styles: History['bodies']): BufferGeometry {
  const faces = bodies.flatMap((body) => {
    const [color, cells] = [bodyColor(body, styles), cellColors(body)];
    return body.faces.map((face): FaceMesh & { color: string } => ({
      ...face,
      color: cells.get(face.cell) ?? color,
    }));
  });
  const geometry = mergePatches(faces);
  const normals = new Float32Array(geometry.getAttribute('position').array.length);
  let next = 0;
  for (const face of faces) {
    normals.set(face.normals, next);
    next += face.normals.length;
  }
  return geometry.setAttribute('normal', new BufferAttribute(normals, 3));
}

/** The lights move with the camera, so that the three faces at a corner always have different shades. */
function addLights({ eye }: Viewport): void {
  const [key, fill] = [new DirectionalLight('#ffffff', 2), new DirectionalLight('#ffffff', 0.35)];
  key.position.set(-0.5, 0.5, 0.7);
  fill.position.set(0.8, -0.2, 0.5);
  key.target = fill.target = eye;
  eye.add(key, fill, new AmbientLight('#f1f4ff', 1.6));
}

function showSilhouettes({ viewport, bodies }: Workspace): void {
  const outlines = new LineBatch({ width: 1.6 });
  const curved = computed(() => {
    const faces = bodies.value
      .flatMap((body) => body.faces)
      .filter(({ surface }) => surface.kind !== 'plane');
    return sum(faces, ({ indices }) => indices.length / 3) > MOST_OUTLINED ? [] : faces;
  });
  // The angles are joined into text, so that a pan or a zoom does not change the signal.
  const angles = computed(() => [viewport.rig.pose.value.azimuth, viewport.rig.pose.value.elevation].join());
  viewport.add(outlines);
  viewport.draw(() => {
    void angles.value;
    const { forward } = basisOf(viewport.camera.peek());
    const color = palette.value.edge;
    outlines.set(
      curved.value.flatMap((face) => silhouetteOf(face, forward)).map((points) => ({ points, color })),
    );
  });
}

export function showBodies(workspace: Workspace): void {
  const { viewport, model, bodies, document, bodyOpacity } = workspace;
  // Faces are pushed back a little, so that the edges, sketches and highlights that lie on them show.
  const material = new MeshPhongMaterial({
    vertexColors: true,
    side: DoubleSide,
    forceSinglePass: true,
    specular: '#1a1a1a',
    shininess: 24,
    polygonOffset: true,
    polygonOffsetFactor: 1.5,
    polygonOffsetUnits: 32,
  });
  const surface = Object.assign(new Mesh(undefined, material), { name: 'bodies', frustumCulled: false });
  const edges = new LineBatch({ width: 1.3 });
  const wires = new LineBatch({ width: 2.5 });
  addLights(viewport);
  showSilhouettes(workspace);
  viewport.add(surface, edges, wires);

  // The styles are compared as text, so that an edit which does not change them rebuilds nothing.
  const styleText = computed(() => JSON.stringify(document.history.value.bodies));
  viewport.draw(() => {
    const styles = JSON.parse(styleText.value) as History['bodies'];
    surface.geometry.dispose();
    surface.geometry = surfaceOf(bodies.value, styles);
    const lines = (isWire: boolean, colorOf: (body: BodyModel) => string) =>
      bodies.value.flatMap((body) =>
        body.edges
          .filter(({ faces }) => (faces.length === 0) === isWire)
          .map(({ points }) => ({ points, color: colorOf(body) })),
      );
    edges.set(lines(false, () => palette.value.edge));
    wires.set(lines(true, (body) => styles[body.id]?.color ?? palette.value.sketch));
  });
  viewport.draw(() => {
    const isSeenThrough = bodyOpacity.value < 1;
    Object.assign(material, {
      opacity: bodyOpacity.value,
      transparent: isSeenThrough,
      depthWrite: !isSeenThrough,
      needsUpdate: true,
    });
  });
  viewport.draw(() => {
    viewport.reach.value = sum(model.value.report.bounds, v3.length);
  });
}
