/** The copies of a solid that a feature added or cut. A cut through all goes through all at every place. */
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { ok, type Result } from '../../../../shared/result.ts';
import { copyOf, type NamedShape } from '../../naming/named-shape.ts';
import type { Shape } from '../../../occt/shape.ts';
import { moveFrame, type Motion } from '../../../occt/transforms.ts';
import type { Body, Reach, Through, Tool } from '../builder.ts';
import { OVERSHOOT, reachAbove, reachBelow } from '../solids/extents.ts';

function reachFor({ start, reach }: Through, motions: readonly Motion[], shape: Shape): Reach {
  const starts = motions.map((motion) => moveFrame(start, motion));
  const longest = (own: number, reachFrom: typeof reachAbove) =>
    own > 0 ? Math.max(own, ...starts.map((plane) => reachFrom(plane, shape) + OVERSHOOT)) : 0;
  return [longest(reach[0], reachAbove), longest(reach[1], reachBelow)];
}

export function copiesOfTool(
  maker: FeatureId,
  { solid, operation, through }: Tool,
  places: ReadonlyMap<string, Motion>,
  body: Body,
): Result<Tool[]> {
  const longer = through && { ...through, reach: reachFor(through, [...places.values()], body.shape) };
  const original = longer ? longer.remake(longer.reach) : ok(solid);
  if (!original.ok) return original;
  const copies = [...places].map(([label, motion]): Tool => {
    const place = (named: NamedShape) => copyOf(maker, label, named, motion);
    return {
      solid: place(original.value),
      operation: operation === 'new' ? 'add' : operation,
      body: body.id,
      through: longer && {
        start: moveFrame(longer.start, motion),
        reach: longer.reach,
        remake(reach) {
          const remade = longer.remake(reach);
          return remade.ok ? ok(place(remade.value)) : remade;
        },
      },
    };
  });
  return ok(copies);
}
