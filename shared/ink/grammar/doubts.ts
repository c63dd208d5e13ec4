/** Tells a stroke that clearly erases or undoes from shading, a retraced arrow, or a circle that goes round twice. */
import { greatest, least, range } from '../../collections.ts';
import { findRegions } from '../../geometry/regions/find.ts';
import { contains, piecesOf } from '../../geometry/regions/region.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { isSketchUsed } from '../../history/feature-inputs.ts';
import { makerOf } from '../../history/names.ts';
import { pickFace } from '../picking.ts';
import type { Reading } from '../recognition/reading.ts';
import { toInk, traceOf } from '../recognition/trace.ts';
import type { Meaning } from './interpretation.ts';
import { curvesUnder } from './marks.ts';
import type { Ink, Scene, VisibleSketch } from './scene.ts';
import { unproject } from './surfaces.ts';

/** A gesture that loses work must score at least this. */
const SURE_SCORE = 0.8;
/** Ink is shading if this share of it lies in one region. A scribble across an edge has about half on each side. */
const SHADING_SHARE = 0.8;
/** Ink retraces a line or an arrow if most of it lies in a band whose width is this share of its length. */
const RETRACED_WIDTH = 0.12;
/** The share of the ink on each side that may lie outside that band, as the barbs of an arrow do. */
const OUTSIDE_BAND = 0.12;
const BAND_DIRECTIONS = 36;

function isRetraced(path: readonly Vec2[]): boolean {
  const skipped = Math.floor(OUTSIDE_BAND * path.length);
  return range(BAND_DIRECTIONS).some((index) => {
    const axis = v2.polar((index * Math.PI) / BAND_DIRECTIONS);
    const along = path.map((point) => v2.dot(axis, point));
    const across = path.map((point) => v2.cross(axis, point)).sort((a, b) => a - b);
    return across.at(-1 - skipped)! - across[skipped]! < RETRACED_WIDTH * (greatest(along) - least(along));
  });
}

/** Tells whether the ink fills a region, and would erase only that region's boundary. */
function isShading(path: readonly Vec2[], ink: Ink, sketch: VisibleSketch): boolean {
  const erased = curvesUnder(sketch, ink);
  const local = path.map((pixel) => unproject(ink.camera, sketch.frame, pixel));
  return findRegions(sketch.curves).some(
    (region) =>
      erased.every((id) => piecesOf([region]).some((piece) => piece.id === id)) &&
      local.filter((at) => at && contains(region, at)).length >= SHADING_SHARE * path.length,
  );
}

/** `meaning` is that of the first of the readings. The result is false if it loses no work. */
export function isDoubtful(meaning: Meaning, readings: readonly Reading[], ink: Ink, scene: Scene): boolean {
  const mark = readings[0];
  if (mark?.kind !== 'mark' || (!meaning.undoes && meaning.edits.length === 0)) return false;
  if (mark.score < SURE_SCORE) return true;
  const hit = pickFace(scene.bodies, ink.camera, mark.center);
  if (meaning.undoes)
    return hit !== undefined && readings.find(({ kind }) => kind === 'shape')?.label === 'circle';

  const trace = traceOf(ink.points);
  const path = trace.samples.map(({ at }) => toInk(trace, at));
  if (isRetraced(path)) return true;
  const { sketches, history, focus } = scene;
  const crossed = sketches.filter((sketch) => curvesUnder(sketch, ink).length > 0);
  // A scribble on a face looks exactly like shading, so only the selection shows that it should erase a feature.
  if (crossed.length === 0)
    return !focus.picks.some(({ name }) => hit && makerOf(name) === makerOf(hit.face.name));
  return crossed.some(
    (sketch) =>
      (sketch.feature.id !== focus.sketch && isSketchUsed(history.features, sketch.feature.id)) ||
      isShading(path, ink, sketch),
  );
}
