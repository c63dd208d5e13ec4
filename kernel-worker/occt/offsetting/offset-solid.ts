/**
 * Offsets a solid where the kernel's own offset fails or hangs. The offset surfaces of all faces divide space into
 * cells, and the result is the union of the cells that are on the right side of the wall. Faces may vanish, split or
 * meet new neighbours, so a rib stays solid and a small corner radius becomes a sharp corner.
 */
import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { append, groupBy, least, leastBy, sum } from '../../../shared/collections.ts';
import { boundsMeet, unionOf } from '../../../shared/geometry/bounds.ts';
import { castRay } from '../../../shared/geometry/ray-cast.ts';
import { ANGLE_TOLERANCE, LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { components } from '../../../shared/graph.ts';
import { fail, ok, type Result } from '../../../shared/result.ts';
import { boundsOf, elementBounds } from '../bounds.ts';
import { changeBy, type Change } from '../change.ts';
import type { Edge, Face } from '../elements.ts';
import { attempt, oc } from '../kernel.ts';
import { volumeOf } from '../measure.ts';
import { own } from '../scope.ts';
import { Shape, type Solid } from '../shape.ts';
import { explore, toCompound, toList, topologyBuilder, toPoint } from '../values.ts';
import { encloses, meshFaces, type FaceMesh } from './face-mesh.ts';
import type { Patches } from './patches.ts';
import type { WallRegion } from './wall-region.ts';

export interface OffsetSolid {
  /** The cavity of an inward wall, or the grown solid of an outward one. It reaches the surfaces of the openings. */
  readonly shape: Shape;
  /** For each of its faces, the faces that it is an offset of, or the open faces that it lies on or ends. */
  readonly sources: ReadonlyMap<Face, readonly Face[]>;
}

const FAILED = 'The walls do not close up into a solid.';
const SAMPLES_PER_PIECE = 3;

/** A face that ends inside a cell, and so does not bound it. */
const isLoose = ({ handle }: { handle: TopoDS_Shape }) => handle.Orientation() === 'TopAbs_INTERNAL';

function boxAround(shapes: readonly Shape[]): Shape {
  const [low, high] = unionOf(shapes.map(boundsOf));
  const corners = [v3.sub(low, [1, 1, 1]), v3.add(high, [1, 1, 1])].map(toPoint);
  return Shape.of(own(own(new oc.BRepPrimAPI_MakeBox(corners[0]!, corners[1]!)).Shape()));
}

/** Votes with points midway across the cell, each weighted by the volume that it stands for. */
function belongs(
  cell: Solid,
  cells: Shape,
  meshes: ReadonlyMap<Face, FaceMesh>,
  region: WallRegion,
): boolean {
  const sides = cell.faces.flatMap((face) => {
    const meshed = cells.find(face.handle) as Face;
    const mesh = meshes.get(meshed);
    return mesh && !isLoose(face) ? [{ mesh, inward: meshed === face ? -1 : 1 }] : [];
  });
  const votes = sides.flatMap(({ mesh, inward }) =>
    mesh.samples(SAMPLES_PER_PIECE).map(({ origin, normal, area }) => {
      const ray = { origin, direction: v3.scale(normal, inward) };
      const across = least(sides.map((side) => castRay(ray, side.mesh.triangles, LENGTH_TOLERANCE.file)));
      if (across === Infinity) return 0;
      const point = v3.addScaled(origin, ray.direction, across / 2);
      const isPastWall = region.isOnWallSide(point) && !region.contains(point);
      return (isPastWall === region.spec.offset < 0 ? 1 : -1) * area * across;
    }),
  );
  return sum(votes, (vote) => vote) > 0;
}

/** A face without the edges that loose faces left inside it. */
function withoutLooseEdges(face: Face): TopoDS_Shape {
  if (face.uses.every(({ sense }) => sense !== 0)) return face.handle;
  const copy = own(face.handle.EmptyCopied());
  for (const wire of explore(face.handle, 'WIRE'))
    if (!explore(wire, 'EDGE').every((handle) => isLoose({ handle }))) topologyBuilder().Add(copy, wire);
  return copy;
}

function split(box: Shape, sheets: readonly Shape[], gap: number): Change | undefined {
  const builder = own(new oc.BRepAlgoAPI_Splitter());
  builder.SetArguments(toList([box]));
  builder.SetTools(toList(sheets));
  builder.SetFuzzyValue(gap);
  builder.SetCheckInverted(false);
  builder.SetNonDestructive(true);
  builder.Build();
  return builder.HasErrors() ? undefined : changeBy(builder);
}

function solidOf(shells: readonly (readonly Face[])[]): { handle: TopoDS_Shape } {
  const solid = own(new oc.TopoDS_Solid());
  topologyBuilder().MakeSolid(solid);
  for (const faces of shells) {
    const shell = own(new oc.TopoDS_Shell());
    topologyBuilder().MakeShell(shell);
    for (const face of faces) topologyBuilder().Add(shell, withoutLooseEdges(face));
    shell.Closed(true);
    topologyBuilder().Add(solid, shell);
  }
  return { handle: solid };
}

/** The solids that these faces bound, with the pieces of each surface merged. */
function solidsWithin(boundary: readonly Face[], meshOf: (face: Face) => FaceMesh | undefined): Shape {
  const facesAt = new Map<Edge, Face[]>();
  for (const face of boundary)
    for (const { edge, sense } of face.uses) if (sense !== 0) append(facesAt, edge, face);
  const shells = components(boundary, (face) => face.edges.flatMap((edge) => facesAt.get(edge) ?? []));
  const volumes = new Map(shells.map((shell) => [shell, volumeOf(Shape.of(solidOf([shell]).handle))]));
  const outer = shells.filter((shell) => volumes.get(shell)! > 0);
  const voidsOf = groupBy(
    shells.filter((shell) => !outer.includes(shell)),
    ([face]) => {
      const point = face!.edges[0]!.ends[0]!.at;
      const around = outer.filter((shell) =>
        encloses(
          shell.flatMap((each) => meshOf(each) ?? []),
          point,
        ),
      );
      return leastBy(around, (shell) => volumes.get(shell)!);
    },
  );
  const solids = outer.map((shell) => solidOf([shell, ...(voidsOf.get(shell) ?? [])]));
  const merger = own(new oc.ShapeUpgrade_UnifySameDomain(toCompound(solids), true, true, true));
  merger.SetAngularTolerance(ANGLE_TOLERANCE.rounding);
  merger.Build();
  return Shape.of(own(merger.Shape()));
}

function offsetByCells(patches: Patches, region: WallRegion): Result<OffsetSolid> {
  const sheets = patches.sheets.map((sheet) => Shape.compound(sheet.map(({ face }) => face)));
  const box = boxAround([region.spec.solid, ...sheets]);
  const divided = split(box, sheets, patches.gap);
  if (!divided) return fail(FAILED);
  const cells = divided.shape;
  const pieceOf = (face: Face) => cells.find(face.handle) as Face;
  const outside = new Set(box.faces.flatMap((face) => divided.imagesOf(face)));
  const bounded = cells.solids.filter(({ faces }) => !faces.some((face) => outside.has(face)));
  const sides = new Set(bounded.flatMap(({ faces }) => faces.filter((face) => !isLoose(face)).map(pieceOf)));
  const meshes = meshFaces([...sides], region.deflection);
  const chosen = bounded.filter((cell) => belongs(cell, cells, meshes, region));
  const uses = groupBy(
    chosen.flatMap(({ faces }) => faces.filter((face) => !isLoose(face))),
    pieceOf,
  );
  const boundary = [...uses.values()].flatMap((both) => (both.length === 1 ? both : []));
  if (boundary.length === 0) return fail(FAILED);
  const shape = solidsWithin(boundary, (face) => meshes.get(pieceOf(face)));

  const candidates = new Map<Face, Face[]>();
  for (const { face, source } of patches.sheets.flat())
    for (const piece of divided.imagesOf(face)) append(candidates, piece, source);
  const merged = [...meshFaces(shape.faces, region.deflection)];
  const sources = new Map<Face, Face[]>();
  for (const piece of boundary.map(pieceOf)) {
    const point = meshes.get(piece)?.samples(1)[0]?.origin;
    if (!point) continue;
    const distanceTo = (mesh?: FaceMesh) => mesh?.footOf(point)?.distance ?? Infinity;
    // Patches on one surface overlap, and the nearest face is the one whose wall this is.
    const source = leastBy(candidates.get(piece) ?? [], (face) => distanceTo(region.meshes.get(face)));
    const near = merged.filter(([face]) =>
      boundsMeet(elementBounds(face), [point, point], 2 * region.deflection),
    );
    const [face] = leastBy(near, ([, mesh]) => distanceTo(mesh)) ?? [];
    if (face && source && !sources.get(face)?.includes(source)) append(sources, face, source);
  }
  return ok({ shape, sources });
}

export const offsetSolid = (patches: Patches, region: WallRegion): Result<OffsetSolid> =>
  attempt(FAILED, () => offsetByCells(patches, region));
