/** What the readers of a recorded macro's features share: what has been read so far, and what it came to. */
import type { Sketch } from '../../../../shared/history/feature.ts';
import { newFeatureId, type FeatureId } from '../../../../shared/history/ids.ts';
import type { HistoryBuilder } from '../../common/reading/history-builder.ts';
import type { Made } from '../../common/reading/made.ts';
import { Bodies } from './bodies.ts';
import { asObject, type CatiaObject, type Value } from './catia-object.ts';
import { RecordedFormulas } from './formulas.ts';
import type { Recording } from './recording.ts';

/** Returns the features that a call became, in order. Sketches and datums that only serve them need not be listed. */
export type FeatureReader = (call: CatiaObject, name: string, reading: Reading) => readonly Made[];

export class Reading {
  readonly builder: HistoryBuilder;
  readonly recording: Recording;
  readonly formulas: RecordedFormulas;
  readonly bodies: Bodies;
  /** For each sketch of ours, its id for each of the macro's elements. */
  readonly elements = new Map<FeatureId, ReadonlyMap<CatiaObject, string>>();
  readonly #made = new Map<Value, readonly Made[]>();

  constructor(recording: Recording, builder: HistoryBuilder) {
    this.builder = builder;
    this.recording = recording;
    this.formulas = new RecordedFormulas(recording, builder);
    this.bodies = new Bodies(recording, builder);
  }

  enter(call: CatiaObject, made: readonly Made[]): void {
    this.#made.set(call, made);
  }

  /** A loft may be given by the surface inside it. */
  madeBy(value: Value): readonly Made[] {
    const object = asObject(value);
    return this.#made.get(object?.name === 'hybridshape' ? object.owner : object) ?? [];
  }

  /** By its name inside a BRep name, such as `Pad.1` or `Shell.1_ResultOUT`. */
  madeAs(label: string): readonly Made[] {
    return this.madeBy(this.recording.tree.names.byLabel(label.replace(/^GSM|_ResultOUT$/g, '')));
  }

  /** As it now stands in the history. */
  sketch(value: Value): Sketch | undefined {
    const feature = this.builder.feature(this.madeBy(value)[0]?.feature.id);
    return feature?.type === 'sketch' ? feature : undefined;
  }

  /** Where the macro uses something that it never made, the id is that of no feature, and so fails its user alone. */
  missing(): FeatureId {
    this.builder.remark(
      'unsupported',
      'It uses something that the macro does not make, or that could not be read.',
    );
    return newFeatureId();
  }
}
