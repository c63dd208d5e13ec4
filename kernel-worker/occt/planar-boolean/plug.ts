/** The part of a seated tool that has an effect, with the flat ends at which it joins the body. */
import { heightAbove, type Plane } from '../../../shared/geometry/frame.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { ok, type Result } from '../../../shared/result.ts';
import { GAP, holdsPoint } from '../clearance.ts';
import type { Element, Face } from '../elements.ts';
import { surfaceOf } from '../geometry.ts';
import { recall } from '../recall.ts';
import { Shape } from '../shape.ts';
import { extrudeShape } from '../sweeps.ts';
import { moveShape } from '../transforms.ts';
import { EXACT, isAlong, type Seat } from './seat.ts';

interface Trimmed {
  readonly shape: Shape;
  /** What stands for each face and edge of the tool, if it had to be cut to length. */
  readonly heirs?: ReadonlyMap<Element, Element | undefined>;
}

export interface Plug extends Trimmed {
  /** Each host, and the end of the plug that lies within it. */
  readonly joints: readonly { readonly host: Face; readonly end: Face }[];
}

const levelOf = (face: Face, base: Plane): number | undefined => {
  const surface = surfaceOf(face);
  const isLevel = surface.kind === 'plane' && isAlong(surface.normal, base.normal);
  return isLevel ? heightAbove(base, surface.origin) : undefined;
};

function isUpright(face: Face, { normal }: Plane): boolean {
  const surface = surfaceOf(face);
  if (surface.kind === 'plane') return Math.abs(v3.dot(surface.normal, normal)) < EXACT;
  return surface.kind === 'cylinder' && isAlong(surface.axis.direction, normal);
}

/** The lower and the upper end of a tool that is a prism along the base's normal. */
function endsOfPrism(tool: Shape, base: Plane): [Face, Face] | undefined {
  const [a, b, another] = tool.faces.filter((face) => !isUpright(face, base));
  if (!a || !b || another) return undefined;
  const [levelA, levelB] = [levelOf(a, base), levelOf(b, base)];
  if (levelA === undefined || levelB === undefined) return undefined;
  // A side that wraps round a corner of the outline would come back as two.
  if (tool.faces.length !== 2 + a.edges.length) return undefined;
  return levelA < levelB ? [a, b] : [b, a];
}

function cutToLength(tool: Shape, [foot, head]: [Face, Face], { base, depth }: Seat): Result<Trimmed> {
  const outline = moveShape(Shape.compound([foot]), { shift: v3.scale(base.normal, -levelOf(foot, base)!) });
  const prism = extrudeShape(outline.shape, v3.scale(base.normal, depth));
  if (!prism.ok) return prism;
  const { shape, sides, end, trailOf } = prism.value;
  const keepsHead = Math.abs(levelOf(head, base)! - depth) < EXACT;
  const heirs = new Map<Element, Element | undefined>(keepsHead ? [[head, end[0]]] : []);
  for (const edge of foot.edges) {
    const side = tool.facesAt(edge).find((face) => face !== foot)!;
    const [moved] = outline.imagesOf(edge);
    heirs.set(side, sides.get(moved!)?.[0]);
    const top = side.edges.find((other) => head.edges.includes(other));
    if (top && keepsHead) heirs.set(top, trailOf(moved!).end);
    for (const corner of edge.ends) {
      const upright = tool.edgesAt(corner).find((other) => !foot.edges.includes(other));
      if (upright) heirs.set(upright, trailOf(outline.imagesOf(corner)[0]!).side);
    }
  }
  return ok({ shape, heirs });
}

function trimmed(tool: Shape, seat: Seat): Trimmed | undefined {
  if (!seat.overshoots) return { shape: tool };
  const ends = endsOfPrism(tool, seat.base);
  if (!ends) return undefined;
  const recipe = [seat.base.normal, levelOf(ends[0], seat.base), seat.depth];
  const prism = recall(tool, recipe, () => cutToLength(tool, ends, seat));
  return prism.ok ? prism.value : undefined;
}

/** The one face, without holes, by which a plug touches the plane of a host. It must lie on the host itself. */
function endOn(host: Face, plug: Shape): Face | undefined {
  const plane = surfaceOf(host) as Plane;
  const end = plug.faces.find((face) => Math.abs(levelOf(face, plane) ?? Infinity) < EXACT);
  if (!end || end.outerEdges.length < end.edges.length) return undefined;
  const corners = new Set(end.edges.flatMap(({ ends }) => ends));
  const isAlone = plug.vertices.every(
    (vertex) => corners.has(vertex) || Math.abs(heightAbove(plane, vertex.at)) > GAP,
  );
  // No edge of the host touches the tool, so the end is wholly on the host or wholly off it.
  return isAlone && holdsPoint(host, plane, end.edges[0]!.endPoints[0]) ? end : undefined;
}

export function plugOf(tool: Shape, seat: Seat): Plug | undefined {
  const plug = trimmed(tool, seat);
  if (!plug) return undefined;
  const joints = seat.hosts.flatMap((host) => {
    const end = endOn(host, plug.shape);
    return end ? [{ host, end }] : [];
  });
  return joints.length === seat.hosts.length ? { ...plug, joints } : undefined;
}
