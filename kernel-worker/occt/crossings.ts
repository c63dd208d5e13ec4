/**
 * Finds where the faces of a solid cross each other (self-intersection), which `BRepCheck_Analyzer` does not test.
 * Boxes and coarse meshes choose the pairs of faces that may cross, and an exact section decides for each of them.
 */
import { sortedBy, unique } from '../../shared/collections.ts';
import { cornersOf, diagonalOf, unionOf } from '../../shared/geometry/bounds.ts';
import { heightAbove } from '../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { ok } from '../../shared/result.ts';
import { elementBounds } from './bounds.ts';
import { areApart } from './clearance.ts';
import type { Face, Vertex } from './elements.ts';
import { pointAlong, surfaceOf } from './geometry.ts';
import { attempt, oc } from './kernel.ts';
import { distanceTo } from './measure.ts';
import { memoize } from './memoize.ts';
import { own, Scope } from './scope.ts';
import { Shape } from './shape.ts';
import { BoxTree, mayComeWithin, piercingOf, triangleTree, type Triangle } from './triangle-contacts.ts';
import { triangulate, triangulateQuickly, type Tolerance } from './triangulate.ts';
import { toList } from './values.ts';

type Pair = readonly [Face, Face];

/** The search stops at this many places, because each costs an exact section. */
const MOST_PLACES = 4;
/** The deflection of the coarse mesh, as a fraction of the size of the faces that are tested. */
const DEFLECTION = 1e-3;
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

/** A point that two faces have in common, away from the edges and vertices that they share. */
function sectionPlace(pair: Pair): Vec3 | undefined {
  using _scope = new Scope();
  const [a, b] = pair;
  const section = own(new oc.BRepAlgoAPI_Section());
  section.SetArguments(toList([a]));
  section.SetTools(toList([b]));
  section.SetNonDestructive(true);
  section.Build();
  if (section.HasErrors()) return undefined;
  const common = Shape.of(own(section.Shape()));
  const shared = [...sharedVertices(pair), ...a.edges.filter((edge) => b.edges.includes(edge))];
  const boundary = unique(shared).filter((element) => !('degenerate' in element && element.degenerate));
  // Tangent faces stay within the kernel's tolerance of each other for some way from their common edge.
  const reach = Math.max(
    coarse,
    ...sharedVertices(pair).map(({ handle }) => 2 * oc.BRep_Tool.Tolerance(handle)),
  );
  const curves = common.wires.filter((edge) => !edge.degenerate && !shared.includes(edge));
  const points = [...curves.map((edge) => pointAlong(edge, 0.5)), ...common.vertices.map(({ at }) => at)];
  return points.find((point) => boundary.every((element) => distanceTo(element, point) > reach));
}

function piercingBetween(a: BoxTree<Triangle>, b: BoxTree<Triangle>): Vec3 | undefined {
  return a.findPair(b, 0, (first, second) => piercingOf(first, second, touching));
}

/** A section cannot test a face against itself, so a fold counts when a much finer mesh shows it too. */
function foldPlace(face: Face, mesh: BoxTree<Triangle>, { linear, angular }: Tolerance): Vec3 | undefined {
  if (!piercingBetween(mesh, mesh)) return undefined;
  const fine = triangulate([face], [], { linear: linear / 8, angular: angular / 2 }).faces.get(face);
  const tree = fine && triangleTree(fine);
  return tree?.findPair(tree, 0, (first, second) => piercingOf(first, second, linear / 4));
}

function crossingsIn(faces: readonly Face[], isSuspect: (face: Face) => boolean): Vec3[] {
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

  const places: Vec3[] = [];
  const note = (place: Vec3 | undefined) => {
    if (place && places.every((other) => v3.distance(other, place) > linear)) places.push(place);
  };
  for (const pair of pairs) {
    if (places.length >= MOST_PLACES || !meshesMeet(pair)) continue;
    const place = attempt('', () => ok(sectionPlace(pair)));
    if (place.ok) note(place.value);
  }
  for (const face of freeform) {
    const mesh = trees.get(face);
    if (mesh && places.length < MOST_PLACES) note(foldPlace(face, mesh, tolerance));
  }
  return places;
}

/**
 * Returns a few places where faces of one solid cross, or touch without sharing an edge or vertex there. It is empty
 * when there are none. With `suspects`, such as the faces that an operation made or changed, only those faces are
 * tested against the rest. Separate solids may overlap.
 */
export function findCrossings(shape: Shape, suspects?: readonly Face[]): Vec3[] {
  using _scope = new Scope();
  const chosen = suspects && new Set(suspects);
  const isSuspect = (face: Face) => chosen?.has(face) ?? true;
  return shape.solids.flatMap(({ faces }) => crossingsIn(unique(faces), isSuspect)).slice(0, MOST_PLACES);
}
