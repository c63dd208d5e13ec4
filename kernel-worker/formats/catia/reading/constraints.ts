/** Reads CATIA's sketch constraints. A constraint that Inksolid lacks becomes several simpler ones. */
import { footOn } from '../../../../shared/geometry/closest.ts';
import { pointAt } from '../../../../shared/geometry/curve-points.ts';
import { isRound } from '../../../../shared/geometry/curves.ts';
import { reflection } from '../../../../shared/geometry/similarity.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { Constraint, Operand } from '../../../../shared/history/features/sketch.ts';
import { lineOf } from '../../../../shared/sketching/dimensions.ts';
import {
  curveNamed,
  isBuiltIn,
  pointsOf,
  positionOf,
  type Curves,
} from '../../../../shared/history/sketch-operands.ts';
import type { Relation } from '../../common/reading/sketches.ts';
import { constantOf, type CatiaObject } from './catia-object.ts';
import { POINT_TOLERANCE } from './curves.ts';
import { readDimension } from './dimensions.ts';
import type { Drawing } from './drawing.ts';
import type { RecordedFormulas } from './formulas.ts';

/**
 * `stated` constraints are always kept. `implied` ones come with them in CATIA, and are kept unless they are redundant.
 */
export interface Constraints {
  readonly stated: readonly Constraint[];
  readonly implied: readonly Relation[];
}

// prettier-ignore
const TYPES = [
  'Reference', 'Distance', 'On', 'Concentricity', 'Tangency', 'Length', 'Angle', 'PlanarAngle', 'Parallelism',
  'AxisParallelism', 'Horizontality', 'Perpendicularity', 'AxisPerpendicularity', 'Verticality', 'Radius', 'Symmetry',
  'MidPoint', 'Equidistance', 'MajorRadius', 'MinorRadius', 'SurfContact', 'LinContact', 'PoncContact', 'Chamfer',
  'ChamferPerpend', 'AnnulContact', 'CylinderRadius',
].map((type) => `catCstType${type}`);

const DIMENSIONS = new Set(['Distance', 'Length', 'Angle', 'Radius', 'CylinderRadius']);

const PAIRINGS = new Map<string, 'parallel' | 'perpendicular' | 'tangent' | 'concentric'>([
  ['Parallelism', 'parallel'],
  ['Perpendicularity', 'perpendicular'],
  ['Tangency', 'tangent'],
  ['Concentricity', 'concentric'],
]);

const stated = (...constraints: Constraint[]): Constraints => ({ stated: constraints, implied: [] });
const implied = (relations: readonly Relation[]): Constraints | undefined =>
  relations.length > 0 ? { stated: [], implied: relations } : undefined;

/** Tells whether a dimension is driving. A driven dimension only reports a size. */
export const isDriving = (call: CatiaObject): boolean =>
  constantOf(call.get('Mode'), ['catCstModeDrivingDimension', 'catCstModeDrivenDimension']) !==
  'catCstModeDrivenDimension';

function lyingOn(curves: Curves, a: Operand, b: Operand): Constraints | undefined {
  const [atA, atB] = [positionOf(curves, a), positionOf(curves, b)];
  if (atA) return stated({ kind: atB ? 'coincident' : 'onCurve', a, b });
  if (atB) return stated({ kind: 'onCurve', a: b, b: a });
  const [drawn, other] = isBuiltIn(a.curve) || curves[a.curve]?.source ? [b, a] : [a, b];
  if (lineOf(curves, a) && lineOf(curves, b))
    return implied(
      (['start', 'end'] as const).map((point) => ({ kind: 'onCurve', a: { ...drawn, point }, b: other })),
    );
  const areRound = [a, b].every(({ curve }) => isRound(curveNamed(curves, curve)!));
  return areRound ? implied((['concentric', 'equal'] as const).map((kind) => ({ kind, a, b }))) : undefined;
}

