/** The input and the result of a feature's builder. */
import { sum } from '../../../shared/collections.ts';
import type { Frame } from '../../../shared/geometry/frame.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Evaluated } from '../../../shared/history/evaluate.ts';
import type { FeatureOf, FeatureType } from '../../../shared/history/feature.ts';
import type { BodyId, FeatureId } from '../../../shared/history/ids.ts';
import type { BodyModel, Datum, Placement, Remedy, SolvedSketch } from '../../../shared/protocol/model.ts';
import type { Failure, Result } from '../../../shared/result.ts';
import type { MeshBody } from './mesh-body.ts';
import type { NamedShape } from '../naming/named-shape.ts';

export type Given<T extends FeatureType> = Evaluated<FeatureOf<T>>;

export interface Body extends NamedShape {
  readonly id: BodyId;
  /** A partitioned body has this: the basic name of its cells, and their materials by persistent name. */
  readonly cells?: { readonly origin: string; readonly materials: Readonly<Record<string, string>> };
}

/** The bodies, in the order in which they were started. */
export type Bodies = ReadonlyMap<BodyId, Body>;

export type Reach = readonly [forward: number, back: number];

/** A solid that a feature made, and the operation that it applied. Patterns repeat tools. */
export interface Tool {
  readonly solid: NamedShape;
  readonly operation: 'add' | 'cut' | 'intersect' | 'new';
  /** The body that it changes. For `new`, this is the body that it starts. */
  readonly body: BodyId;
  /** A cut through all has this, because a copy may need to be longer than the original. */
  readonly through?: Through;
  /** What to tell the user if it changes nothing. */
  readonly advice?: string;
}

export interface Through {
  /** Its normal is the direction of the cut. */
  readonly start: Frame;
  readonly reach: Reach;
  remake(reach: Reach): Result<NamedShape>;
}

/** What a fillet or a chamfer did, so that a pattern can do it to its copies. */
export interface BlendRecipe {
  readonly type: 'fillet' | 'chamfer';
  readonly size: number;
  readonly maker: FeatureId;
  readonly body: BodyId;
  /** The full name of each edge, and a point on it. */
  readonly edges: readonly { readonly name: string; readonly at: Vec3 }[];
  /** Whether OpenCascade's own blend failed, so that it was built in another way. */
  readonly isFallback?: boolean;
}

export interface Effect {
  readonly blends?: readonly BlendRecipe[];
  /** The bodies before a fillet or a chamfer. Its picks keep their shapes alive. */
  readonly unblended?: readonly Body[];
  /** A tool that the caller must still apply. This lets the caller cut many tools in one boolean. */
  readonly pending?: Tool;
  /** Tools that the builder has applied itself. */
  readonly tools?: readonly Tool[];
  /** The bodies that are new or changed. `consumed` lists those that no longer exist. */
  readonly bodies?: readonly Body[];
  readonly consumed?: readonly BodyId[];
  readonly sketch?: SolvedSketch;
  /** The body that a sketch lies on. */
  readonly host?: BodyId;
  readonly datum?: Datum;
  readonly placement?: Placement;
  readonly mesh?: MeshBody;
  readonly reach?: Reach;
  /** Whether it was built by our own method, because OpenCascade's fails or may hang. */
  readonly isFallback?: boolean;
  readonly warning?: string;
  /** Present if the warning is that this body is left in separate solids. */
  readonly inPieces?: BodyId;
  readonly remedy?: Remedy;
}

export interface BuildFailure extends Failure {
  readonly remedy?: Remedy;
}

export type Outcome<T> = Result<T, BuildFailure>;
export type Built = Outcome<Effect>;

/** A failure that the page marks at these points of the model. */
export const failAt = (message: string, places: readonly Vec3[]): BuildFailure => ({
  ok: false,
  message,
  ...(places.length > 0 && { remedy: { places } }),
});

/** The same body with other geometry. */
export const reshaped = (body: Body, named: NamedShape): Body => ({ ...body, ...named });

export function kindOf({ shape }: NamedShape): Exclude<BodyModel['kind'], 'mesh'> {
  const present = Object.entries({ solid: shape.solids, sheet: shape.sheets, wire: shape.wires })
    .filter(([, members]) => members.length > 0)
    .map(([kind]) => kind as 'solid' | 'sheet' | 'wire');
  return present.length > 1 ? 'mixed' : (present[0] ?? 'solid');
}

/** Tells whether solids share walls, as cells do, or are combined with sheets or wires. */
export const isNonManifold = (named: NamedShape): boolean =>
  kindOf(named) === 'mixed' ||
  sum(named.shape.solids, ({ faces }) => faces.length) + named.shape.sheets.length > named.shape.faces.length;
