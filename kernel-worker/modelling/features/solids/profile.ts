/** From a sketch to the regions that a feature sweeps, and from the swept shape to its names. */
import { toWorld, type Frame } from '../../../../shared/geometry/frame.ts';
import { openEnds } from '../../../../shared/geometry/regions/chains.ts';
import { resolveProfile } from '../../../../shared/geometry/regions/profile.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { faceName } from '../../../../shared/history/names.ts';
import type { RegionRef, Region } from '../../../../shared/geometry/regions/region.ts';
import { ok, type Result } from '../../../../shared/result.ts';
import { called, nameShape, type NamedShape } from '../../naming/named-shape.ts';
import type { Face } from '../../../occt/elements.ts';
import { facesOf, type Profile } from '../../../occt/profiles.ts';
import { recall } from '../../../occt/recall.ts';
import { extrudeShape, type Swept } from '../../../occt/sweeps.ts';
import { failAt, type Outcome } from '../builder.ts';
import type { Context } from '../context.ts';

export type Outline = Pick<Region, 'outer' | 'holes' | 'contacts'>;

export interface Section {
  readonly frame: Frame;
  readonly regions: readonly Outline[];
}

export function sectionOf(
  feature: { readonly sketch: FeatureId; readonly regions?: Readonly<Record<string, RegionRef>> },
  context: Context,
): Outcome<Section> {
  const sketch = context.sketch(feature.sketch);
  if (!sketch.ok) return sketch;
  const regions = resolveProfile(sketch.value.curves, Object.values(feature.regions ?? {}));
  const { frame, curves } = sketch.value;
  if (regions.ok) return ok({ frame, regions: regions.value });
  return failAt(
    regions.message,
    openEnds(curves).map((end) => toWorld(frame, end)),
  );
}

/** Gives the basic name of the face that a curve sweeps out. */
export type SideNamer = (curve: string, face: Face) => string;

export function nameSwept(
  maker: FeatureId,
  profile: Profile,
  swept: Swept,
  nameSide: SideNamer = (curve) => faceName(maker, 'side', curve),
): NamedShape {
  return nameShape(maker, swept.shape, [
    ...called(swept.start, [faceName(maker, 'start')]),
    ...called(swept.end, [faceName(maker, 'end')]),
    ...[...profile.curves].flatMap(([edge, curve]) =>
      (swept.sides.get(edge) ?? []).map((face) => [face, [nameSide(curve, face)]] as const),
    ),
  ]);
}

/** Makes the section's faces, sweeps them, and names the result. */
export function sweepSection(
  maker: FeatureId,
  { regions, frame }: Section,
  sweep: (profile: Profile) => Result<Swept>,
  nameSide?: SideNamer,
): Result<NamedShape> {
  const profile = facesOf(regions, frame);
  if (!profile.ok) return profile;
  const swept = sweep(profile.value);
  return swept.ok ? ok({ ...nameSwept(maker, profile.value, swept.value, nameSide), frame }) : swept;
}

export const extrudeSection = (maker: FeatureId, section: Section, offset: Vec3): Result<NamedShape> =>
  recall(extrudeSection, [maker, section, offset], () =>
    sweepSection(maker, section, ({ shape }) => extrudeShape(shape, offset)),
  );
