/** Converts references to faces, edges and planes into FreeCAD's links and attachments. */
import { uprightFrame, type Frame } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import { makerOf } from '../../../../shared/history/names.ts';
import type { PlaneRef } from '../../../../shared/history/references.ts';
import { limits } from '../../../../shared/limits.ts';
import type { PickedElement } from '../../../modelling/regeneration/trace.ts';
import { call, list, NEGLIGIBLE, number, point, text, tuple, type Code } from './python.ts';
import { code, isZero, millimetres, type Size } from './size.ts';
import type { Step } from './step.ts';
import { LOOSE, type Item } from './tree.ts';

const originPlanes = { XY: 'XY_Plane', YZ: 'YZ_Plane', ZX: 'XZ_Plane' } as const;
const pickers = { face: 'faces', edge: 'edges', vertex: 'vertices' } as const;
const firstElements = { face: 'Face1', edge: 'Edge1', vertex: 'Vertex1' } as const;

export const linkTo = (item: Code, element = ''): Code => tuple([item, list([text(element)])]);

/** Returns a link to picks of one kind, on an object that has the shape of their body. */
export const picksOn = (item: Code, picks: readonly PickedElement[]): Code =>
  call(pickers[picks[0]!.kind], [item, ...picks.map((pick) => point(pick.point))]);

/** A link to one pick that an object in `home` may hold. */
export function pickLink(step: Step, home: Code, pick: PickedElement, alwaysBorrow = false): Code {
  const { tree } = step;
  const tip = tree.tipOf(pick.body);
  const maker = pick.kind === 'face' ? tree.makerIn(pick.body, makerOf(pick.name)) : undefined;
  const link =
    maker && maker !== tip
      ? call('earliest', [point(pick.point), maker.name, tip.name])
      : picksOn(tip.name, [pick]);
  return tip.home === home && !alwaysBorrow
    ? link
    : linkTo(tree.borrow(home, link), firstElements[pick.kind]);
}

/** Returns a link to a plane, or undefined for an origin plane outside a body, because only bodies have origin planes. */
export function planeLink(step: Step, home: Code, field: string, plane: PlaneRef): Code | undefined {
  const { tree } = step;
  if (plane.kind === 'origin')
    return home === LOOSE ? undefined : tree.origin(home, originPlanes[plane.plane]);
  if (plane.kind === 'face') {
    return pickLink(step, home, step.trace.picks[field]![0]!, home === LOOSE || tree.drifting.has(home));
  }
  const datum = tree.items.get(plane.feature)!;
  // A hinged plane's origin moves with its axis. A copy's origin stays nearest the global origin, as in Inksolid.
  const isHinged = step.traceOf(plane.feature).axes.axis !== undefined;
  return datum.home === home && !isHinged
    ? linkTo(datum.name)
    : linkTo(tree.borrow(home, datum.name), 'Face1');
}

export interface Attachment {
  readonly mode?: string;
  readonly shift?: readonly [Size, Size, Size];
}

/** Returns a position that starts at the frame and then follows the support. */
export function position(support: Code | undefined, frame: Frame, { mode, shift }: Attachment = {}): Code {
  const unless = (usual: Vec3, value: Vec3) =>
    v3.distance(usual, value) < NEGLIGIBLE ? undefined : point(value);
  const shifts = shift?.some((size) => !isZero(size));
  return call('on', [support ?? 'None'], {
    at: unless(v3.ZERO, frame.origin),
    normal: unless(v3.Z, frame.normal),
    x: unless(v3.X, frame.x),
    mode: mode && text(mode),
    shift: shift && shifts ? tuple(shift.map(code)) : undefined,
  });
}

export const positionOn = (
  step: Step,
  home: Code,
  field: string,
  plane: PlaneRef,
  frame: Frame,
  shift?: Attachment['shift'],
): Code => position(planeLink(step, home, field, plane), frame, { shift });

/** A datum plane that follows the plane in a field, and faces the same way. */
export const datumOn = (step: Step, home: Code, field: string, plane: PlaneRef, label: string): Item =>
  step.tree.add(home, 'PartDesign::Plane', label, {
    position: positionOn(step, home, field, plane, uprightFrame(step.trace.planes[field]!)),
  });

/**
 * The width of a cutting plane in millimetres. It is wider than any practical part, but small enough to cut accurately.
 */
const CUTTING_PLANE_WIDTH = limits.size / 10;

/** A flat face outside any body that follows the plane in a field, to cut a shape with. */
export function cuttingPlaneOn(step: Step, field: string, plane: PlaneRef): Item {
  const corner = millimetres(-CUTTING_PLANE_WIDTH / 2);
  const frame = uprightFrame(step.trace.planes[field]!);
  return step.tree.add(LOOSE, 'Part::Plane', `Plane of ${step.feature.name}`, {
    position: positionOn(step, LOOSE, field, plane, frame, [corner, corner, millimetres(0)]),
    Length: number(CUTTING_PLANE_WIDTH),
    Width: number(CUTTING_PLANE_WIDTH),
  });
}
