/** The fields that a new feature starts with: picks from the selection, and sizes that suit what is there. */
import { boundsAround, centreOf, longestSideOf } from '../../shared/geometry/bounds.ts';
import { heightAbove } from '../../shared/geometry/frame.ts';
import { featureTypes, fieldsOf, type FeatureType } from '../../shared/history/feature.ts';
import { isPositionKey } from '../../shared/history/features/position.ts';
import { roundSize } from '../../shared/ink/round-size.ts';
import { sizeOf } from '../room/model-index.ts';
import type { ShownSketch } from '../room/sketches.ts';
import { shapesOfSketch } from '../scene/sketch-shapes.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { PickGuesses } from './pick-guesses.ts';
import { valueHolding, type Fields } from './picks.ts';
import { startingPosition } from './placement.ts';
import { isRequired } from './required-picks.ts';

/** Starting sizes, as shares of the size of the profile or the model. A key with a type overrides the schema's default. */
const SIZE_SHARES: Readonly<Record<string, number>> = {
  'fillet.radius': 0.03,
  'chamfer.length': 0.03,
  'hole.radius': 0.05,
  'hole.headRadius': 0.09,
  'hole.headDepth': 0.04,
  'hole.depth': 0.15,
  'rod.radius': 0.02,
  'lift.distance': 0.1,
  'datumPlane.distance': 0.3,
  'helix.pitch': 1.5,
  'box.length': 0.65,
  'box.width': 0.5,
  radius: 0.25,
  tubeRadius: 0.07,
  thickness: 0.025,
  height: 0.35,
  depth: 0.25,
  distance: 0.25,
};

/** A starting size is rounded as if one pixel were this share of it. */
const ROUNDING_SHARE = 0.05;

/** The default of each field in the schema. */
export function schemaDefaults(type: FeatureType): Fields {
  return Object.fromEntries(
    Object.entries(featureTypes[type].fields).map(([key, schema]) => [key, schema.safeParse(undefined).data]),
  );
}

function referenceSize({ model }: Workspace, profile: ShownSketch | undefined): number {
  const bounds =
    profile &&
    boundsAround(shapesOfSketch(profile).curves.flatMap(({ points, isGuide }) => (isGuide ? [] : [points])));
  return (bounds && longestSideOf(bounds)) || sizeOf(model.value);
}

/** `preset` overrides the guesses, as the Cut button does. */
export function startingFields(workspace: Workspace, type: FeatureType, preset: Fields): Fields {
  const [model, units] = [workspace.model.value, workspace.document.units.value];
  const guesses = new PickGuesses(workspace, type);
  const profile = fieldsOf(type).has('sketch') ? guesses.profile : undefined;
  const size = referenceSize(workspace, profile);
  const fields: Record<string, unknown> = { ...schemaDefaults(type) };
  for (const [key, field] of fieldsOf(type)) {
    const share = SIZE_SHARES[`${type}.${key}`] ?? (fields[key] === undefined ? SIZE_SHARES[key] : undefined);
    if (field.control === 'quantity' && share)
      fields[key] = roundSize(size * share, { pixel: size * share * ROUNDING_SHARE, units });
    if (field.control !== 'pick' || isPositionKey(key)) continue;
    const refs = guesses.references(key, field, isRequired(type, key), fields);
    if (refs.length > 0) fields[key] = valueHolding(field, refs);
  }
  // A cut goes towards the material.
  const reversed =
    preset.operation === 'cut' &&
    profile &&
    (profile.feature.support.kind === 'face' ||
      heightAbove(profile.frame, centreOf(model.report.bounds)) < 0);
  return {
    ...fields,
    ...startingPosition(type, fields, workspace),
    ...(reversed && { reversed }),
    ...preset,
  };
}
