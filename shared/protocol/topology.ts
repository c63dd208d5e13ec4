/** What the topology inspector tells about a model. */
import type { BodyId } from '../history/ids.ts';
import type { TopoKind } from '../history/references.ts';
import type { BodyModel } from './model.ts';
import type { Counts } from './report.ts';

/** The kernel's own elements, seams included, but without edges that have no length. */
export interface TopologyCounts extends Counts {
  /** The closed boundaries of the solids: one around each solid, and one around each void. */
  readonly shells: number;
  /** The boundaries of the faces: one outer loop for each face, and one loop for each hole. */
  readonly loops: number;
}

/** The Euler-Poincaré relation in the form that also holds for wires, sheets and cells: V - E + 2F - L = P - T + C. */
export interface EulerCheck {
  /** The left side. */
  readonly characteristic: number;
  /** Connected pieces of the body's faces and edges. */
  readonly pieces: number;
  /** The first Betti number of the faces and edges. Each through hole in a solid adds two. */
  readonly tunnels: number;
  /** The second Betti number, which counts the closed regions that the faces enclose. */
  readonly chambers: number;
  /** For ordinary solids, the number of through holes. */
  readonly genus?: number;
  /** True if the faces have closed loops, enclose every solid, and give a possible value of `tunnels`. */
  readonly holds: boolean;
}

export interface BodyTopology {
  readonly id: BodyId;
  readonly name: string;
  readonly kind: BodyModel['kind'];
  readonly manifold: boolean;
  readonly counts: TopologyCounts;
  readonly euler: EulerCheck;
}

/** The lists hold persistent names, without the element's own. */
export interface Neighbourhood {
  readonly kind: TopoKind;
  readonly name: string;
  readonly body: BodyId;
  /** For a face, those across its edges. */
  readonly faces: readonly string[];
  /** For an edge, those that share a vertex with it. */
  readonly edges: readonly string[];
  /** For a vertex, those at the far ends of its edges. */
  readonly vertices: readonly string[];
  /** Empty unless the body is partitioned. */
  readonly cells: readonly string[];
}

export interface Topology {
  readonly bodies: readonly BodyTopology[];
  /** Present when a reference was given. A split one has an element for each piece; the last two have none. */
  readonly resolution?: 'found' | 'split' | 'ambiguous' | 'lost';
  readonly elements: readonly Neighbourhood[];
}
