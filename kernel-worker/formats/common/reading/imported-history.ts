/** The base of every reader's history. It checks the file limits, and keeps remarks until their feature is added. */
import {
  featureTypes,
  type Feature,
  type FeatureInput,
  type FeatureType,
} from '../../../../shared/history/feature.ts';
import { limits } from '../../../../shared/limits.ts';
import type { Fidelity } from '../../../../shared/protocol/formats.ts';
import { InputError } from '../../../../shared/result.ts';
import type { Remark } from '../remarks.ts';
import { WorkingHistory } from '../working-history.ts';

export abstract class ImportedHistory extends WorkingHistory {
  readonly #pending: Remark[] = [];

  /** The number of features so far. */
  abstract get length(): number;

  override remark(fidelity: Fidelity, note: string): void {
    this.#pending.push({ fidelity, note });
  }

  /** Returns the remarks made since the last call, and forgets them. */
  protected takeRemarks(): Remark[] {
    return this.#pending.splice(0);
  }

  /** Validates the next feature. A name from the file is cut to length, and an empty one becomes the type's label. */
  protected createNext<T extends FeatureType>(
    type: T,
    nameInFile: string,
    fields: FeatureInput<T>,
    errorFor: (message: string, name: string) => Error,
  ): Feature {
    if (this.length >= limits.features)
      throw new InputError(`The file has more than ${limits.features} features, which is the limit.`);
    const name = nameInFile.slice(0, limits.nameLength) || featureTypes[type].label;
    return this.create(type, { ...fields, name }, (message) => errorFor(message, name));
  }
}
