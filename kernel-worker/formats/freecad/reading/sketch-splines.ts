/** Converts the Sketcher's B-splines into Inksolid's, which have uniform knots and no weights. */
import { range } from '../../../../shared/collections.ts';
import type { Curve, Spline } from '../../../../shared/geometry/curves.ts';
import { degreeOf, knotsOf } from '../../../../shared/geometry/spline.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import { InputError } from '../../../../shared/result.ts';
import { followNurbs, type Nurbs } from '../../common/freeform.ts';
import { childrenOf, numberAt, pointAt, type XmlElement } from './xml.ts';

/** The curves for one Sketcher geometry, from start to end. There are none if it is damaged. */
export interface Outline {
  readonly curves: readonly Curve[];
  /** True if the curves only approximate the geometry. */
  readonly isFitted?: boolean;
}

const CUBIC = 3;
/** OpenCascade's own limit. */
const MAX_DEGREE = 25;

const isClose = (a: number, b: number): boolean => Math.abs(a - b) < 1e-9;

function hasOurKnots(spline: Spline, knots: readonly XmlElement[]): boolean {
  const { multiplicities } = knotsOf(spline);
  const [first, last] = [numberAt(knots[0], 'Value'), numberAt(knots.at(-1), 'Value')];
  return knots.every(
    (knot, index) =>
      numberAt(knot, 'Mult') === multiplicities[index] &&
      isClose((numberAt(knot, 'Value') - first) / (last - first), index / (multiplicities.length - 1)),
  );
}

/**
 * Converts a periodic spline into an open one with the same shape, by repeating its first poles and extending its
 * knots.
 */
function unwound({ degree, poles, weights, knots }: Nurbs): Nurbs {
  const count = poles.length;
  const period = knots.at(-1)! - knots[0]!;
  const lead = degree - knots.lastIndexOf(knots[0]!);
  const knotAt = (index: number) =>
    knots[((index % count) + count) % count]! + period * Math.floor(index / count);
  const around = <T>(items: readonly T[]) => range(count + degree).map((index) => items[index % count]!);
  return {
    degree,
    poles: around(poles),
    weights: around(weights),
    knots: range(count + 2 * degree + 1).map((index) => knotAt(index - lead)),
  };
}

/** De Boor's algorithm with a separate parameter at each level. At the ends of a span, this gives the Bézier poles. */
function blossom({ degree, poles, knots }: Nurbs, span: number, parameters: readonly number[]): Vec2 {
  const points = poles.slice(span - degree, span + 1);
  for (const [level, parameter] of parameters.entries()) {
    for (let i = degree; i > level; i--) {
      const [low, high] = [knots[span - degree + i]!, knots[span + i - level]!];
      points[i] = v2.lerp(points[i - 1]!, points[i]!, (parameter - low) / (high - low));
    }
  }
  return points[degree]!;
}

/** Returns one exact curve for each span of a non-rational spline of degree 3 or less. */
function spansOf(nurbs: Nurbs): Curve[] {
  const { degree, poles, knots } = nurbs;
  const spans = range(poles.length).filter((span) => span >= degree && knots[span]! < knots[span + 1]!);
  return spans.map((span) => {
    const poleAt = (ends: number) =>
      blossom(
        nurbs,
        span,
        range(degree).map((level) => knots[level < ends ? span + 1 : span]!),
      );
    return degree === 1
      ? { kind: 'line', start: poleAt(0), end: poleAt(1) }
      : { kind: 'spline', poles: range(degree + 1).map(poleAt), closed: false };
  });
}

function fitted(nurbs: Nurbs): Outline {
  try {
    return { curves: followNurbs(nurbs), isFitted: true };
  } catch (error) {
    if (error instanceof InputError) return { curves: [] };
    throw error;
  }
}

export function readSpline(element: XmlElement): Outline {
  const [poles, knots] = [childrenOf(element, 'Pole'), childrenOf(element, 'Knot')];
  const degree = numberAt(element, 'Degree');
  const isCount = (count: number) => Number.isInteger(count) && count >= 1 && count <= MAX_DEGREE + 1;
  const repeats = knots.map((knot) => numberAt(knot, 'Mult'));
  if (poles.length < 2 || knots.length < 2 || ![degree, ...repeats].every(isCount)) return { curves: [] };

  const spline: Spline = {
    kind: 'spline',
    poles: poles.map((pole) => pointAt(pole)),
    closed: numberAt(element, 'IsPeriodic') !== 0,
  };
  const weights = poles.map((pole) => numberAt(pole, 'Weight'));
  const isPlain = weights.every((weight) => isClose(weight, weights[0]!));
  if (isPlain && degree === degreeOf(spline) && hasOurKnots(spline, knots)) return { curves: [spline] };

  const values = knots.flatMap((knot, index) => range(repeats[index]!).map(() => numberAt(knot, 'Value')));
  const stored = { degree, poles: spline.poles, weights, knots: values };
  const nurbs = spline.closed ? unwound(stored) : stored;
  if (!isPlain || degree > CUBIC) return fitted(nurbs);
  return { curves: nurbs.knots.length === nurbs.poles.length + degree + 1 ? spansOf(nurbs) : [] };
}
