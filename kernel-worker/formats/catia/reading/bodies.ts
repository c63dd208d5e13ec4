/** Keeps track of which body of ours each of CATIA's is. */
import type { BodyId } from '../../../../shared/history/ids.ts';
import { limits } from '../../../../shared/limits.ts';
import type { HistoryBuilder } from '../../common/reading/history-builder.ts';
import { asObject, type CatiaObject, type Value } from './catia-object.ts';
import { isAddedBody } from './object-kinds.ts';
import type { Recording } from './recording.ts';

export interface Body {
  readonly id: BodyId;
  /** It began with a cut, so it holds the volume that is to be taken from another. */
  readonly isNegative: boolean;
}

export type Operation = 'add' | 'cut';

export const opposite = (operation: Operation): Operation => (operation === 'add' ? 'cut' : 'add');

export class Bodies {
  readonly #recording: Recording;
  readonly #builder: HistoryBuilder;
  readonly #bodies = new Map<CatiaObject | undefined, Body>();
  readonly #areSeveral: boolean;

  constructor(recording: Recording, builder: HistoryBuilder) {
    this.#recording = recording;
    this.#builder = builder;
    this.#areSeveral = recording.tree.creations.some(({ call }) => isAddedBody(call));
  }

  /** The body that a value is, or is in. Undefined while that is empty. */
  of(value: Value): Body | undefined {
    return this.#bodies.get(this.#recording.tree.bodyOf(asObject(value)));
  }

  /** The field that aims a feature at its body, which a part of one body does without. */
  target(feature: Value): { body?: BodyId } {
    const body = this.#areSeveral ? this.of(feature)?.id : undefined;
    return body ? { body } : {};
  }

  /** What a feature that adds or cuts does in our history. */
  combination(feature: CatiaObject, operation: Operation): { operation: Operation | 'new'; body?: BodyId } {
    const body = this.of(feature);
    if (!body) return { operation: this.#areSeveral ? 'new' : operation };
    return { operation: body.isNegative ? opposite(operation) : operation, ...this.target(feature) };
  }

  /** Says that a feature has put a solid into its body, which counts if that was empty. */
  fill(feature: CatiaObject, body: Body): void {
    if (this.of(feature) || !this.#recording.isActive(feature)) return;
    const holder = this.#recording.tree.bodyOf(feature);
    this.#bodies.set(holder, { ...body, isNegative: body.isNegative && this.#areSeveral });
    const name = holder === feature ? undefined : holder?.get('Name');
    if (typeof name === 'string' && name)
      this.#builder.bodies[body.id] = { name: name.slice(0, limits.nameLength) };
  }
}
