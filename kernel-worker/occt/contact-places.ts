/** Finds where a boolean went wrong, so that its failure can be marked on the model. */
import { leastBy, sortedBy } from '../../shared/collections.ts';
import { centreOf, diagonalOf } from '../../shared/geometry/bounds.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { ok } from '../../shared/result.ts';
import type { Operands } from './boolean-checks.ts';
import { boundsOf } from './bounds.ts';
import type { Edge } from './elements.ts';
import { normalAlong, pointAlong } from './geometry.ts';
import { attempt } from './kernel.ts';
import type { Shape } from './shape.ts';

const MOST_PLACES = 3;
/** The sine of the angle below which two faces graze each other. */
const GRAZING = 0.05;

/** Points along a new edge, with the sine of the angle between its faces there. It is zero unless they are two. */
function crossingsAlong(shape: Shape, edge: Edge): { at: Vec3; sine: number }[] {
  const [a, b, third] = shape.facesAt(edge);
  return [0.5, 0, 1].map((fraction) => ({
    at: pointAlong(edge, fraction),
    sine:
      a && b && !third ? v3.sineBetween(normalAlong(a, edge, fraction), normalAlong(b, edge, fraction)) : 0,
  }));
}

/** The points at which the faces of a rejected result graze each other, or else the one at which they come nearest to it. */
function grazingPlaces({ body, tools }: Operands, result: Shape): Vec3[] {
  const crossings = result.edges
    .filter((edge) => !edge.degenerate && ![body, ...tools].some((input) => input.has(edge)))
    .flatMap((edge) => crossingsAlong(result, edge));
  const spacing = diagonalOf(boundsOf(result)) / 20;
  const places: Vec3[] = [];
  for (const { at, sine } of sortedBy(crossings, (crossing) => crossing.sine)) {
    if (places.length === MOST_PLACES || (places.length > 0 && sine > GRAZING)) break;
    if (places.every((place) => v3.distance(place, at) > spacing)) places.push(at);
  }
  return places;
}

/** Never empty. Without a result that shows the contact, it is the vertex of a tool that is nearest to the body's centre. */
export function contactPlaces(operands: Operands, result: Shape | undefined): Vec3[] {
  const found = attempt('', () => ok(result ? grazingPlaces(operands, result) : []));
  if (found.ok && found.value.length > 0) return found.value;
  const centre = centreOf(boundsOf(operands.body));
  const corners = operands.tools.flatMap(({ vertices }) => vertices.map(({ at }) => at));
  return [leastBy(corners, (corner) => v3.distance(corner, centre)) ?? centre];
}
