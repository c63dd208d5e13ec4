/** The stretches along which one section is swept, and how each stretch ends. */
import { sortedBy, unique } from '../../../shared/collections.ts';
import { TURN } from '../../../shared/geometry/angles.ts';
import { toWorld } from '../../../shared/geometry/frame.ts';
import { ANGLE_TOLERANCE, LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Edge, Face, Vertex } from '../elements.ts';
import { normalAlong, pointAlong, surfaceOf, tangentAlong } from '../geometry.ts';
import type { Shape } from '../shape.ts';
import { areParallel, inSection, isConvexEdge, runTogether, stationOf, type Section } from './section.ts';

export interface Terminal {
  readonly station: number;
  readonly vertex: Vertex;
  readonly edge: Edge;
}

/** Edges on one line or circle that have the same section. A hole or a notch may lie between them. */
export interface Span {
  /** Stations are those of this section. */
  readonly section: Section;
  readonly edges: readonly Edge[];
  readonly start: Terminal;
  readonly end: Terminal;
  readonly isRing: boolean;
}

export type Ending =
  /** Another blend runs on smoothly. */
  | { readonly kind: 'tangent' }
  /** Two blends meet round a corner of the opposite convexity, such as the corner of a boss. */
  | { readonly kind: 'mitre' }
  /** Three blends meet, and no other edge. */
  | { readonly kind: 'corner' }
  /** It ends on a plane that is square to the edge. */
  | { readonly kind: 'square'; readonly face: Face }
  /** It runs `overrun` past the vertex, and these faces trim it. */
  | { readonly kind: 'trimmed'; readonly faces: readonly Face[]; readonly overrun: number };

/** A blend passes under a notch of up to this many setbacks that parts one of its faces in two. */
const WIDEST_NOTCH = 4;
/** The overrun at an oblique end is worked out for no smaller cosine than this. */
const MOST_OBLIQUE = 0.1;

const isNear = (a: v2.Vec2, b: v2.Vec2) => v2.distance(a, b) < LENGTH_TOLERANCE.computed;
const liesOnPath = (section: Section, point: Vec3) => isNear(inSection(section, point), [0, 0]);
export const periodOf = ({ turn }: Section): number => (turn ? TURN * turn.radius : Infinity);

const haveOneSection = (a: Section, b: Section): boolean =>
  runTogether(a, b) &&
  a.isConvex === b.isConvex &&
  liesOnPath(a, b.frame.origin) &&
  b.supports.every(({ contact }) =>
    a.supports.some((support) => isNear(support.contact, inSection(a, toWorld(b.frame, contact)))),
  );

function spanOf(section: Section, { edge, frame, length }: Section): Span {
  const middle = stationOf(section, frame.origin);
  const isForward = section.turn
    ? v3.dot(
        section.turn.axis.direction,
        v3.cross(v3.sub(frame.origin, section.turn.axis.origin), frame.normal),
      ) > 0
    : v3.dot(section.frame.normal, frame.normal) > 0;
  const [first, last] = isForward ? edge.ends : edge.ends.toReversed();
  const start = { station: middle - length / 2, vertex: first!, edge };
  const end = { station: middle + length / 2, vertex: last!, edge };
  return { section, edges: [edge], start, end, isRing: false };
}

/** Whether one blend runs from the end of a span to the start of the next. */
function isBridged(
  shape: Shape,
  blended: ReadonlySet<Edge>,
  { section, end }: Span,
  start: Terminal,
  gap: number,
): boolean {
  if (end.vertex === start.vertex) return true;
  const isJoint = ({ vertex, edge }: Terminal) =>
    shape.edgesAt(vertex).some((other) => other !== edge && blended.has(other));
  if (isJoint(end) || isJoint(start)) return false;
  const shared = shape.facesAt(end.edge).filter((face) => shape.facesAt(start.edge).includes(face));
  const liesInGap = (edge: Edge) => {
    const middle = pointAlong(edge, 0.5);
    const ahead = stationOf(section, middle) - end.station;
    const distance = ahead < 0 ? ahead + periodOf(section) : ahead;
    return distance < gap && liesOnPath(section, middle);
  };
  return (
    shared.length > 0 &&
    (shared.length === 2 || gap <= WIDEST_NOTCH * section.setback) &&
    !shared.some(({ edges }) => edges.some((edge) => !edge.degenerate && liesInGap(edge)))
  );
}

