/** Chooses what a hole or a primitive is tied to, from the point at which its face was pressed. */
import { leastBy, sortedBy } from '../../shared/collections.ts';
import { distanceFrom, pointAtDistances, type Baseline } from '../../shared/geometry/baselines.ts';
import { boundsAround, centreOf } from '../../shared/geometry/bounds.ts';
import { projectOnto, yAxisOf, type Frame } from '../../shared/geometry/frame.ts';
import { castRay } from '../../shared/geometry/ray-cast.ts';
import { pointOf } from '../../shared/geometry/triangles.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import type { PointRef } from '../../shared/history/references.ts';
import { roundCoordinate, type Precision } from '../../shared/ink/round-size.ts';
import { clamp } from '../../shared/numbers.ts';
import type { BodyModel, EdgeLine, FaceMesh } from '../../shared/protocol/model.ts';
import { faceRef } from '../../shared/protocol/picked-refs.ts';
import { edgeRefOf, type Fields } from './picks.ts';

export interface SketchPoint {
  readonly ref: PointRef;
  readonly at: Vec3;
  /** The normal of its sketch. */
  readonly normal: Vec3;
}

/** A flat face that was pressed. */
export interface Site {
  readonly body: BodyModel;
  readonly face: FaceMesh;
  /** The upright frame of the face. */
  readonly frame: Frame;
  readonly sketchPoints: readonly SketchPoint[];
  readonly precision: Precision;
}

/** The position fields of the feature, and the point at which they put it. */
export interface Anchoring {
  readonly fields: Fields;
  readonly at: Vec3;
}

interface SnapPoint {
  readonly ref: PointRef;
  readonly at: Vec3;
  /** Pixels within which a press snaps to it. */
  readonly range: number;
}

const SNAP_PIXELS = 12;
/** Nothing marks the centre of a round edge, so a press snaps to it from this share of its radius, up to a limit. */
const CENTRE_SNAP = { share: 0.25, mostPixels: 40 };
/** The sine of the smallest angle at which two edges locate a point well. */
const LEAST_SINE = 0.25;
/** The sine below which two directions are parallel. It allows for the rounded points of the page's mesh. */
const PARALLEL_SINE = 0.01;
/** How far beside an edge a probe looks for its face: these millimetres, or this share of a shorter edge. */
const PROBE = { distance: 0.02, share: 0.02 };

const areParallel = (a: Vec3, b: Vec3): boolean => v3.sineBetween(a, b) < PARALLEL_SINE;
const endsOf = ({ points }: EdgeLine) =>
  [pointOf(points, 0), pointOf(points, points.length / 3 - 1)] as const;
const edgesAround = ({ body, face }: Site) => body.edges.filter(({ faces }) => faces.includes(face.name));

function directionOf(edge: EdgeLine): Vec3 {
  const [start, end] = endsOf(edge);
  return v3.normalize(v3.sub(end, start));
}

const sketchSnaps = ({ sketchPoints, frame }: Site): SnapPoint[] =>
  sketchPoints
    .filter(({ normal }) => areParallel(normal, frame.normal))
    .map(({ ref, at }) => ({ ref, at: projectOnto(frame, at), range: SNAP_PIXELS }));

/** Largest circle first. The round face behind an edge is preferred, because it survives a chamfer on that edge. */
function centres(site: Site): (SnapPoint & { radius: number })[] {
  const { body, frame, precision } = site;
  const all = edgesAround(site).flatMap((edge) => {
    if (edge.curve.kind !== 'circle') return [];
    const { center, radius } = edge.curve;
    const wall = body.faces.find(
      ({ name, surface }) =>
        edge.faces.includes(name) && 'axis' in surface && areParallel(surface.axis.direction, frame.normal),
    );
    const ref = wall ? faceRef(body, wall, pointOf(edge.points, 0)) : edgeRefOf(body, edge);
    const range = clamp((CENTRE_SNAP.share * radius) / precision.pixel, SNAP_PIXELS, CENTRE_SNAP.mostPixels);
    return [{ ref, at: center, range, radius }];
  });
  return sortedBy(all, ({ radius }) => -radius);
}

export function middleOf({ body, face, frame }: Site): SnapPoint {
  const at = projectOnto(frame, centreOf(boundsAround([face.positions])!));
  return { ref: faceRef(body, face, at), at, range: SNAP_PIXELS };
}

/** Of points within a pixel of each other, the first in the list is taken. */
function nearest<P extends SnapPoint>(
  points: readonly P[],
  pressed: Vec3,
  { pixel }: Precision,
): P | undefined {
  const best = leastBy(points, ({ at }) => v3.distance(at, pressed));
  return best && points.find(({ at }) => v3.distance(at, best.at) < pixel);
}

