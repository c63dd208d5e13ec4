/** Combines the many small steps of the search into the few features that a person would make. */
import { sortedBy } from '../../../shared/collections.ts';
import { regionWithin } from '../../../shared/geometry/regions/loops.ts';
import { pointInside } from '../../../shared/geometry/regions/region.ts';
import { RELATIVE_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { isInside } from './crossings.ts';
import { arrangementOf, profileOf, type Profile } from './profiles.ts';
import { areCoaxial, asPrism, boundsOfSolid, type SolidStep } from './solids.ts';
import type { Trial } from './trial.ts';

const SAME_COST = 1e-6;

/** Combines the profiles of the steps in 2D. Steps with the operation `adding` add area, and the others remove it. */
function combinedProfile(steps: readonly SolidStep[], adding: SolidStep['operation']): Profile {
  const arrangement = arrangementOf(steps.flatMap(({ solid }) => solid.profile));
  const kept = arrangement.faces.filter(({ outer, holes }) => {
    const point = pointInside(regionWithin(outer, holes));
    return steps.findLast(({ solid }) => isInside(solid.profile, point))?.operation === adding;
  });
  return arrangement.merge(new Set(kept)).flatMap(profileOf);
}

/** Returns the first alternative that gives the same solid, or else the trial unchanged. */
function firstEqual(trial: Trial, alternatives: readonly (readonly SolidStep[])[]): Trial {
  for (const steps of alternatives) {
    const other = trial.withSteps(steps);
    if (other.cost <= trial.cost + SAME_COST && trial.differenceFrom(other) < RELATIVE_TOLERANCE.integrated)
      return other;
  }
  return trial;
}

/** Replaces a group with one step, at the position of its first step or else of its last. */
function gathered(trial: Trial, group: readonly SolidStep[]): Trial {
  const [first] = group;
  if (!first || group.length === 1) return trial;
  const profile = combinedProfile(group, first.operation);
  if (profile.length === 0) return trial;
  const whole: SolidStep = { operation: first.operation, solid: { ...first.solid, profile } };
  const inPlaceOf = (place: SolidStep) =>
    trial.steps.flatMap((step) => (step === place ? [whole] : group.includes(step) ? [] : [step]));
  return firstEqual(trial, [inPlaceOf(first), inPlaceOf(group.at(-1)!)]);
}

function gatherAll(trial: Trial, belongs: (a: SolidStep, b: SolidStep) => boolean): Trial {
  for (const step of trial.steps) {
    if (!trial.steps.includes(step)) continue;
    trial = gathered(
      trial,
      trial.steps.filter((other) => other === step || belongs(step, other)),
    );
  }
  return trial;
}

const shareExtent = (
  { operation, solid: a }: SolidStep,
  { operation: other, solid: b }: SolidStep,
): boolean =>
  a.kind === 'prism' &&
  b.kind === 'prism' &&
  operation === other &&
  operation !== 'intersect' &&
  a.axis === b.axis &&
  a.from === b.from &&
  a.to === b.to;

/** A cut with no material beyond its ends becomes a cut through all, so that it stays open when the part grows. */
function openCuts(trial: Trial, size: Vec3): Trial {
  for (const [index, { operation, solid }] of trial.steps.entries()) {
    if (operation !== 'cut' || solid.kind !== 'prism') continue;
    const through = { operation, solid: { ...solid, from: 0, to: size[solid.axis] } };
    trial = firstEqual(trial, [trial.steps.with(index, through)]);
  }
  return trial;
}

function largestFirst(steps: readonly SolidStep[]): SolidStep[] {
  const count = steps.findIndex(({ operation }) => operation !== 'add');
  const adds = count < 0 ? steps : steps.slice(0, count);
  const bulk = ({ solid }: SolidStep) =>
    v3.sub(...boundsOfSolid(solid)).reduce((volume, side) => volume * Math.abs(side), 1);
  return [...sortedBy(adds, (step) => -bulk(step)), ...steps.slice(adds.length)];
}

export function shorten(found: Trial, size: Vec3): Trial {
  let trial = gatherAll(found, (a, b) => areCoaxial(a.solid, b.solid));
  trial = gatherAll(trial, (a, b) => areCoaxial(a.solid, b.solid) && a.operation === b.operation);
  // A plain cylinder becomes an extruded circle, unless it is the first solid of a turned part.
  trial = trial.withSteps(
    largestFirst(trial.steps).map((step, index) =>
      index === 0 ? step : { ...step, solid: asPrism(step.solid) },
    ),
  );
  return gatherAll(openCuts(gatherAll(trial, shareExtent), size), shareExtent);
}
