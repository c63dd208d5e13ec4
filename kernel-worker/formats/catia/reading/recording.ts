/** Records what a macro makes, with the order, the body and the name of each object. Deleted objects are left out. */
import { append } from '../../../../shared/collections.ts';
import { InputError } from '../../../../shared/result.ts';
import { flagOf, isObject, type CatiaObject, type Value } from './catia-object.ts';
import { findItem } from './items.ts';
import { ObjectGraph, type Observer } from './object-graph.ts';
import { isAddedBody, isConstraint, isParameter, isSketch, sketchOf } from './object-kinds.ts';
import { splitScript, type Script } from './script-lines.ts';
import { parseStatements } from './script-parser.ts';
import { Tree } from './tree.ts';

/** A change to the part that cannot be read. */
export interface Omission {
  readonly line: number;
  readonly note: string;
}

const MODELLING_CALL = /^(addnew(?!pointcoord$)|openedition$)/i;
const PLAIN_SIZE = /^\s*(-?[\d.]+)\s*(mm|deg)?\s*$/;

export class Recording implements Observer {
  readonly tree = new Tree();
  readonly #procedures: Script['procedures'];
  readonly #parameters: CatiaObject[] = [];
  readonly #formulas: CatiaObject[] = [];
  readonly #inactive = new Set<Value>();
  readonly #omissions: Omission[] = [];
  readonly #missed: CatiaObject[] = [];
  /** The lines of the STEP file of each imported body. */
  readonly #stepFiles = new Map<CatiaObject, Value[]>();
  readonly #stepLines: Value[] = [];
  /** Undefined after a search, which only CATIA could carry out. */
  #selected: Value[] | undefined = [];
  /** The elements and constraints of each sketch. */
  readonly #contents = new Map<CatiaObject, CatiaObject[]>();

  constructor(text: string) {
    const { main, procedures, isCutShort } = splitScript(text);
    const statements = parseStatements(main);
    if (isCutShort) throw new InputError('The macro ends before "End Sub": the file is cut short.');
    this.#procedures = procedures;
    const graph = new ObjectGraph(this);
    for (const statement of statements) graph.follow(statement);
  }

  get parameters(): CatiaObject[] {
    return this.#parameters.filter((parameter) => this.tree.holds(parameter));
  }

  get formulas(): CatiaObject[] {
    return this.#formulas.filter((formula) => this.tree.holds(formula));
  }

  get omissions(): Omission[] {
    const changed = this.#missed.filter(
      (item) => (item.get('Value') ?? item.get('Dimension.Value')) !== undefined,
    );
    const changes = changed.map(({ line, args }) => ({
      line,
      note: `The change to "${String(args[0])}" is not read.`,
    }));
    return [...this.#omissions, ...changes];
  }

  contentsOf(sketch: CatiaObject): CatiaObject[] {
    return (this.#contents.get(sketch) ?? []).filter((element) => this.tree.holds(element));
  }

  isActive(object: CatiaObject): boolean {
    return flagOf(object.get('Activity.Value')) !== false && !this.#inactive.has(object);
  }

  stepFileOf(body: CatiaObject): string {
    return (this.#stepFiles.get(body) ?? []).filter((line) => typeof line === 'string').join('\n');
  }

  called(call: CatiaObject): void {
    const sketch = sketchOf(call);
    if (!call.owner) this.#calledProcedure(call);
    else if (call.owner.name === 'selection') this.#calledSelection(call);
    else if (isSketch(call) || isAddedBody(call) || call.name.startsWith('addnew')) this.tree.add(call);
    else if (sketch && (isConstraint(call) || call.name.startsWith('create'))) this.#drew(call, sketch);
    else this.#calledOther(call, call.owner);
  }

  assigned(owner: CatiaObject, property: string, value: Value): void {
    if (property === 'inworkobject' && isObject(value)) this.tree.workOn(value);
    if (property === 'name' && typeof value === 'string') this.tree.rename(owner, value);
  }

  find(key: string | number, collection: CatiaObject): CatiaObject | undefined {
    return findItem(this.tree, key, collection);
  }

  missed(item: CatiaObject): void {
    this.#missed.push(item);
  }

  #drew(call: CatiaObject, sketch: CatiaObject): void {
    append(this.#contents, sketch, call);
    this.tree.addToSketch(call, sketch);
  }

  /** Handles a call of a procedure. The procedures of Inksolid's own macros are recognised by name. */
  #calledProcedure(call: CatiaObject): void {
    if (call.name === 'addstepline') this.#stepLines.push(call.args[0]);
    if (call.name === 'importedbody') this.#stepFiles.set(call, this.#stepLines.splice(0));
    if (isAddedBody(call)) return this.tree.add(call);
    const lines = this.#procedures.get(call.name) ?? [];
    if (lines.some(({ tokens }) => tokens.some((token) => MODELLING_CALL.test(token))))
      this.#omit(
        call,
        `The features made by the procedure "${call.name}" are missing: only CATMain is read.`,
      );
  }

  #calledSelection(call: CatiaObject): void {
    if (call.name === 'clear') this.#selected = [];
    else if (call.name === 'add') this.#selected?.push(call.args[0]);
    else if (/^(search|selectelement)/.test(call.name)) this.#selected = undefined;
    else if (call.name.startsWith('paste'))
      this.#omit(call, 'The objects that the macro pastes are missing.');
    else if (call.name === 'delete' || call.name === 'cut') {
      this.#delete(call, this.#selected ?? [undefined]);
      this.#selected = [];
    }
  }

  #calledOther(call: CatiaObject, owner: CatiaObject): void {
    const [first] = call.args;
    if (isParameter(call)) {
      this.#parameters.push(call);
      this.tree.addParameter(call);
    } else if (call.name === 'createformula') {
      this.#formulas.push(call);
      this.tree.addParameter(call);
    } else if (call.name === 'rename' && typeof first === 'string') {
      this.tree.rename(owner, first);
    } else if (call.name === 'valuatefromstring') {
      const size = PLAIN_SIZE.exec(String(first))?.[1];
      if (size || isParameter(owner)) owner.properties.set('value', size ? Number(size) : first);
      else this.#omit(call, `The value "${String(first)}" is not read.`);
    } else if (call.name === 'inactivate' || call.name === 'deactivate') {
      this.#inactive.add(first ?? owner);
    } else if (call.name === 'activate') {
      this.#inactive.delete(first ?? owner);
    } else if (call.name === 'deleteobjectfordatum') {
      this.#delete(call, [first]);
    } else if (call.name === 'remove' && /^(constraints|relations|parameters)$/.test(owner.name)) {
      const isKey = typeof first === 'string' || typeof first === 'number';
      this.#delete(call, [isKey ? this.find(first, owner) : first]);
    }
  }

  #delete(call: CatiaObject, objects: readonly Value[]): void {
    const known = objects.filter(isObject).filter((object) => this.tree.holds(object));
    for (const object of known) this.tree.delete(object);
    if (known.length < objects.length)
      this.#omit(call, 'The objects that the macro deletes cannot be identified, so they are kept.');
  }

  #omit({ line }: CatiaObject, note: string): void {
    this.#omissions.push({ line, note });
  }
}
