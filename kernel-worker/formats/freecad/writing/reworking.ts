/** Puts a dress-up feature on picked faces into a PartDesign body, even if the Inksolid body has several solids. */
import { COINCIDENT } from '../../../modelling/features/placement.ts';
import { distanceTo } from '../../../occt/measure.ts';
import type { PickedElement } from '../../../modelling/regeneration/trace.ts';
import { fitsPartDesign } from './combining.ts';
import { picksOn } from './links.ts';
import { list, onlyIf, type Code } from './python.ts';
import type { Step } from './step.ts';
import { LOOSE, type Item } from './tree.ts';

/** `base` is the last feature of a body of one solid, and `faces` are the picks on that solid. */
export type DressUp = (base: Item, faces: readonly PickedElement[], label: string) => Item;

/** Moves each solid with a pick into its own body, applies the feature, and joins all solids again. */
function dressUpEachSolid(step: Step, faces: readonly PickedElement[], dressUp: DressUp): Item {
  const { tree, feature } = step;
  const whole = tree.whole(step.body);
  const touching = (label: string, picks: readonly PickedElement[], others = false): Item => {
    const stencil = tree.borrow(LOOSE, picksOn(whole, picks));
    return tree.make('solids', 'touching', label, [whole, stencil], { others: onlyIf(others) });
  };
  const { shape } = step.regeneration.before(feature.id).bodies.find(({ id }) => id === step.body)!;
  const groups = shape.solids
    .map((solid) => faces.filter(({ point }) => distanceTo(solid, point) < COINCIDENT))
    .filter((group) => group.length > 0);
  const pieces = groups.map((group, index): Code => {
    const label = `${feature.name}, solid ${index + 1}`;
    const base = tree.newHomeOn(`Body of ${label}`, touching(`Base of ${label}`, group));
    return dressUp(base, group, label).home;
  });
  if (groups.length < shape.solids.length) pieces.push(touching(`Rest of ${feature.name}`, faces, true).name);
  return tree.add(LOOSE, 'Part::Compound', feature.name, { Links: list(pieces) });
}

export function dressUpFaces(step: Step, dressUp: DressUp): Item {
  const faces = step.trace.picks.faces!;
  if (!fitsPartDesign(step.trace)) return dressUpEachSolid(step, faces, dressUp);
  step.tree.open(step.body);
  return dressUp(step.tree.tipOf(step.body), faces, step.feature.name);
}
