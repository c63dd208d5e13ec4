/** The state that the feature readers share: the calls read so far, and the features that they became. */
import type { Sketch } from '../../../../shared/history/feature.ts';
import { newFeatureId, type FeatureId } from '../../../../shared/history/ids.ts';
import type { HistoryBuilder } from '../../common/reading/history-builder.ts';
import type { Made } from '../../common/reading/made.ts';
import { Bodies } from './bodies.ts';
import { asObject, type CatiaObject, type Value } from './catia-object.ts';
import { RecordedFormulas } from './formulas.ts';
import type { Recording } from './recording.ts';

/** Returns the features that a call became, in order. Supporting sketches and datums do not have to be listed. */
export type FeatureReader = (call: CatiaObject, name: string, reading: Reading) => readonly Made[];

export class Reading {
  readonly builder: HistoryBuilder;
  readonly recording: Recording;
  readonly formulas: RecordedFormulas;
  readonly bodies: Bodies;
  /** For each Inksolid sketch, the curve id of each CATIA element. */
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

  /** Returns the features that an object became. A loft may be referred to by its inner surface. */
  madeBy(value: Value): readonly Made[] {
    const object = asObject(value);
    return this.#made.get(object?.name === 'hybridshape' ? object.owner : object) ?? [];
  }

  /** Like `madeBy`, for a label inside a BRep name, such as `Pad.1` or `Shell.1_ResultOUT`. */
  madeAs(label: string): readonly Made[] {
    return this.madeBy(this.recording.tree.names.byLabel(label.replace(/^GSM|_ResultOUT$/g, '')));
  }

  /** Returns the sketch that an object became, in its current state. */
  sketch(value: Value): Sketch | undefined {
    const feature = this.builder.feature(this.madeBy(value)[0]?.feature.id);
    return feature?.type === 'sketch' ? feature : undefined;
  }

  /**
   * Reports a reference to something that the macro never made. Returns an unused id, so only the feature that uses it
   * fails.
   */
  missing(): FeatureId {
    this.builder.remark(
      'unsupported',
      'It uses something that the macro does not make, or that could not be read.',
    );
    return newFeatureId();
  }
}
