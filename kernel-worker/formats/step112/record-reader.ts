/** Reads the attributes of parsed records as their expected types, and reports where one has the wrong type. */
import { toRadians } from '../../../shared/geometry/angles.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { InputError } from '../../../shared/result.ts';
import { isList, itemFor, ofKind, type Instance, type Value } from '../common/part21.ts';

export interface RecordFile {
  readonly instances: ReadonlyMap<number, Instance>;
  /**
   * The angle unit of the standard's commands. Angles are degrees in Inksolid's extension, and if the file has no unit.
   */
  readonly isInRadians: boolean;
}

export class Entity {
  readonly instance: Instance;
  readonly file: RecordFile;

  constructor(instance: Instance, file: RecordFile) {
    this.instance = instance;
    this.file = file;
  }

  get type(): string {
    return this.instance.entity;
  }

  /** Every entity here begins with its name. */
  get name(): string {
    return this.at(0).optional((name) => name.text()) ?? '';
  }

  /** An attribute past the end of the record counts as unset. */
  at(index: number): Attribute {
    return new Attribute(this.instance.values[index] ?? null, this, index);
  }

  follow(number: number): Entity {
    const target = this.file.instances.get(number) ?? this.fail(`#${number} is not in the file`);
    return new Entity(target, this.file);
  }

  fail(problem: string): never {
    const { line, number } = this.instance;
    throw new InputError(`Line ${line}, #${number} ${this.type.toUpperCase()}: ${problem}.`);
  }
}

export class Attribute {
  readonly value: Value;
  readonly #owner: Entity;
  readonly #index: number;

  constructor(value: Value, owner: Entity, index: number) {
    const typed = ofKind(value, 'typed');
    this.value = typed ? (typed.values[0] ?? null) : value;
    this.#owner = owner;
    this.#index = index;
  }

  mustBe(expected: string): never {
    return this.#owner.fail(`attribute ${this.#index + 1} must be ${expected}`);
  }

  optional<T>(read: (attribute: Attribute) => T): T | undefined {
    return this.value === null ? undefined : read(this);
  }

  number(): number {
    return typeof this.value === 'number' && Number.isFinite(this.value)
      ? this.value
      : this.mustBe('a number');
  }

  radians(): number {
    return this.#owner.file.isInRadians ? this.number() : toRadians(this.number());
  }

  text(): string {
    return typeof this.value === 'string' ? this.value : this.mustBe('a string');
  }

  quantity(): number | string {
    return typeof this.value === 'string' ? this.value : this.number();
  }

  choice<const K extends string>(options: readonly K[]): K {
    const name = ofKind(this.value, 'enumeration')?.name;
    const spelled = options.map((option) => `.${itemFor(option).toUpperCase()}.`).join(', ');
    return options.find((option) => itemFor(option) === name) ?? this.mustBe(`one of ${spelled}`);
  }

  logical(): boolean {
    return this.choice(['t', 'f']) === 't';
  }

  list(): Attribute[] {
    if (!isList(this.value)) this.mustBe('a list');
    return this.value.map((item) => new Attribute(item, this.#owner, this.#index));
  }

  /** The record that it refers to, which must be of the given type if there is one. */
  entity(type?: string): Entity {
    const target = this.#owner.follow((ofKind(this.value, 'reference') ?? this.mustBe('a reference')).to);
    return type === undefined || target.type === type ? target : this.mustBe(`a ${type.toUpperCase()}`);
  }

  point(): Vec3 {
    return this.#coordinates('cartesian_point');
  }

  sketchPoint(): Vec2 {
    const [x, y] = this.point();
    return [x, y];
  }

  direction(): Vec3 {
    return this.#coordinates('direction');
  }

  /** Reads a 2D direction, normalized to unit length. */
  sketchDirection(): Vec2 {
    const [x, y] = this.direction();
    return x === 0 && y === 0 ? this.mustBe('a direction with a length') : v2.normalize([x, y]);
  }

  #coordinates(type: string): Vec3 {
    const numbers = this.entity(type).at(1);
    const [x, y, z = 0] = numbers.list().map((item) => item.number());
    return x !== undefined && y !== undefined ? [x, y, z] : numbers.mustBe('two or three numbers');
  }
}
