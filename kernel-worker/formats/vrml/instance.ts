/** A node at one place in the scene, with the field values of the prototypes around it. */
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { InputError } from '../../../shared/result.ts';
import { MAX_DEPTH, type Node, type Value } from './parse.ts';

export class Instance {
  readonly node: Node;
  /** The prototype instance whose body contains the node. */
  readonly #owner: Instance | undefined;

  constructor(node: Node, owner?: Instance) {
    this.node = node;
    this.#owner = owner;
  }

  get type(): string {
    return this.node.type;
  }

  /** Returns the body of the node's prototype, or the node itself if it has none. */
  expanded(depth = 0): Instance {
    if (depth > MAX_DEPTH) throw new InputError(`Prototypes are nested more than ${MAX_DEPTH} deep.`);
    const body = this.node.prototype?.body;
    return body ? new Instance(body, this).expanded(depth + 1) : this;
  }

  nodes(field: string): Instance[] {
    const found = this.#find(field);
    return found?.value.nodes.map((node) => new Instance(node, found.owner).expanded()) ?? [];
  }

  numbers(field: string, fallback: readonly number[] = []): readonly number[] {
    const value = this.#find(field)?.value;
    if (value?.words[0] !== undefined)
      throw this.error(field, `holds "${value.words[0].slice(0, 30)}", which is not a number`);
    return value?.numbers ?? fallback;
  }

  /** Reads a field that must have as many numbers as its default. */
  tuple<const T extends readonly number[]>(field: string, fallback: T): { [K in keyof T]: number } {
    const numbers = this.numbers(field, fallback);
    if (numbers.length !== fallback.length)
      throw this.error(field, `has ${numbers.length} numbers, and needs ${fallback.length}`);
    return numbers as { [K in keyof T]: number };
  }

  number(field: string, fallback: number): number {
    return this.tuple(field, [fallback])[0];
  }

  /** A list of numbers in groups of `size`. */
  groups(field: string, size: number, fallback: readonly number[] = []): number[][] {
    const numbers = this.numbers(field, fallback);
    if (numbers.length % size !== 0)
      throw this.error(field, `has ${numbers.length} numbers, which do not make groups of ${size}`);
    return Array.from({ length: numbers.length / size }, (_, i) => numbers.slice(size * i, size * (i + 1)));
  }

  points(field: string, fallback?: readonly number[]): Vec3[] {
    return this.groups(field, 3, fallback) as unknown as Vec3[];
  }

  /** The field's words as one string, in capitals. */
  text(field: string, fallback: string): string {
    const value = this.#find(field)?.value;
    return value ? [...value.words, ...value.numbers].join(' ').toUpperCase() : fallback;
  }

  /** Reads a boolean field whose default is true. */
  isOn(field: string): boolean {
    return !['FALSE', '0'].includes(this.text(field, 'TRUE'));
  }

  error(field: string, cause: string): InputError {
    return new InputError(`The field "${field}" of a ${this.type} node ${cause}.`);
  }

  #find(field: string): { value: Value; owner: Instance | undefined } | undefined {
    const value = this.node.fields.get(field) ?? this.node.prototype?.defaults.get(field);
    if (value?.is === undefined) return value && { value, owner: this.#owner };
    return this.#owner && this.#owner.#find(value.is);
  }
}
