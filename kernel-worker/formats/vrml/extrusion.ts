/** The Extrusion node: a cross-section carried along a spine, scaled and turned at each of its points. */
import { ANGLE_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { requireTriangleLimit } from '../../mesh/point-list.ts';
import type { Instance } from './instance.ts';
import { compose, NO_ROTATION, place, rotation, type Placement } from './placement.ts';
import { patchesBetween, type Polygon } from './shapes.ts';

const SQUARE = [1, 1, 1, -1, -1, -1, -1, 1, 1, 1];

const coincide = (a: Vec3, b: Vec3): boolean => v3.distance(a, b) === 0;

/** On a straight spine, the section gets the smallest rotation that aligns Y with the spine. */
function straightAxes(direction: Vec3): Placement['axes'] {
  const axis = v3.cross(v3.Y, direction);
  const angle = Math.atan2(v3.length(axis), direction[1]);
  return rotation([...(v3.length(axis) > 0 ? axis : v3.X), angle]).axes;
}

/**
 * Returns the axes at each point of a spine without repeated points. Y follows the spine. Z is normal to the bend and
 * never flips.
 */
function axesAlong(spine: readonly Vec3[]): Placement['axes'][] {
  const isClosed = spine.length > 2 && coincide(spine[0]!, spine.at(-1)!);
  const stations = spine.map((point, i) => {
    const before = spine[i - 1] ?? (isClosed ? spine.at(-2)! : point);
    const after = spine[i + 1] ?? (isClosed ? spine[1]! : point);
    const bend = v3.cross(v3.normalize(v3.sub(after, point)), v3.normalize(v3.sub(before, point)));
    return {
      y: v3.normalize(v3.sub(after, before)),
      z: v3.length(bend) > ANGLE_TOLERANCE.computed ? v3.normalize(bend) : undefined,
    };
  });
  const firstBend = stations.find((station) => station.z)?.z;
  if (!firstBend) return stations.map(() => straightAxes(stations[0]!.y));
  let z = firstBend;
  return stations.map((station) => {
    if (station.z) z = v3.dot(station.z, z) < 0 ? v3.negate(station.z) : station.z;
    return [v3.cross(station.y, z), station.y, z];
  });
}

export function extrusion(node: Instance): Polygon[] {
  const section = node.groups('crossSection', 2, SQUARE);
  const spine = node.points('spine', [...v3.ZERO, ...v3.Y]);
  const scales = node.groups('scale', 2);
  const orientations = node.groups('orientation', 4);
  if (spine.length < 2) return [];
  requireTriangleLimit(2 * section.length * spine.length);

  // A spine point that is repeated, to make a step in the scale, shares the axes of the first.
  const isNew = (point: Vec3, i: number) => i === 0 || !coincide(point, spine[i - 1]!);
  const axes = axesAlong(spine.filter(isNew));
  let station = -1;
  const rings = spine.map((origin, i) => {
    if (isNew(origin, i)) station++;
    const [scaleX = 1, scaleZ = 1] = scales[i] ?? scales.at(-1) ?? [];
    const turned = rotation(orientations[i] ?? orientations.at(-1) ?? NO_ROTATION);
    const placement = compose({ axes: axes[station]!, origin }, turned);
    return section.map(([x = 0, z = 0]) => place(placement, [x * scaleX, 0, z * scaleZ]));
  });
  return [
    ...patchesBetween(rings),
    ...(node.isOn('beginCap') ? [rings[0]!.toReversed()] : []),
    ...(node.isOn('endCap') ? [rings.at(-1)!] : []),
  ];
}
