/** The quick validity check; crossings.ts has the slow one. A face is examined once, however many later shapes it is part of. */
import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { groupBy } from '../../shared/collections.ts';
import { centreOf } from '../../shared/geometry/bounds.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { elementBounds } from './bounds.ts';
import { type Edge, type Face } from './elements.ts';
import { reused } from './destroy.ts';
import { oc } from './kernel.ts';
import { solidMass } from './measure.ts';
import { memoize } from './memoize.ts';
import { Scope } from './scope.ts';
import type { Shape, Solid } from './shape.ts';
import { toCompound } from './values.ts';

const analyzer = reused(() => new oc.BRepCheck_Analyzer(toCompound([]), true, false, false));

function passesAnalysis(handle: TopoDS_Shape): boolean {
  analyzer().Init(handle, true);
  return analyzer().IsValid();
}

const validFaces = new WeakSet<Face>();

/** In a closed solid every edge is run along once in each direction. */
function isClosed(solid: Solid): boolean {
  const balance = new Map<Edge, number>();
  let isPinched = false;
  for (const { uses } of solid.faces) {
    for (const { edge, sense } of uses) {
      if (edge.degenerate || sense === 0) continue;
      isPinched ||= balance.get(edge) === 0;
      balance.set(edge, (balance.get(edge) ?? 0) + sense);
    }
  }
  // Where more than two faces meet, only the full analysis can tell.
  return isPinched ? passesAnalysis(solid.handle) : [...balance.values()].every((net) => net === 0);
}

export const isValid = memoize((shape: Shape): boolean => {
  const unchecked = shape.faces.filter((face) => !validFaces.has(face));
  const parts = [...unchecked, ...shape.wires];
  if (parts.length > 0 && !passesAnalysis(toCompound(parts))) return false;
  for (const face of unchecked) validFaces.add(face);
  return shape.solids.every((solid) => isClosed(solid) && solidMass(solid).size > 0);
});

/** The edges along which a solid touches itself, as a hole does that is tangent to the outline. */
export function nonManifoldEdges({ faces }: Solid): Edge[] {
  const uses = groupBy(
    faces.flatMap((face) => face.uses),
    ({ edge }) => edge,
  );
  return [...uses].filter(([edge, { length }]) => length > 2 && !edge.degenerate).map(([edge]) => edge);
}

const MOST_PLACES = 4;

/** The middles of the faces that fail the check. It is empty when only a solid as a whole fails. */
export function invalidPlaces(shape: Shape): Vec3[] {
  using _scope = new Scope();
  return shape.faces
    .filter((face) => !validFaces.has(face) && !passesAnalysis(face.handle))
    .slice(0, MOST_PLACES)
    .map((face) => centreOf(elementBounds(face)));
}

/** For a shape that was assembled from valid ones by an operation that keeps them valid. */
export function markValid(shape: Shape): void {
  for (const face of shape.faces) validFaces.add(face);
  isValid.learn(shape, true);
}
