/** Computes the curves that a recorded sketch projects or intersects. The macro names only their sources. */
import type { Line, SketchGeometry } from '../../../../shared/geometry/curves.ts';
import {
  heightAbove,
  intersectPlane,
  toLocal,
  toWorld,
  type Frame,
} from '../../../../shared/geometry/frame.ts';
import { transformed } from '../../../../shared/geometry/similarity.ts';
import { ANGLE_TOLERANCE, LENGTH_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { SketchCurve } from '../../../../shared/history/features/sketch.ts';
import type { TopoRef } from '../../../../shared/history/references.ts';
import { curveNamed } from '../../../../shared/history/sketch-operands.ts';
import { project } from '../../../modelling/features/projection.ts';
import { piecesOf } from '../../common/reading/picks.ts';
import { outlineOf } from '../../common/reading/sketches.ts';
import type { CatiaObject, Value } from './catia-object.ts';
import { edgesOf, elementKindOf } from './picks.ts';
import type { Reading } from './reading.ts';
import { isSketchVertex, sketchElementsOf } from './sketch-references.ts';
import { knownPlaneOf, pointOf } from './wireframe.ts';

const ZERO: Vec2 = [0, 0];
/** The length in millimetres that is given to a line that is infinite in CATIA. */
const INFINITE_LINE_LENGTH = 100;

/** The kernel's projection keeps the kind of curve that it is given, so each kind is tried. */
const STRAIGHT: SketchGeometry[] = [{ kind: 'line', start: ZERO, end: ZERO }];
const OPEN: SketchGeometry[] = [...STRAIGHT, { kind: 'arc', center: ZERO, start: ZERO, end: ZERO }];
const CLOSED: SketchGeometry[] = [
  ...STRAIGHT,
  { kind: 'circle', center: ZERO, radius: 0 },
  { kind: 'ellipse', center: ZERO, major: ZERO, minorRadius: 0 },
];
const POINT: SketchGeometry = { kind: 'point', at: ZERO };

export const isProjection = ({ name }: CatiaObject): boolean =>
  /^create(projection|intersection)s?$/.test(name);

function projectedElement(source: TopoRef, frame: Frame, { builder }: Reading): SketchCurve[] {
  const { stage } = builder;
  const items = piecesOf(source, stage).map(({ item }) => item);
  if (!items[0]) return [];
  const [start, end] = items[0].run?.ends ?? [];
  // A straight edge may project to a point.
  const isRound = source.kind === 'edge' && stage.resolve(source)[0]?.curve?.kind !== 'line';
  const round = start === end ? CLOSED : OPEN;
  const geometry = (isRound ? round : [...STRAIGHT, POINT]).flatMap(
    (kind) => project(kind, items, frame) ?? [],
  );
  return geometry.slice(0, 1).map((curve) => ({ ...curve, source }));
}

/** Projects edges and vertices of the solid, and keeps the curves linked to them. A face means its edges. */
export const projectedElements = (value: Value, frame: Frame, reading: Reading): SketchCurve[] =>
  edgesOf(value, reading).flatMap((source) => projectedElement(source, frame, reading));

/**
 * Projects a curve from one sketch plane to another. If the planes are not parallel, only points and lines are
 * projected.
 */
function projectedBetween(curve: SketchGeometry, from: Frame, to: Frame): SketchGeometry[] {
  const alignment = v3.dot(from.normal, to.normal);
  const isKept =
    curve.kind === 'point' || curve.kind === 'line' || Math.abs(alignment) > 1 - ANGLE_TOLERANCE.file;
  const map = (point: Vec2) => toLocal(to, toWorld(from, point));
  const moved = isKept && transformed(curve, { map, factor: 1, mirrors: alignment < 0 });
  if (!moved) return [];
  const isEndOn = moved.kind === 'line' && v2.distance(moved.start, moved.end) < LENGTH_TOLERANCE.file;
  return [isEndOn ? { kind: 'point', at: moved.start } : moved];
}

function piercing(curve: SketchGeometry, from: Frame, to: Frame): SketchGeometry[] {
  if (curve.kind !== 'line') return [];
  const origin = toWorld(from, curve.start);
  const point = intersectPlane(
    { origin, direction: v3.normalize(v3.sub(toWorld(from, curve.end), origin)) },
    to,
  );
  return point ? [{ kind: 'point', at: toLocal(to, point) }] : [];
}

function fromSketch(call: CatiaObject, frame: Frame, reading: Reading): SketchGeometry[] | undefined {
  const [source] = call.args;
  const part = sketchElementsOf(source, reading);
  const sketch = part?.sketch ?? reading.sketch(source);
  const solved = sketch && reading.builder.traceOf(sketch.id)?.sketch;
  if (!solved) return undefined;
  const curves = part
    ? part.curves.flatMap((id) => curveNamed(solved.curves, id) ?? [])
    : Object.values(outlineOf(solved.curves));
  const carry = call.name.includes('intersection') ? piercing : projectedBetween;
  return curves.flatMap(({ role: _role, source: _source, ...curve }) => carry(curve, solved.frame, frame));
}

function crossingOf(plane: Frame, frame: Frame): Line[] {
  const along = v3.cross(frame.normal, plane.normal);
  if (v3.length(along) < ANGLE_TOLERANCE.file) return [];
  const across = v3.normalize(v3.cross(along, frame.normal));
  const start = v3.addScaled(
    frame.origin,
    across,
    -heightAbove(plane, frame.origin) / v3.dot(across, plane.normal),
  );
  const end = v3.addScaled(start, v3.normalize(along), INFINITE_LINE_LENGTH);
  return [{ kind: 'line', start: toLocal(frame, start), end: toLocal(frame, end) }];
}

/** Returns the projected curves, or none if the source is not understood. A curve without a `source` is a fixed copy. */
export function projectedCurves(call: CatiaObject, frame: Frame, reading: Reading): SketchCurve[] {
  const [source] = call.args;
  const isOfSketch = sketchElementsOf(source, reading) !== undefined;
  const isCrossing = call.name.includes('intersection') && elementKindOf(source) === 'face';
  const linked = isOfSketch || isCrossing ? [] : projectedElements(source, frame, reading);
  if (linked.length > 0) return linked;
  const point = !isOfSketch || isSketchVertex(source) ? pointOf(source, reading) : undefined;
  if (point) return [{ kind: 'point', at: toLocal(frame, point) }];
  const copies = fromSketch(call, frame, reading);
  if (copies) return copies;
  const plane = knownPlaneOf(source, reading);
  return plane ? crossingOf(reading.builder.frameOf(plane), frame) : [];
}
