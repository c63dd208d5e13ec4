/**
 * Trims a blend's solid by the faces that it runs into, so that the result is as if the blend had been made first. A
 * hole goes on through a concave fillet, and a boss reaches down to a convex one.
 */
import { unique } from '../../../shared/collections.ts';
import { TURN } from '../../../shared/geometry/angles.ts';
import { boundsMeet, diagonalOf } from '../../../shared/geometry/bounds.ts';
import { offsetFrom } from '../../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { ok, type Result } from '../../../shared/result.ts';
import { splitShape } from '../booleans.ts';
import { boundsOf, elementBounds } from '../bounds.ts';
import type { Edge, Face } from '../elements.ts';
import { isSmooth, pointAlong, surfaceOf, tangentPlane } from '../geometry.ts';
import { interiorOf } from '../interior.ts';
import { oc } from '../kernel.ts';
import { distanceBetween, distanceTo } from '../measure.ts';
import { own } from '../scope.ts';
import { Shape } from '../shape.ts';
import { isConvexEdge } from './section.ts';
import type { Span } from './spans.ts';
import { rolesAfter, uniformTool, type BlendTool, type Role } from './tool.ts';

const { touching, coarse, kernel } = LENGTH_TOLERANCE;
/** OpenCascade counts a point as inside a solid only if it is more than a thousandth of a millimetre deep. */
const PROBE_DEPTH = 3 * coarse;

/** The range of a cone's slant parameter, kept to the face's side of the apex. */
function coneRange(face: Face, low: number, high: number, margin: number): [number, number] {
  const surface = surfaceOf(face);
  if (surface.kind !== 'cone') return [low - margin, high + margin];
  const radiusAt = (v: number) => v3.length(offsetFrom(surface.axis, tangentPlane(face, 0, v).origin));
  const apex = low - (radiusAt(low) * (high - low)) / (radiusAt(high) - radiusAt(low));
  return apex < (low + high) / 2
    ? [Math.max(apex, low - margin), high + margin]
    : [low - margin, Math.min(apex, high + margin)];
}

/** The face's surface, at least `margin` past the face on every side. Free-form faces cannot be extended. */
function extended(face: Face, margin: number): Shape | undefined {
  const { kind } = surfaceOf(face);
  if (kind === 'other') return undefined;
  const surface = own(oc.BRep_Tool.Surface(face.handle));
  const { UMin, UMax, VMin, VMax } = oc.BRepTools.UVBounds(face.handle, 0, 0, 0, 0);
  const u: [number, number] = kind === 'plane' ? [UMin - margin, UMax + margin] : [0, TURN];
  const maker =
    kind === 'sphere' || kind === 'torus'
      ? new oc.BRepBuilderAPI_MakeFace(surface, kernel)
      : new oc.BRepBuilderAPI_MakeFace(surface, ...u, ...coneRange(face, VMin, VMax, margin), kernel);
  return Shape.of(own(own(maker).Face()));
}

/**
 * The faces beyond those edges of the blended faces that the tool covers and that bend the other way. Edges that bend
 * the same way as the blended one need no trimming: their faces already pass through the tool.
 */
export function obstaclesOf(
  body: Shape,
  span: Span,
  tool: BlendTool,
  isIgnored: (edge: Edge) => boolean,
): Face[] {
  const supports = unique(span.edges.flatMap((edge) => body.facesAt(edge)));
  const sides = [...tool.roles].filter(([, { kind }]) => kind === 'side').map(([face]) => face);
  const isCovered = (edge: Edge) =>
    sides.some(
      (side) =>
        boundsMeet(elementBounds(side), elementBounds(edge), touching) &&
        distanceBetween(side, edge) < touching,
    );
  const borders = unique(supports.flatMap(({ edges }) => edges)).filter((edge) => {
    const [a, b] = body.facesAt(edge);
    if (!a || !b || edge.degenerate || isIgnored(edge) || isSmooth(edge, a, b)) return false;
    return isConvexEdge(body, edge) !== span.section.isConvex && isCovered(edge);
  });
  return unique(borders.flatMap((edge) => body.facesAt(edge))).filter((face) => !supports.includes(face));
}

/** Whether a cell of the tool lies under a boss, for a convex edge, or over a hole, for a concave one. */
function liesPastObstacle(body: Shape, { section }: Span, { roles }: BlendTool): boolean {
  return [...roles].some(([face, { kind }]) => {
    if (kind !== 'side') return false;
    const { origin, normal } = interiorOf(face);
    const beyond = v3.addScaled(origin, normal, PROBE_DEPTH);
    const isInMaterial = body.solids.some((solid) => distanceTo(solid, beyond) < touching);
    return isInMaterial === section.isConvex;
  });
}

function liesPastEnd({ edges }: Span, { shape, roles }: BlendTool): boolean {
  const touchesEdge = edges.some((edge) => distanceTo(shape, pointAlong(edge, 0.5)) < touching);
  const kinds = [...roles.values()].map(({ kind }) => kind);
  return !touchesEdge && (kinds.includes('overrun') || !kinds.includes('side'));
}

/** Splits the tool by the surfaces of these faces, and returns the cells that belong to the blend. */
export function trimTool(
  body: Shape,
  span: Span,
  tool: BlendTool,
  faces: readonly Face[],
): Result<BlendTool[]> {
  const margin = 2 * diagonalOf(boundsOf(tool.shape));
  const knives = faces.flatMap((face) => {
    const shape = extended(face, margin);
    return shape ? [uniformTool(shape, { kind: 'extension', of: face })] : [];
  });
  if (knives.length === 0) return ok([tool]);
  const split = splitShape(
    tool.shape,
    knives.map(({ shape }) => shape),
  );
  if (!split.ok) return split;
  const roles = rolesAfter(split.value, [tool, ...knives]);
  const roleOf = ({ handle }: Face): Role =>
    roles.get(split.value.shape.find(handle) as Face) ?? { kind: 'cap' };
  const cells = split.value.shape.solids.map((solid) => ({
    shape: Shape.compound([solid]),
    roles: new Map(solid.faces.map((face) => [face, roleOf(face)])),
  }));
  return ok(cells.filter((cell) => !liesPastEnd(span, cell) && !liesPastObstacle(body, span, cell)));
}
