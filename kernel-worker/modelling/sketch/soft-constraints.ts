/**
 * Soft constraints: what should stay as it is when a sketch has to change, most important first. A solver uses the
 * remaining freedom in any way. With as many of these added as fit, there is one solution, and it is the expected one.
 */
import { touch, TOUCHING } from '../../../shared/geometry/curve-points.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { equation, type Equation } from '../../../shared/sketching/system/equations.ts';
import { pin } from '../../../shared/sketching/system/lowering.ts';
import {
  indicesOf,
  spotsOf,
  type Shape,
  type Spot,
  type Unknowns,
} from '../../../shared/sketching/system/unknowns.ts';
import type { Cluster } from './clusters.ts';

type LineShape = Extract<Shape, { kind: 'line' }>;

const spanOf = (unknowns: Unknowns, from: Spot, to: Spot): Vec2 => v2.sub(unknowns.at(to), unknowns.at(from));

/** A horizontal or vertical line gets a signed length, which the solver cannot meet by turning it round. */
function keepLength({ unknowns, equations }: Cluster, { start, end }: LineShape, factor = 1): Equation {
  const span = v2.scale(spanOf(unknowns, start, end), factor);
  const keepsSame = (axis: 0 | 1) =>
    Math.abs(span[axis]) < TOUCHING &&
    equations.some(
      ({ kind, scalars }) => kind === 'equal' && scalars[0] === start[axis] && scalars[1] === end[axis],
    );
  const along = keepsSame(1) ? 0 : keepsSame(0) ? 1 : undefined;
  return along === undefined
    ? equation('distance', [start, end], unknowns.constant(v2.length(span)))
    : equation('difference', [], start[along], end[along], unknowns.constant(span[along]));
}

const keepDirection = (unknowns: Unknowns, from: Spot, to: Spot): Equation =>
  equation('direction', [from, to], unknowns.constant(v2.angleOf(spanOf(unknowns, from, to))));

const keepRadii = (unknowns: Unknowns, shapes: readonly Shape[]): Equation[] =>
  shapes.flatMap((shape) => ('radius' in shape ? [pin(unknowns, shape.radius)] : []));

function keepSweeps({ unknowns, shapes }: Pick<Cluster, 'unknowns' | 'shapes'>): Equation[] {
  return shapes.flatMap((shape) => {
    if (shape.kind !== 'arc') return [];
    const { center, start, end } = shape;
    const sweep = v2.angleBetween(spanOf(unknowns, center, start), spanOf(unknowns, center, end));
    return [equation('angle', [center, start, center, end], unknowns.constant(sweep))];
  });
}

/** An ellipse moves as a whole before it turns or stretches. */
function keepEllipses({ unknowns, shapes }: Cluster): Equation[] {
  return shapes.flatMap((shape) => {
    if (shape.kind !== 'ellipse') return [];
    const offset = spanOf(unknowns, shape.center, shape.focus);
    return ([0, 1] as const).map((axis) =>
      equation('difference', [], shape.center[axis], shape.focus[axis], unknowns.constant(offset[axis])),
    );
  });
}

/** The ends of lines and arcs, then all other points; each in the order of `cost`. */
function keepPoints({ unknowns, shapes }: Cluster, cost: (at: Vec2) => number): Equation[] {
  const ends = shapes.flatMap((shape) =>
    shape.kind === 'line' || shape.kind === 'arc' ? [shape.start, shape.end] : [],
  );
  const isEnd = new Set(ends);
  return [ends, shapes.flatMap(spotsOf).filter((spot) => !isEnd.has(spot))]
    .flatMap((spots) => spots.sort((a, b) => cost(unknowns.at(a)) - cost(unknowns.at(b))).flat())
    .map((index) => pin(unknowns, index));
}

/** The line may grow or shrink, but not move sideways. */
function keepOnOwnLine(unknowns: Unknowns, { start, end }: LineShape): Equation {
  const [x, y] = unknowns.at(start);
  return equation('onLine', [[unknowns.constant(x), unknowns.constant(y)], start, end]);
}

/**
 * After an edit: directions, radii and lengths, the short walls before the long; then the corner nearest the origin.
 * A side with a rounded corner keeps its place before its length, so that a larger radius eats into it.
 */
export function softConstraintsForEdit(cluster: Cluster): Equation[] {
  const { unknowns, shapes } = cluster;
  const lengthOf = ({ start, end }: LineShape) => v2.length(spanOf(unknowns, start, end));
  const remoteness = ({ start, end }: LineShape) => v2.length(v2.add(unknowns.at(start), unknowns.at(end)));
  const shortFirst = shapes
    .filter((shape) => shape.kind === 'line')
    .sort((a, b) => lengthOf(a) - lengthOf(b));
  const arcEnds = shapes.flatMap((shape) => (shape.kind === 'arc' ? [shape.start, shape.end] : []));
  const meetsArc = ({ start, end }: LineShape) =>
    arcEnds.some((spot) => [start, end].some((own) => touch(unknowns.at(own), unknowns.at(spot))));
  const rounded = shortFirst.filter(meetsArc);
  return [
    ...shortFirst.toReversed().map(({ start, end }) => keepDirection(unknowns, start, end)),
    ...keepEllipses(cluster),
    ...keepSweeps(cluster),
    ...keepRadii(unknowns, shapes),
    ...shortFirst.filter((line) => !rounded.includes(line)).map((line) => keepLength(cluster, line)),
    ...rounded.toSorted((a, b) => remoteness(a) - remoteness(b)).map((line) => keepOnOwnLine(unknowns, line)),
    ...rounded.map((line) => keepLength(cluster, line)),
    ...keepPoints(cluster, v2.length),
  ];
}

/** For a change that is too large for the lines to keep their lengths: arcs move as they are, and lines stretch. */
export function softConstraintsForStretch({ unknowns, shapes }: Cluster): Equation[] {
  const arcs = shapes.filter((shape) => shape.kind === 'arc');
  return [
    ...keepRadii(unknowns, shapes),
    ...arcs.flatMap(({ center, start, end }) =>
      [start, end].map((spot) => keepDirection(unknowns, center, spot)),
    ),
  ];
}

/** During a drag: radii, then whatever is farthest from the pointer. */
export function softConstraintsForDrag(cluster: Cluster, pulled: ReadonlySet<number>): Equation[] {
  const { unknowns, shapes } = cluster;
  const grip = shapes.flatMap(spotsOf).find(([x]) => pulled.has(x));
  const origin = grip ? unknowns.at(grip) : ([0, 0] as const);
  const isPulled = (shape: Shape) => indicesOf(shape).some((index) => pulled.has(index));
  const untouched = shapes.filter((shape) => !isPulled(shape));
  const rigid = shapes.filter((shape) => shape.kind !== 'arc' || !isPulled(shape));
  return [
    ...keepEllipses({ ...cluster, shapes: untouched }),
    ...keepRadii(unknowns, rigid),
    ...keepPoints(cluster, (at) => -v2.distance(at, origin)),
  ];
}

/** Keeps a shape from collapsing. Its length or radius changes by `factor`, and an arc keeps its sweep. */
export function keepFromCollapsing(cluster: Cluster, shape: Shape, factor: number): Equation[] {
  const { unknowns } = cluster;
  if (shape.kind === 'line') return [keepLength(cluster, shape, factor)];
  if (!('radius' in shape)) return [];
  const radius = pin(unknowns, shape.radius, factor * unknowns.values[shape.radius]!);
  return [...keepSweeps({ unknowns, shapes: [shape] }), radius];
}
