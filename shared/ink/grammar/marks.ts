/** Simple gestures: a tap selects, a double loop cancels, and a scribble erases. */
import { boxAround, boxesMeet } from '../../geometry/box.ts';
import { findRegions } from '../../geometry/regions/find.ts';
import { regionAt } from '../../geometry/regions/region.ts';
import { sampleCurve } from '../../geometry/sampling.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import type { Edit } from '../../history/edits.ts';
import { makerOf } from '../../history/names.ts';
import { eraseCurves } from '../../sketching/erase.ts';
import { listed } from '../beautify/drawing.ts';
import { pickElement, pickFace } from '../picking.ts';
import { toggling } from './checks.ts';
import { advise, type Meaning } from './interpretation.ts';
import { profileAt, type Profile } from './regions.ts';
import { noFocus, pixelsOf, type Focus, type Ink, type Scene, type VisibleSketch } from './scene.ts';
import { toScreen } from './surfaces.ts';

/** A scribble erases a curve that it covers or crosses this often. A curve that it crosses once by accident is kept. */
const ERASING_CROSSINGS = 3;

/** Selects the region, or deselects it if it is already selected. */
function togglingRegion({ sketch, at, refs }: Profile, focus: Focus): Focus {
  const { id } = sketch.feature;
  const regions = findRegions(sketch.curves);
  const tapped = regionAt(regions, at);
  const others = focus.regions.filter(
    (pick) => pick.sketch !== id || regionAt(regions, pick.ref.at) !== tapped,
  );
  const added = others.length < focus.regions.length ? [] : refs.map((ref) => ({ sketch: id, ref }));
  return { ...focus, regions: [...others, ...added] };
}

export function tap(at: Vec2, { camera }: Ink, scene: Scene): Meaning {
  const selecting = (focus: Focus): Meaning => ({ label: 'Select', edits: [], focus });
  const profile = profileAt(at, camera, scene);
  if (profile) return selecting(togglingRegion(profile, scene.focus));
  const element = pickElement(scene.bodies, camera, at);
  return selecting(element ? toggling(element.ref, scene.focus) : noFocus);
}

/** Clears the selection. If nothing is selected, it undoes the author's last step. */
export function cancel({ focus }: Scene): Meaning {
  const selecting = focus.picks.length + focus.regions.length > 0;
  return { label: 'Cancel', edits: [], focus: { ...noFocus, sketch: focus.sketch }, undoes: !selecting };
}

function crossingsOf(path: readonly Vec2[], other: readonly Vec2[]): number {
  let count = 0;
  for (let i = 1; i < path.length; i++) {
    for (let j = 1; j < other.length; j++) {
      if (v2.segmentsCross(path[i - 1]!, path[i]!, other[j - 1]!, other[j]!)) count++;
    }
  }
  return count;
}

const ownCurves = ({ curves }: VisibleSketch) => listed(curves).filter(({ curve }) => !curve.source);

/** Returns the ids of the curves that a scribble would erase. */
export function curvesUnder(sketch: VisibleSketch, ink: Ink): string[] {
  const scribble = pixelsOf(ink);
  const box = boxAround(scribble);
  const erased = ownCurves(sketch).filter(({ curve }) => {
    const path = (curve.kind === 'point' ? [curve.at] : sampleCurve(curve)).map((at) =>
      toScreen(ink.camera, sketch.frame, at),
    );
    if (!boxesMeet(box, boxAround(path))) return false;
    return path.every((at) => boxesMeet(box, [at, at])) || crossingsOf(path, scribble) >= ERASING_CROSSINGS;
  });
  return erased.map(({ id }) => id);
}

function eraseIn(sketch: VisibleSketch, ink: Ink): Edit[] {
  const ids = curvesUnder(sketch, ink);
  if (ids.length === 0) return [];
  const { feature } = sketch;
  return ids.length === ownCurves(sketch).length
    ? [{ op: 'remove', id: feature.id }]
    : eraseCurves(feature, ids);
}

/** Erases the curves under the scribble. If there are none, it deletes the feature that made the face under it. */
export function scribble(center: Vec2, ink: Ink, scene: Scene): Meaning {
  const focus = { ...noFocus, sketch: scene.focus.sketch };
  const edits = scene.sketches.flatMap((sketch) => eraseIn(sketch, ink));
  if (edits.length > 0) return { label: 'Erase', edits, focus };
  const hit = pickFace(scene.bodies, ink.camera, center);
  const maker = hit && scene.history.features.find(({ id }) => id === makerOf(hit.face.name));
  if (maker) return { label: `Erase ${maker.name}`, edits: [{ op: 'remove', id: maker.id }], focus };
  return advise(scene, 'Erase', 'Scribble across a line, or over a selected face, to erase it.');
}
