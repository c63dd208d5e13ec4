/** Reads strokes as an oblique picture of a solid. See docs/pictures.md. */
import type { Camera } from '../../geometry/camera.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import type { Feature } from '../../history/feature.ts';
import { edgesOf } from './edges.ts';
import { featuresOf } from './features.ts';
import { Matcher } from './match.ts';
import { INK_STEP, piecesOf, resample } from './pieces.ts';
import { place, verticesOf, type Surroundings } from './place.ts';
import { profilesIn, SAME_LEVEL } from './profiles.ts';
import { bestGuess } from './search.ts';
import type { Solid } from './solid.ts';
import { AXES, imageOf, PICTURE_SIZE, toCanvas, toPicture, viewOf } from './view.ts';

/** An axis that points less than this towards the viewer has its faces seen almost edge on. */
const LEAST_OBLIQUE = 0.1;
const LEAST_PIXELS = 20;
const MOST_INK = 30 * PICTURE_SIZE;
const MOST_PIECES = 200;
/** A shorter run of unexplained ink points is a hook or an overshoot. */
const LEAST_STRAY_POINTS = 6;
const UNEXPLAINED_MISS = 0.95;
/** The shares of the ink's length that may be unexplained or undrawn. */
const MISMATCH = { warned: 0.06, refused: 0.22 };

/** A run of ink that is no edge of the solid. */
export interface StrayLine {
  /** The index of its stroke. */
  readonly stroke: number;
  readonly points: readonly Vec2[];
}

export interface Picture {
  /** There are none if the picture is refused. */
  readonly features: readonly Feature[];
  /** The visible edges of the solid, in canvas pixels. */
  readonly outline: readonly (readonly Vec2[])[];
  readonly unexplained: readonly StrayLine[];
  /** The length of unexplained ink and undrawn edges, as a share of the ink's length. */
  readonly mismatch: number;
  /** Why the picture is refused, or why its solid may be wrong. */
  readonly advice?: string;
}

function strayLines(strokes: readonly (readonly Vec2[])[], misses: Float32Array): StrayLine[] {
  let index = 0;
  return strokes.flatMap((points, stroke) => {
    const runs: Vec2[][] = [[]];
    for (const point of points) {
      if (misses[index++]! > UNEXPLAINED_MISS) runs.at(-1)!.push(point);
      else runs.push([]);
    }
    return runs.filter((run) => run.length >= LEAST_STRAY_POINTS).map((run) => ({ stroke, points: run }));
  });
}

/** A flat outline matches a plate that is too thin to show its sides. That is a sketch, and not a picture. */
function isFlat(solid: Solid): boolean {
  const vertices = solid.filter(({ cut }) => !cut).flatMap(verticesOf);
  return AXES.some((axis) => {
    const levels = vertices.map((vertex) => vertex[axis]);
    return Math.max(...levels) - Math.min(...levels) < SAME_LEVEL;
  });
}

const lengthOf = (points: readonly Vec2[]): number =>
  points.reduce((sum, point, i) => sum + v2.distance(points[i - 1] ?? point, point), 0);

/** The strokes are in the canvas pixels of `camera`. Nothing is changed; the caller adds the features. */
export async function readPicture(
  strokes: readonly (readonly Vec2[])[],
  camera: Camera,
  scene: Surroundings,
): Promise<Picture> {
  const refuse = (
    advice: string,
    unexplained: readonly StrayLine[] = strokes.map((points, stroke) => ({ stroke, points })),
  ) => ({ features: [], outline: [], unexplained, mismatch: 1, advice }) satisfies Picture;
  const view = viewOf(camera, strokes.flat());
  if (!(view.pixelsPerUnit * PICTURE_SIZE > LEAST_PIXELS))
    return refuse('The picture is too small. Draw it larger.');
  if (!view.toViewer.every((share) => share > LEAST_OBLIQUE))
    return refuse(
      'This view does not show depth. Turn the view until three sides of a box would show, and draw again.',
    );

  const scaled = strokes.map((stroke) => stroke.map((pixel) => toPicture(view, pixel)));
  const inkLength = scaled.reduce((sum, stroke) => sum + lengthOf(stroke), 0);
  const ink = inkLength < MOST_INK ? scaled.map(resample) : undefined;
  const pieces = ink?.flatMap((stroke) => piecesOf(view, stroke));
  if (!ink || !pieces || pieces.length > MOST_PIECES)
    return refuse(
      'The picture has too many lines. Draw the main shape first, without shading, and add the details to it.',
    );

  const noMatch =
    'No solid matches this picture. Draw each visible edge, and follow the directions of the axes.';
  const guess = await bestGuess(new Matcher(view, ink), profilesIn(view, pieces));
  if (!guess || isFlat(guess.solid)) return refuse(noMatch);
  const stray = strayLines(ink, guess.misses);
  const unexplained = stray.map(({ stroke, points }) => ({
    stroke,
    points: points.map((point) => toCanvas(view, point)),
  }));
  const mismatch = (guess.undrawn + INK_STEP * stray.flatMap(({ points }) => points).length) / inkLength;
  if (mismatch > MISMATCH.refused)
    return unexplained.length > 0 ? refuse(noMatch, unexplained) : refuse(noMatch);

  const placed = place(guess.solid, view, camera, scene);
  const features = featuresOf(placed, view.signs, scene);
  if (!features) return refuse('The solid would be too large, or too far from the origin.');
  const outline = edgesOf(guess.solid, view, INK_STEP)
    .filter(({ hidden }) => !hidden)
    .map(({ start, end }) => [start, end].map((point) => toCanvas(view, imageOf(view, point))));
  const advice =
    unexplained.length > 0
      ? `The solid leaves out ${unexplained.length === 1 ? 'one line' : `${unexplained.length} lines`} of the picture. Check its shape.`
      : mismatch > MISMATCH.warned
        ? 'Some edges of the solid are not in the picture. Check its shape.'
        : undefined;
  return { features, outline, unexplained, mismatch, advice };
}
