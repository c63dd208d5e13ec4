/** Checks on the result of a boolean. The kernel can report success after it has dropped a solid or ignored a tool. */
import { groupBy, sortedBy, sum } from '../../shared/collections.ts';
import { boundsMeet, unionOf } from '../../shared/geometry/bounds.ts';
import { LENGTH_TOLERANCE, RELATIVE_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Bounds, Vec3 } from '../../shared/geometry/vec3.ts';
import { boundsOf, elementBounds } from './bounds.ts';
import type { Change } from './change.ts';
import { normalAlong, pointAlong } from './geometry.ts';
import { interiorOf } from './interior.ts';
import { containsPoint, faceMass, solidMass, volumeOf } from './measure.ts';
import { memoize } from './memoize.ts';
import type { Shape, Solid } from './shape.ts';

export type BooleanOperation = 'add' | 'cut' | 'intersect';

export interface Operands {
  readonly operation: BooleanOperation;
  readonly body: Shape;
  readonly tools: readonly Shape[];
}

const { coarse, touching } = LENGTH_TOLERANCE;

export const solidBounds = memoize(({ faces }: Solid): Bounds => unionOf(faces.map(elementBounds)));

/** Whether the volume of the result is one that the operation can give. */
export function isPlausible({ operation, body, tools }: Operands, result: Shape): boolean {
  const [before, given, after] = [volumeOf(body), sum(tools, volumeOf), volumeOf(result)];
  const [least, most] = {
    add: [Math.max(before, ...tools.map(volumeOf)), before + given],
    cut: [before - given, before],
    intersect: [0, Math.min(before, given)],
  }[operation] as [number, number];
  const slack = RELATIVE_TOLERANCE.integrated * Math.max(before, after);
  return after >= least - slack && after <= most + slack;
}

/** Millimetres below a face of a tool. The kernel cannot classify a point within `coarse` of a face. */
const SAMPLE_DEPTH = 10 * coarse;
/** Each sample costs a search for the least distance. */
const MOST_SAMPLES = 12;

/** Points below the middle of each face and along each edge. Where the solid is thin, some may be outside it. */
function pointsJustInside({ faces }: Solid): Vec3[] {
  const uses = faces.flatMap((face) => face.edges.map((edge) => ({ face, edge })));
  const alongEdges = [...groupBy(uses, ({ edge }) => edge)]
    .filter(([edge]) => !edge.degenerate)
    .flatMap(([edge, sides]) =>
      [0.15, 0.4, 0.65, 0.9].map((fraction) => ({
        origin: pointAlong(edge, fraction),
        normal: sides.map(({ face }) => normalAlong(face, edge, fraction)).reduce(v3.add),
      })),
    );
  const largest = sortedBy(faces, (face) => -faceMass(face).size).slice(0, MOST_SAMPLES / 2);
  return [...largest.map(interiorOf), ...alongEdges].map(({ origin, normal }) =>
    v3.addScaled(origin, normal, -SAMPLE_DEPTH),
  );
}

/** How many solids of a shape contain the point, or undefined if it is too near a face to tell. */
function solidsAround(solids: readonly Solid[], point: Vec3): number | undefined {
  const answers = solids
    .filter((solid) => boundsMeet(solidBounds(solid), [point, point]))
    .map((solid) => containsPoint(solid, point));
  return answers.includes(undefined) ? undefined : answers.filter(Boolean).length;
}

/** A tool whose faces were all kept, or all dropped, was not found to cross the body. */
function wasNotCrossed({ faces }: Solid, change: Change): boolean {
  return (
    faces.every((face) => change.shape.find(face.handle)) ||
    faces.every((face) => change.imagesOf(face).length === 0)
  );
}

/**
 * Whether points inside the tools ended up on the right side of the result: removed by a cut, in exactly one solid
 * after an addition, and kept by an intersection if they are in the body. Only doubtful tools are sampled.
 */
export function usesEveryTool({ operation, body, tools }: Operands, change: Change): boolean {
  const { solids } = change.shape;
  const isLoose = operation === 'add' && solids.length > body.solids.length;
  const doubtful = tools
    .flatMap((tool) => tool.solids)
    .filter((tool) => boundsMeet(solidBounds(tool), boundsOf(body)))
    .filter((tool) => isLoose || wasNotCrossed(tool, change));
  const samples = doubtful.flatMap((tool) => pointsJustInside(tool).map((point) => ({ tool, point })));
  const near = samples.filter(({ point }) => boundsMeet(boundsOf(body), [point, point]));
  const stride = Math.ceil(near.length / MOST_SAMPLES);
  return near.every(({ tool, point }, index) => {
    if (index % stride !== 0) return true;
    const expected =
      operation === 'intersect' ? solidsAround(body.solids, point) : Number(operation === 'add');
    const found = solidsAround(solids, point);
    return (
      expected === undefined || found === undefined || found === expected || !solidsAround([tool], point)
    );
  });
}

/** A solid that is on average thinner than the distance at which things touch. */
const isSliver = (solid: Solid): boolean =>
  solidMass(solid).size < touching * sum(solid.faces, (face) => faceMass(face).size);

/** Whether the result has extra solids that may be due to nothing but a gap or an overlap within tolerance. */
export function hasDoubtfulPieces({ operation, body }: Operands, { solids }: Shape): boolean {
  if (solids.length <= body.solids.length) return false;
  if (operation !== 'add') return solids.some(isSliver);
  return solids.some((solid, index) =>
    solids.slice(0, index).some((other) => boundsMeet(solidBounds(solid), solidBounds(other), touching)),
  );
}
