/** The changes to the position of a hole or a primitive that follow from a pick, or from a choice in the panel. */
import { mapValues } from '../../shared/collections.ts';
import { distanceFrom } from '../../shared/geometry/baselines.ts';
import { Scope } from '../../shared/geometry/expression.ts';
import { toWorld, uprightFrame } from '../../shared/geometry/frame.ts';
import { ANGLE_TOLERANCE, LENGTH_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { evaluateFeature } from '../../shared/history/evaluate.ts';
import { fieldsOf, parseFeature, type FeatureType } from '../../shared/history/feature.ts';
import { coordinatesFor, POSITION_KEYS } from '../../shared/history/features/position.ts';
import type { EdgeRef, PlaneRef } from '../../shared/history/references.ts';
import { pointsOf } from '../../shared/history/sketch-operands.ts';
import { roundToStep } from '../../shared/numbers.ts';
import { faceRef } from '../../shared/protocol/picked-refs.ts';
import { indexOf } from '../room/model-index.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { anchorAt, baselineOf, middleOf, type SketchPoint } from './anchors.ts';
import type { Subject } from './feature-editor.ts';
import type { Fields } from './picks.ts';
import { precisionOf } from './precision.ts';
import { frameOf } from './reference-geometry.ts';
import { referenceTo, type Reference } from './references.ts';

const UNANCHORED: Fields = Object.fromEntries(POSITION_KEYS.map((key) => [key, undefined]));
const DISTANCE_KEYS: Readonly<Record<string, string>> = {
  firstEdge: 'firstDistance',
  secondEdge: 'secondDistance',
};

/** The field that holds the face or plane which a hole or a primitive stands on. Other types have none. */
export function supportKeyOf(type: FeatureType): string | undefined {
  if (!fieldsOf(type).has('position')) return undefined;
  return type === 'hole' ? 'face' : 'support';
}

/** The points of the sketches on the canvas. The model ends before the feature, so later sketches are left out. */
export function sketchPointsOf({ sketches, feed }: Workspace): SketchPoint[] {
  return sketches.shown.value.flatMap(({ feature: { id } }) => {
    const solved = feed.undrafted.value.sketches[id];
    if (!solved) return [];
    const drawn = Object.entries(solved.curves).filter(([, { source }]) => !source);
    return drawn
      .flatMap(([key, curve]) => pointsOf(key, curve))
      .map(({ operand, at }): SketchPoint => ({
        ref: { kind: 'curve', sketch: id, ...operand },
        at: toWorld(solved.frame, at),
        normal: solved.frame.normal,
      }));
  });
}

/** The page measures on a display mesh, whose last digits are noise. */
const tidy = (length: number): number => roundToStep(length, LENGTH_TOLERANCE.coarse);

const coordinatesAt = (type: FeatureType, normal: Vec3, point: Vec3): Fields =>
  mapValues(coordinatesFor(type, normal, point), tidy);

/** The coordinates are stored beside the anchor, for programs that know only coordinates. */
function placedOn(type: FeatureType, support: PlaneRef, workspace: Workspace): Fields {
  const model = workspace.feed.undrafted.peek();
  const frame = frameOf(support, model);
  if (support.kind !== 'face' || !frame) return UNANCHORED;
  const index = indexOf(model);
  const site = {
    body: index.bodyOf(support)!,
    face: index.faces.get(support.name)!,
    frame,
    sketchPoints: sketchPointsOf(workspace),
    precision: precisionOf(workspace),
  };
  const { fields, at } = anchorAt(site, support.at ?? middleOf(site).at);
  return { ...UNANCHORED, ...fields, ...coordinatesAt(type, frame.normal, at) };
}

/** From an edge to where the feature's coordinates put it, so that picking the edge does not move the feature. */
function distanceToCoordinates(
  subject: Subject,
  ref: EdgeRef,
  { feed, document }: Workspace,
): number | undefined {
  const parsed = parseFeature({ ...subject.fields, ...UNANCHORED, id: subject.id });
  const evaluated = parsed.ok
    ? evaluateFeature(parsed.value, new Scope(document.history.peek().variables))
    : parsed;
  const model = feed.undrafted.peek();
  const plane = frameOf(subject.fields[supportKeyOf(subject.type)!] as PlaneRef, model);
  const { edges, faces } = indexOf(model);
  const edge = edges.get(ref.name);
  if (!evaluated.ok || !('x' in evaluated.value) || !plane || !edge) return undefined;
  const face = edge.faces
    .flatMap((name) => faces.get(name) ?? [])
    .find(
      ({ surface }) =>
        surface.kind === 'plane' && v3.sineBetween(surface.normal, plane.normal) < ANGLE_TOLERANCE.smooth,
    );
  const { x, y, z } = evaluated.value;
  const point: Vec3 = subject.type === 'hole' ? [x, y, z] : toWorld(uprightFrame(plane), [x, y]);
  return face && tidy(distanceFrom(baselineOf(edge, face, plane.normal), point));
}

/** What changes besides the picked field. An edge that replaces another keeps that edge's distance. */
export function positionAfterPick(
  subject: Subject,
  key: string,
  ref: Reference,
  workspace: Workspace,
): Fields {
  if (key === supportKeyOf(subject.type)) return placedOn(subject.type, ref as PlaneRef, workspace);
  const distanceKey = DISTANCE_KEYS[key];
  if (!distanceKey || subject.fields[distanceKey] !== undefined) return {};
  return { [distanceKey]: distanceToCoordinates(subject, ref as EdgeRef, workspace) };
}

/** The feature stays where it is until the point or the edges of its new position are picked. */
export function positionAfterChoice({ id, type }: Subject, position: string, { model }: Workspace): Fields {
  const placement = model.peek().placements?.[id];
  return {
    ...UNANCHORED,
    position,
    ...(placement && coordinatesAt(type, placement.normal, placement.origin)),
  };
}

/** A selected sketch point or round edge, with the flat face that it lies on if it has one. */
function selectedAnchor({ selection, model, sketches }: Workspace) {
  const index = indexOf(model.value);
  const item = selection.items.value.findLast(({ kind }) => kind === 'curve' || kind === 'edge');
  const anchor = item && referenceTo(item, 'point', model.value, sketches);
  if (!anchor) return undefined;
  if (item.kind === 'curve') return { anchor, support: sketches.get(item.sketch)?.feature.support };
  if (item.kind !== 'edge') return undefined;
  const flat = index.edges.get(item.name)?.faces.find((name) => index.isFlat({ kind: 'face', name }));
  return {
    anchor,
    support: flat ? faceRef(index.bodyOf(item)!, index.faces.get(flat)!, item.at) : undefined,
  };
}

/** The position of a new feature, from the selection. `fields` holds the face or plane that was guessed for it. */
export function startingPosition(type: FeatureType, fields: Fields, workspace: Workspace): Fields {
  const key = supportKeyOf(type);
  if (!key) return {};
  const selected = selectedAnchor(workspace);
  const ownSupport = workspace.selection.ofKind('face').length === 0 ? selected?.support : undefined;
  const support = (type !== 'hole' || ownSupport?.kind === 'face' ? ownSupport : undefined) ?? fields[key];
  if (!support) return {};
  if (selected) return { [key]: support, position: 'point', anchor: selected.anchor };
  return placedOn(type, support as PlaneRef, workspace);
}
