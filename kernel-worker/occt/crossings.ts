/**
 * Finds where the faces of a solid cross each other (self-intersection), which `BRepCheck_Analyzer` does not test.
 * Boxes and coarse meshes choose the pairs of faces that may cross, and an exact section decides for each of them.
 */
import { sortedBy, unique } from '../../shared/collections.ts';
import { boundsMeet, centreOf, cornersOf, diagonalOf, unionOf } from '../../shared/geometry/bounds.ts';
import { heightAbove } from '../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Bounds, Vec3 } from '../../shared/geometry/vec3.ts';
import { ok } from '../../shared/result.ts';
import { elementBounds } from './bounds.ts';
import { areApart } from './clearance.ts';
import { reused } from './destroy.ts';
import { Edge, type Face, type Vertex } from './elements.ts';
import { pointAlong, surfaceOf, tangentPlane } from './geometry.ts';
import { attempt, oc } from './kernel.ts';
import { distanceTo, faceMass } from './measure.ts';
import { memoize } from './memoize.ts';
import { own, Scope } from './scope.ts';
import { Shape } from './shape.ts';
import { BoxTree, mayComeWithin, piercingOf, triangleTree, type Triangle } from './triangle-contacts.ts';
import { triangulate, triangulateQuickly, type Tolerance } from './triangulate.ts';
import { toList, toPoint } from './values.ts';

export interface Contact {
  readonly place: Vec3;
  /** False when the faces only touch there. */
  readonly crosses: boolean;
}

type Pair = readonly [Face, Face];

/** The search stops at this many places, because each costs an exact section. */
const MOST_PLACES = 4;
const MOST_CONTACTS = 16;
/** A section finds a tangent contact only roughly, so the normals there may differ by this much. */
const TANGENT_SINE = 0.01;
/** The deflection of the coarse mesh, as a fraction of the size of the faces that are tested. */
const DEFLECTION = 1e-3;
/** Millimetres. A vertex with a larger tolerance hides a gap that a user could see. */
const WIDEST_GAP = 0.05;
const MESH_ANGLE = 0.5;
const { coarse, touching, computed } = LENGTH_TOLERANCE;

const verticesOf = memoize(
  (face: Face): Set<Vertex> => new Set([...face.edges.flatMap(({ ends }) => ends), ...face.innerVertices]),
);

function sharedVertices([a, b]: Pair): Vertex[] {
  const [few, many] = sortedBy([verticesOf(a), verticesOf(b)], ({ size }) => size);
  return [...few!].filter((vertex) => many!.has(vertex));
}

function staysOnOneSide(face: Face, of: Face): boolean {
  const plane = surfaceOf(of);
  if (plane.kind !== 'plane') return false;
  const heights = cornersOf(elementBounds(face)).map((corner) => heightAbove(plane, corner));
  return heights.every((height) => height > -computed) || heights.every((height) => height < computed);
}

function mayCross(pair: Pair): boolean {
  const [a, b] = pair;
  if (sharedVertices(pair).length === 0) return !areApart(a, b);
  return !staysOnOneSide(a, b) && !staysOnOneSide(b, a);
}

/** Each pair once, with at least one suspect in it. */
function candidatePairs(faces: readonly Face[], isSuspect: (face: Face) => boolean): Pair[] {
  if (!faces.some(isSuspect)) return [];
  const boxed = faces.map((face, index) => ({ item: index, bounds: elementBounds(face) }));
  const suspects = new BoxTree(boxed.filter(({ item }) => isSuspect(faces[item]!)));
  const pairs: Pair[] = [];
  suspects.findPair(new BoxTree(boxed), coarse, (first, second) => {
    const pair = [faces[first]!, faces[second]!] as const;
    if ((first < second || !isSuspect(pair[1])) && mayCross(pair)) pairs.push(pair);
  });
  return pairs;
}

const projector = reused(() => new oc.GeomAPI_ProjectPointOnSurf());

function normalNear(face: Face, point: Vec3): Vec3 | undefined {
  const surface = surfaceOf(face);
  if (surface.kind === 'plane') return surface.normal;
  projector().Init(toPoint(point), own(oc.BRep_Tool.Surface(face.handle)), 'Extrema_ExtAlgo_Grad');
  if (projector().NbPoints() === 0) return undefined;
  const { U, V } = projector().LowerDistanceParameters(0, 0);
  return tangentPlane(face, U, V).normal;
}

const isNear = (element: Edge | Vertex, point: Vec3, reach: number): boolean =>
  !(element instanceof Edge && element.degenerate) &&
  boundsMeet(elementBounds(element), [point, point], reach) &&
  distanceTo(element, point) <= reach;

/** Faces cross at a common point that is inside both of them, unless they are tangent there. */
function crossAt(pair: Pair, point: Vec3, reach: number): boolean {
  const isOnBoundary = ({ uses, edges }: Face) =>
    edges.some((edge) => isNear(edge, point, reach) && uses.filter((use) => use.edge === edge).length === 1);
  if (pair.some(isOnBoundary)) return false;
  const [first, second] = pair.map((face) => normalNear(face, point));
  return !first || !second || v3.sineBetween(first, second) > TANGENT_SINE;
}

