/** Solids made by leading one closed wire along a path, or through other wires. */
import type {
  BRepOffsetAPI_MakePipeShell,
  BRepOffsetAPI_ThruSections,
  TopoDS_Shape,
} from 'replicad-opencascadejs';
import { TURN } from '../../shared/geometry/angles.ts';
import { offsetFrom, type Axis } from '../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { fail, ok, type Result } from '../../shared/result.ts';
import { facesIn } from './change.ts';
import type { Edge, Face } from './elements.ts';
import { attempt, oc } from './kernel.ts';
import { own } from './scope.ts';
import { Shape } from './shape.ts';
import { completeSides, type Swept } from './sweeps.ts';
import { takeList, toDirection, toFrame, toPoint } from './values.ts';

export interface Skinned extends Swept {
  /** The faces along an edge of the path, or of another section. */
  facesAlong(edge: Edge): Face[];
}

const asWire = ({ handle }: Shape) => own(oc.TopoDS.Wire(handle));

function skinnedBy(
  builder: BRepOffsetAPI_MakePipeShell | BRepOffsetAPI_ThruSections,
  section: Shape,
): Skinned {
  const shape = Shape.of(own(builder.Shape()));
  const facesAlong = (edge: Edge) => facesIn(shape, takeList(builder.Generated(edge.handle)));
  const swept = completeSides({
    shape,
    start: facesIn(shape, [own(builder.FirstShape())]),
    end: facesIn(shape, [own(builder.LastShape())]),
    sides: new Map(section.edges.map((edge) => [edge, facesAlong(edge)])),
  });
  return { ...swept, facesAlong };
}

/** Corners are mitred. The section keeps its attitude to `upright`, when that is given, instead of rolling freely. */
export function pipeAlong(path: Shape, section: Shape, upright?: Vec3): Result<Skinned> {
  const message =
    'The profile cannot follow the path. It may be too large for a bend, or lie along the path instead of across it.';
  return attempt(message, () => {
    const builder = own(new oc.BRepOffsetAPI_MakePipeShell(asWire(path)));
    if (upright) builder.SetMode(toDirection(upright));
    builder.SetTransitionMode('BRepBuilderAPI_RightCorner');
    builder.SetTolerance(LENGTH_TOLERANCE.file, LENGTH_TOLERANCE.file, 1e-2);
    builder.Add(section.handle, false, false);
    builder.Build();
    return builder.IsDone() && builder.MakeSolid() ? ok(skinnedBy(builder, section)) : fail(message);
  });
}

/** The first and last sections may be points. The sides are those of the first wire. */
export function loftThrough(sections: readonly (Shape | Vec3)[], ruled: boolean): Result<Skinned> {
  const message =
    'The sections could not be joined. Check that they lie on different planes and do not cross.';
  return attempt(message, () => {
    const builder = own(new oc.BRepOffsetAPI_ThruSections(true, ruled, 1e-6));
    builder.SetMutableInput(false);
    for (const section of sections) {
      if (section instanceof Shape) builder.AddWire(asWire(section));
      else builder.AddVertex(own(own(new oc.BRepBuilderAPI_MakeVertex(toPoint(section))).Vertex()));
    }
    builder.Build();
    const firstWire = sections.find((section) => section instanceof Shape)!;
    return builder.IsDone() ? ok(skinnedBy(builder, firstWire)) : fail(message);
  });
}

function wireFrom(edges: readonly TopoDS_Shape[]): Shape {
  const maker = own(new oc.BRepBuilderAPI_MakeWire());
  for (const edge of edges) maker.Add(own(oc.TopoDS.Edge(edge)));
  return Shape.of(own(maker.Wire()));
}

/** A path along edges that already share their ends, given in order. */
export const pathAlong = (steps: readonly { edge: Edge; forward: boolean }[]): Shape =>
  wireFrom(steps.map(({ edge, forward }) => (forward ? edge.handle : own(edge.handle.Reversed()))));

export interface Helix {
  readonly axis: Axis;
  readonly start: Vec3;
  readonly pitch: number;
  readonly turns: number;
  readonly leftHanded: boolean;
}

/** An edge for each turn, in order: one long edge makes a surface on which booleans are slow and volumes inexact. */
export function helixPath({ axis, start, pitch, turns, leftHanded }: Helix): Shape {
  const radial = offsetFrom(axis, start);
  const frame = toFrame({ origin: v3.sub(start, radial), normal: axis.direction, x: v3.normalize(radial) });
  const cylinder = own(new oc.Geom_CylindricalSurface(own(new oc.gp_Ax3(frame)), v3.length(radial)));
  const slope = own(new oc.gp_Dir2d(leftHanded ? -TURN : TURN, pitch));
  const line = own(new oc.Geom2d_Line(own(new oc.gp_Pnt2d(0, 0)), slope));
  const perTurn = Math.hypot(TURN, pitch);
  const count = Math.max(1, Math.ceil(turns - 1e-3));
  const edges = Array.from({ length: count }, (_, turn) => {
    const end = turn === count - 1 ? turns : turn + 1;
    const edge = own(
      own(new oc.BRepBuilderAPI_MakeEdge(line, cylinder, turn * perTurn, end * perTurn)).Edge(),
    );
    oc.BRepLib.BuildCurve3d(edge, 1e-7, 'GeomAbs_C2', 14, 30);
    return edge;
  });
  return wireFrom(edges);
}
