/** Any number of coloured lines, triangles or dots in one draw call each. Call `set` inside `viewport.draw`. */
import { BufferAttribute, BufferGeometry, Color, DoubleSide, Mesh, MeshBasicMaterial } from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import { sum } from '../../shared/collections.ts';

/** Three numbers for each point. */
type Coordinates = ArrayLike<number>;

export interface Polyline {
  readonly points: Coordinates;
  readonly color: string;
}

export interface Patch {
  readonly positions: Coordinates;
  /** Without them, every three points are a triangle. */
  readonly indices?: ArrayLike<number>;
  readonly color: string;
}

interface BatchStyle {
  readonly opacity?: number;
  /** True to draw the batch over the solid, even where it is behind it. */
  readonly onTop?: boolean;
  /** Later batches cover earlier ones. */
  readonly order?: number;
}

const colors = new Map<string, Color>();
const MOST_COLORS_KEPT = 256;

export function colorOf(css: string): Color {
  if (colors.size > MOST_COLORS_KEPT) colors.clear();
  if (!colors.has(css)) colors.set(css, new Color(css));
  return colors.get(css)!;
}

/** Lines of a fixed width in pixels. Their ends are round, so a wide line from a point to itself is a dot. */
export class LineBatch extends LineSegments2 {
  constructor({
    width = 1.5,
    opacity = 1,
    onTop = false,
    order = 2,
  }: BatchStyle & { readonly width?: number } = {}) {
    super(
      new LineSegmentsGeometry(),
      new LineMaterial({
        linewidth: width,
        vertexColors: true,
        transparent: true,
        opacity,
        depthTest: !onTop,
        depthWrite: false,
        clipping: true,
      }),
    );
    // three.js normalises the direction of each segment. That of a dot is zero, which would draw nothing.
    this.material.vertexShader = this.material.vertexShader.replace(
      'dir = normalize( dir );',
      'dir = dot( dir, dir ) > 0.0 ? normalize( dir ) : vec2( 1.0, 0.0 );',
    );
    Object.assign(this, { renderOrder: order, frustumCulled: false, visible: false });
  }

  set(lines: readonly Polyline[]): void {
    const count = sum(lines, ({ points }) => Math.max(0, points.length / 3 - 1));
    const positions = new Float32Array(count * 6);
    const tints = new Float32Array(count * 6);
    let next = 0;
    for (const { points, color } of lines) {
      const tint = colorOf(color);
      for (let from = 0; from + 3 < points.length; from += 3, next += 6) {
        for (let i = 0; i < 6; i++) positions[next + i] = points[from + i]!;
        tint.toArray(tints, next);
        tint.toArray(tints, next + 3);
      }
    }
    this.geometry.dispose();
    this.geometry = new LineSegmentsGeometry().setPositions(positions).setColors(tints);
    this.visible = count > 0;
  }
}

/** Flat, transparent patches of colour. A patch is drawn over a face that it lies on. */
export class PatchBatch extends Mesh<BufferGeometry, MeshBasicMaterial> {
  constructor({ opacity = 0.3, onTop = false, order = 1 }: BatchStyle = {}) {
    super(
      new BufferGeometry(),
      new MeshBasicMaterial({
        vertexColors: true,
        transparent: true,
        opacity,
        side: DoubleSide,
        forceSinglePass: true,
        depthTest: !onTop,
        depthWrite: false,
      }),
    );
    Object.assign(this, { renderOrder: order, frustumCulled: false, visible: false });
  }

  set(patches: readonly Patch[]): void {
    this.geometry.dispose();
    this.geometry = mergePatches(patches);
    this.visible = patches.length > 0;
  }
}

/** One indexed geometry, with the colours on its vertices. */
export function mergePatches(patches: readonly Patch[]): BufferGeometry {
  const positions = new Float32Array(sum(patches, (patch) => patch.positions.length));
  const tints = new Float32Array(positions.length);
  const cornersOf = (patch: Patch) => patch.indices?.length ?? patch.positions.length / 3;
  const indices = new Uint32Array(sum(patches, cornersOf));
  let [firstVertex, nextIndex] = [0, 0];
  for (const patch of patches) {
    const [tint, vertices, corners] = [colorOf(patch.color), patch.positions.length / 3, cornersOf(patch)];
    positions.set(patch.positions, firstVertex * 3);
    for (let i = 0; i < vertices; i++) tint.toArray(tints, (firstVertex + i) * 3);
    for (let i = 0; i < corners; i++) indices[nextIndex++] = firstVertex + (patch.indices?.[i] ?? i);
    firstVertex += vertices;
  }
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('color', new BufferAttribute(tints, 3))
    .setIndex(new BufferAttribute(indices, 1));
}
