/** The wall between a solid and its offset, with any faces open, and the check that every wall must pass. */
import { unique } from '../../../../shared/collections.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { fail, ok, type Result } from '../../../../shared/result.ts';
import { called, inherit, nameShape, type NamedShape, type Naming } from '../../naming/named-shape.ts';
import { derive } from '../../naming/origins.ts';
import type { Change } from '../../../occt/change.ts';
import { isValid } from '../../../occt/check.ts';
import { isClearOf } from '../../../occt/clearance.ts';
import { findCrossings } from '../../../occt/crossings.ts';
import type { Element, Face } from '../../../occt/elements.ts';
import { interiorOf } from '../../../occt/interior.ts';
import { distanceTo, volumeOf } from '../../../occt/measure.ts';
import { hollowSolid, offsetShape } from '../../../occt/offsets.ts';
import { kernelOffsetRisk } from '../../../occt/offsetting/kernel-risk.ts';
import { offsetSolid } from '../../../occt/offsetting/offset-solid.ts';
import type { Patches } from '../../../occt/offsetting/patches.ts';
import { findWrongThickness } from '../../../occt/offsetting/thickness-check.ts';
import { WallRegion } from '../../../occt/offsetting/wall-region.ts';
import { closedFaces, type PlacedFailure, type WallSpec } from '../../../occt/offsetting/wall-spec.ts';
import { COINCIDENT } from '../placement.ts';
import { combineNamed } from '../tools.ts';

export interface WallRequest extends WallSpec {
  readonly maker: FeatureId;
  /** The solid with the names of its faces. */
  readonly named: NamedShape;
}

export type Wall = Result<NamedShape, PlacedFailure>;

const NOT_CLOSED = 'The walls do not close up into a solid.';
const WRONG_THICKNESS = 'The wall would not have this thickness everywhere.';

const filled = (opening: Face): PlacedFailure => ({
  ...fail('The walls would fill an opening.'),
  place: interiorOf(opening).origin,
});

const roleOf = ({ offset }: WallRequest) => (offset < 0 ? 'inner' : 'outer');

const offsetOrigins = (request: WallRequest, face: Face) =>
  derive(request.maker, roleOf(request), request.named.origins.get(face)!);

const offsetNames = (request: WallRequest, change: Change): Naming<Face> =>
  closedFaces(request).flatMap((face) => called(change.facesFrom(face), offsetOrigins(request, face)));

function offsetFacesOf(request: WallRequest, { shape, origins }: NamedShape): Face[] {
  const prefix = `${request.maker}.${roleOf(request)}.`;
  return shape.faces.filter((face) => origins.get(face)!.some((origin) => origin.startsWith(prefix)));
}

/** What lies between the solid and its offset. */
function between({ maker, named, offset }: WallRequest, moved: NamedShape): Wall {
  if (!isValid(moved.shape)) return fail(NOT_CLOSED);
  const wall =
    offset < 0 ? combineNamed(maker, 'cut', named, [moved]) : combineNamed(maker, 'cut', moved, [named]);
  return wall.ok ? wall : fail(NOT_CLOSED);
}

function closedWall(request: WallRequest): Wall {
  const change = offsetShape(request.solid, request.offset);
  if (!change.ok) return change;
  return between(request, inherit(request.maker, change.value, [], offsetNames(request, change.value)));
}

function openWall(request: WallRequest): Wall {
  const change = hollowSolid(request.solid, request.open, request.offset);
  if (!change.ok) return change;
  const born = offsetNames(request, change.value);
  // The kernel also lists each offset face as an image of its original.
  const offsets = new Set<Element>(born.map(([face]) => face));
  const imagesOf: Change['imagesOf'] = (element) =>
    change.value.imagesOf(element).filter((image) => !offsets.has(image));
  return ok(inherit(request.maker, { ...change.value, imagesOf }, [request.named], born));
}

/** When the walls meet, the kernel may hand back the solid as it was, or with its cavity inside out. */
function checked(request: WallRequest, wall: Wall, regionOf: () => WallRegion): Wall {
  if (!wall.ok) return wall;
  const { shape } = wall.value;
  const offsetFaces = offsetFacesOf(request, wall.value);
  if (offsetFaces.length === 0 || shape.solids.length === 0 || !isValid(shape)) return fail(NOT_CLOSED);
  if (request.offset < 0 && volumeOf(shape) >= volumeOf(request.solid)) return fail(NOT_CLOSED);
  const place = findWrongThickness(regionOf(), offsetFaces);
  return place ? { ...fail(WRONG_THICKNESS), place } : wall;
}

const THICKNESS_SLACK = 0.999;

/** By OpenCascade's offset, which keeps every face and edge. It is quick, and its surfaces are exact. */
export function wallByKernel(request: WallRequest): Wall {
  const made = request.open.length > 0 ? openWall(request) : closedWall(request);
  const wall = checked(request, made, () => new WallRegion(request, { isCoarse: true }));
  if (!wall.ok) return wall;
  const blocked = request.open.find((face) => request.offset < 0 && wall.value.shape.has(face));
  if (blocked) return filled(blocked);
  const skin = closedFaces(request);
  const offsetFaces = offsetFacesOf(request, wall.value);
  const edges = offsetFaces.flatMap((face) => face.edges);
  const tooNear = unique(edges.flatMap(({ ends }) => ends)).find(
    ({ at }) => !isClearOf(skin, at, THICKNESS_SLACK * Math.abs(request.offset)),
  );
  const place = tooNear?.at ?? findCrossings(wall.value.shape, offsetFaces)[0];
  return place ? { ...fail(WRONG_THICKNESS), place } : wall;
}

/** By our own offset, in which faces may vanish, split or meet new neighbours. */
export function wallByCells(request: WallRequest, patches: Patches, region: WallRegion): Wall {
  const moved = offsetSolid(patches, region);
  if (!moved.ok) return moved;
  const { shape, sources } = moved.value;
  const { maker, named, open } = request;
  const reached = new Set([...sources.values()].flat());
  const blocked = open.find((face) => !reached.has(face));
  if (blocked) return filled(blocked);
  const originsOf = (source: Face) =>
    open.includes(source) ? named.origins.get(source)! : offsetOrigins(request, source);
  const names = [...sources].flatMap(([face, from]) =>
    from.map((source) => [face, originsOf(source)] as const),
  );
  return checked(
    request,
    between(request, { ...nameShape(maker, shape, names), frame: named.frame }),
    () => region,
  );
}

/** Hollows the same solid without its small fillets, and cuts that cavity out of the solid itself. */
export function wallByUnfilleted(request: WallRequest, unfilleted: NamedShape): Wall {
  const { maker, named } = request;
  const { shape } = unfilleted;
  const open = shape.faces.filter((face) =>
    request.open.some((opening) => distanceTo(face, interiorOf(opening).origin) < COINCIDENT),
  );
  if (shape.solids.length > 1 || (request.open.length > 0 && open.length === 0)) return fail(NOT_CLOSED);
  const sharp = { ...request, named: unfilleted, solid: shape, open };
  const wall = kernelOffsetRisk(sharp) === 'none' ? wallByKernel(sharp) : fail(NOT_CLOSED);
  const cavity = wall.ok ? combineNamed(maker, 'cut', unfilleted, [wall.value]) : wall;
  return cavity.ok ? combineNamed(maker, 'cut', named, [cavity.value]) : cavity;
}
