/**
 * A history that a translation builds up feature by feature. The kernel can build it at any time, so the translation
 * can look at the shape so far. Each subclass stores the features in the way that suits it.
 */
import {
  createFeature,
  type Feature,
  type FeatureInput,
  type FeatureType,
} from '../../../shared/history/feature.ts';
import type { History } from '../../../shared/history/history.ts';
import type { FeatureId } from '../../../shared/history/ids.ts';
import type { Fidelity } from '../../../shared/protocol/formats.ts';
import type { BuildInput } from '../../../shared/protocol/jobs/model-jobs.ts';
import type { Regeneration } from '../../modelling/regeneration/regeneration.ts';
import type { Regenerator } from '../../modelling/regeneration/regenerator.ts';
import type { FeatureTrace } from '../../modelling/regeneration/trace.ts';
import { hashOfFile } from './file-hash.ts';

/** What a build needs besides the features and the files. */
type Settings = Partial<Pick<History, 'variables' | 'bodies'> & Pick<BuildInput, 'barred'>>;

export abstract class WorkingHistory {
  /** The files that its features import, by hash. */
  readonly files: Record<string, Uint8Array> = {};
  readonly #regenerator: Regenerator;

  constructor(regenerator: Regenerator) {
    this.#regenerator = regenerator;
  }

  abstract get features(): Feature[];

  protected abstract get settings(): Settings;

  /** Says what happened to the feature that is being translated. */
  abstract remark(fidelity: Fidelity, note: string): void;

  get history(): History {
    const { variables, bodies = {} } = this.settings;
    return { features: this.features, variables: { ...variables }, bodies };
  }

  /** Builds the features so far. */
  build(): Regeneration {
    return this.buildFeatures(this.features);
  }

  buildFeatures(features: readonly Feature[]): Regeneration {
    const history = { ...this.history, features };
    return this.#regenerator.build({ history, files: this.files, barred: this.settings.barred });
  }

  traceOf(id: FeatureId): FeatureTrace | undefined {
    return this.build().traces.find(({ stored }) => stored.id === id);
  }

  /** Returns the file's hash, by which a feature refers to it. */
  addFile(bytes: Uint8Array): string {
    const hash = hashOfFile(bytes);
    this.files[hash] = bytes;
    return hash;
  }

  /** Validates a new feature, and throws the result of `errorFor` if its fields are not valid. */
  protected create<T extends FeatureType>(
    type: T,
    fields: FeatureInput<T>,
    errorFor: (message: string) => Error,
  ): Feature {
    const made = createFeature(type, fields);
    if (!made.ok) throw errorFor(made.message);
    return made.value as Feature;
  }
}
