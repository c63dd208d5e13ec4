/** A placeholder for a CATIA object. It only records how the macro reached the object and what the macro did to it. */
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import { InputError } from '../../../../shared/result.ts';

export type Value = number | string | boolean | CatiaObject | readonly Value[] | undefined;

export const isObject = (value: Value): value is CatiaObject => value instanceof CatiaObject;

export const asObject = (value: Value): CatiaObject | undefined => (isObject(value) ? value : undefined);

/**
 * Converts a value to a boolean, or to undefined if it is neither a boolean nor a number. Any number except zero is
 * True.
 */
export const flagOf = (value: Value): boolean | undefined =>
  typeof value === 'boolean' || typeof value === 'number' ? Boolean(value) : undefined;

/**
 * Returns the enumeration constant that a value means. List the constants in order, because macros may use their
 * numbers.
 */
export function constantOf<const K extends string>(value: Value, constants: readonly K[]): K | undefined {
  if (typeof value === 'number') return constants[value];
  return constants.find((constant) => constant.toLowerCase() === asObject(value)?.name);
}

export class CatiaObject {
  /** The property, method, item or constant that it came from, in lower case. */
  readonly name: string;
  readonly owner: CatiaObject | undefined;
  readonly args: readonly Value[];
  readonly line: number;
  readonly properties = new Map<string, Value>();
  /** The methods that were called on it, in order. */
  readonly calls: CatiaObject[] = [];

  constructor(name: string, owner: CatiaObject | undefined, args: readonly Value[], line: number) {
    this.name = name;
    this.owner = owner;
    this.args = args;
    this.line = line;
  }

  /** The objects that the macro reached through this one, in order. */
  get children(): CatiaObject[] {
    return [...this.properties.values()].filter(isObject).filter(({ owner }) => owner === this);
  }

  /** Returns the last value that the macro set at a path such as `FirstLimit.Dimension.Value`. */
  get(path: string): Value {
    const step = (at: Value, name: string) => asObject(at)?.properties.get(name);
    return path.toLowerCase().split('.').reduce<Value>(step, this);
  }

  /** Returns the value of a property. The first access creates a placeholder, and later ones return the same object. */
  child(name: string, args: readonly Value[] = [], line = this.line): Value {
    if (!this.properties.has(name)) this.properties.set(name, new CatiaObject(name, this, args, line));
    return this.properties.get(name);
  }

  number(path: string): number | undefined {
    const value = this.get(path);
    return typeof value === 'number' ? value : undefined;
  }

  /** The value of a parameter, which is first given as an argument and may be set again later. */
  size(parameter: string, argument: number): number {
    return this.number(`${parameter}.Value`) ?? this.numberArgument(argument);
  }

  numberArgument(index: number): number {
    const value = this.args[index];
    return typeof value === 'number' && Number.isFinite(value)
      ? value
      : this.fail(`argument ${index + 1} must be a number`);
  }

  pairArgument(first = 0): Vec2 {
    return [this.numberArgument(first), this.numberArgument(first + 1)];
  }

  pointArgument(first = 0): Vec3 {
    return [...this.pairArgument(first), this.numberArgument(first + 2)];
  }

  callsOf(method: string): CatiaObject[] {
    return this.calls.filter(({ name }) => name === method.toLowerCase());
  }

  lastCall(method: string): CatiaObject | undefined {
    return this.callsOf(method).at(-1);
  }

  /** What was last passed to a setter, or else the argument that it replaces. */
  lastGiven(setter: string, argument: number): Value {
    return this.lastCall(setter)?.args[0] ?? this.args[argument];
  }

  fail(problem: string): never {
    throw new InputError(`Line ${this.line}, ${this.name}: ${problem}.`);
  }
}
