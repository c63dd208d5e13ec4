/** For sweeps that the kernel can make only from a single loop: each loop is swept alone, and the holes are cut out. */
import type { Frame } from '../../../../shared/geometry/frame.ts';
import { reversed, type Loop } from '../../../../shared/geometry/regions/region.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { faceName } from '../../../../shared/history/names.ts';
import { allOk, ok, type Result } from '../../../../shared/result.ts';
import { gathered, type NamedShape } from '../../naming/named-shape.ts';
import type { Edge } from '../../../occt/elements.ts';
import { pipeAlong, type Skinned } from '../../../occt/pipes.ts';
import { wiresOf, type Profile } from '../../../occt/profiles.ts';
import type { Shape } from '../../../occt/shape.ts';
import { combineNamed } from '../tools.ts';
import { nameSwept, type Section } from './profile.ts';

export const backwards = (loop: Loop): Loop => loop.map(reversed).reverse();

/** A side in several stretches is `maker.side.CURVE/STRETCH`, after the edge of the path that each runs along. */
export function nameSkinned(
  maker: FeatureId,
  profile: Profile,
  skinned: Skinned,
  stretches: ReadonlyMap<Edge, string>,
): NamedShape {
  const stretchOf = new Map(
    [...stretches].flatMap(([edge, id]) => skinned.facesAlong(edge).map((face) => [face, id])),
  );
  return nameSwept(maker, profile, skinned, (curve, face) =>
    faceName(maker, 'side', stretchOf.has(face) ? `${curve}/${stretchOf.get(face)}` : curve),
  );
}

/** The first solid without the others. */
export function withoutCores(maker: FeatureId, solids: readonly Result<NamedShape>[]): Result<NamedShape> {
  const all = allOk(solids);
  if (!all.ok) return all;
  const [outer, ...cores] = all.value;
  return cores.length > 0 ? combineNamed(maker, 'cut', outer!, cores) : ok(outer!);
}

export interface Path {
  readonly shape: Shape;
  /** What to call the stretch along each edge. */
  readonly curves: ReadonlyMap<Edge, string>;
  readonly upright: Vec3;
}

function pipeLoop(maker: FeatureId, loop: Loop, frame: Frame, path: Path): Result<NamedShape> {
  const profile = wiresOf([loop], frame);
  if (!profile.ok) return profile;
  const pipe = pipeAlong(path.shape, profile.value.shape, path.upright);
  return pipe.ok
    ? ok(nameSkinned(maker, profile.value, pipe.value, path.curves.size > 1 ? path.curves : new Map()))
    : pipe;
}

export function pipeSection(maker: FeatureId, { regions, frame }: Section, path: Path): Result<NamedShape> {
  const solids = allOk(
    regions.map(({ outer, holes }) =>
      withoutCores(
        maker,
        [outer, ...holes.map(backwards)].map((loop) => pipeLoop(maker, loop, frame, path)),
      ),
    ),
  );
  return solids.ok ? ok(gathered(maker, solids.value)) : solids;
}
