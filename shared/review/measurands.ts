/** A measurand is the point, edge or face that a tap selects for measuring. Its sizes come from the exact geometry. */
import { toDegrees, TURN } from '../geometry/angles.ts';
import { projectOnto } from '../geometry/frame.ts';
import { ANGLE_TOLERANCE } from '../geometry/tolerances.ts';
import { pointOf } from '../geometry/triangles.ts';
import * as v3 from '../geometry/vec3.ts';
import type { Vec3 } from '../geometry/vec3.ts';
import type { EdgeLine, FaceMesh } from '../protocol/model.ts';

export type Reading = { readonly label: string } & (
  | { readonly measure: 'length' | 'area' | 'angle'; readonly value: number }
  | { readonly measure: 'place'; readonly value: Vec3 }
);

/** The geometry from which distances are measured: a point, a line or a plane. For a hole it is the axis. */
export type Core =
  | { readonly kind: 'point' }
  | { readonly kind: 'line'; readonly direction: Vec3 }
  | { readonly kind: 'plane'; readonly normal: Vec3 };

export interface Measurand {
  readonly noun: string;
  readonly core: Core;
  /** The point of the core that is nearest the tap. */
  readonly anchor: Vec3;
  readonly tapped: Vec3;
  /** The radius around the core. Without an axis, the measurand is a sphere. */
  readonly round?: { readonly radius: number; readonly axis?: Vec3 };
  readonly readings: readonly Reading[];
}

const POINT: Core = { kind: 'point' };

export const lengthReading = (label: string, value: number): Reading => ({ label, value, measure: 'length' });

const roundReadings = (radius: number) => [
  lengthReading('Diameter', 2 * radius),
  lengthReading('Radius', radius),
];

export const footOnLine = (origin: Vec3, direction: Vec3, point: Vec3): Vec3 =>
  v3.addScaled(origin, direction, v3.dot(v3.sub(point, origin), direction));

export const pointMeasurand = (noun: string, at: Vec3): Measurand => ({
  noun,
  core: POINT,
  anchor: at,
  tapped: at,
  readings: [{ label: 'Position', measure: 'place', value: at }],
});

export function edgeMeasurand({ curve, points, length }: EdgeLine, tapped: Vec3): Measurand {
  const readings = [lengthReading('Length', length)];
  if (curve.kind === 'other') return { ...pointMeasurand('Point on a curved edge', tapped), readings };
  if (curve.kind === 'line') {
    const direction = v3.normalize(v3.sub(pointOf(points, points.length / 3 - 1), pointOf(points, 0)));
    return { noun: 'Straight edge', core: { kind: 'line', direction }, anchor: tapped, tapped, readings };
  }
  const { center, normal, radius } = curve;
  const isWhole = length / radius > TURN - ANGLE_TOLERANCE.computed;
  const sweep: Reading[] = isWhole
    ? []
    : [{ label: 'Sweep', measure: 'angle', value: toDegrees(length / radius) }];
  return {
    noun: isWhole ? 'Circle' : 'Arc',
    core: POINT,
    anchor: center,
    tapped,
    round: { radius, axis: normal },
    readings: [...roundReadings(radius), ...readings, ...sweep],
  };
}

export function faceMeasurand({ surface, area }: FaceMesh, tapped: Vec3): Measurand {
  const readings: Reading[] = [{ label: 'Area', measure: 'area', value: area }];
  switch (surface.kind) {
    case 'plane': {
      const core: Core = { kind: 'plane', normal: surface.normal };
      return { noun: 'Flat face', core, anchor: projectOnto(surface, tapped), tapped, readings };
    }
    case 'cylinder': {
      const { origin, direction } = surface.axis;
      return {
        noun: 'Round face',
        core: { kind: 'line', direction },
        anchor: footOnLine(origin, direction, tapped),
        tapped,
        round: { radius: surface.radius, axis: direction },
        readings: [...roundReadings(surface.radius), ...readings],
      };
    }
    case 'sphere':
      return {
        noun: 'Spherical face',
        core: POINT,
        anchor: surface.center,
        tapped,
        round: { radius: surface.radius },
        readings: [...roundReadings(surface.radius), ...readings],
      };
    default:
      return { ...pointMeasurand('Point on a curved face', tapped), readings };
  }
}
