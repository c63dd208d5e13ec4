/** The regions of a sketch that a gesture points at. */
import { least, leastBy } from '../../collections.ts';
import { boxAround } from '../../geometry/box.ts';
import type { Camera } from '../../geometry/camera.ts';
import { toWorld } from '../../geometry/frame.ts';
import { findRegions } from '../../geometry/regions/find.ts';
import { referTo } from '../../geometry/regions/picks.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { newId } from '../../history/ids.ts';
import {
  outlineOf,
  pointInside,
  regionAt,
  type Region,
  type RegionRef,
} from '../../geometry/regions/region.ts';
import { isVisible } from '../picking.ts';
import type { Scene, VisibleSketch } from './scene.ts';
import { toScreen, unproject } from './surfaces.ts';

export interface Profile {
  readonly sketch: VisibleSketch;
  readonly refs: readonly RegionRef[];
  /** Where it was pointed at, in sketch coordinates. */
  readonly at: Vec2;
}

/** Returns the region at a pixel. If that region is selected, it returns all the selected regions of its sketch. */
export function profileAt(
  pixel: Vec2,
  camera: Camera,
  { sketches, bodies, focus }: Scene,
): Profile | undefined {
  const activeLast = sketches.toSorted(
    (a, b) => Number(a.feature.id === focus.sketch) - Number(b.feature.id === focus.sketch),
  );
  for (const sketch of activeLast.toReversed()) {
    const at = unproject(camera, sketch.frame, pixel);
    const regions = findRegions(sketch.curves);
    const region = at && regionAt(regions, at);
    if (!region) continue;
    // The active sketch shows through the model, so it can be pointed at there too.
    if (sketch.feature.id !== focus.sketch && !isVisible(bodies, camera, toWorld(sketch.frame, at))) continue;
    const selected = focus.regions.filter((pick) => pick.sketch === sketch.feature.id).map(({ ref }) => ref);
    const isSelected = selected.some((ref) => regionAt(regions, ref.at) === region);
    return { sketch, at, refs: isSelected ? selected : [referTo(region, pointInside(region))] };
  }
  return undefined;
}

/** A pixel is beside a region within these pixels, or on the bare ground within this share of the region's size. */
const BESIDE = { pixels: 12, share: 0.15 };

/** Returns the region of the active sketch that a pixel just misses. Tidying may have moved it from under the ink. */
export function profileBeside(
  pixel: Vec2,
  camera: Camera,
  { sketches, bodies, focus }: Scene,
): Profile | undefined {
  const sketch = sketches.find(({ feature }) => feature.id === focus.sketch);
  if (!sketch) return undefined;
  const share = bodies.length === 0 ? BESIDE.share : 0;
  const gapOverReach = (region: Region) => {
    const outline = outlineOf(region).outer.map((at) => toScreen(camera, sketch.frame, at));
    const gap = least(outline.map((corner, i) => v2.distanceToSegment(outline.at(i - 1)!, corner, pixel)));
    return gap / Math.max(BESIDE.pixels, share * v2.distance(...boxAround(outline)));
  };
  const region = leastBy(findRegions(sketch.curves), gapOverReach, 1);
  if (!region) return undefined;
  const at = pointInside(region);
  return { sketch, at, refs: [referTo(region, at)] };
}

export const profileFields = ({ sketch, refs }: Profile) => ({
  sketch: sketch.feature.id,
  regions: Object.fromEntries(refs.map((ref) => [newId(), ref])),
});
