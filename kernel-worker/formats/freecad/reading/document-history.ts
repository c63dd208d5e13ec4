/**
 * The history while it is being read. Features from a wrong attempt are removed again, so nothing is final until the
 * end.
 */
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

export class DocumentHistory extends ImportedHistory {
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

  /** Starts a body from a B-rep. */
  addFrozen(name: string, bytes: Uint8Array): FeatureId {
    return this.add('imported', name, { file: this.addFile(bytes), format: 'brep' });
  }

  /** Attaches the pending remarks to the features from `start` on. */
  attachRemarks(start: number): void {
    const pending = this.takeRemarks();
    for (const { remarks } of this.entries.slice(start)) remarks.push(...pending);
  }

  /** Removes the features from `start` on, and keeps the pending remarks. */
  dropFrom(start: number): void {
    this.entries.length = start;
  }

  undoFrom(start: number): void {
    this.dropFrom(start);
    this.takeRemarks();
  }

  /** Returns the trace of a feature that was added to this history. */
  override traceOf(id: FeatureId): FeatureTrace {
    return super.traceOf(id)!;
  }

  /** Returns the trace of the newest feature. Throws `Unreadable` if it failed. */
  lastTrace(): FeatureTrace {
    const trace = this.build().traces.at(-1)!;
    if (trace.status === 'error') throw new Unreadable(trace.message);
    return trace;
  }

  /** Suppresses all features that made these bodies, and then those that cannot be built without them. */
  suppressBodies(bodies: readonly BodyId[], note: string): void {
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
