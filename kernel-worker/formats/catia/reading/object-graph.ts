/** Follows a macro's statements without running them, and notes what it calls and what it sets. */
import { InputError } from '../../../../shared/result.ts';
import { CatiaObject, isObject, type Value } from './catia-object.ts';
import type { Member, Statement, Term } from './script-parser.ts';

export interface Observer {
  /** Called for each call of a method or of one of the macro's own procedures. */
  called(call: CatiaObject): void;
  /** Called for each property that is set. */
  assigned(owner: CatiaObject, property: string, value: Value): void;
  /** Returns the object that `Item` or a similar method finds by a name or a number. */
  find(key: string | number, collection: CatiaObject): CatiaObject | undefined;
  /** Called for each item that `find` did not find. */
  missed(item: CatiaObject): void;
}

const MAX_ARRAY_LENGTH = 1000;
const MAX_STRING_LENGTH = 100_000;

const LOOKUPS = new Set(['item', 'getitem', 'findobjectbyname']);
const SAME_OBJECT = new Set(['createreferencefromobject', 'createreferencefromgeometry']);

const ARITHMETIC = new Map<string, (left: number, right: number) => number>([
  ['+', (left, right) => left + right],
  ['-', (left, right) => left - right],
  ['*', (left, right) => left * right],
  ['/', (left, right) => left / right],
  ['^', Math.pow],
]);

const FUNCTIONS = new Map<string, (argument: number) => Value>([
  ['chr', String.fromCharCode],
  ['chrw', String.fromCharCode],
  ['cdbl', Number],
  ['abs', Math.abs],
  ['sqr', Math.sqrt],
  ['sin', Math.sin],
  ['cos', Math.cos],
  ['tan', Math.tan],
  ['atn', Math.atan],
]);

const isPrintable = (value: Value) => typeof value === 'string' || typeof value === 'number';

export class ObjectGraph {
  readonly #variables = new Map<string, Value>([
    ['true', true],
    ['false', false],
    ['nothing', undefined],
  ]);
  readonly #observer: Observer;
  #line = 0;

  constructor(observer: Observer) {
    this.#observer = observer;
  }

  follow({ line, target, value }: Statement): void {
    this.#line = line;
    if (value) this.#assign(target, this.#evaluate(value));
    else this.#evaluate(target);
  }

  #assign({ owner, name, args }: Member, value: Value): void {
    if (owner) {
      const object = this.#object(owner, name);
      object.properties.set(name, value);
      this.#observer.assigned(object, name, value);
    } else if (args?.[0]) {
      const index = this.#evaluate(args[0]);
      if (typeof index !== 'number' || !(index >= 0 && index < MAX_ARRAY_LENGTH))
        this.#fail(`"${name}" has no such element`);
      const known = this.#variables.get(name);
      // The array is copied, so that an array that was passed to a method earlier keeps its values.
      const array: Value[] = Array.isArray(known) ? [...known] : [];
      array[index] = value;
      this.#variables.set(name, array);
    } else {
      this.#variables.set(name, value);
    }
  }

  #evaluate(term: Term): Value {
    if (term.kind === 'literal') return term.value;
    if (term.kind === 'operation')
      return this.#operate(term.operator, this.#evaluate(term.left), this.#evaluate(term.right));
    const args = term.args?.map((argument) => this.#evaluate(argument));
    return term.owner
      ? this.#member(this.#object(term.owner, term.name), term.name, args)
      : this.#global(term.name, args);
  }

  #operate(operator: string, left: Value, right: Value): Value {
    const calculate = ARITHMETIC.get(operator);
    if (calculate && typeof left === 'number' && typeof right === 'number') return calculate(left, right);
    if (!isPrintable(left) || !isPrintable(right) || !'&+'.includes(operator))
      return this.#fail('it calculates with a value that only CATIA could know');
    const text = `${left}${right}`;
    return text.length <= MAX_STRING_LENGTH
      ? text
      : this.#fail(`a string is longer than ${MAX_STRING_LENGTH} characters`);
  }

  #global(name: string, args: readonly Value[] | undefined): Value {
    if (!args) {
      if (!this.#variables.has(name))
        this.#variables.set(name, new CatiaObject(name, undefined, [], this.#line));
      return this.#variables.get(name);
    }
    const [known, first, calculate] = [this.#variables.get(name), args[0], FUNCTIONS.get(name)];
    if (Array.isArray(known)) return typeof first === 'number' ? known[first] : known;
    if (calculate && typeof first === 'number') return calculate(first);
    return name === 'array' ? args : this.#call(name, undefined, args);
  }

  #member(owner: CatiaObject, name: string, args: readonly Value[] | undefined): Value {
    const [first] = args ?? [];
    if (SAME_OBJECT.has(name)) return first;
    if (LOOKUPS.has(name) && isPrintable(first)) return this.#item(owner, first);
    if (name === 'parent' && owner.owner) return owner.owner;
    // A method without arguments may be called without brackets.
    if (args || name.startsWith('add')) return this.#call(name, owner, args ?? []);
    return owner.child(name, [], this.#line);
  }

  #call(name: string, owner: CatiaObject | undefined, args: readonly Value[]): CatiaObject {
    const call = new CatiaObject(name, owner, args, this.#line);
    owner?.calls.push(call);
    this.#observer.called(call);
    return call;
  }

  /** An unknown item is kept as a property under its name or number, so each look-up of it gives the same object. */
  #item(collection: CatiaObject, key: string | number): Value {
    const found = this.#observer.find(key, collection);
    if (found) return found;
    const property = String(key).toLowerCase();
    const isNew = !collection.properties.has(property);
    const item = collection.child(property, [key], this.#line);
    if (isNew && isObject(item)) this.#observer.missed(item);
    return item;
  }

  #object(term: Term, member: string): CatiaObject {
    const value = this.#evaluate(term);
    return isObject(value) ? value : this.#fail(`".${member}" is used on something that is not an object`);
  }

  #fail(problem: string): never {
    throw new InputError(`Line ${this.#line}: ${problem}.`);
  }
}
