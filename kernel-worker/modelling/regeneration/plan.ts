/** Decides, without the kernel, which features of a history are to be built, and gives each its cache key. */
import { createHash } from 'node:crypto';
import { compareText } from '../../../shared/collections.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { Scope } from '../../../shared/geometry/expression.ts';
import { evaluateFeature, type Evaluated } from '../../../shared/history/evaluate.ts';
import { knownFieldsOf, type Feature, type StoredFeature } from '../../../shared/history/feature.ts';
import { unknownFieldsWarning, unknownPaths } from '../../../shared/history/unknown-fields.ts';
import type { BuildInput } from '../../../shared/protocol/jobs/model-jobs.ts';

export interface Task {
  readonly stored: StoredFeature;
  readonly feature: Evaluated<Feature>;
  /** A hash of this feature and every task before it. */
  readonly key: string;
  /** A warning about the stored fields. It is not cached with the geometry, which does not depend on it. */
  readonly warning?: string;
}

/** A feature that never reaches the kernel, and so leaves the keys after it as they would be without it. */
export interface Skipped {
  readonly stored: StoredFeature;
  readonly status: 'error' | 'suppressed';
  readonly message?: string;
  readonly places?: readonly Vec3[];
}

/** Why a feature that the kernel did build is left out. */
export interface Refusal {
  readonly message: string;
  readonly places: readonly Vec3[];
}

export type Plan = readonly (Task | Skipped)[];

export const isTask = (entry: Task | Skipped): entry is Task => 'key' in entry;

/** Replicas list the same keys in different orders, and neither the hash nor the result may depend on that. */
function canonical<T>(value: T): T {
  if (Array.isArray(value)) return value.map(canonical) as T;
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).sort(([a], [b]) => compareText(a, b));
  return Object.fromEntries(entries.map(([key, item]) => [key, canonical(item)])) as T;
}

/** Fields that change no geometry. */
const withoutLabels = (key: string, value: unknown) =>
  key === 'labelAt' && Array.isArray(value) ? undefined : value;

/** `refusalOf` is asked with each task's key. */
export function planBuild(
  { history, files, barred = {} }: BuildInput,
  refusalOf: (key: string) => Refusal | undefined,
): Plan {
  const scope = new Scope(history.variables);
  let key = '';
  return history.features.map((stored): Task | Skipped => {
    const failing = (message: string): Skipped => ({ stored, status: 'error', message });
    if (stored.type === 'broken')
      return stored.fields.suppressed === true ? { stored, status: 'suppressed' } : failing(stored.message);
    if (stored.suppressed) return { stored, status: 'suppressed' };
    if (Object.hasOwn(barred, stored.id)) return failing(barred[stored.id]!);
    const known = knownFieldsOf(stored);
    if ('file' in known && !files[known.file])
      return failing('The imported file is missing. Import it again.');
    const evaluated = evaluateFeature(known, scope);
    if (!evaluated.ok) return failing(evaluated.message);
    const feature = canonical(evaluated.value);
    const next = createHash('sha256')
      .update(key)
      .update(JSON.stringify({ ...feature, name: '' }, withoutLabels))
      .digest('base64');
    const refusal = refusalOf(next);
    if (refusal) return { stored, status: 'error', ...refusal };
    key = next;
    return { stored, feature, key, warning: unknownFieldsWarning(unknownPaths(known, stored)) };
  });
}
