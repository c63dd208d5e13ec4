/** Looks for a size that builds, to offer in place of one that does not. */
import { formatNumber } from '../../../../shared/geometry/units.ts';
import { roundToDigits } from '../../../../shared/numbers.ts';
import { fail } from '../../../../shared/result.ts';
import { Scope } from '../../../occt/scope.ts';
import type { BuildFailure } from '../builder.ts';

const MOST_HALVINGS = 8;
const REFINEMENTS = 3;

const rounded = (size: number) => roundToDigits(size, 2);

/** A round size near the largest that builds. Every value that it returns has been built. */
function largestThatBuilds(tooLarge: number, builds: (size: number) => boolean): number | undefined {
  const tryOut = (size: number) => {
    using _scope = new Scope();
    return builds(size);
  };
  let [good, bad] = [rounded(tooLarge / 2), tooLarge];
  for (let halvings = 1; !tryOut(good); halvings++) {
    if (halvings === MOST_HALVINGS) return undefined;
    [good, bad] = [rounded(good / 2), good];
  }
  for (let step = 0; step < REFINEMENTS; step++) {
    const middle = rounded((good + bad) / 2);
    if (middle <= good || middle >= bad) break;
    if (tryOut(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** The failure of a feature whose `field` is too large, or `otherwise` if no smaller value builds either. */
export function tooLarge(
  field: string,
  size: number,
  builds: (size: number) => boolean,
  otherwise: string,
): BuildFailure {
  const smaller = largestThatBuilds(size, builds);
  if (smaller === undefined) return fail(otherwise);
  const message = `A ${field === 'outerThickness' ? 'thickness' : field} of ${formatNumber(size)} mm is too large here; ${smaller} mm fits.`;
  return { ...fail(message), remedy: { values: { [field]: smaller } } };
}
