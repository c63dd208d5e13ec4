/** The regions of a sketch that a gesture points at. */
import type { Camera } from '../../geometry/camera.ts';
import { toWorld } from '../../geometry/frame.ts';
import { findRegions } from '../../geometry/regions/find.ts';
import { referTo } from '../../geometry/regions/picks.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { newId } from '../../history/ids.ts';
import { pointInside, regionAt, type RegionRef } from '../../geometry/regions/region.ts';
import { isVisible } from '../picking.ts';
import type { Scene, VisibleSketch } from './scene.ts';
import { unproject } from './surfaces.ts';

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

export const profileFields = ({ sketch, refs }: Profile) => ({
  sketch: sketch.feature.id,
  regions: Object.fromEntries(refs.map((ref) => [newId(), ref])),
});
