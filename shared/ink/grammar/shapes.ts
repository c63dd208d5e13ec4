/** A drawn shape becomes curves in the sketch under it. If there is no such sketch, a new one is made. */
import type { Camera } from '../../geometry/camera.ts';
import { directionOf, pointAt, rangeOf } from '../../geometry/curve-points.ts';
import type { Frame } from '../../geometry/frame.ts';
import { sampleCurve } from '../../geometry/sampling.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import type { Edit } from '../../history/edits.ts';
import type { SketchCurve } from '../../history/features/sketch.ts';
import { newId, type FeatureId } from '../../history/ids.ts';
import { beautify } from '../beautify/beautify.ts';
import type { Surroundings } from '../beautify/drawing.ts';
import type { ShapeReading } from '../recognition/reading.ts';
import { adding, type Meaning } from './interpretation.ts';
import { landmarksOn } from './landmarks.ts';
import { noFocus, type Ink, type Scene, type VisibleSketch } from './scene.ts';
import { pixelOn, toScreen, type Surface } from './surfaces.ts';

const labels: Readonly<Record<string, string>> = {
  line: 'Line',
  arc: 'Arc',
  circle: 'Circle',
  ellipse: 'Ellipse',
  spline: 'Curve',
  mixed: 'Lines and arcs',
  'polygon:3': 'Triangle',
};

/** A corner whose cosine is below this is a right angle. */
const RIGHT_ANGLE_COSINE = 1e-6;

function labelOf({ label, closed }: ShapeReading, curves: readonly SketchCurve[]): string {
  const sides = curves.flatMap((curve) => (curve.kind === 'line' ? [directionOf(curve)] : []));
  const square = sides.every((side, i) => Math.abs(v2.dot(side, sides.at(i - 1)!)) < RIGHT_ANGLE_COSINE);
  if (label === 'polygon:4' && square) return 'Rectangle';
  return labels[label] ?? `${curves.length} ${closed ? 'sides' : 'lines'}`;
}

const putEdits = (id: FeatureId, field: string, entries: object): Edit[] =>
  Object.entries(entries).map(([key, value]: [string, unknown]) => ({ op: 'put', id, field, key, value }));

/** The sketch as it is seen around the point `start`. */
export function surroundingsOf(
  start: Vec2,
  camera: Camera,
  frame: Frame,
  sketch: VisibleSketch | undefined,
  scene: Scene,
): Surroundings {
  const pixel = pixelOn(camera, frame, start);
  const earlier = sketch?.curves ?? {};
  return {
    pixel,
    units: scene.units,
    curves: earlier,
    constraints: sketch?.feature.constraints ?? {},
    landmarks: landmarksOn(frame, scene.bodies, earlier),
    onScreen: (direction) =>
      v2.sub(
        toScreen(camera, frame, v2.addScaled(start, v2.normalize(direction), pixel)),
        toScreen(camera, frame, start),
      ),
  };
}

/** `view` is the camera for the preview, if that is not the camera through which the shape was read. */
export function drawShape(
  shape: ShapeReading,
  { camera }: Ink,
  { support, frame, sketch }: Surface,
  scene: Scene,
  view = camera,
): Meaning[] {
  const first = shape.pieces[0]!.curve;
  const start = pointAt(first, rangeOf(first)[0]);
  const { drawn, curves, ...inferred } = beautify(shape, surroundingsOf(start, camera, frame, sketch, scene));
  const constraints = Object.fromEntries(inferred.constraints.map((constraint) => [newId(), constraint]));
  const own = drawn.map((id) => curves[id]!);
  const outline = own.map((curve) =>
    curve.kind === 'point' ? [] : sampleCurve(curve).map((at) => toScreen(view, frame, at)),
  );

  const into = (id: FeatureId, edits: readonly Edit[]): Meaning => ({
    label: labelOf(shape, own),
    edits,
    focus: { ...noFocus, sketch: id },
    became: { feature: id, curves: drawn },
    frame,
    outline,
  });
  if (sketch) {
    const { id } = sketch.feature;
    return [into(id, [...putEdits(id, 'curves', curves), ...putEdits(id, 'constraints', constraints)])];
  }
  return adding(scene, 'sketch', 'Sketch', { support, frame, curves, constraints }).map(({ became, edits }) =>
    into(became!.feature!, edits),
  );
}
