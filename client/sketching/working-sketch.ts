/** The sketch that a tool works in, which may not be stored yet, and the parts of the model that it may refer to. */
import { filterValues } from '../../shared/collections.ts';
import type { Frame } from '../../shared/geometry/frame.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { Sketch } from '../../shared/history/feature.ts';
import type { PlaneRef } from '../../shared/history/references.ts';
import { landmarksOn } from '../../shared/ink/grammar/landmarks.ts';
import { noFocus } from '../../shared/ink/grammar/scene.ts';
import { surfaceUnder } from '../../shared/ink/grammar/surfaces.ts';
import type { Figure } from '../../shared/history/sketch-operands.ts';
import { constraintsWithStoredSides } from '../../shared/sketching/sides.ts';
import { sceneOf } from '../ink/stroke-scene.ts';
import type { ShownSketch } from '../room/sketches.ts';
import type { Workspace } from '../workspace/workspace.ts';

export interface WorkingSketch {
  readonly support: PlaneRef;
  readonly frame: Frame;
  /** Undefined until something is drawn on a fresh plane. */
  readonly feature?: Sketch;
  /** As last solved. Its constraints have their sides, so that storing other coordinates cannot lose one. */
  readonly figure: Figure;
}

export type StoredSketch = WorkingSketch & { readonly feature: Sketch };

export function workingSketchOf({ feature, frame, curves }: Omit<ShownSketch, 'solved'>): StoredSketch {
  const constraints = constraintsWithStoredSides(feature.curves, curves, feature.constraints);
  return { support: feature.support, frame, feature, figure: { curves, constraints } };
}

/** The sketch in hand, or else where a stroke that began at this pixel would go. */
export function workingSketchAt(workspace: Workspace, [x, y]: Vec2): WorkingSketch {
  const { sketches, viewport } = workspace;
  const inHand = sketches.get(sketches.active.peek());
  if (inHand) return workingSketchOf(inHand);
  const { support, frame, sketch } = surfaceUnder(
    { points: [[x, y, 0]], camera: viewport.camera.peek() },
    { ...sceneOf(workspace), focus: noFocus },
  );
  return sketch ? workingSketchOf(sketch) : { support, frame, figure: { curves: {}, constraints: {} } };
}

/** The figure with the model's edges and corners in its plane. What later features made does not exist yet for it. */
export function withLandmarks(
  { document, bodies }: Workspace,
  { frame, feature, figure }: WorkingSketch,
): Figure {
  const { features } = document.history.peek();
  const later = feature ? features.slice(features.findIndex(({ id }) => id === feature.id)) : [];
  const landmarks = filterValues(
    landmarksOn(frame, bodies.peek(), figure.curves),
    ({ source }) => !later.some(({ id }) => source?.name.includes(id)),
  );
  return { curves: { ...figure.curves, ...landmarks }, constraints: figure.constraints };
}
