/** Where the planes, axes and profiles that a feature refers to lie, in the model that this page has. */
import {
  originAxes,
  originFrames,
  projectOnto,
  toWorld,
  uprightFrame,
  type Axis,
  type Frame,
} from '../../shared/geometry/frame.ts';
import { resolveProfile } from '../../shared/geometry/regions/profile.ts';
import { pointOf } from '../../shared/geometry/triangles.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Evaluated } from '../../shared/history/evaluate.ts';
import type { FeatureOf } from '../../shared/history/feature.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import type { AxisRef, PlaneRef } from '../../shared/history/references.ts';
import { pointInside, type RegionRef } from '../../shared/geometry/regions/region.ts';
import type { Model } from '../../shared/protocol/model.ts';
import { curveNamed } from '../../shared/history/sketch-operands.ts';
import { indexOf } from '../room/model-index.ts';
import type { Sketches } from '../room/sketches.ts';

export function frameOf(ref: PlaneRef | undefined, model: Model): Frame | undefined {
  if (ref?.kind === 'origin') return originFrames[ref.plane];
  if (ref?.kind === 'datum') {
    const datum = model.datums[ref.feature];
    return datum?.kind === 'plane' ? datum.frame : undefined;
  }
  const surface = ref && indexOf(model).faces.get(ref.name)?.surface;
  return surface?.kind === 'plane' ? uprightFrame(surface) : undefined;
}

/** The frame of a hole's face, moved to where the hole enters it. */
export function mouthOfHole(
  { face, x, y, z }: Evaluated<FeatureOf<'hole'>>,
  model: Model,
): Frame | undefined {
  const frame = frameOf(face, model);
  return frame && { ...frame, origin: projectOnto(frame, [x, y, z]) };
}

/** A point well inside the first region that a feature is made from. */
export function middleOfProfile(
  profile: { readonly sketch: FeatureId; readonly regions: Readonly<Record<string, RegionRef>> },
  sketches: Sketches,
): v3.Vec3 | undefined {
  const sketch = sketches.get(profile.sketch);
  const regions = sketch && resolveProfile(sketch.curves, Object.values(profile.regions));
  return sketch && regions?.ok && regions.value[0]
    ? toWorld(sketch.frame, pointInside(regions.value[0]))
    : undefined;
}

const through = (origin: v3.Vec3, other: v3.Vec3): Axis => ({
  origin,
  direction: v3.normalize(v3.sub(other, origin)),
});

export function axisOf(ref: AxisRef, model: Model, sketches: Sketches): Axis | undefined {
  switch (ref.kind) {
    case 'origin':
      return originAxes[ref.axis];
    case 'datum': {
      const datum = model.datums[ref.feature];
      return datum?.kind === 'axis' ? datum.axis : undefined;
    }
    case 'curve': {
      const sketch = sketches.get(ref.sketch);
      const line = sketch && curveNamed(sketch.curves, ref.curve);
      return sketch && line?.kind === 'line'
        ? through(toWorld(sketch.frame, line.start), toWorld(sketch.frame, line.end))
        : undefined;
    }
    case 'edge': {
      const edge = indexOf(model).edges.get(ref.name);
      if (edge?.curve.kind === 'circle') return { origin: edge.curve.center, direction: edge.curve.normal };
      return edge?.curve.kind === 'line'
        ? through(pointOf(edge.points, 0), pointOf(edge.points, 1))
        : undefined;
    }
    case 'face': {
      const surface = indexOf(model).faces.get(ref.name)?.surface;
      if (surface?.kind === 'plane') return { origin: surface.origin, direction: surface.normal };
      return surface && 'axis' in surface ? surface.axis : undefined;
    }
  }
}
