/** Tilts faces about where they cross a neutral plane, so that a part comes out of its mould. */
import { toRadians } from '../../../../shared/geometry/angles.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { fail, ok } from '../../../../shared/result.ts';
import { faceOf } from '../../naming/items.ts';
import { inherit } from '../../naming/named-shape.ts';
import { isValid } from '../../../occt/check.ts';
import { DRAFT_TOO_STEEP, draftFaces } from '../../../occt/offsets.ts';
import { tipInside } from '../../../occt/offsetting/folds.ts';
import type { Built, Given } from '../builder.ts';
import type { Context } from '../context.ts';
import { planeOf } from '../placement.ts';
import { reworkPicked } from './picked-bodies.ts';

const PAST_TIP = 'At this angle a round face would narrow to a point before its end. Try a smaller angle.';

export function buildDraft(draft: Given<'draft'>, context: Context): Built {
  const plane = planeOf(context, 'neutral', draft.neutral);
  if (!plane.ok) return plane;
  const { origin, normal } = plane.value;
  const neutral = { origin, normal: draft.reversed ? v3.negate(normal) : normal };
  return reworkPicked(context, 'faces', draft.faces, (body, items) => {
    const change = draftFaces(body.shape, items.map(faceOf), neutral, toRadians(draft.angle));
    if (!change.ok) return change;
    if (isValid(body.shape) && !isValid(change.value.shape)) return fail(DRAFT_TOO_STEEP);
    const drafted = items.flatMap((item) => change.value.imagesOf(faceOf(item)));
    const tip = drafted.map(tipInside).find((at) => at !== undefined);
    if (tip) return { ...fail(PAST_TIP), remedy: { places: [tip] } };
    return ok(inherit(draft.id, change.value, [body]));
  });
}
