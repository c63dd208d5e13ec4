/** What a build gives a viewport: named meshes, solved sketches, datums and the report. */
import type { Baseline } from '../geometry/baselines.ts';
import type { Axis, Frame, Plane } from '../geometry/frame.ts';
import type { Vec3 } from '../geometry/vec3.ts';
import type { SketchCurve } from '../history/features/sketch.ts';
import type { BodyId } from '../history/ids.ts';
import type { TopoRef } from '../history/references.ts';
import type { Report } from './report.ts';

/** The exact form of a face, for sketching and measuring. A plane's normal points out of the solid. */
export type Surface =
  | { readonly kind: 'plane'; readonly origin: Vec3; readonly normal: Vec3 }
  | { readonly kind: 'cylinder'; readonly axis: Axis; readonly radius: number }
  | { readonly kind: 'cone' | 'torus'; readonly axis: Axis }
  | { readonly kind: 'sphere'; readonly center: Vec3; readonly radius: number }
  | { readonly kind: 'other' };

export type EdgeCurve =
  | { readonly kind: 'line' }
  | { readonly kind: 'circle'; readonly center: Vec3; readonly normal: Vec3; readonly radius: number }
  | { readonly kind: 'other' };

export interface FaceMesh {
  readonly name: string;
  /** Equal hashes mean equal content, so a face that a client has is never sent again. */
  readonly hash: string;
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  /** Triangles, counter-clockwise from outside. */
  readonly indices: Uint32Array;
  readonly surface: Surface;
  readonly area: number;
  /** The persistent name of the cell that it bounds, in a partitioned body. */
  readonly cell?: string;
}

export interface EdgeLine {
  readonly name: string;
  readonly hash: string;
  /** A polyline, three numbers a point. */
  readonly points: Float32Array;
  readonly curve: EdgeCurve;
  readonly length: number;
  /** The names of the faces that meet here. */
  readonly faces: readonly string[];
}

export interface VertexPoint {
  readonly name: string;
  readonly at: Vec3;
}

export interface Cell {
  readonly name: string;
  readonly volume: number;
  readonly material?: string;
}

export interface BodyModel {
  readonly id: BodyId;
  /** `mixed` is a non-manifold join. A `mesh` is one face, with no edges or vertices. */
  readonly kind: 'solid' | 'sheet' | 'wire' | 'mixed' | 'mesh';
  readonly volume: number;
  readonly area: number;
  readonly faces: readonly FaceMesh[];
  /** Seams are left out, because a user does not see them as edges. */
  readonly edges: readonly EdgeLine[];
  readonly vertices: readonly VertexPoint[];
  /** Empty unless the body is partitioned. */
  readonly cells: readonly Cell[];
}

export interface SolvedSketch {
  /** The stored frame, moved onto the current position of its support. */
  readonly frame: Frame;
  readonly curves: Readonly<Record<string, SketchCurve>>;
  /** Degrees of freedom that the constraints leave. */
  readonly freedom: number;
  /** The ids of constraints that contradict each other, and of those that add nothing. */
  readonly conflicting: readonly string[];
  readonly redundant: readonly string[];
}

export type Datum =
  { readonly kind: 'plane'; readonly frame: Frame } | { readonly kind: 'axis'; readonly axis: Axis };

/** Where a hole or a primitive stands on its plane, when it is tied to a point or to two edges. */
export interface Placement extends Plane {
  readonly from: 'point' | 'edges';
  /** What its two offsets or distances are measured from. For a point, both start at that point. */
  readonly baselines: readonly [Baseline, Baseline];
}

/** A pick that is lost or ambiguous, with the candidates that the user may have meant, most likely first. */
export interface BrokenPick {
  readonly field: string;
  /** The entry, when the field is keyed. */
  readonly key?: string;
  readonly ref: TopoRef;
  readonly why: 'lost' | 'ambiguous';
  readonly candidates: readonly TopoRef[];
}

/** Where a feature failed or has a warning, and ways to repair it. */
export interface Remedy {
  readonly picks?: readonly BrokenPick[];
  /** Parameter values that do build, such as a smaller radius. */
  readonly values?: Readonly<Record<string, number>>;
  /** The points of the model at which the problem lies. The page marks them. */
  readonly places?: readonly Vec3[];
}

/** The records are by feature id. */
export interface Model {
  readonly report: Report;
  readonly bodies: readonly BodyModel[];
  readonly sketches: Readonly<Record<string, SolvedSketch>>;
  readonly datums: Readonly<Record<string, Datum>>;
  readonly placements?: Readonly<Record<string, Placement>>;
  readonly remedies: Readonly<Record<string, Remedy>>;
}