/** The line of a straight edge of a flat face, with distances positive into that face, as the kernel measures them. */
export function baselineOf(edge: EdgeLine, face: FaceMesh, normal: Vec3): Baseline {
  const origin = v3.lerp(...endsOf(edge), 0.5);
  const across = v3.normalize(v3.cross(normal, directionOf(edge)));
  const probe = v3.add(
    v3.addScaled(origin, across, Math.min(PROBE.distance, PROBE.share * edge.length)),
    normal,
  );
  const isOnFace = Number.isFinite(castRay({ origin: probe, direction: v3.negate(normal) }, face, 0));
  return { origin, direction: isOnFace ? across : v3.negate(across) };
}

function distanceToEdge(edge: EdgeLine, point: Vec3): number {
  const [[start], direction] = [endsOf(edge), directionOf(edge)];
  const along = clamp(v3.dot(v3.sub(point, start), direction), 0, edge.length);
  return v3.distance(point, v3.addScaled(start, direction, along));
}

/**
 * The nearest edge along the longest one, and the nearest at a right angle to it, which passes over chamfered corners.
 * A face without a right angle gives its two nearest edges that are not parallel.
 */
function edgePair(site: Site, pressed: Vec3): [EdgeLine, EdgeLine] | undefined {
  const { face, frame } = site;
  const straight = edgesAround(site).filter(({ curve }) => curve.kind === 'line');
  const isBehind = (edge: EdgeLine) => distanceFrom(baselineOf(edge, face, frame.normal), pressed) < 0;
  const nearestFirst = sortedBy(straight, (edge) => distanceToEdge(edge, pressed));
  const edges = sortedBy(nearestFirst, (edge) => Number(isBehind(edge)));
  const [first] = edges;
  if (!first) return undefined;
  const main = directionOf(leastBy(edges, ({ length }) => -length)!);
  const [across, along] = [v3.cross(frame.normal, main), main].map((direction) =>
    edges.find((edge) => areParallel(directionOf(edge), direction)),
  );
  if (across && along) return [across, along];
  const second = edges.find((edge) => v3.sineBetween(directionOf(edge), directionOf(first)) > LEAST_SINE);
  return second && [first, second];
}

function measured(baselines: readonly [Baseline, Baseline], pressed: Vec3, precision: Precision) {
  const [first = 0, second = 0] = baselines.map((line) =>
    roundCoordinate(distanceFrom(line, pressed), 0, precision),
  );
  return { first, second, at: pointAtDistances(baselines, [first, second]) };
}

function fromPoint({ ref, at: origin }: SnapPoint, pressed: Vec3, { frame, precision }: Site): Anchoring {
  const baselines = [
    { origin, direction: frame.x },
    { origin, direction: yAxisOf(frame) },
  ] as const;
  const { first, second, at } = measured(baselines, pressed, precision);
  return { fields: { position: 'point', anchor: ref, offsetX: first, offsetY: second }, at };
}

function fromEdges([a, b]: readonly [EdgeLine, EdgeLine], pressed: Vec3, site: Site): Anchoring {
  const { body, face, frame, precision } = site;
  const baselines = [baselineOf(a, face, frame.normal), baselineOf(b, face, frame.normal)] as const;
  const { first, second, at } = measured(baselines, pressed, precision);
  const edges = { firstEdge: edgeRefOf(body, a), secondEdge: edgeRefOf(body, b) };
  return { fields: { position: 'edges', ...edges, firstDistance: first, secondDistance: second }, at };
}

/** A sketch point, a centre or the middle of the face if one is near. Otherwise two edges, or an offset from a centre. */
export function anchorAt(site: Site, pressed: Vec3): Anchoring {
  const { precision } = site;
  const [round, middle] = [centres(site), middleOf(site)];
  const inRange = [...sketchSnaps(site), ...round, middle].filter(
    ({ at, range }) => v3.distance(at, pressed) <= range * precision.pixel,
  );
  const snapped = nearest(inRange, pressed, precision);
  if (snapped) return fromPoint(snapped, snapped.at, site);
  // A flange with a keyway is a round face, although it has straight edges.
  const isRound = leastBy(edgesAround(site), ({ length }) => -length)?.curve.kind === 'circle';
  const pair = isRound ? undefined : edgePair(site, pressed);
  if (pair) return fromEdges(pair, pressed, site);
  const largest = round.filter(({ radius }) => radius > round[0]!.radius - precision.pixel);
  return fromPoint(nearest(largest, pressed, precision) ?? middle, pressed, site);
}