function joinAlong(shape: Shape, blended: ReadonlySet<Edge>, group: readonly Section[]): Span[] {
  const section = group[0]!;
  const spans: Span[] = [];
  const pieces = group.map((member) => spanOf(section, member));
  for (const next of sortedBy(pieces, ({ start }) => start.station)) {
    const last = spans.at(-1);
    if (last && isBridged(shape, blended, last, next.start, next.start.station - last.end.station))
      spans[spans.length - 1] = { ...last, edges: [...last.edges, ...next.edges], end: next.end };
    else spans.push(next);
  }
  const [first, last, period] = [spans[0]!, spans.at(-1)!, periodOf(section)];
  const gap = first.start.station + period - last.end.station;
  // A lone arc with a gap is not a ring: the faces at its ends trim it.
  const mayClose = group.length > 1 || gap <= WIDEST_NOTCH * section.setback;
  if (!section.turn || !mayClose || !isBridged(shape, blended, last, first.start, gap)) return spans;
  if (first === last) return [{ ...first, isRing: true }];
  const end = { ...first.end, station: first.end.station + period };
  return [...spans.slice(1, -1), { ...last, edges: [...last.edges, ...first.edges], end }];
}

export function spansOf(shape: Shape, sections: readonly Section[]): Span[] {
  const groups: Section[][] = [];
  for (const section of sections) {
    const group = groups.find(([first]) => haveOneSection(first!, section));
    if (group) group.push(section);
    else groups.push([section]);
  }
  const blended = new Set(sections.map(({ edge }) => edge));
  return groups.flatMap((group) => joinAlong(shape, blended, group));
}

const fractionAt = (edge: Edge, vertex: Vertex) => (edge.ends[0] === vertex ? 0 : 1);

/** The direction in which an edge leaves one of its ends. */
export function leaving(edge: Edge, vertex: Vertex): Vec3 {
  const fraction = fractionAt(edge, vertex);
  return v3.scale(tangentAlong(edge, fraction).direction, fraction === 0 ? 1 : -1);
}

/** The edges at a vertex, without seams. */
export const creasesAt = (shape: Shape, vertex: Vertex): Edge[] =>
  unique(shape.edgesAt(vertex)).filter((edge) => !edge.degenerate && shape.facesAt(edge).length === 2);

export function endingOf(
  shape: Shape,
  section: Section,
  { vertex, edge }: Terminal,
  blended: ReadonlySet<Edge>,
): Ending {
  const along = leaving(edge, vertex);
  const others = creasesAt(shape, vertex).filter((other) => other !== edge);
  const [partners, sharp] = [
    others.filter((other) => blended.has(other)),
    others.filter((other) => !blended.has(other)),
  ];
  const runsOn = (other: Edge) =>
    v3.angleBetween(v3.negate(along), leaving(other, vertex)) < ANGLE_TOLERANCE.grazing;
  if (partners.some(runsOn)) return { kind: 'tangent' };
  if (partners.length === 2 && sharp.length === 0) return { kind: 'corner' };
  if (partners.length === 1 && sharp.length === 1 && isConvexEdge(shape, sharp[0]!) !== section.isConvex)
    return { kind: 'mitre' };

  const normalOf = (face: Face) => {
    const border = [edge, ...others].find((each) => face.edges.includes(each))!;
    return normalAlong(face, border, fractionAt(border, vertex));
  };
  const supports = shape.facesAt(edge);
  const faces = unique(others.flatMap((other) => shape.facesAt(other))).filter(
    (face) => !supports.includes(face),
  );
  const [only] = faces;
  if (only && faces.length === 1 && surfaceOf(only).kind === 'plane' && areParallel(normalOf(only), along))
    return { kind: 'square', face: only };
  // Where a face is tangent to the edge, it has trimmed the blend to nothing by the time that the edge ends.
  const cosine = Math.min(...faces.map((face) => Math.abs(v3.dot(normalOf(face), along))));
  const overrun =
    cosine < ANGLE_TOLERANCE.grazing ? 0 : section.setback * (1 + 2 / Math.max(cosine, MOST_OBLIQUE));
  return { kind: 'trimmed', faces, overrun };
}
