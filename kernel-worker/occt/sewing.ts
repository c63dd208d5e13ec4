/** Shells and solids put together from loose faces. */
import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { LENGTH_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { fail, ok, type Result } from '../../shared/result.ts';
import type { Change } from './change.ts';
import type { Edge, Element, Face } from './elements.ts';
import { attempt, oc } from './kernel.ts';
import { own } from './scope.ts';
import { Shape } from './shape.ts';
import { explore, toCompound, toPoint } from './values.ts';

const GAP: number = LENGTH_TOLERANCE.file;
const FAILED = 'Its faces do not close up into a solid.';

/** A flat face on these corners. */
export function polygonFace(corners: readonly Vec3[]): Face {
  const wire = own(new oc.BRepBuilderAPI_MakeWire());
  for (const [index, corner] of corners.entries()) {
    const next = corners[(index + 1) % corners.length]!;
    wire.Add(own(own(new oc.BRepBuilderAPI_MakeEdge(toPoint(corner), toPoint(next))).Edge()));
  }
  return Shape.of(own(own(new oc.BRepBuilderAPI_MakeFace(own(wire.Wire()), true)).Face())).faces[0]!;
}

/** The face of straight lines between two edges. */
export function ruledFace(a: Edge, b: Edge): Face {
  const builder = own(new oc.BRepOffsetAPI_ThruSections(false, true, 1e-6));
  builder.SetMutableInput(false);
  for (const { handle } of [a, b]) builder.AddWire(own(own(new oc.BRepBuilderAPI_MakeWire(handle)).Wire()));
  return Shape.of(own(builder.Shape())).faces[0]!;
}

function sew(faces: readonly Face[], finish: (sewn: TopoDS_Shape) => TopoDS_Shape, gap = GAP): Change {
  const sewing = own(new oc.BRepBuilderAPI_Sewing(gap, true, true, true, false));
  for (const { handle } of faces) sewing.Add(handle);
  sewing.Perform();
  const shape = Shape.of(finish(own(sewing.SewedShape())));
  const imagesOf = <E extends Element>({ handle }: E) =>
    [
      shape.find(own(sewing.Modified(handle))) ?? shape.find(own(sewing.ModifiedSubShape(handle))) ?? [],
    ].flat() as E[];
  return { shape, imagesOf, facesFrom: () => [] };
}

/** Turns the faces so that neighbours agree on which side is the front. */
export const sewSheet = (faces: readonly Face[], gap = GAP): Result<Change> =>
  attempt(FAILED, () => ok(sew(faces, (sewn) => sewn, gap)));

function solidsIn(sewn: TopoDS_Shape): TopoDS_Shape {
  const solids = explore(sewn, 'SHELL').map((shell) => {
    const solid = own(own(new oc.BRepBuilderAPI_MakeSolid(own(oc.TopoDS.Shell(shell)))).Solid());
    oc.BRepLib.OrientClosedSolid(solid);
    return { handle: solid };
  });
  return toCompound(solids);
}

export function sewSolid(faces: readonly Face[]): Result<Change> {
  return attempt(FAILED, () => {
    const change = sew(faces, solidsIn);
    return change.shape.faces.length === faces.length ? ok(change) : fail(FAILED);
  });
}
