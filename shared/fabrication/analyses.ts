/**
 * The results of the fabrication analyses. They are plain JSON, in millimetres and in the part's coordinates. Points
 * are flat lists: a point is three numbers, a line is two points, and a triangle is three points.
 */
import type { Frame } from '../geometry/frame.ts';
import type { Bounds, Vec3 } from '../geometry/vec3.ts';
import type { FeatureId } from '../history/ids.ts';
import type { MeshCheck, RepairAccount } from './mesh-check.ts';

/** The places of the faults of one mesh feature. Each list is limited to a length that a page can draw. */
export interface MeshFaults {
  readonly feature: FeatureId;
  readonly check: MeshCheck;
  readonly openEdges: readonly number[];
  readonly nonManifoldEdges: readonly number[];
  readonly flippedTriangles: readonly number[];
  readonly degenerateTriangles: readonly number[];
  /** The bounding box of each shell, largest first. */
  readonly shells: readonly Bounds[];
  /** Present if the feature is set to repair its mesh. */
  readonly repair?: RepairAccount;
}

/** The places on the surface that fail a test. */
export interface SurfaceMap {
  readonly triangles: readonly number[];
  /** One value for each triangle: degrees from the vertical for an overhang, or millimetres for a thin wall. */
  readonly values: readonly number[];
  readonly area: number;
}

export interface Orientation {
  readonly up: Vec3;
  readonly overhangArea: number;
  /** The volume of all the space under the overhangs, down to the bed. */
  readonly supportVolume: number;
  /** The area that lies on the bed. */
  readonly contactArea: number;
  readonly height: number;
  /** The value by which orientations are ranked. Lower is better. */
  readonly cost: number;
}

export interface SupportFigures {
  readonly pillars: number;
  readonly volume: number;
}

export interface Supports extends SupportFigures {
  readonly triangles: readonly number[];
}

export interface Layer {
  /** The height of the middle of the layer above the bed. */
  readonly z: number;
  readonly area: number;
  /** Closed contours on the bed, as x, y, x, y and so on. Outlines run counter-clockwise, and holes clockwise. */
  readonly contours: readonly (readonly number[])[];
}

export interface Slices {
  readonly bed: Frame;
  /** The bounds of the part, in the bed's coordinates. */
  readonly bounds: Bounds;
  readonly layerHeight: number;
  readonly layers: readonly Layer[];
}
