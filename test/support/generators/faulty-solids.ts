/** Solids with known faults, made with the bare kernel so that none of the product's checks or repairs apply. */
import { createHash } from 'node:crypto';
import { brepText } from '../../../kernel-worker/occt/exchange/brep.ts';
import { pointAlong } from '../../../kernel-worker/occt/geometry.ts';
import { oc } from '../../../kernel-worker/occt/kernel.ts';
import { own, Scope } from '../../../kernel-worker/occt/scope.ts';
import { Shape } from '../../../kernel-worker/occt/shape.ts';
import { topologyBuilder, toPoint } from '../../../kernel-worker/occt/values.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { partOf } from '../../../shared/history/history.ts';
import { feature, historyOf } from './histories.ts';
import { encodeText } from '../../../shared/text.ts';

const resultOf = (builder) => Shape.of(own(own(builder).Shape()));

export const boxBetween = (low, high) => resultOf(new oc.BRepPrimAPI_MakeBox(toPoint(low), toPoint(high)));

const cut = (body, tool) => resultOf(new oc.BRepAlgoAPI_Cut(body.handle, tool.handle));

/**
 * A 20 mm cube with 1 mm walls and an open bottom, and a blend on its top front edge, which is at y = 0, z = 20.
 * A chamfer reaches the cavity at a length of 2, and a fillet at a radius of 2 + √2.
 */
export function blendedHollowCube(kind, size) {
  const hollow = cut(boxBetween([0, 0, 0], [20, 20, 20]), boxBetween([1, 1, -1], [19, 19, 19]));
  const builder =
    kind === 'fillet'
      ? new oc.BRepFilletAPI_MakeFillet(hollow.handle, 'ChFi3d_Rational')
      : new oc.BRepFilletAPI_MakeChamfer(hollow.handle);
  builder.Add(
    size,
    hollow.edges.find((edge) => v3.distance(pointAlong(edge, 0.5), [10, 0, 20]) < 1e-6).handle,
  );
  return resultOf(builder);
}

/** A fillet between an arm and a boss that ends where they are tangent. The kernel's result lacks a tenth of the part. */
export function filletedLever() {
  const boss = resultOf(new oc.BRepPrimAPI_MakeCylinder(10, 20));
  const lever = resultOf(new oc.BRepAlgoAPI_Fuse(boxBetween([0, -10, 0], [40, 10, 10]).handle, boss.handle));
  const builder = new oc.BRepFilletAPI_MakeFillet(lever.handle, 'ChFi3d_Rational');
  const isAtFoot = ([x, y, z]) => x > 0 && v3.distance([Math.hypot(x, y), 0, z], [10, 0, 10]) < 1e-6;
  for (const edge of lever.edges) if (isAtFoot(pointAlong(edge, 0.5))) builder.Add(2, edge.handle);
  return resultOf(builder);
}

/** A 10 mm cube that lacks its last face, but claims to be a solid. */
export function openBox() {
  const [shell, solid] = [own(new oc.TopoDS_Shell()), own(new oc.TopoDS_Solid())];
  topologyBuilder().MakeShell(shell);
  for (const { handle } of boxBetween([0, 0, 0], [10, 10, 10]).faces.slice(0, -1))
    topologyBuilder().Add(shell, handle);
  topologyBuilder().MakeSolid(solid);
  topologyBuilder().Add(solid, shell);
  return Shape.of(solid);
}

/** A part whose one feature, `import`, brings in the shape that `make` returns. */
export function importedPart(make) {
  using _scope = new Scope();
  const bytes = encodeText(brepText(make()));
  const file = createHash('sha256').update(bytes).digest('hex');
  const history = historyOf(feature('imported', 'import', { file, format: 'brep' }));
  return { ...partOf('Part', history), files: { [file]: bytes } };
}
