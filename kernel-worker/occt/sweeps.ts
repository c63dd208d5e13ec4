/** Shapes made by moving another in a straight line or about an axis. */
import type { BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol } from 'replicad-opencascadejs';
import { TURN } from '../../shared/geometry/angles.ts';
import type { Axis } from '../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { ok, type Result } from '../../shared/result.ts';
import { facesIn } from './change.ts';
import type { Edge, Element, Face } from './elements.ts';
import { pointAlong } from './geometry.ts';
import { attempt, oc } from './kernel.ts';
import { distanceTo } from './measure.ts';
import { own } from './scope.ts';
import { Shape } from './shape.ts';
import { takeList, toAxis, toVector } from './values.ts';

export interface Swept {
  readonly shape: Shape;
  /** The caps, which a closed sweep lacks. */
  readonly start: readonly Face[];
  readonly end: readonly Face[];
  /** What each edge of the profile swept out. */
  readonly sides: ReadonlyMap<Edge, readonly Face[]>;
}

export interface Prism extends Swept {
  /** Where an edge of the profile began and ended, and the edge that a vertex swept out. */
  trailOf(element: Element): { start?: Element; end?: Element; side?: Element };
}

/** The kernel's history omits some sides, such as the flat rings of a full turn. They still pass through their edge. */
export function completeSides(swept: Swept): Swept {
  const claimed = new Set([...swept.start, ...swept.end, ...[...swept.sides.values()].flat()]);
  const unclaimed = swept.shape.faces.filter((face) => !claimed.has(face));
  if (unclaimed.length === 0) return swept;
  const sides = [...swept.sides].map(([edge, faces]) => {
    const passing = unclaimed.filter(
      (face) => distanceTo(face, pointAlong(edge, 0.5)) < LENGTH_TOLERANCE.touching,
    );
    return [edge, [...faces, ...passing]] as const;
  });
  return { ...swept, sides: new Map(sides) };
}

function sweptBy(
  builder: BRepPrimAPI_MakePrism | BRepPrimAPI_MakeRevol,
  profile: Shape,
  capped = true,
): Swept {
  const shape = Shape.of(own(builder.Shape()));
  const caps = capped ? profile.faces : [];
  return completeSides({
    shape,
    start: facesIn(
      shape,
      caps.map((face) => own(builder.FirstShape(face.handle))),
    ),
    end: facesIn(
      shape,
      caps.map((face) => own(builder.LastShape(face.handle))),
    ),
    sides: new Map(
      profile.edges.map((edge) => [edge, facesIn(shape, takeList(builder.Generated(edge.handle)))]),
    ),
  });
}

/** The result shares the profile's own faces and edges. */
export function extrudeShape(profile: Shape, offset: Vec3): Result<Prism> {
  return attempt('The profile could not be extruded.', () => {
    const builder = own(new oc.BRepPrimAPI_MakePrism(profile.handle, toVector(offset), false, true));
    const swept = sweptBy(builder, profile);
    const trailOf = ({ handle }: Element) => ({
      start: swept.shape.find(own(builder.FirstShape(handle))),
      end: swept.shape.find(own(builder.LastShape(handle))),
      side: takeList(builder.Generated(handle)).map((side) => swept.shape.find(side))[0],
    });
    return ok({ ...swept, trailOf });
  });
}

export function revolveShape(profile: Shape, axis: Axis, radians: number): Result<Swept> {
  return attempt('The profile could not be revolved. Keep it to one side of the axis.', () => {
    const builder = own(new oc.BRepPrimAPI_MakeRevol(profile.handle, toAxis(axis), radians, false));
    return ok(sweptBy(builder, profile, radians < TURN - 1e-9));
  });
}
