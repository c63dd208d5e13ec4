/** The wall between a solid and its offset, with any faces open. */
import { unique } from '../../../../shared/collections.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { fail, ok, type Result } from '../../../../shared/result.ts';
import { called, inherit, type NamedShape, type Naming } from '../../naming/named-shape.ts';
import { derive } from '../../naming/origins.ts';
import type { Change } from '../../../occt/change.ts';
import { isValid } from '../../../occt/check.ts';
import { isClearOf } from '../../../occt/clearance.ts';
import type { Element, Face } from '../../../occt/elements.ts';
import { interiorOf } from '../../../occt/interior.ts';
import { distanceTo, volumeOf } from '../../../occt/measure.ts';
import { hollowSolid, offsetShape } from '../../../occt/offsets.ts';
import { COINCIDENT } from '../placement.ts';
import { combineNamed } from '../tools.ts';

export const HOPELESS =
  'This solid cannot be shelled with these faces open. Shell it before adding small details.';

function offsetNames(
  maker: FeatureId,
  solid: NamedShape,
  change: Change,
  kept: readonly Face[],
  role: string,
): Naming<Face> {
  return kept.flatMap((face) =>
    called(change.facesFrom(face), derive(maker, role, solid.origins.get(face)!)),
  );
}

/** With no opening, the wall is what lies between the solid and its offset. */
function closedWall(maker: FeatureId, solid: NamedShape, offset: number, role: string): Result<NamedShape> {
  const change = offsetShape(solid.shape, offset);
  if (!change.ok) return change;
  const twin = inherit(
    maker,
    change.value,
    [],
    offsetNames(maker, solid, change.value, solid.shape.faces, role),
  );
  if (!isValid(twin.shape)) return fail(HOPELESS);
  return offset < 0 ? combineNamed(maker, 'cut', solid, [twin]) : combineNamed(maker, 'cut', twin, [solid]);
}

function openWall(
  maker: FeatureId,
  solid: NamedShape,
  open: readonly Face[],
  offset: number,
  role: string,
): Result<NamedShape> {
  const change = hollowSolid(solid.shape, open, offset);
  if (!change.ok) return change;
  const kept = solid.shape.faces.filter((face) => !open.includes(face));
  const born = offsetNames(maker, solid, change.value, kept, role);
  // The kernel also lists each offset face as an image of its original.
  const offsets = new Set<Element>(born.map(([face]) => face));
  const imagesOf: Change['imagesOf'] = (element) =>
    change.value.imagesOf(element).filter((image) => !offsets.has(image));
  return ok(inherit(maker, { ...change.value, imagesOf }, [solid], born));
}

const THICKNESS_SLACK = 0.999;

/** When the walls meet, the kernel may hand back the solid as it was, or with its cavity inside out. */
function isTrueWall(
  wall: NamedShape,
  solid: NamedShape,
  open: readonly Face[],
  offset: number,
  prefix: string,
): boolean {
  const offsetFaces = wall.shape.faces.filter((face) => wall.origins.get(face)![0]!.startsWith(prefix));
  if (offsetFaces.length === 0 || wall.shape.solids.length === 0 || !isValid(wall.shape)) return false;
  if (offset < 0 && volumeOf(wall.shape) >= volumeOf(solid.shape)) return false;
  const skin = solid.shape.faces.filter((face) => !open.includes(face));
  const corners = unique(offsetFaces.flatMap(({ edges }) => edges).flatMap(({ ends }) => ends)).map(
    ({ at }) => at,
  );
  return corners.every((corner) => isClearOf(skin, corner, THICKNESS_SLACK * Math.abs(offset)));
}

export function wallOf(
  maker: FeatureId,
  solid: NamedShape,
  open: readonly Face[],
  offset: number,
): Result<NamedShape> {
  const role = offset < 0 ? 'inner' : 'outer';
  const wall =
    open.length > 0 ? openWall(maker, solid, open, offset, role) : closedWall(maker, solid, offset, role);
  return wall.ok && isTrueWall(wall.value, solid, open, offset, `${maker}.${role}.`) ? wall : fail(HOPELESS);
}

/** Hollows the twin, and takes the same cavity out of the solid. */
export function wallByTwin(
  maker: FeatureId,
  solid: NamedShape,
  twin: NamedShape,
  open: readonly Face[],
  thickness: number,
): Result<NamedShape> {
  const openInTwin = twin.shape.faces.filter((face) =>
    open.some((opening) => distanceTo(face, interiorOf(opening).origin) < COINCIDENT),
  );
  if (twin.shape.solids.length > 1 || (open.length > 0 && openInTwin.length === 0)) return fail(HOPELESS);
  const wall = wallOf(maker, twin, openInTwin, -thickness);
  const cavity = wall.ok ? combineNamed(maker, 'cut', twin, [wall.value]) : wall;
  return cavity.ok ? combineNamed(maker, 'cut', solid, [cavity.value]) : cavity;
}
