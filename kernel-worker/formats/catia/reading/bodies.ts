/** Maps each CATIA body to an Inksolid body. */
import type { BodyId } from '../../../../shared/history/ids.ts';
import { limits } from '../../../../shared/limits.ts';
import type { HistoryBuilder } from '../../common/reading/history-builder.ts';
import { asObject, type CatiaObject, type Value } from './catia-object.ts';
import { isAddedBody } from './object-kinds.ts';
import type { Recording } from './recording.ts';

export interface Body {
  readonly id: BodyId;
  /** True if the body started with a cut, so it holds a volume to remove from another body. */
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

  /** Returns the body that a value is or belongs to, or undefined while that body is empty. */
  of(value: Value): Body | undefined {
    return this.#bodies.get(this.#recording.tree.bodyOf(asObject(value)));
  }

  /** Returns the `body` field for a feature. A part with one body does not need it. */
  target(feature: Value): { body?: BodyId } {
    const body = this.#areSeveral ? this.of(feature)?.id : undefined;
    return body ? { body } : {};
  }

  /** Returns the operation and the body in Inksolid for a CATIA feature that adds or cuts. */
  combination(feature: CatiaObject, operation: Operation): { operation: Operation | 'new'; body?: BodyId } {
    const body = this.of(feature);
    if (!body) return { operation: this.#areSeveral ? 'new' : operation };
    return { operation: body.isNegative ? opposite(operation) : operation, ...this.target(feature) };
  }

  /** Records that a feature has put a solid into its body. It has an effect only if the body was empty. */
  fill(feature: CatiaObject, body: Body): void {
    if (this.of(feature) || !this.#recording.isActive(feature)) return;
    const holder = this.#recording.tree.bodyOf(feature);
    this.#bodies.set(holder, { ...body, isNegative: body.isNegative && this.#areSeveral });
    const name = holder === feature ? undefined : holder?.get('Name');
    if (typeof name === 'string' && name)
      this.#builder.bodies[body.id] = { name: name.slice(0, limits.nameLength) };
  }
}
