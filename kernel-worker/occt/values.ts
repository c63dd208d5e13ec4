/** Points, directions and lists, to and from OpenCascade's own types. All belong to the open scope. */
import type { NCollection_List_TopoDS_Shape, TopoDS_Shape } from 'replicad-opencascadejs';
import type { Axis, Frame, Plane } from '../../shared/geometry/frame.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { reused, type Handle } from './destroy.ts';
import { oc } from './kernel.ts';
import { own } from './scope.ts';

export const toPoint = (at: Vec3) => own(new oc.gp_Pnt(...at));
export const toVector = (vector: Vec3) => own(new oc.gp_Vec(...vector));
export const toDirection = (direction: Vec3) => own(new oc.gp_Dir(...direction));
export const toAxis = (axis: Axis) => own(new oc.gp_Ax1(toPoint(axis.origin), toDirection(axis.direction)));
export const toPlane = (plane: Plane) => own(new oc.gp_Pln(toPoint(plane.origin), toDirection(plane.normal)));
export const toFrame = (frame: Frame) =>
  own(new oc.gp_Ax2(toPoint(frame.origin), toDirection(frame.normal), toDirection(frame.x)));

interface Coordinates extends Handle {
  X(): number;
  Y(): number;
  Z(): number;
}

/** Adding zero turns -0 into 0, so that equal geometry gives equal data. */
export const readVec3 = (value: Coordinates): Vec3 => [value.X() + 0, value.Y() + 0, value.Z() + 0];
/** Reads a value that the bindings have just returned, and gives it to the open scope. */
export const takeVec3 = (value: Coordinates): Vec3 => readVec3(own(value));

export function toList(shapes: readonly { readonly handle: TopoDS_Shape }[]): NCollection_List_TopoDS_Shape {
  const list = own(new oc.NCollection_List_TopoDS_Shape());
  for (const { handle } of shapes) own(list.Append(handle));
  return list;
}

export function takeList(list: NCollection_List_TopoDS_Shape): TopoDS_Shape[] {
  const shapes: TopoDS_Shape[] = [];
  for (own(list); !list.IsEmpty(); list.RemoveFirst()) shapes.push(own(list.First()));
  return shapes;
}

export const topologyBuilder = reused(() => new oc.TopoDS_Builder());

export function toCompound(shapes: readonly { readonly handle: TopoDS_Shape }[]): TopoDS_Shape {
  const compound = own(new oc.TopoDS_Compound());
  topologyBuilder().MakeCompound(compound);
  for (const { handle } of shapes) topologyBuilder().Add(compound, handle);
  return compound;
}

type Level = 'SOLID' | 'SHELL' | 'FACE' | 'WIRE' | 'EDGE' | 'VERTEX';

const explorer = reused(() => new oc.TopExp_Explorer());

/** Returns every sub-shape of one type, except those inside a sub-shape of the type `avoid`. */
export function explore(shape: TopoDS_Shape, level: Level, avoid: Level | 'SHAPE' = 'SHAPE'): TopoDS_Shape[] {
  const found: TopoDS_Shape[] = [];
  const walk = explorer();
  for (walk.Init(shape, `TopAbs_${level}`, `TopAbs_${avoid}`); walk.More(); walk.Next()) {
    found.push(own(walk.Current()));
  }
  return found;
}

export const isReversed = (shape: TopoDS_Shape): boolean => shape.Orientation() === 'TopAbs_REVERSED';

const MAX_HASH = 2 ** 31 - 1;

/** The hash is the same for two occurrences of one shape. It comes from a memory address, so never sort by it. */
export const hashOf = (shape: TopoDS_Shape): number => oc.ReplicadShapeHasher.HashCode(shape, MAX_HASH);
