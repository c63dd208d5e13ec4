/** Turns a sheet body into a solid. Its front is the side that its normal points to. */
import { components } from '../../../../shared/graph.ts';
import { allOk, fail, ok } from '../../../../shared/result.ts';
import { originsAt } from '../../naming/catalogue.ts';
import { inherit, portion, type NamedShape } from '../../naming/named-shape.ts';
import { derive } from '../../naming/origins.ts';
import type { Face } from '../../../occt/elements.ts';
import { sewSheet } from '../../../occt/sewing.ts';
import type { Shape } from '../../../occt/shape.ts';
import { moveShape } from '../../../occt/transforms.ts';
import { kindOf, reshaped, type Built, type Given, type Outcome } from '../builder.ts';
import type { Context } from '../context.ts';
import { slabOf } from '../dress-up/slab.ts';
import { united } from '../tools.ts';

/** The groups of faces that are connected by their edges. */
const patchesOf = (shape: Shape): Face[][] =>
  components(shape.faces, (face) => face.edges.flatMap((edge) => shape.facesAt(edge)));

function thickenPatch(
  { id, side, thickness }: Given<'thicken'>,
  body: NamedShape,
  faces: readonly Face[],
): Outcome<NamedShape> {
  const patch = portion(id, body, faces);
  const copy = inherit(id, moveShape(patch.shape, {}), [patch]);
  const sewn = sewSheet(copy.shape.faces);
  if (!sewn.ok) return sewn;
  const sheet = inherit(id, sewn.value, [copy]);
  const back = { front: 0, back: -thickness, both: -thickness / 2 }[side];
  return slabOf(id, sheet.shape, [back, back + thickness], {
    start: (face) => derive(id, 'back', sheet.origins.get(face)!),
    end: (face) => derive(id, 'front', sheet.origins.get(face)!),
    side: (edge) => derive(id, 'side', sheet.marks.get(edge) ?? originsAt(sheet, 'edge', edge).flat()),
  });
}

export function buildThicken(thicken: Given<'thicken'>, context: Context): Built {
  const body = context.body(thicken.body);
  if (!body.ok) return body;
  if (kindOf(body.value) !== 'sheet')
    return fail('Only a sheet can be thickened. Pick a sheet body that is not joined to anything.');
  const slabs = allOk(patchesOf(body.value.shape).map((faces) => thickenPatch(thicken, body.value, faces)));
  const solid = slabs.ok ? united(thicken.id, slabs.value) : slabs;
  return solid.ok ? ok({ bodies: [reshaped(body.value, solid.value)] }) : solid;
}
