/** The exact form of faces and edges, and points on them. */
import type { BRepAdaptor_Surface, gp_Ax1 } from 'replicad-opencascadejs';
import { TURN } from '../../shared/geometry/angles.ts';
import type { Axis, Plane } from '../../shared/geometry/frame.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import type { EdgeCurve, Surface } from '../../shared/protocol/model.ts';
import { reused } from './destroy.ts';
import { type Edge, type Face } from './elements.ts';
import { oc } from './kernel.ts';
import { memoize } from './memoize.ts';
import { own, Scope } from './scope.ts';
import type { Shape } from './shape.ts';
import { isReversed, readVec3, takeVec3 } from './values.ts';

const readAxis = (axis: gp_Ax1): Axis => ({
  origin: takeVec3(axis.Location()),
  direction: takeVec3(axis.Direction()),
});

/** Reusable objects for the results of evaluations, because creating kernel objects is slower than filling them. */
const scratch = {
  point: reused(() => new oc.gp_Pnt(0, 0, 0)),
  first: reused(() => new oc.gp_Vec(0, 0, 0)),
  second: reused(() => new oc.gp_Vec(0, 0, 0)),
};

/** Returns a point of a surface and the cross product of its derivatives, whose length is the area element. */
export function evaluate(surface: BRepAdaptor_Surface, u: number, v: number): { at: Vec3; across: Vec3 } {
  const { point, first, second } = scratch;
  surface.D1(u, v, point(), first(), second());
  return { at: readVec3(point()), across: v3.cross(readVec3(first()), readVec3(second())) };
}

function tangentPlaneOf(face: Face, surface: BRepAdaptor_Surface, u: number, v: number): Plane {
  const { at, across } = evaluate(surface, u, v);
  const normal = v3.normalize(across);
  return { origin: at, normal: isReversed(face.handle) ? v3.negate(normal) : v3.add(normal, v3.ZERO) };
}

/** The point at these surface parameters, with the normal out of the solid. */
export function tangentPlane(face: Face, u: number, v: number): Plane {
  using _scope = new Scope();
  return tangentPlaneOf(face, own(new oc.BRepAdaptor_Surface(face.handle, false)), u, v);
}

/** Cones and tori have no bindings of their own, so the axis comes from three points of one parallel. */
function axisOfParallel(surface: BRepAdaptor_Surface, v: number): Axis {
  const at = (third: number) => takeVec3(surface.Value((third * TURN) / 3, v));
  const [a, b, c] = [at(0), at(1), at(2)];
  return {
    origin: v3.centroid([a, b, c]),
    direction: v3.normalize(v3.cross(v3.sub(b, a), v3.sub(c, a))),
  };
}

export const surfaceOf = memoize((face: Face): Surface => {
  const surface = own(new oc.BRepAdaptor_Surface(face.handle, false));
  switch (surface.GetType()) {
    case 'GeomAbs_Plane':
      return { kind: 'plane', ...tangentPlaneOf(face, surface, 0, 0) };
    case 'GeomAbs_Cylinder': {
      const cylinder = own(surface.Cylinder());
      return { kind: 'cylinder', axis: readAxis(own(cylinder.Axis())), radius: cylinder.Radius() };
    }
    case 'GeomAbs_Sphere': {
      const sphere = own(surface.Sphere());
      return { kind: 'sphere', center: takeVec3(sphere.Location()), radius: sphere.Radius() };
    }
    case 'GeomAbs_Cone': {
      const { VMin, VMax } = oc.BRepTools.UVBounds(face.handle, 0, 0, 0, 0);
      return { kind: 'cone', axis: axisOfParallel(surface, (VMin + VMax) / 2) };
    }
    case 'GeomAbs_Torus':
      return { kind: 'torus', axis: axisOfParallel(surface, 0) };
    default:
      return { kind: 'other' };
  }
});

/** The kernel's name for the type of a face's surface, or of the surface that it is an offset of. */
export const basisTypeOf = memoize((face: Face): string => {
  const surface = own(new oc.BRepAdaptor_Surface(face.handle, false));
  return (surface.GetType() === 'GeomAbs_OffsetSurface' ? own(surface.BasisSurface()) : surface).GetType();
});

export const curveOf = memoize((edge: Edge): EdgeCurve => {
  if (edge.degenerate) return { kind: 'other' };
  const curve = own(new oc.BRepAdaptor_Curve(edge.handle));
  if (curve.GetType() === 'GeomAbs_Line') return { kind: 'line' };
  if (curve.GetType() !== 'GeomAbs_Circle') return { kind: 'other' };
  const circle = own(curve.Circle());
  const { origin, direction } = readAxis(own(circle.Axis()));
  return { kind: 'circle', center: origin, normal: direction, radius: circle.Radius() };
});

function parameterAt(edge: Edge, fraction: number): number {
  const { First, Last } = oc.BRep_Tool.Range(edge.handle, 0, 0);
  return First + (Last - First) * fraction;
}

/** Returns the point and the tangent at a fraction of the edge's parameter range. */
export function tangentAlong(edge: Edge, fraction: number): Axis {
  using _scope = new Scope();
  const [point, tangent] = [scratch.point(), scratch.first()];
  own(new oc.BRepAdaptor_Curve(edge.handle)).D1(parameterAt(edge, fraction), point, tangent);
  return { origin: readVec3(point), direction: v3.normalize(readVec3(tangent)) };
}

export const pointAlong = (edge: Edge, fraction: number): Vec3 => tangentAlong(edge, fraction).origin;

/** A face's normal at a point of one of its edges. */
export function normalAlong(face: Face, edge: Edge, fraction: number): Vec3 {
  const surface = surfaceOf(face);
  if (surface.kind === 'plane') return surface.normal;
  using _scope = new Scope();
  const uv = own(
    own(new oc.BRepAdaptor_Curve2d(edge.handle, face.handle)).Value(parameterAt(edge, fraction)),
  );
  return tangentPlane(face, uv.X(), uv.Y()).normal;
}

const SMOOTH_COSINE = 1 - 1e-9;

/** Tells whether two faces are tangent at the middle of this edge. */
export const isSmooth = (edge: Edge, a: Face, b: Face): boolean =>
  v3.dot(normalAlong(a, edge, 0.5), normalAlong(b, edge, 0.5)) > SMOOTH_COSINE;

/** Tells whether a face may lie on the same surface as one of its neighbours. */
export const mayMerge = (shape: Shape, face: Face): boolean =>
  face.edges.some((edge) =>
    shape
      .facesAt(edge)
      .some(
        (other) =>
          other !== face && surfaceOf(other).kind === surfaceOf(face).kind && isSmooth(edge, face, other),
      ),
  );
