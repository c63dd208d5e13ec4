/** Gathers the search's many small steps into the few features that a person would have made. */
import { sortedBy } from '../../../shared/collections.ts';
import { regionWithin } from '../../../shared/geometry/regions/loops.ts';
import { pointInside } from '../../../shared/geometry/regions/region.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { isInside } from './crossings.ts';
import { arrangementOf, profileOf, type Profile } from './profiles.ts';
import { areCoaxial, asPrism, boundsOfSolid, type Step } from './solids.ts';
import type { Trial } from './trial.ts';

const SAME_COST = 1e-6;
const SAME_VOLUME = 1e-4;

/** The steps' profiles combined in 2D. The first one's operation says which of the others add to it. */
function combinedProfile(steps: readonly Step[], adding: Step['operation']): Profile {
  const arrangement = arrangementOf(steps.flatMap(({ solid }) => solid.profile));
  const kept = arrangement.faces.filter(({ outer, holes }) => {
    const point = pointInside(regionWithin(outer, holes));
    return steps.findLast(({ solid }) => isInside(solid.profile, point))?.operation === adding;
  });
  return arrangement.merge(new Set(kept)).flatMap(profileOf);
}

/** Each change is kept only if the solid stays the same. */
function firstEqual(trial: Trial, alternatives: readonly (readonly Step[])[]): Trial {
  for (const steps of alternatives) {
    const other = trial.withSteps(steps);
    if (other.cost <= trial.cost + SAME_COST && trial.differenceFrom(other) < SAME_VOLUME) return other;
  }
  return trial;
}

/** One step in place of a group, where the first of them was or else where the last was. */
function gathered(trial: Trial, group: readonly Step[]): Trial {
  const [first] = group;
  if (!first || group.length === 1) return trial;
  const profile = combinedProfile(group, first.operation);
  if (profile.length === 0) return trial;
  const whole: Step = { operation: first.operation, solid: { ...first.solid, profile } };
  const inPlaceOf = (place: Step) =>
    trial.steps.flatMap((step) => (step === place ? [whole] : group.includes(step) ? [] : [step]));
  return firstEqual(trial, [inPlaceOf(first), inPlaceOf(group.at(-1)!)]);
}

function gatherAll(trial: Trial, belongs: (a: Step, b: Step) => boolean): Trial {
  for (const step of trial.steps) {
    if (!trial.steps.includes(step)) continue;
    trial = gathered(
      trial,
      trial.steps.filter((other) => other === step || belongs(step, other)),
    );
  }
  return trial;
}

const shareExtent = ({ operation, solid: a }: Step, { operation: other, solid: b }: Step): boolean =>
  a.kind === 'prism' &&
  b.kind === 'prism' &&
  operation === other &&
  operation !== 'intersect' &&
  a.axis === b.axis &&
  a.from === b.from &&
  a.to === b.to;

/** A hole that has nothing but air beyond its ends goes through all, and so stays open when the part grows. */
function openCuts(trial: Trial, size: Vec3): Trial {
  for (const [index, { operation, solid }] of trial.steps.entries()) {
    if (operation !== 'cut' || solid.kind !== 'prism') continue;
    const through = { operation, solid: { ...solid, from: 0, to: size[solid.axis] } };
    trial = firstEqual(trial, [trial.steps.with(index, through)]);
  }
  return trial;
}

function largestFirst(steps: readonly Step[]): Step[] {
  const count = steps.findIndex(({ operation }) => operation !== 'add');
  const adds = count < 0 ? steps : steps.slice(0, count);
  const bulk = ({ solid }: Step) =>
    v3.sub(...boundsOfSolid(solid)).reduce((volume, side) => volume * Math.abs(side), 1);
  return [...sortedBy(adds, (step) => -bulk(step)), ...steps.slice(adds.length)];
}

export function shorten(found: Trial, size: Vec3): Trial {
  let trial = gatherAll(found, (a, b) => areCoaxial(a.solid, b.solid));
  trial = gatherAll(trial, (a, b) => areCoaxial(a.solid, b.solid) && a.operation === b.operation);
  // A plain cylinder is an extruded circle, unless it is the body that the part was turned from.
  trial = trial.withSteps(
    largestFirst(trial.steps).map((step, index) =>
      index === 0 ? step : { ...step, solid: asPrism(step.solid) },
    ),
  );
  return gatherAll(openCuts(gatherAll(trial, shareExtent), size), shareExtent);
}
