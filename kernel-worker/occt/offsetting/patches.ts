/** The surfaces that bound the far side of a wall: the offset of each closed face, the openings, and their rims. */
import { ANGLE_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { components } from '../../../shared/graph.ts';
import { allOk, fail, ok, type Result } from '../../../shared/result.ts';
import type { Edge, Face } from '../elements.ts';
import { curveOf, normalAlong, pointAlong, surfaceOf } from '../geometry.ts';
import { attempt, oc } from '../kernel.ts';
import { own } from '../scope.ts';
import { sewSheet } from '../sewing.ts';
import { Shape } from '../shape.ts';
import { extrudeShape } from '../sweeps.ts';
import { moveShape } from '../transforms.ts';
import { toPoint } from '../values.ts';
import { analyticPatch, extendedAngles, type Margins } from './analytic-patches.ts';
import { foldOf, stripsBetweenFolds } from './folds.ts';
import { fitTolerance, freeformPatches } from './freeform-patches.ts';
import { fractions, OffsetSurface, type Side } from './offset-surface.ts';
import { faceOnSurface, surfaceThrough } from './spline-surface.ts';
import {
  closedFaces,
  faceAcross,
  isTangentEdge,
  marginOf,
  tangentNeighbours,
  type Patch,
  type PlacedFailure,
  type WallSpec,
} from './wall-spec.ts';

export interface Patches {
  /** The patches of one sheet are sewn together, and are not intersected with each other. */
  readonly sheets: readonly (readonly Patch[])[];
  /** The faces that have no offset, because their radius is no larger than the thickness. */
  readonly collapsed: readonly Face[];
  /** How far apart two sheets may be where they are meant to touch. */
  readonly gap: number;
}

/** In fitting tolerances. */
const FIT_GAP = 4;

/** A free-form offset that shrinks to less than this share of the face is too sharp to fit. */
const LEAST_STRETCH = 0.02;

const isFreeform = ({ face }: OffsetSurface) => surfaceOf(face).kind === 'other';

/** A patch is not extended where the next one continues it smoothly, because the two would graze each other. */
function marginsFor(spec: WallSpec, surface: OffsetSurface, collapsed: readonly Face[]): Margins {
  const { face } = surface;
  const margin = marginOf(spec, face);
  const smooth = face.edges.flatMap((edge) => {
    const other = faceAcross(spec.solid, face, edge);
    const isContinued = other && !collapsed.includes(other) && isTangentEdge(edge, face, other);
    return (isContinued && surface.sideOf(edge)) || [];
  });
  return ({ direction, end }) =>
    smooth.some((side) => side.direction === direction && side.end === end) ? 0 : margin;
}

/** In thicknesses. A rim crosses the surfaces on both sides of the wall, so that the kernel surely finds them. */
const RIM_OVERLAP = 0.13;
const RIM_STEPS = 32;

/** A line or an arc, made longer by these millimetres at its start and its end. Other curves stay as they are. */
function extended(edge: Edge, [before = 0, after = 0]: readonly number[]): Shape {
  const curve = curveOf(edge);
  if (curve.kind === 'other' || before + after === 0) return Shape.compound([edge]);
  const [start, end] = edge.endPoints;
  if (curve.kind === 'line') {
    const length = v3.distance(start, end);
    const [from, to] = [-before, length + after].map((along) => toPoint(v3.lerp(start, end, along / length)));
    return Shape.of(own(own(new oc.BRepBuilderAPI_MakeEdge(from!, to!)).Edge()));
  }
  const arc = own(new oc.BRepAdaptor_Curve(edge.handle));
  const angles = extendedAngles(
    [arc.FirstParameter(), arc.LastParameter()],
    before / curve.radius,
    after / curve.radius,
  );
  return Shape.of(own(own(new oc.BRepBuilderAPI_MakeEdge(own(arc.Circle()), ...angles)).Edge()));
}

/** The end of a wall that runs smoothly into an open face. It is square to both faces. */
function rimPatch(edge: Edge, open: Face, offset: number, margins: readonly number[]): Face | undefined {
  const [from, length] = [-RIM_OVERLAP * offset, (1 + 2 * RIM_OVERLAP) * offset];
  const normal = normalAlong(open, edge, 0);
  const isConstant = (along: number) =>
    v3.distance(normalAlong(open, edge, along), normal) < ANGLE_TOLERANCE.computed;
  if (fractions(RIM_STEPS).every(isConstant)) {
    const start = moveShape(extended(edge, margins), { shift: v3.scale(normal, from) });
    const prism = extrudeShape(start.shape, v3.scale(normal, length));
    return prism.ok ? prism.value.shape.faces[0] : undefined;
  }
  const rows = fractions(3).map((across) =>
    fractions(RIM_STEPS).map((along) =>
      v3.addScaled(pointAlong(edge, along), normalAlong(open, edge, along), from + across * length),
    ),
  );
  return faceOnSurface(surfaceThrough(rows));
}

function rimPatches(spec: WallSpec, collapsed: readonly Face[]): Patch[] {
  const { solid, open, offset } = spec;
  const rims = open.flatMap((source) =>
    source.edges.flatMap((edge) => {
      const other = faceAcross(solid, source, edge);
      const isWall = other && !open.includes(other) && !collapsed.includes(other);
      return isWall && isTangentEdge(edge, source, other)
        ? [{ edge, source, margin: marginOf(spec, other) }]
        : [];
    }),
  );
  const ends = rims.flatMap(({ edge }) => edge.ends);
  return rims.flatMap(({ edge, source, margin }) => {
    const margins = edge.ends.map((end) => (ends.indexOf(end) === ends.lastIndexOf(end) ? margin : 0));
    const face = rimPatch(edge, source, offset, margins);
    return face ? [{ face, source }] : [];
  });
}

/** Joins the free-form patches that share a mitre or run smoothly into each other. */
function sewIntoSheets({ solid }: WallSpec, bands: readonly (readonly Patch[])[], gap: number): Patch[][] {
  const patches = bands.flat();
  const joinedTo = (patch: Patch) => [
    ...bands.find((band) => band.includes(patch))!,
    ...patches.filter(({ source }) => tangentNeighbours(solid, patch.source).includes(source)),
  ];
  return components(patches, joinedTo).map((group) => {
    const sheet =
      group.length > 1
        ? sewSheet(
            group.map(({ face }) => face),
            gap,
          )
        : undefined;
    if (!sheet?.ok) return group;
    return group.flatMap(({ face, source }) =>
      sheet.value.imagesOf(face).map((image) => ({ face: image, source })),
    );
  });
}

/** The patches of a face whose offset folds. They are extended only past the face's own edges. */
function stripPatches(spec: WallSpec, whole: OffsetSurface, margins: Margins): Patch[] | undefined {
  const strips = stripsBetweenFolds(whole, LEAST_STRETCH);
  const fit = (strip: OffsetSurface) => {
    const isOwn = ({ direction, end }: Side) =>
      direction === 1 || (strip.ranges[0][end] === whole.ranges[0][end] && !whole.isClosed(0));
    return freeformPatches(spec.solid, [strip], () => (side) => (isOwn(side) ? margins(side) : 0));
  };
  const fitted = strips && allOk(strips.map(fit));
  return fitted?.ok ? fitted.value.flat(2) : undefined;
}

function makePatches(spec: WallSpec): Result<Patches, PlacedFailure> {
  const offsets = closedFaces(spec).map((face) => new OffsetSurface(face, spec.offset));
  const folds = new Map(
    offsets.filter(isFreeform).map((surface) => [surface, foldOf(surface, LEAST_STRETCH)]),
  );
  const collapsed = offsets
    .filter((surface) =>
      isFreeform(surface) ? folds.get(surface)?.isTotal : !analyticPatch(surface, () => 0),
    )
    .map(({ face }) => face);
  const strips: Patch[] = [];
  for (const [surface, fold] of folds) {
    if (!fold || fold.isTotal) continue;
    const patches = stripPatches(spec, surface, marginsFor(spec, surface, collapsed));
    if (!patches) return { ...fail('A face curves more tightly than the wall is thick.'), place: fold.place };
    strips.push(...patches);
  }
  const surfaces = [
    ...offsets.filter((surface) => !collapsed.includes(surface.face) && !folds.get(surface)),
    ...spec.open.map((face) => new OffsetSurface(face, 0)),
  ];
  const margins = new Map(surfaces.map((surface) => [surface.face, marginsFor(spec, surface, collapsed)]));
  const isOpen = ({ face }: OffsetSurface) => spec.open.includes(face);
  const bands = freeformPatches(
    spec.solid,
    surfaces.filter((each) => isFreeform(each) && !isOpen(each)),
    (face) => margins.get(face)!,
  );
  if (!bands.ok) return bands;
  const singles = surfaces.flatMap((surface): Patch[] => {
    const source = surface.face;
    // A fitted copy of a free-form opening would not coincide with it, so the face itself is used.
    if (isFreeform(surface))
      return isOpen(surface)
        ? [{ face: moveShape(Shape.compound([source]), {}).shape.faces[0]!, source }]
        : [];
    const face = analyticPatch(surface, margins.get(source)!);
    return face ? [{ face, source }] : [];
  });
  const gap = FIT_GAP * fitTolerance(spec.offset);
  const touchesExact = ({ source }: Patch) =>
    tangentNeighbours(spec.solid, source).some((other) => singles.some((patch) => patch.source === other));
  const sheets = [
    ...sewIntoSheets(spec, bands.value, gap),
    ...[...singles, ...strips, ...rimPatches(spec, collapsed)].map((patch) => [patch]),
  ];
  return ok({ sheets, collapsed, gap: bands.value.flat().some(touchesExact) ? gap : 0 });
}

export const patchesFor = (spec: WallSpec): Result<Patches, PlacedFailure> =>
  attempt('The faces could not be offset.', () => makePatches(spec));
