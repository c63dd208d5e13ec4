/** The geometry to which each feature's references resolved when it was built, as plain data. Macro writers work from this alone. */
import type { Axis, Frame } from '../../../shared/geometry/frame.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Evaluated } from '../../../shared/history/evaluate.ts';
import type { Feature, StoredFeature } from '../../../shared/history/feature.ts';
import type { BodyId } from '../../../shared/history/ids.ts';
import type { TopoKind } from '../../../shared/history/references.ts';
import type { EdgeCurve, Placement, SolvedSketch, Surface } from '../../../shared/protocol/model.ts';
import type { Status } from '../../../shared/protocol/report.ts';

/** A face, edge or vertex as it was just before the feature that picked it. */
export interface PickedElement {
  readonly kind: TopoKind;
  /** Its full persistent name. */
  readonly name: string;
  readonly body: BodyId;
  /** On it and on nothing else of its kind: well inside a face, or midway along an edge. */
  readonly point: Vec3;
  /** Out of the solid at that point; at an edge, between its faces' normals. */
  readonly normal: Vec3;
  /** The full names of the faces that meet at an edge or a vertex. */
  readonly faces: readonly string[];
  readonly surface?: Surface;
  readonly curve?: EdgeCurve;
}

/** The records are by field. A datum feature's own result is under `self`. */
export interface FeatureTrace {
  readonly stored: StoredFeature;
  readonly status: Status;
  readonly message?: string;
  /** Absent when the feature was not built. */
  readonly evaluated?: Evaluated<Feature>;
  /** A pick that an earlier feature split gives every piece. */
  readonly picks: Readonly<Record<string, readonly PickedElement[]>>;
  readonly planes: Readonly<Record<string, Frame>>;
  readonly axes: Readonly<Record<string, Axis>>;
  readonly sketch?: SolvedSketch;
  readonly placement?: Placement;
  /** How far an extrusion went along its direction and against it, whatever its extent. */
  readonly reach?: readonly [forward: number, back: number];
  /** Whether OpenCascade's own operation failed on it, as it then would in FreeCAD. */
  readonly isFallback?: boolean;
  /** The body that it made or changed, and whether it began that body. */
  readonly body?: BodyId;
  readonly beganBody: boolean;
  /** How many solids that body has after it. */
  readonly solids: number;
  /** Of all bodies, after it. */
  readonly volume: number;
}
