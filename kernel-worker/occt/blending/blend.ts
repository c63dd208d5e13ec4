/** What a fillet or a chamfer is asked to do, and what it gives. */
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { fail, type Failure, type Result } from '../../../shared/result.ts';
import type { Change } from '../change.ts';
import type { Edge } from '../elements.ts';
import { pointAlong } from '../geometry.ts';

export interface BlendForm {
  readonly type: 'fillet' | 'chamfer';
  /** The radius of a fillet, or the distance from the edge to each side of a chamfer. */
  readonly size: number;
}

/** `facesFrom` gives the blend faces of an edge, and the corner faces of a vertex. */
export interface Blend extends Change {
  /** The given edges, and those that run on smoothly from them. */
  readonly edges: readonly Edge[];
  /** Whether OpenCascade's own blend failed, so that some of it was built with booleans. */
  readonly isFallback?: boolean;
}

export interface BlendFailure extends Failure {
  /** Where the blend does not fit, if that is known. */
  readonly places?: readonly Vec3[];
}

export type Blended = Result<Blend, BlendFailure>;

export const NOT_BLENDED = 'The edges could not be blended.';

export const failAt = (edges: readonly Edge[]): BlendFailure => ({
  ...fail(NOT_BLENDED),
  places: edges.map((edge) => pointAlong(edge, 0.5)),
});
