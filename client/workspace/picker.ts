/** Finds the selectable items under a pixel, and handles a tap there. */
import { leastBy } from '../../shared/collections.ts';
import { pixelSize, project, rayThrough, type Camera } from '../../shared/geometry/camera.ts';
import { closestPoint } from '../../shared/geometry/closest.ts';
import { intersectPlane, toLocal, toWorld } from '../../shared/geometry/frame.ts';
import { findRegions } from '../../shared/geometry/regions/find.ts';
import { referTo } from '../../shared/geometry/regions/picks.ts';
import { regionAt, type Region } from '../../shared/geometry/regions/region.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import { isVisible, PICK_RADIUS, pickEdge, pickFace, pickVertex } from '../../shared/ink/picking.ts';
import type { BodyModel } from '../../shared/protocol/model.ts';
import { indexOf } from '../room/model-index.ts';
import type { Selectable, SelectableOf } from '../room/selection.ts';
import type { ShownSketch } from '../room/sketches.ts';
import { outlineOfDatum } from '../room/datum-outline.ts';
import type { Workspace } from './workspace.ts';

/** On a plane that is seen at an angle, a pixel covers up to this many times more than in a normal view. */
const SLANT = 6;

const regionItem = (sketch: FeatureId, region: Region, at: Vec2): SelectableOf<'region'> => ({
  kind: 'region',
  sketch,
  key: region.outer
    .map(({ id, from }) => `${id}@${from.toFixed(3)}`)
    .sort()
    .join(),
  ref: referTo(region, at),
});

function curveNear(
  { feature, frame, curves }: ShownSketch,
  camera: Camera,
  pixel: Vec2,
  local: Vec2,
): Selectable | undefined {
  const reach = SLANT * PICK_RADIUS * pixelSize(camera);
  const near = Object.entries(curves).flatMap(([id, curve]) => {
    const { at, distance } = closestPoint(curve, local);
    const pixels = distance > reach ? Infinity : v2.distance(pixel, project(camera, toWorld(frame, at)));
    return pixels <= PICK_RADIUS ? [{ id, pixels }] : [];
  });
  const nearest = leastBy(near, ({ pixels }) => pixels);
  return nearest && { kind: 'curve', sketch: feature.id, curve: nearest.id };
}

function datumsNear({ datums, model }: Workspace, camera: Camera, pixel: Vec2): Selectable[] {
  const isNear = (a: Vec2, b: Vec2) =>
    v2.distance(pixel, v2.lerp(a, b, v2.fractionAlong(a, b, pixel))) <= PICK_RADIUS;
  return datums.peek().flatMap(([id, datum]) => {
    const outline = outlineOfDatum(datum, model.peek()).map((point) => project(camera, point));
    return outline.slice(1).some((point, index) => isNear(outline[index]!, point))
      ? [{ kind: 'feature', id }]
      : [];
  });
}

/** Yields the items at a pixel, most likely first: points, then lines, then areas. Each is computed only when needed. */
export function* candidatesAt(
  workspace: Workspace,
  pixel: Vec2,
  bodies: readonly BodyModel[] = workspace.bodies.peek(),
): Generator<Selectable | undefined> {
  const camera = workspace.viewport.camera.peek();
  const ray = rayThrough(camera, pixel);
  const crossings = workspace.sketches.shown
    .peek()
    .toReversed()
    .flatMap((sketch) => {
      const point = intersectPlane(ray, sketch.frame);
      return point ? [{ sketch, point, local: toLocal(sketch.frame, point) }] : [];
    });

  yield pickVertex(bodies, camera, pixel)?.ref;
  for (const { sketch, local } of crossings) yield curveNear(sketch, camera, pixel, local);
  yield pickEdge(bodies, camera, pixel)?.ref;
  const covered: Selectable[] = [];
  for (const { sketch, point, local } of crossings) {
    const region = regionAt(findRegions(sketch.curves), local);
    if (!region) continue;
    const item = regionItem(sketch.feature.id, region, local);
    if (isVisible(bodies, camera, point)) yield item;
    else covered.push(item);
  }
  yield* datumsNear(workspace, camera, pixel);
  yield pickFace(bodies, camera, pixel)?.ref;
  yield* covered;
}

export function pickAt(workspace: Workspace, pixel: Vec2): Selectable | undefined {
  for (const item of candidatesAt(workspace, pixel)) if (item) return item;
  return undefined;
}

/** For a tool's `hover`. */
export function hoverAt(workspace: Workspace, pixel: Vec2 | undefined): void {
  workspace.selection.hover(pixel && pickAt(workspace, pixel));
}

/** Handles a tap. A tap in a sketch opens that sketch. A tap on nothing clears the selection, unless it is additive. */
export function selectAt(
  workspace: Workspace,
  pixel: Vec2,
  { additive = false } = {},
): Selectable | undefined {
  const { selection, sketches, justMade } = workspace;
  const item = pickAt(workspace, pixel);
  if (additive) {
    if (item) selection.toggle(item);
    return item;
  }
  selection.set(item ? [item] : []);
  sketches.active.value = item && 'sketch' in item ? item.sketch : undefined;
  justMade.value = undefined;
  return item;
}

/** The flat face that was selected last. */
export const selectedFlatFace = ({ selection, model }: Workspace): SelectableOf<'face'> | undefined =>
  selection.ofKind('face').findLast((face) => indexOf(model.value).isFlat(face));