/** A point that two faces have in common, away from the edges and vertices that they share. */
function contactOf(pair: Pair): Contact | undefined {
  using _scope = new Scope();
  const [a, b] = pair;
  const section = own(new oc.BRepAlgoAPI_Section());
  section.SetArguments(toList([a]));
  section.SetTools(toList([b]));
  section.SetNonDestructive(true);
  section.Build();
  if (section.HasErrors()) return undefined;
  const common = Shape.of(own(section.Shape()));
  const corners = sharedVertices(pair);
  const shared = [...corners, ...a.edges.filter((edge) => b.edges.includes(edge))];
  // Tangent faces stay within the kernel's tolerance of each other for some way from their common edge.
  const reach = Math.max(coarse, ...corners.map(({ handle }) => 2 * oc.BRep_Tool.Tolerance(handle)));
  const curves = common.wires.filter((edge) => !edge.degenerate && !shared.includes(edge));
  const points = [...curves.map((edge) => pointAlong(edge, 0.5)), ...common.vertices.map(({ at }) => at)];
  const places = points.filter((point) => !shared.some((element) => isNear(element, point, reach)));
  const crossing = places.find((point) => crossAt(pair, point, reach));
  const place = crossing ?? places[0];
  return place && { place, crosses: crossing !== undefined };
}

function piercingBetween(a: BoxTree<Triangle>, b: BoxTree<Triangle>): Vec3 | undefined {
  return a.findPair(b, 0, (first, second) => piercingOf(first, second, touching));
}

/** A section cannot test a face against itself, so a fold counts when a much finer mesh shows it too. */
function foldPlace(face: Face, mesh: BoxTree<Triangle>, { linear, angular }: Tolerance): Vec3 | undefined {
  if (!mesh.findPair(mesh, 0, (first, second) => piercingOf(first, second, linear / 4))) return undefined;
  const fine = triangulate([face], [], { linear: linear / 8, angular: angular / 2 }).faces.get(face);
  const tree = fine && triangleTree(fine);
  return tree?.findPair(tree, 0, (first, second) => piercingOf(first, second, linear / 4));
}

/**
 * The kernel hides a failed intersection by widening the tolerance of a vertex. Once that reaches another vertex, the
 * two can no longer be told apart.
 */
function overlappingVertices(faces: readonly Face[]): Contact[] {
  const balls = unique(faces.flatMap((face) => [...verticesOf(face)])).map(({ at, handle }) => {
    const radius = oc.BRep_Tool.Tolerance(handle);
    const bounds: Bounds = [v3.sub(at, [radius, radius, radius]), v3.add(at, [radius, radius, radius])];
    return { item: { at, radius }, bounds };
  });
  const widened = balls.filter(({ item }) => item.radius > touching);
  const contact = new BoxTree(widened).findPair(new BoxTree(balls), 0, (a, b) =>
    a !== b && v3.distance(a.at, b.at) <= a.radius + b.radius
      ? { place: a.at, crosses: Math.max(a.radius, b.radius) > WIDEST_GAP }
      : undefined,
  );
  return contact ? [contact] : [];
}

function contactsIn(faces: readonly Face[], isSuspect: (face: Face) => boolean): Contact[] {
  const pairs = candidatePairs(faces, isSuspect);
  const freeform = faces.filter((face) => isSuspect(face) && surfaceOf(face).kind === 'other');
  const tested = unique([...pairs.flat(), ...freeform]);
  const linear = Math.max(coarse, DEFLECTION * diagonalOf(unionOf(tested.map(elementBounds))));
  const tolerance = { linear, angular: MESH_ANGLE };
  const meshes = triangulateQuickly(tested, [], tolerance).faces;
  const trees = new Map([...meshes].map(([face, triangles]) => [face, triangleTree(triangles)]));

  const meshesMeet = (pair: Pair) => {
    const [a, b] = pair.map((face) => trees.get(face));
    if (!a || !b) return true;
    if (sharedVertices(pair).length > 0) return piercingBetween(a, b) !== undefined;
    const gap = 2 * linear;
    return a.findPair(b, gap, (first, second) => mayComeWithin(first, second, gap) || undefined) === true;
  };

  const contacts = overlappingVertices(faces.filter(isSuspect));
  const isEnough = () =>
    contacts.length >= MOST_CONTACTS || contacts.filter(({ crosses }) => crosses).length >= MOST_PLACES;
  const note = (found: Contact | undefined) => {
    const isRepeat = ({ place, crosses }: Contact) =>
      crosses === found?.crosses && v3.distance(place, found.place) <= linear;
    if (found && !contacts.some(isRepeat)) contacts.push(found);
  };
  for (const pair of pairs) {
    if (isEnough() || !meshesMeet(pair)) continue;
    const contact = attempt('', () => ok(contactOf(pair)));
    if (contact.ok) note(contact.value);
  }
  for (const face of freeform) {
    const mesh = trees.get(face);
    if (isEnough()) break;
    // A face whose boundary crosses itself may have a negative area.
    const isInverted = faceMass(face).size < 0;
    const place = isInverted ? centreOf(elementBounds(face)) : mesh && foldPlace(face, mesh, tolerance);
    note(place && { place, crosses: true });
  }
  return contacts;
}

/**
 * Returns a few places where faces of one solid cross, or touch without sharing an edge or vertex there; crossings come
 * first. With `suspects`, such as the faces that an operation made or changed, only those faces are tested against the
 * rest. Separate solids may overlap.
 */
export function findContacts(shape: Shape, suspects?: readonly Face[]): Contact[] {
  using _scope = new Scope();
  const chosen = suspects && new Set(suspects);
  const isSuspect = (face: Face) => chosen?.has(face) ?? true;
  const contacts = shape.solids.flatMap(({ faces }) => {
    const found = attempt('', () => ok(contactsIn(unique(faces), isSuspect)));
    return found.ok ? found.value : [];
  });
  return sortedBy(contacts, ({ crosses }) => (crosses ? 0 : 1)).slice(0, MOST_PLACES);
}

/** The places of `findContacts`. It is empty when the shape is free of self-intersections. */
export const findCrossings = (shape: Shape, suspects?: readonly Face[]): Vec3[] =>
  findContacts(shape, suspects).map(({ place }) => place);
