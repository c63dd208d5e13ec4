/** Builds histories with the real kernel. */
import { Regenerator } from '../../../kernel-worker/modelling/regeneration/regenerator.ts';
import { historyOf } from '../generators/histories.ts';
import { readMesh } from '../../../kernel-worker/formats/registry/mesh-file.ts';

export const regenerator = await Regenerator.create({ readMesh });

export const buildHistory = (history, files = {}) => regenerator.build({ history, files });

/** Whether or not its features fail. */
export const attemptBuild = (...features) => buildHistory(historyOf(...features));

/** Throws unless every feature builds without so much as a warning. */
export function build(...features) {
  const built = attemptBuild(...features);
  const faults = built.report.features.filter(({ message }) => message);
  if (faults.length > 0) throw new Error(faults.map(({ id, message }) => `${id}: ${message}`).join('\n'));
  if (!built.report.valid) throw new Error('The model is not valid.');
  return built;
}

export const reportOn = (built, id) => built.report.features.find((feature) => feature.id === id);

export const namesOf = (built, kind) => built.final.elements(kind).map(({ name }) => name);

/** Holds a measure to a closed form, within a relative error. */
export function expectNear(actual, expected, relative = 1e-7) {
  if (!(Math.abs(actual - expected) <= relative * Math.abs(expected))) {
    throw new Error(`Expected ${expected}, but got ${actual}.`);
  }
}
