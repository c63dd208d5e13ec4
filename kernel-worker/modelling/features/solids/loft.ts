/** Blends from the shape in one sketch to the shape in the next. The first or the last may be a single point. */
import { leastBy, range } from '../../../../shared/collections.ts';
import { toWorld, type Frame } from '../../../../shared/geometry/frame.ts';
import { resolveProfile } from '../../../../shared/geometry/regions/profile.ts';
import type { Loop } from '../../../../shared/geometry/regions/region.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { allOk, fail, ok, type Result } from '../../../../shared/result.ts';
import type { NamedShape } from '../../naming/named-shape.ts';
import { loftThrough } from '../../../occt/pipes.ts';
import { wiresOf, type Profile } from '../../../occt/profiles.ts';
import type { Built, Given } from '../builder.ts';
import type { Context } from '../context.ts';
import { mention } from '../mentions.ts';
import { useSolid } from '../tools.ts';
import { withFlatSides } from './flatten.ts';
import { backwards, nameSkinned, withoutCores } from './skinning.ts';

/** The outer loop and then the hole, if there is one. */
type Station = { readonly frame: Frame; readonly loops: readonly Loop[] } | { readonly tip: Vec3 };

function stationOf(id: FeatureId, mayBeTip: boolean, context: Context): Result<Station> {
  const sketch = context.sketch(id);
  if (!sketch.ok) return sketch;
  const { frame, curves } = sketch.value;
  const [only, ...others] = Object.values(curves).filter(({ role }) => !role);
  if (mayBeTip && only?.kind === 'point' && others.length === 0) return ok({ tip: toWorld(frame, only.at) });
  const regions = resolveProfile(curves, []);
  if (!regions.ok) return fail(`${mention(id)}: ${regions.message}`);
  const [region, another] = regions.value;
  if (!region || another || region.holes.length > 1)
    return fail(`${mention(id)} must hold one closed shape, with one hole at most.`);
  return ok({ frame, loops: [region.outer, ...region.holes.map(backwards)] });
}

function loftLoop(loft: Given<'loft'>, stations: readonly Station[], index: number): Result<NamedShape> {
  const sections = allOk(
    stations.map((station): Result<Profile | Vec3> =>
      'tip' in station ? ok(station.tip) : wiresOf([station.loops[index]!], station.frame),
    ),
  );
  if (!sections.ok) return sections;
  const skinned = loftThrough(
    sections.value.map((section) => ('shape' in section ? section.shape : section)),
    loft.ruled,
  );
  if (!skinned.ok) return skinned;
  const profiles = sections.value.filter((section) => 'shape' in section);
  // A circle that blends into a square has four sides, which the square's lines tell apart.
  const finest = leastBy(profiles, ({ curves }) => -curves.size)!;
  const solid = nameSkinned(
    loft.id,
    profiles[0]!,
    skinned.value,
    finest === profiles[0] ? new Map() : finest.curves,
  );
  return ok(loft.ruled || stations.length === 2 ? withFlatSides(loft.id, solid) : solid);
}

export function buildLoft(loft: Given<'loft'>, context: Context): Built {
  const { sections } = loft;
  if (new Set(sections).size < Math.max(2, sections.length))
    return fail('Pick two or more different sketches to loft through.');
  const stations = allOk(
    sections.map((id, index) => stationOf(id, index === 0 || index === sections.length - 1, context)),
  );
  if (!stations.ok) return stations;
  const [count, ...counts] = stations.value.map((station) => ('tip' in station ? 1 : station.loops.length));
  if (counts.some((other) => other !== count)) return fail('Either every section must have a hole, or none.');
  if (stations.value.every((station) => 'tip' in station))
    return fail('At least one section must be a closed shape.');
  const solids = range(count!).map((index) => loftLoop(loft, stations.value, index));
  return useSolid(loft, context, withoutCores(loft.id, solids));
}
