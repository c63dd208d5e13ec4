/** What an author saw and had selected when they drew a stroke. The grammar reads nothing else. */
import { basisOf, type Camera } from '../../geometry/camera.ts';
import { originFrames, uprightFrame, type Frame } from '../../geometry/frame.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import * as v3 from '../../geometry/vec3.ts';
import type { Sketch } from '../../history/feature.ts';
import type { DisplayUnit, History } from '../../history/history.ts';
import type { FeatureId } from '../../history/ids.ts';
import type { PlaneRef, TopoRef } from '../../history/references.ts';
import type { RegionRef } from '../../geometry/regions/region.ts';
import type { BodyModel, SolvedSketch } from '../../protocol/model.ts';
import type { InkedCurve } from '../overtracing/passes.ts';
import type { InkPoint } from '../recognition/reading.ts';

export interface Ink {
  readonly points: readonly InkPoint[];
  readonly camera: Camera;
}

export const pixelsOf = (ink: Ink): Vec2[] => ink.points.map(([x, y]) => [x, y]);

/** One author's selection and active sketch. Each author has their own, so two people's gestures never mix. */
export interface Focus {
  readonly picks: readonly TopoRef[];
  readonly regions: readonly { readonly sketch: FeatureId; readonly ref: RegionRef }[];
  /** The sketch that they are drawing in. */
  readonly sketch?: FeatureId;
}

export const noFocus: Focus = { picks: [], regions: [] };

export interface DrawingPlane {
  readonly support: PlaneRef;
  readonly frame: Frame;
}

/** A sketch where it lies now, with its curves as they were last solved. */
export type VisibleSketch = Pick<SolvedSketch, 'frame' | 'curves'> & { readonly feature: Sketch };

export interface Scene {
  readonly history: History;
  readonly units: DisplayUnit;
  readonly bodies: readonly BodyModel[];
  /** The sketches on the canvas, in build order. */
  readonly sketches: readonly VisibleSketch[];
  /** Where a stroke in empty space lands. */
  readonly ground: DrawingPlane;
  readonly focus: Focus;
  /** The author's latest curves, with their ink. */
  readonly inked?: readonly InkedCurve[];
  /** Programs compare the labels and feature names of the strokes route, so those do not follow the page's wording. */
  readonly usesApiNames?: boolean;
}

/** The sine of the lowest angle from which a plane can still be drawn on. */
export const GRAZING = 0.2;

/** The ground plane, or when that is seen edge-on, the vertical origin plane that faces the camera most directly. */
export function groundSeenBy(camera: Camera): DrawingPlane {
  const facing = (plane: keyof typeof originFrames) =>
    Math.abs(v3.dot(originFrames[plane].normal, basisOf(camera).forward));
  const plane = facing('XY') > GRAZING ? 'XY' : facing('YZ') > facing('ZX') ? 'YZ' : 'ZX';
  return { support: { kind: 'origin', plane }, frame: uprightFrame(originFrames[plane]) };
}