/** Makes two curves symmetric by constraining their mirrored points. */
function symmetry(curves: Curves, a: Operand, b: Operand, about: Operand): Constraints | undefined {
  if (positionOf(curves, a) && positionOf(curves, b)) return stated({ kind: 'symmetric', a, b, about });
  const [axis, first, second] = [
    lineOf(curves, about),
    curveNamed(curves, a.curve),
    curveNamed(curves, b.curve),
  ];
  if (!axis || !first || !second) return undefined;
  const { map } = reflection(axis);
  const pairs = pointsOf(a.curve, first).flatMap(({ operand, at }): Relation[] => {
    const image = pointsOf(b.curve, second).find((other) => v2.distance(other.at, map(at)) < POINT_TOLERANCE);
    if (image && v2.distance(at, image.at) < POINT_TOLERANCE)
      return [{ kind: 'onCurve', a: operand, b: about }];
    return image ? [{ kind: 'symmetric', a: operand, b: image.operand, about }] : [];
  });
  return implied(isRound(first) ? [{ kind: 'equal', a, b }, ...pairs] : pairs);
}

/** Makes a point equidistant from two elements, with a construction circle around it that touches both. */
function equidistance(drawing: Drawing, a: Operand, b: Operand, point: Operand): Constraints | undefined {
  const { curves } = drawing;
  const [center, line] = [positionOf(curves, point), lineOf(curves, a)];
  const nearest = center && (line ? pointAt(line, footOn(line, center)) : positionOf(curves, a));
  if (!center || !nearest || v2.distance(center, nearest) < POINT_TOLERANCE) return undefined;
  const circle = {
    curve: drawing.add({
      kind: 'circle',
      center,
      radius: v2.distance(center, nearest),
      role: 'construction',
    }),
  };
  const touching = (other: Operand): Constraint =>
    positionOf(curves, other)
      ? { kind: 'onCurve', a: other, b: circle }
      : { kind: 'tangent', a: other, b: circle };
  return stated(
    { kind: 'coincident', a: { ...circle, point: 'center' }, b: point },
    touching(a),
    touching(b),
  );
}

function dimension(
  call: CatiaObject,
  type: string,
  operands: readonly Operand[],
  curves: Curves,
  formulas: RecordedFormulas,
) {
  const driven = formulas.driven(call.get('Dimension'), type === 'Angle' ? 'angle' : 'length');
  const constraint = readDimension(
    type,
    operands,
    driven ?? { value: call.number('Dimension.Value') },
    curves,
  );
  const [a, b] = operands;
  const isBetweenLines = type === 'Distance' && a && b && lineOf(curves, a) && lineOf(curves, b);
  return (
    constraint && {
      stated: [constraint],
      implied: isBetweenLines ? [{ kind: 'parallel' as const, a, b }] : [],
    }
  );
}

/** Reads a constraint, or returns undefined if Inksolid cannot represent it. */
export function readConstraint(
  call: CatiaObject,
  drawing: Drawing,
  formulas: RecordedFormulas,
): Constraints | undefined {
  const { curves } = drawing;
  const type = constantOf(call.args[0], TYPES)?.replace('catCstType', '') ?? '';
  const operands = call.args.slice(1).map((element) => drawing.operandOf(element));
  if (!operands.every((operand) => operand !== undefined)) return undefined;
  if (DIMENSIONS.has(type)) return dimension(call, type, operands, curves, formulas);
  const [a, b, third] = operands;
  if (!a) return undefined;
  if (type === 'Reference') return stated({ kind: 'fixed', a });
  if (type === 'Horizontality') return stated({ kind: 'horizontal', a });
  if (type === 'Verticality') return stated({ kind: 'vertical', a });
  if (!b) return undefined;
  if (type === 'On') return lyingOn(curves, a, b);
  if (type === 'MidPoint')
    return stated({ kind: 'midpoint', ...(positionOf(curves, a) ? { a, b } : { a: b, b: a }) });
  if (type === 'Symmetry') return third && symmetry(curves, a, b, third);
  if (type === 'Equidistance') return third && equidistance(drawing, a, b, third);
  const kind = PAIRINGS.get(type);
  return kind && stated({ kind, a, b });
}
