/** The surface of a face and its offset, evaluated by parameters, also beyond the edges of the face. */
import type { BRepAdaptor_Surface } from 'replicad-opencascadejs';
import { range } from '../../../shared/collections.ts';
import type { Plane } from '../../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { reused } from '../destroy.ts';
import type { Edge, Face } from '../elements.ts';
import { oc } from '../kernel.ts';
import { own, Scope } from '../scope.ts';
import { isReversed, readVec3 } from '../values.ts';

/** 0 for u, 1 for v. */
export type Direction = 0 | 1;
export type Interval = readonly [low: number, high: number];

/** One of the four sides of a face's parameter range: where the parameter of `direction` is lowest or highest. */
export interface Side {
  readonly direction: Direction;
  readonly end: 0 | 1;
}

export const within = ([low, high]: Interval, fraction: number): number => low + (high - low) * fraction;
export const fractions = (steps: number): number[] => range(steps + 1).map((step) => step / steps);

const scratch = {
  point: reused(() => new oc.gp_Pnt(0, 0, 0)),
  alongU: reused(() => new oc.gp_Vec(0, 0, 0)),
  alongV: reused(() => new oc.gp_Vec(0, 0, 0)),
};

/** Fractions of a parameter range. */
const [ON_SIDE, NUDGE] = [1e-4, 1e-6];
const MOST_ITERATIONS = 40;

export class OffsetSurface {
  readonly face: Face;
  readonly offset: number;
  readonly ranges: readonly [u: Interval, v: Interval];
  private readonly adaptor: BRepAdaptor_Surface;
  private readonly outward: number;

  /** `uRange` limits it to a strip of the face. */
  constructor(face: Face, offset: number, uRange?: Interval) {
    this.face = face;
    this.offset = offset;
    this.adaptor = own(new oc.BRepAdaptor_Surface(face.handle, false));
    this.outward = isReversed(face.handle) ? -1 : 1;
    const { UMin, UMax, VMin, VMax } = oc.BRepTools.UVBounds(face.handle, 0, 0, 0, 0);
    this.ranges = [uRange ?? [UMin, UMax], [VMin, VMax]];
  }

  /** The parameters at these fractions of the two ranges. */
  parametersAt(u: number, v: number): Vec2 {
    return [within(this.ranges[0], u), within(this.ranges[1], v)];
  }

  derivativesAt([u, v]: Vec2): { at: Vec3; along: readonly [u: Vec3, v: Vec3] } {
    const { point, alongU, alongV } = scratch;
    this.adaptor.D1(u, v, point(), alongU(), alongV());
    return { at: readVec3(point()), along: [readVec3(alongU()), readVec3(alongV())] };
  }

  /** The point of the face's own surface, with the normal out of the solid. */
  tangentPlaneAt(uv: Vec2): Plane {
    const { at, along } = this.derivativesAt(uv);
    const isPole = along.some((each) => v3.length(each) < LENGTH_TOLERANCE.rounding);
    const [du, dv] = isPole
      ? this.derivativesAt(v2.lerp(uv, this.parametersAt(0.5, 0.5), NUDGE)).along
      : along;
    return { origin: at, normal: v3.scale(v3.normalize(v3.cross(du, dv)), this.outward) };
  }

  pointAt(uv: Vec2): Vec3 {
    const { origin, normal } = this.tangentPlaneAt(uv);
    return v3.addScaled(origin, normal, this.offset);
  }

  /**
   * The lesser of the two principal factors by which the offset stretches the surface. It is zero or less where the
   * thickness reaches the radius of curvature.
   */
  stretchAt(uv: Vec2): number {
    const [du, dv] = this.derivativesAt(uv).along;
    const [offsetU, offsetV] = ([0, 1] as const).map((direction) => {
      const [low, high] = this.ranges[direction];
      const size = NUDGE * (high - low);
      const step: Vec2 = direction === 0 ? [size, 0] : [0, size];
      return v3.scale(v3.sub(this.pointAt(v2.add(uv, step)), this.pointAt(v2.sub(uv, step))), 0.5 / size);
    }) as [Vec3, Vec3];
    const [[a, c], [b, d]] = [componentsOf(offsetU, du, dv), componentsOf(offsetV, du, dv)];
    return (a + d) / 2 - Math.sqrt(Math.max(0, ((a - d) / 2) ** 2 + b * c));
  }

  /** The parameters of the foot of the perpendicular from a point, found from a start near them. */
  footOf(point: Vec3, start: Vec2): Vec2 {
    let uv = start;
    for (let step = 0; step < MOST_ITERATIONS; step++) {
      const { at, along } = this.derivativesAt(uv);
      const move = componentsOf(v3.sub(point, at), ...along);
      uv = v2.add(uv, move);
      if (v3.length(v3.addScaled(v3.scale(along[0], move[0]), along[1], move[1])) < LENGTH_TOLERANCE.rounding)
        break;
    }
    return uv;
  }

  /** Whether the face goes all the way round in this direction. */
  isClosed(direction: Direction): boolean {
    const at = (along: number, across: number) =>
      this.derivativesAt(
        direction === 0 ? this.parametersAt(along, across) : this.parametersAt(across, along),
      ).at;
    return [0.3, 0.7].every(
      (across) => v3.distance(at(0, across), at(1, across)) < LENGTH_TOLERANCE.touching,
    );
  }

  /** The parameters at each fraction of one of the face's edges. */
  pathOf(edge: Edge): (fraction: number) => Vec2 {
    const curve = own(new oc.BRepAdaptor_Curve2d(edge.handle, this.face.handle));
    return (fraction) => {
      using _scope = new Scope();
      const uv = own(curve.Value(within([curve.FirstParameter(), curve.LastParameter()], fraction)));
      return [uv.X(), uv.Y()];
    };
  }

  /** The parameters at a few points of an edge, from its start to its end. */
  parametersAlong(edge: Edge): Vec2[] {
    return fractions(4).map(this.pathOf(edge));
  }

  /** The side that an edge runs along, if it does. */
  sideOf(edge: Edge): Side | undefined {
    const points = this.parametersAlong(edge);
    return SIDES.find(({ direction, end }) => {
      const limits = this.ranges[direction];
      return points.every((uv) => Math.abs(uv[direction] - limits[end]) < ON_SIDE * (limits[1] - limits[0]));
    });
  }

  /** The change of parameter that moves a side outwards by about this length. */
  stepPast({ direction, end }: Side, length: number): number {
    const speeds = fractions(4).map((across) => {
      const uv = direction === 0 ? this.parametersAt(end, across) : this.parametersAt(across, end);
      return v3.length(this.derivativesAt(uv).along[direction]);
    });
    return length / Math.max(Math.min(...speeds), Math.max(...speeds) / 4);
  }
}

const SIDES = ([0, 1] as const).flatMap((direction) =>
  ([0, 1] as const).map((end): Side => ({ direction, end })),
);

/** The multiples of `a` and `b` whose sum is nearest to a vector. */
function componentsOf(vector: Vec3, a: Vec3, b: Vec3): Vec2 {
  const [aa, ab, bb, va, vb] = [
    v3.dot(a, a),
    v3.dot(a, b),
    v3.dot(b, b),
    v3.dot(vector, a),
    v3.dot(vector, b),
  ];
  const determinant = aa * bb - ab * ab || 1;
  return [(va * bb - vb * ab) / determinant, (vb * aa - va * ab) / determinant];
}
