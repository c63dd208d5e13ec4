/**
 * Parses both versions of VRML into nodes. The type of a value comes from its syntax, so unknown nodes can be parsed
 * too.
 */
import { limits } from '../../../shared/limits.ts';
import { Tokens } from './tokens.ts';

export interface Value {
  readonly numbers: number[];
  /** Strings, booleans and the named constants of VRML 1.0. */
  readonly words: string[];
  readonly nodes: Node[];
  /** Inside a prototype: the field of its interface that this one stands for. */
  readonly is?: string;
}

export interface Node {
  readonly type: string;
  readonly fields: ReadonlyMap<string, Value>;
  /** VRML 1.0 lists children among the fields, without a name. */
  readonly children: readonly Node[];
  readonly prototype?: Prototype;
}

export interface Prototype {
  readonly defaults: ReadonlyMap<string, Value>;
  /** The first node of its body. An external prototype has none, since its address is never followed. */
  readonly body?: Node;
}

/** A name is bound only once its node or prototype is complete, so nothing can come to contain itself. */
interface Names {
  readonly nodes: Map<string, Node>;
  readonly prototypes: Map<string, Prototype>;
  readonly outer?: Names;
}

/** Models of mechanisms nest a few nodes for every joint, so VRML gets a higher nesting limit than other formats. */
export const MAX_DEPTH = 4 * limits.nesting;
const DECLARATIONS = new Set(['field', 'exposedField', 'eventIn', 'eventOut']);

const prototypeNamed = (type: string, names?: Names): Prototype | undefined =>
  names && (names.prototypes.get(type) ?? prototypeNamed(type, names.outer));

class Parser {
  readonly #tokens: Tokens;
  #names: Names = { nodes: new Map(), prototypes: new Map() };
  #depth = 0;

  constructor(text: string) {
    this.#tokens = new Tokens(text);
  }

  nodesUntil(end: string): Node[] {
    const nodes: Node[] = [];
    while (!this.#tokens.accept(end)) if (!this.#statement()) nodes.push(this.#node());
    return nodes;
  }

  #nested<T>(read: () => T): T {
    if (++this.#depth > MAX_DEPTH) throw this.#tokens.error(`nodes are nested more than ${MAX_DEPTH} deep`);
    const result = read();
    this.#depth--;
    return result;
  }

  /** Reads a route or a prototype, if one comes next. */
  #statement(): boolean {
    const tokens = this.#tokens;
    if (tokens.accept('ROUTE')) {
      while (!tokens.accept('TO')) tokens.word('"TO"');
      tokens.word('the end of a route');
      return true;
    }
    if (tokens.current !== 'PROTO' && tokens.current !== 'EXTERNPROTO') return false;
    const external = tokens.take() === 'EXTERNPROTO';
    const name = tokens.word("a prototype's name");
    this.#names.prototypes.set(
      name,
      this.#nested(() => this.#prototype(external)),
    );
    return true;
  }

  #prototype(external: boolean): Prototype {
    const defaults = new Map<string, Value>();
    this.#tokens.expect('[');
    while (!this.#tokens.accept(']')) this.#declaration(external ? undefined : defaults);
    if (external) {
      this.#value();
      return { defaults };
    }
    const outer = this.#names;
    this.#names = { nodes: new Map(), prototypes: new Map(), outer };
    this.#tokens.expect('{');
    const [body] = this.nodesUntil('}');
    this.#names = outer;
    return { defaults, body };
  }

  /** An entry in the interface of a prototype. Without `values`, none is expected. */
  #declaration(values?: Map<string, Value>): void {
    const tokens = this.#tokens;
    if (!DECLARATIONS.has(tokens.current)) throw tokens.unexpected('the declaration of a field');
    const isEvent = tokens.take().startsWith('event');
    tokens.word("a field's type");
    const name = tokens.word("a field's name");
    if (values && !isEvent) values.set(name, this.#value());
  }

  #atNode(): boolean {
    return this.#tokens.current === 'DEF' || this.#tokens.current === 'USE' || this.#tokens.peek() === '{';
  }

  #node(): Node {
    const tokens = this.#tokens;
    if (tokens.accept('USE')) {
      const used = this.#names.nodes.get(tokens.current);
      if (!used) throw tokens.unexpected('the name of an earlier DEF');
      tokens.take();
      return used;
    }
    const name = tokens.accept('DEF') ? tokens.word('a name') : undefined;
    const node = this.#nested(() => this.#nodeBody(tokens.word('a node')));
    if (name !== undefined) this.#names.nodes.set(name, node);
    return node;
  }

  #nodeBody(type: string): Node {
    const tokens = this.#tokens;
    const fields = new Map<string, Value>();
    const children: Node[] = [];
    tokens.expect('{');
    if (type === 'Script') this.#skipBlock();
    else {
      while (!tokens.accept('}')) {
        if (this.#statement()) continue;
        if (this.#atNode()) children.push(this.#node());
        else fields.set(tokens.word('a field or "}"'), this.#value());
      }
    }
    return { type, fields, children, prototype: prototypeNamed(type, this.#names) };
  }

  /** Skips a Script node. It has no shape, and may refer to the nodes around it. */
  #skipBlock(): void {
    for (let open = 1; open > 0;) {
      if (this.#tokens.current === '') throw this.#tokens.unexpected('"}"');
      const token = this.#tokens.take();
      open += Number(token === '{') - Number(token === '}');
    }
  }

  #value(): Value {
    const tokens = this.#tokens;
    const value: Value = { numbers: [], words: [], nodes: [] };
    if (tokens.accept('IS')) return { ...value, is: tokens.word("a field's name") };
    if (tokens.accept('[')) while (!tokens.accept(']')) this.#items(value);
    else if (tokens.current.startsWith('(')) {
      while (!value.words.at(-1)?.endsWith(')')) value.words.push(tokens.word('")"'));
    } else this.#items(value);
    return value;
  }

  /** Adds a run of numbers, a node or a word. */
  #items({ numbers, words, nodes }: Value): void {
    const tokens = this.#tokens;
    const atNumber = () => tokens.current !== '' && Number.isFinite(Number(tokens.current));
    if (atNumber()) while (atNumber()) numbers.push(Number(tokens.take()));
    else if (this.#statement() || tokens.accept('NULL')) return;
    else if (this.#atNode()) nodes.push(this.#node());
    else words.push(tokens.word('a value'));
  }
}

export const parseVrml = (text: string): Node[] => new Parser(text).nodesUntil('');
