/** The solids that fill in where blends meet at a vertex. */
import { unique } from '../../../shared/collections.ts';
import { toWorld } from '../../../shared/geometry/frame.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { allOk, fail, ok, type Result } from '../../../shared/result.ts';
import { combineShapes } from '../booleans.ts';
import type { Face, Vertex } from '../elements.ts';
import { surfaceOf } from '../geometry.ts';
import { oc } from '../kernel.ts';
import { own } from '../scope.ts';
import { polygonFace, sewSolid } from '../sewing.ts';
import { Shape } from '../shape.ts';
import { toFrame } from '../values.ts';
import { NOT_BLENDED, type BlendForm } from './blend.ts';
import { periodOf, leaving, type Span, type Terminal } from './spans.ts';
import type { Section } from './section.ts';
import { CAP, rolesAfter, sweepSection, uniformTool, type BlendTool, type Role } from './tool.ts';

export interface SpanEnd {
  readonly span: Span;
  readonly terminal: Terminal;
}

/** Two blends are extended past their vertex by this many setbacks, to find their mitre. */
const MITRE_SETBACKS = 8;

function combined(operation: 'cut' | 'intersect', a: BlendTool, b: BlendTool): Result<BlendTool> {
  const change = combineShapes(operation, a.shape, [b.shape], { merge: false });
  return change.ok ? ok({ shape: change.value.shape, roles: rolesAfter(change.value, [a, b]) }) : change;
}

/** What both blends cover when each is extended past the vertex. */
export function mitreTool(ends: readonly SpanEnd[]): Result<BlendTool> {
  const stubs = allOk(
    ends.map(({ span: { section, start }, terminal }) => {
      const length = Math.min(MITRE_SETBACKS * section.setback, periodOf(section) / 4);
      const from = terminal === start ? terminal.station - length : terminal.station;
      return sweepSection(section, [terminal.edge], { from, to: from + length });
    }),
  );
  if (!stubs.ok) return stubs;
  const [a, b] = stubs.value;
  return a && b ? combined('intersect', a, b) : fail(NOT_BLENDED);
}

/** Three planes that meet at a vertex, whose three edges are blended. */
export interface Corner {
  readonly vertex: Vertex;
  /** For each face, the point at which the contact lines of its two blends cross. */
  readonly contacts: ReadonlyMap<Face, Vec3>;
  readonly sections: readonly Section[];
}

export function cornerOf(vertex: Vertex, sections: readonly Section[]): Corner | undefined {
  const faces = unique(sections.flatMap(({ supports }) => supports.map(({ face }) => face)));
  if (faces.length !== 3 || faces.some((face) => surfaceOf(face).kind !== 'plane')) return undefined;
  const contactOn = (face: Face): Vec3 => {
    const [a, b] = sections.flatMap(({ edge, frame, supports }) =>
      supports
        .filter((support) => support.face === face)
        .map(({ contact }) => ({
          along: leaving(edge, vertex),
          across: v3.sub(toWorld(frame, contact), frame.origin),
        })),
    );
    // Going along one edge moves away from the other edge, and leaves the distance from the first as it is.
    const step = (own: typeof a, other: typeof a) =>
      v3.scale(own!.along, v3.dot(other!.across, other!.across) / v3.dot(own!.along, other!.across));
    return v3.add(vertex.at, v3.add(step(a, b), step(b, a)));
  };
  return { vertex, sections, contacts: new Map(faces.map((face) => [face, contactOn(face)])) };
}

/** The point of an edge at which its fillet gives way to the corner's sphere. */
export function sphereStart({ vertex, contacts }: Corner, { edge, supports }: Section): Vec3 {
  const along = leaving(edge, vertex);
  return v3.addScaled(vertex.at, along, v3.dot(v3.sub(contacts.get(supports[0].face)!, vertex.at), along));
}

function polyhedron(sides: readonly (readonly [corners: readonly Vec3[], role: Role])[]): Result<BlendTool> {
  const faces = sides.map(([corners, role]) => [polygonFace(corners), role] as const);
  const sewn = sewSolid(faces.map(([face]) => face));
  if (!sewn.ok) return sewn;
  const { shape } = sewn.value;
  return ok({ shape, roles: rolesAfter(sewn.value, [{ shape, roles: new Map(faces) }]) });
}

/** Its poles and its seam lie away from the side that faces `towards`. */
function sphere(center: Vec3, radius: number, towards: Vec3, level: Vec3): Shape {
  const x = v3.normalize(v3.sub(center, towards));
  const frame = toFrame({ origin: center, normal: v3.normalize(v3.cross(x, level)), x });
  return Shape.of(own(own(new oc.BRepPrimAPI_MakeSphere(frame, radius)).Shape()));
}

const contactsOf = ({ contacts }: Corner, { supports }: Section) =>
  supports.map(({ face }) => contacts.get(face)!);

/** The block between the vertex and the centre of the ball, less the ball. */
function sphereCorner(corner: Corner, radius: number): Result<BlendTool> {
  const { vertex, contacts, sections } = corner;
  const { supports, frame, isConvex } = sections[0]!;
  const normal = v3.sub(toWorld(frame, supports[0].normal), frame.origin);
  const center = v3.addScaled(contacts.get(supports[0].face)!, normal, isConvex ? -radius : radius);
  const sides = [...contacts].map(([face, contact]) => {
    const [a, b] = sections.filter((each) => each.supports.some((support) => support.face === face));
    return [
      [vertex.at, sphereStart(corner, a!), contact, sphereStart(corner, b!)],
      { kind: 'side' },
    ] as const;
  });
  const caps = sections.map((section) => {
    const [a, b] = contactsOf(corner, section);
    return [[sphereStart(corner, section), a!, center, b!], CAP] as const;
  });
  const block = polyhedron([...sides, ...caps]);
  const ball = sphere(center, radius, vertex.at, frame.normal);
  return block.ok ? combined('cut', block.value, uniformTool(ball, { kind: 'blend', of: [vertex] })) : block;
}

/** Cuts off the point at which three chamfers would meet, as OpenCascade's own chamfer does. */
function facetCorner(corner: Corner): Result<BlendTool> {
  const { vertex, contacts, sections } = corner;
  return polyhedron([
    [[...contacts.values()], { kind: 'blend', of: [vertex] }],
    ...sections.map((section) => [[vertex.at, ...contactsOf(corner, section)], CAP] as const),
  ]);
}

export const cornerTool = (corner: Corner, { type, size }: BlendForm): Result<BlendTool> =>
  type === 'fillet' ? sphereCorner(corner, size) : facetCorner(corner);
