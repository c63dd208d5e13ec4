/** Gauss-Legendre integration of several quantities at once. */
import { range } from '../../shared/collections.ts';

/** Adds the quantities at `at`, times `weight`, to the totals. */
export type Integrand = (at: number, weight: number, totals: Float64Array) => void;

/** Points between 0 and 1, with their weights. */
export type Rule = readonly (readonly [at: number, weight: number])[];

const NEWTON_STEPS = 6;

function legendre(degree: number, x: number): { value: number; slope: number } {
  let [before, value] = [1, x];
  for (let n = 2; n <= degree; n++)
    [before, value] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n];
  return { value, slope: (degree * (x * value - before)) / (x * x - 1) };
}

/** Exact for polynomials of a degree below twice its number of points. */
export function gaussRule(points: number): Rule {
  return range(points).map((index) => {
    let x = Math.cos((Math.PI * (index + 0.75)) / (points + 0.5));
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const { value, slope } = legendre(points, x);
      x -= value / slope;
    }
    return [(1 - x) / 2, 1 / ((1 - x * x) * legendre(points, x).slope ** 2)];
  });
}

export function applyRule(
  rule: Rule,
  integrand: Integrand,
  from: number,
  to: number,
  totals: Float64Array,
): void {
  for (const [at, weight] of rule) integrand(from + at * (to - from), weight * (to - from), totals);
}

const COARSE = gaussRule(4);
const FINE = gaussRule(6);
/** This limit bounds the work on an interval that never converges, as at a cusp. */
const MOST_HALVINGS = 6;

/** Halves each interval until two rules agree on every quantity within `tolerance`. */
export function integrate(
  integrand: Integrand,
  [from, to]: readonly [number, number],
  tolerance: number,
  totals: Float64Array,
  halvings = 0,
): void {
  const [coarse, fine] = [new Float64Array(totals.length), new Float64Array(totals.length)];
  applyRule(COARSE, integrand, from, to, coarse);
  applyRule(FINE, integrand, from, to, fine);
  if (halvings === MOST_HALVINGS || fine.every((value, i) => Math.abs(value - coarse[i]!) <= tolerance)) {
    for (const [i, value] of fine.entries()) totals[i]! += value;
    return;
  }
  const middle = (from + to) / 2;
  integrate(integrand, [from, middle], tolerance, totals, halvings + 1);
  integrate(integrand, [middle, to], tolerance, totals, halvings + 1);
}
