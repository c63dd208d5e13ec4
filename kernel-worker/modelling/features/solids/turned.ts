/** Solids of revolution that a feature draws for itself. */
import { TURN } from '../../../../shared/geometry/angles.ts';
import type { Frame } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { faceName } from '../../../../shared/history/names.ts';
import type { Result } from '../../../../shared/result.ts';
import type { NamedShape } from '../../naming/named-shape.ts';
import type { Profile } from '../../../occt/profiles.ts';
import { recall } from '../../../occt/recall.ts';
import { revolveShape } from '../../../occt/sweeps.ts';
import { sweepSection, type Outline } from './profile.ts';

/** The outline's x is a radius, and its y a height above the frame. The id of each side is the role of its face. */
export function turned(maker: FeatureId, { origin, normal, x }: Frame, outline: Outline): Result<NamedShape> {
  const section = { frame: { origin, x, normal: v3.cross(x, normal) }, regions: [outline] };
  const revolve = ({ shape }: Profile) => revolveShape(shape, { origin, direction: normal }, TURN);
  return recall(turned, [maker, section, normal], () =>
    sweepSection(maker, section, revolve, (role) => faceName(maker, role)),
  );
}
