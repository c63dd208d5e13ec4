/** Measures a finished wall against the solid that it was made from. */
import { heightAbove, type Plane } from '../../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Face } from '../elements.ts';
import { meshFaces } from './face-mesh.ts';
import type { WallRegion } from './wall-region.ts';
import { closedFaces, tangentNeighbours } from './wall-spec.ts';

const SAMPLES_PER_FACE = 12;
/** The error that is let pass, in deflections: two meshes are compared, and each may stray by more than one. */
const SLACK = 4;
/** The cosine below which two normals are opposite, as they are on the walls of a slit without width. */
const OPPOSITE = -0.99;
/** Samples can miss a small cavity, so room is looked for behind this share of the wall. */
const ROOM = 0.7;

/** A point where the wall is too thin, too thick or missing. `offsetFaces` are the faces of its far side. */
export function findWrongThickness(region: WallRegion, offsetFaces: readonly Face[]): Vec3 | undefined {
  const { offset } = region.spec;
  const [thickness, slack] = [Math.abs(offset), SLACK * region.deflection];
  const farSide = [...meshFaces(offsetFaces, region.deflection).values()];
  const touchesOpposite = ({ origin, normal }: Plane) =>
    farSide.some(
      (mesh) => v3.dot(mesh.footOf(origin, LENGTH_TOLERANCE.touching)?.normal ?? normal, normal) < OPPOSITE,
    );
  const tooThin = farSide
    .flatMap((mesh) => mesh.samples(SAMPLES_PER_FACE))
    .find((sample) => region.isBehindFace(sample.origin, thickness - slack) || touchesOpposite(sample));
  if (tooThin) return tooThin.origin;

  // An opening cuts the wall off where it leans through that face's surface, unless the two are tangent.
  const passesOpening = (wall: Face, from: Vec3, to: Vec3) =>
    region.spec.open.some((face) => {
      if (tangentNeighbours(region.spec.solid, wall).includes(face)) return false;
      const foot = region.meshes.get(face)?.footOf(to);
      return foot && heightAbove(foot, from) * heightAbove(foot, to) < 0;
    });
  // Wherever there is room behind the wall, its far side must be at the right depth.
  return closedFaces(region.spec)
    .flatMap(
      (face) =>
        region.meshes
          .get(face)
          ?.samples(SAMPLES_PER_FACE)
          .map((sample) => ({ ...sample, face })) ?? [],
    )
    .find(({ face, origin, normal }) => {
      const expected = v3.addScaled(origin, normal, offset);
      if (farSide.some((mesh) => mesh.footOf(expected, slack))) return false;
      const beyond = v3.addScaled(expected, normal, Math.sign(offset) * 2 * slack);
      return (
        !passesOpening(face, origin, beyond) &&
        [expected, beyond].every((point) => region.isOnWallSide(point)) &&
        !region.contains(beyond, thickness + slack) &&
        !region.contains(expected, thickness - slack / 2)
      );
    })?.origin;
}

/** A point of an inward wall, if no face has room for a cavity behind it. */
export function findLackOfRoom(region: WallRegion): Vec3 | undefined {
  const { offset } = region.spec;
  if (offset > 0) return undefined;
  const samples = closedFaces(region.spec).flatMap(
    (face) => region.meshes.get(face)?.samples(4 * SAMPLES_PER_FACE) ?? [],
  );
  const middle = v3.centroid(samples.map(({ origin }) => origin));
  const behind = samples.map(({ origin, normal }) =>
    v3.addScaled(origin, normal, offset - region.deflection),
  );
  const openings = region.spec.open.flatMap(
    (face) => region.meshes.get(face)?.samples(SAMPLES_PER_FACE) ?? [],
  );
  const underOpenings = openings.map(({ origin, normal }) =>
    v3.addScaled(origin, normal, -2 * region.deflection),
  );
  const hasRoom = (point: Vec3) => !region.isBehindFace(point, ROOM * -offset) && region.isOnWallSide(point);
  return [middle, ...behind, ...underOpenings].some(hasRoom) ? undefined : samples[0]?.origin;
}
