/** Parses neutral macro XML into a flat list of commands. Their accessors report exactly what is wrong, and where. */
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { InputError, messageOf } from '../../../shared/result.ts';
import { decodeText } from '../../../shared/text.ts';

export const ROOT = 'MACRO_PARAMETRICS';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const DECLARATION_BYTES = 200;

const elementsIn = (parent: XmlElement): XmlElement[] =>
  parent.children.filter((child) => child instanceof XmlElement);

/** Returns the tag in lower case, without a namespace prefix. */
const tagOf = ({ name }: XmlElement): string => name.slice(name.indexOf(':') + 1).toLowerCase();

export class XmlCommand {
  readonly #element: XmlElement;
  readonly #source: string;

  constructor(element: XmlElement, source: string) {
    this.#element = element;
    this.#source = source;
  }

  get spelling(): string {
    return this.#element.name;
  }

  get tag(): string {
    return tagOf(this.#element);
  }

  /** Empty when the command has no result name. */
  get name(): string {
    return this.texts('result_object_name')[0] ?? '';
  }

  fail(problem: string): never {
    const line = this.#source.slice(0, this.#element.start).split('\n').length;
    throw new InputError(`Line ${line}, ${this.spelling} "${this.name.slice(0, 60)}": ${problem}.`);
  }

  texts(tag: string): string[] {
    return this.#children(tag).map((child) => child.text.trim());
  }

  text(tag: string): string {
    return this.texts(tag)[0] ?? this.fail(`<${tag}> is missing`);
  }

  number(tag: string): number {
    return this.#parseNumber(this.text(tag), tag);
  }

  /** One of the given words, in any letter case. */
  choice<const K extends string>(tag: string, words: readonly K[]): K {
    const text = this.text(tag);
    const word = words.find((each) => each.toLowerCase() === text.toLowerCase());
    return word ?? this.fail(`<${tag}> is "${text.slice(0, 40)}", but must be one of ${words.join(', ')}`);
  }

  flag(tag: string): boolean {
    return ['1', 'true'].includes(this.choice(tag, ['0', '1', 'false', 'true']));
  }

  has(tag: string): boolean {
    return this.#children(tag).length > 0;
  }

  point(tag: string): Vec3 {
    const parent = this.#children(tag)[0] ?? this.fail(`<${tag}> is missing`);
    const [x, y, z = 0] = elementsIn(parent).map((child) => this.#parseNumber(child.text.trim(), tag));
    if (x === undefined || y === undefined) this.fail(`<${tag}> needs three <coordinates>`);
    return [x, y, z];
  }

  sketchPoint(tag: string): Vec2 {
    const [x, y] = this.point(tag);
    return [x, y];
  }

  direction(tag: string): Vec3 {
    const vector = this.point(tag);
    return v3.length(vector) > 0 ? v3.normalize(vector) : this.fail(`<${tag}> has no length`);
  }

  #children(tag: string): XmlElement[] {
    return elementsIn(this.#element).filter((child) => tagOf(child) === tag.toLowerCase());
  }

  #parseNumber(text: string, tag: string): number {
    // Adding zero turns the -0 that TransCAD writes into 0.
    if (DECIMAL.test(text) && Number.isFinite(Number(text))) return Number(text) + 0;
    return this.fail(`<${tag}> holds "${text.slice(0, 40)}", which is not a number like 12.5`);
  }
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, DECLARATION_BYTES));
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(head)?.[1];
  return declared && !/^utf/i.test(declared) ? declared : undefined;
}

/** The parser reads no DTD, so it neither fetches nor expands an entity: using one is an error. */
function parseRoot(source: string): XmlElement | null {
  try {
    return parseXml(source, { includeOffsets: true }).root;
  } catch (error) {
    if (error instanceof RangeError) throw new InputError('The XML nests too deeply to be a macro.');
    throw new InputError(`The file is not well-formed XML: ${messageOf(error).split('\n')[0]}.`);
  }
}

export function parseCommands(bytes: Uint8Array): XmlCommand[] {
  const source = decodeText(bytes, declaredEncoding(bytes)).trim();
  const root = parseRoot(source);
  if (!root || tagOf(root) !== ROOT.toLowerCase()) {
    throw new InputError(`This XML is not a neutral macro: its root is <${root?.name}>, not <${ROOT}>.`);
  }
  return elementsIn(root).map((element) => new XmlCommand(element, source));
}
