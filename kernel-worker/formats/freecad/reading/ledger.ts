/** The history as it is being read. A reading that proves wrong is taken back, so nothing here is final until the end. */
import type { Variables } from '../../../../shared/geometry/expression.ts';
import {
  createFeature,
  type Feature,
  type FeatureInput,
  type FeatureType,
} from '../../../../shared/history/feature.ts';
import type { BodyId, FeatureId } from '../../../../shared/history/ids.ts';
import type { Fidelity, Translation } from '../../../../shared/protocol/formats.ts';
import { limits } from '../../../../shared/limits.ts';
import { InputError } from '../../../../shared/result.ts';
import { hashOfFile } from '../../common/file-hash.ts';
import type { Regeneration } from '../../../modelling/regeneration/regeneration.ts';
import type { Regenerator } from '../../../modelling/regeneration/regenerator.ts';
import type { FeatureTrace } from '../../../modelling/regeneration/trace.ts';
import { translationOf, type Remark } from '../../common/remarks.ts';

/** An object cannot become editable features. The message says why. */
export class Unreadable extends Error {}

interface Entry {
  feature: Feature;
  readonly remarks: Remark[];
}

export class Ledger {
  readonly files: Record<string, Uint8Array> = {};
  private readonly entries: Entry[] = [];
  private pending: Remark[] = [];

  constructor(
    private readonly regenerator: Regenerator,
    private readonly variables: Variables,
  ) {}

  get features(): Feature[] {
    return this.entries.map(({ feature }) => feature);
  }

  get length(): number {
    return this.entries.length;
  }

  add<T extends FeatureType>(type: T, name: string, fields: FeatureInput<T>): FeatureId {
    if (this.length >= limits.features)
      throw new InputError(`The document has more than ${limits.features} features, which is the limit.`);
    const made = createFeature(type, { ...fields, name: name.slice(0, limits.nameLength) });
    if (!made.ok) throw new Unreadable(made.message);
    this.entries.push({ feature: made.value as Feature, remarks: [] });
    return (made.value as Feature).id;
  }

  /** Begins a body with a B-rep. */
  addFrozen(name: string, bytes: Uint8Array): FeatureId {
    const file = hashOfFile(bytes);
    this.files[file] = bytes;
    return this.add('imported', name, { file, format: 'brep' });
  }

  /** On the object being read. */
  remark(fidelity: Fidelity, note: string): void {
    this.pending.push({ fidelity, note });
  }

  /** Gives the remarks so far to the features from `start` on. */
  settle(start: number): void {
    for (const { remarks } of this.entries.slice(start)) remarks.push(...this.pending);
    this.pending = [];
  }

  /** Removes the features from `start` on, and keeps the remarks so far. */
  dropFrom(start: number): void {
    this.entries.length = start;
  }

  takeBack(start: number): void {
    this.dropFrom(start);
    this.pending = [];
  }

  build(count = this.length): Regeneration {
    const history = { features: this.features.slice(0, count), variables: { ...this.variables }, bodies: {} };
    return this.regenerator.build({ history, files: this.files });
  }

  traceOf(id: FeatureId): FeatureTrace {
    return this.build().traces.find(({ stored }) => stored.id === id)!;
  }

  /** What the newest feature came to. */
  lastTrace(): FeatureTrace {
    const trace = this.build().traces.at(-1)!;
    if (trace.status === 'error') throw new Unreadable(trace.message);
    return trace;
  }

  /** Suppresses all that went into these bodies, and then whatever cannot be built without it. */
  retire(bodies: readonly BodyId[], note: string): void {
    if (bodies.length === 0) return;
    const suppress = (entry: Entry) => {
      entry.feature = { ...entry.feature, suppressed: true };
      entry.remarks.push({ fidelity: 'frozen', note });
    };
    const lineage = new Set(bodies);
    for (const [index, { body }] of [...this.build().traces.entries()].reverse()) {
      const entry = this.entries[index]!;
      if (!body || !lineage.has(body)) continue;
      if ('tools' in entry.feature) for (const tool of Object.values(entry.feature.tools)) lineage.add(tool);
      suppress(entry);
    }
    for (const [index, { status }] of this.build().report.features.entries()) {
      if (status === 'error') suppress(this.entries[index]!);
    }
  }

  translations(): Translation[] {
    return this.entries.map(({ feature, remarks }) => translationOf(feature, remarks));
  }
}
