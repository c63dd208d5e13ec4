/** Wires and sheets from sketches. */
import { wholePiece } from '../../../../shared/geometry/regions/region.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { faceName } from '../../../../shared/history/names.ts';
import { allOk, fail, ok } from '../../../../shared/result.ts';
import { called, nameShape, type NamedShape } from '../../naming/named-shape.ts';
import { facesOf, wiresOf, type Profile } from '../../../occt/profiles.ts';
import type { Built, Given } from '../builder.ts';
import type { Context } from '../context.ts';
import { sectionOf } from '../solids/profile.ts';
import { joined } from './join.ts';

export function nameProfile(
  maker: FeatureId,
  { shape, curves }: Profile,
  faceRole: string,
  edgeRole?: string,
): NamedShape {
  const marks = [...curves].flatMap(([edge, curve]) =>
    edgeRole ? called([edge], [faceName(maker, edgeRole, curve)]) : [],
  );
  return nameShape(maker, shape, called(shape.faces, [faceName(maker, faceRole)]), marks);
}

export function buildWire({ id, sketch: sketchId }: Given<'wire'>, context: Context): Built {
  const sketch = context.sketch(sketchId);
  if (!sketch.ok) return sketch;
  const { frame, curves } = sketch.value;
  const pieces = Object.entries(curves).flatMap(([curveId, curve]) =>
    curve.role || curve.kind === 'point' ? [] : wholePiece(curveId, curve),
  );
  const wires = allOk(pieces.map((piece) => wiresOf([[piece]], frame)));
  if (!wires.ok) return wires;
  const [first, ...others] = wires.value.map((wire) => nameProfile(id, wire, 'face', 'curve'));
  if (!first) return fail('The sketch has no curves. Draw some first.');
  const body = joined(id, { ...first, id }, others);
  return body.ok ? ok({ bodies: [body.value] }) : body;
}

export function buildSheet(sheet: Given<'sheet'>, context: Context): Built {
  const section = sectionOf(sheet, context);
  if (!section.ok) return section;
  const faces = facesOf(section.value.regions, section.value.frame);
  return faces.ok
    ? ok({ bodies: [{ ...nameProfile(sheet.id, faces.value, 'face', 'rim'), id: sheet.id }] })
    : faces;
}
