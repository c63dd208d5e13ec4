/** The history as it is being read. A reading that proves wrong is taken back, so nothing here is final until the end. */
import type { Variables } from '../../../../shared/geometry/expression.ts';
import type { Feature, FeatureInput, FeatureType } from '../../../../shared/history/feature.ts';
import type { BodyId, FeatureId } from '../../../../shared/history/ids.ts';
import type { Translation } from '../../../../shared/protocol/formats.ts';
import type { Regenerator } from '../../../modelling/regeneration/regenerator.ts';
import type { FeatureTrace } from '../../../modelling/regeneration/trace.ts';
import { ImportedHistory } from '../../common/reading/imported-history.ts';
import { translationOf, type Remark } from '../../common/remarks.ts';

/** An object cannot become editable features. The message says why. */
export class Unreadable extends Error {}

interface Entry {
  feature: Feature;
  readonly remarks: Remark[];
}

export class Ledger extends ImportedHistory {
  protected override readonly settings: { variables: Variables };
  private readonly entries: Entry[] = [];

  constructor(regenerator: Regenerator, variables: Variables) {
    super(regenerator);
    this.settings = { variables };
  }

  override get features(): Feature[] {
    return this.entries.map(({ feature }) => feature);
  }

  override get length(): number {
    return this.entries.length;
  }

  add<T extends FeatureType>(type: T, name: string, fields: FeatureInput<T>): FeatureId {
    const feature = this.createNext(type, name, fields, (message) => new Unreadable(message));
    this.entries.push({ feature, remarks: [] });
    return feature.id;
  }

  /** Begins a body with a B-rep. */
  addFrozen(name: string, bytes: Uint8Array): FeatureId {
    return this.add('imported', name, { file: this.addFile(bytes), format: 'brep' });
  }

  /** Gives the remarks so far to the features from `start` on. */
  settle(start: number): void {
    const pending = this.takeRemarks();
    for (const { remarks } of this.entries.slice(start)) remarks.push(...pending);
  }

  /** Removes the features from `start` on, and keeps the remarks so far. */
  dropFrom(start: number): void {
    this.entries.length = start;
  }

  takeBack(start: number): void {
    this.dropFrom(start);
    this.takeRemarks();
  }

  /** For a feature that was added here. */
  override traceOf(id: FeatureId): FeatureTrace {
    return super.traceOf(id)!;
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
