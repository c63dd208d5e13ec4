/** Collects the triangles of a VRML scene during its traversal, and limits the work that the traversal takes. */
import * as v3 from '../../../shared/geometry/vec3.ts';
import { InputError } from '../../../shared/result.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { PointList } from '../../mesh/point-list.ts';
import { triangulatePolygon } from '../../mesh/polygon.ts';
import type { Instance } from './instance.ts';
import { MAX_DEPTH } from './parse.ts';
import { isMirrored, place, type Placement } from './placement.ts';
import type { Polygon } from './shapes.ts';

/** The limit on work, counted in numbers read. A few lines of USE can expand to billions of nodes. */
const MAX_WORK = 100_000_000;
const COST_OF_NODE = 100;

const WHY_LEFT_OUT = new Map([
  ...['Inline', 'WWWInline'].map((type) => [type, 'addresses in a file are never followed'] as const),
  ...['Text', 'AsciiText'].map((type) => [type, "their shape depends on the viewer's fonts"] as const),
  ...['IndexedLineSet', 'PointSet'].map((type) => [type, 'they have no surface'] as const),
]);

export interface ReadMesh {
  readonly mesh: Mesh;
  /** One sentence for each type of node that is not in the mesh. */
  readonly leftOut: readonly string[];
}

export class Scene {
  readonly #points = new PointList();
  readonly #leftOut = new Set<string>();
  #spent = 0;

  /** Call on reaching each node. */
  enter({ node }: Instance, depth: number): void {
    if (depth > MAX_DEPTH) throw new InputError(`The scene is nested more than ${MAX_DEPTH} deep.`);
    this.spend(COST_OF_NODE);
    const isExternal = node.prototype && !node.prototype.body;
    const why = WHY_LEFT_OUT.get(isExternal ? 'Inline' : node.type);
    if (why) this.#leftOut.add(`${node.type.slice(0, 40)} nodes are left out: ${why}.`);
  }

  spend(numbers: number): void {
    this.#spent += numbers;
    if (this.#spent > MAX_WORK)
      throw new InputError('The scene repeats its nodes so often that it is too large to read.');
  }

  add(polygons: readonly Polygon[], placement: Placement): void {
    const mirrored = isMirrored(placement);
    for (const polygon of polygons) {
      this.spend(1 + 3 * polygon.length);
      // Poles, tips and closed cross-sections repeat a corner. A file's own triangles are kept as they are.
      const corners =
        polygon.length === 3
          ? polygon
          : polygon.filter((corner, i) => v3.distance(corner, polygon.at(i - 1)!) > 0);
      const order = triangulatePolygon(corners);
      for (const corner of mirrored ? order.reverse() : order)
        this.#points.add(...place(placement, corners[corner]!));
    }
  }

  finish(): ReadMesh {
    const leftOut = [...this.#leftOut];
    if (this.#points.isEmpty) throw new InputError(['The file holds no surfaces.', ...leftOut].join(' '));
    return { mesh: this.#points.toMesh(), leftOut };
  }
}
