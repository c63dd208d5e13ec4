/** Trims a tool to the part that has an effect, and finds the flat ends at which it joins the body. */
import { heightAbove, type Plane } from '../../../shared/geometry/frame.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { ok, type Result } from '../../../shared/result.ts';
import { GAP, surelyContains } from '../clearance.ts';
import type { Element, Face } from '../elements.ts';
import { surfaceOf } from '../geometry.ts';
import { recall } from '../recall.ts';
import { Shape } from '../shape.ts';
import { extrudeShape } from '../sweeps.ts';
import { moveShape } from '../transforms.ts';
import { ROUNDING, isAlong, type Contact } from './contact.ts';

interface Trimmed {
  readonly shape: Shape;
  /** The face or edge that replaces each one of the tool, if the tool had to be cut to length. */
  readonly images?: ReadonlyMap<Element, Element | undefined>;
}

export interface TrimmedTool extends Trimmed {
  /** Each contact face of the body, and the end of the tool that lies within it. */
  readonly joints: readonly { readonly contactFace: Face; readonly end: Face }[];
}

const levelOf = (face: Face, base: Plane): number | undefined => {
  const surface = surfaceOf(face);
  const isLevel = surface.kind === 'plane' && isAlong(surface.normal, base.normal);
  return isLevel ? heightAbove(base, surface.origin) : undefined;
};

function isUpright(face: Face, { normal }: Plane): boolean {
  const surface = surfaceOf(face);
  if (surface.kind === 'plane') return Math.abs(v3.dot(surface.normal, normal)) < ROUNDING;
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

function cutToLength(tool: Shape, [bottom, top]: [Face, Face], { base, depth }: Contact): Result<Trimmed> {
  const outline = moveShape(Shape.compound([bottom]), {
    shift: v3.scale(base.normal, -levelOf(bottom, base)!),
  });
  const prism = extrudeShape(outline.shape, v3.scale(base.normal, depth));
  if (!prism.ok) return prism;
  const { shape, sides, end, trailOf } = prism.value;
  const keepsTop = Math.abs(levelOf(top, base)! - depth) < ROUNDING;
  const images = new Map<Element, Element | undefined>(keepsTop ? [[top, end[0]]] : []);
  for (const edge of bottom.edges) {
    const side = tool.facesAt(edge).find((face) => face !== bottom)!;
    const [moved] = outline.imagesOf(edge);
    images.set(side, sides.get(moved!)?.[0]);
    const topEdge = side.edges.find((other) => top.edges.includes(other));
    if (topEdge && keepsTop) images.set(topEdge, trailOf(moved!).end);
    for (const corner of edge.ends) {
      const upright = tool.edgesAt(corner).find((other) => !bottom.edges.includes(other));
      if (upright) images.set(upright, trailOf(outline.imagesOf(corner)[0]!).side);
    }
  }
  return ok({ shape, images });
}

function withoutOvershoot(tool: Shape, contact: Contact): Trimmed | undefined {
  if (!contact.overshoots) return { shape: tool };
  const ends = endsOfPrism(tool, contact.base);
  if (!ends) return undefined;
  const recipe = [contact.base.normal, levelOf(ends[0], contact.base), contact.depth];
  const prism = recall(tool, recipe, () => cutToLength(tool, ends, contact));
  return prism.ok ? prism.value : undefined;
}

/** Returns the one end of the tool that lies within a contact face. The end must have no holes. */
function endOn(contactFace: Face, trimmed: Shape): Face | undefined {
  const plane = surfaceOf(contactFace) as Plane;
  const end = trimmed.faces.find((face) => Math.abs(levelOf(face, plane) ?? Infinity) < ROUNDING);
  if (!end || end.outerEdges.length < end.edges.length) return undefined;
  const corners = new Set(end.edges.flatMap(({ ends }) => ends));
  const isAlone = trimmed.vertices.every(
    (vertex) => corners.has(vertex) || Math.abs(heightAbove(plane, vertex.at)) > GAP,
  );
  // No edge of the contact face touches the tool, so the end is wholly on that face or wholly off it.
  return isAlone && surelyContains(contactFace, plane, end.edges[0]!.endPoints[0]) ? end : undefined;
}

export function trimmedToolOf(tool: Shape, contact: Contact): TrimmedTool | undefined {
  const trimmed = withoutOvershoot(tool, contact);
  if (!trimmed) return undefined;
  const joints = contact.faces.flatMap((contactFace) => {
    const end = endOn(contactFace, trimmed.shape);
    return end ? [{ contactFace, end }] : [];
  });
  return joints.length === contact.faces.length ? { ...trimmed, joints } : undefined;
}
