/** What the reader of one object works with, and what earlier objects have become. */
import type { Measure, Quantity } from '../../../../shared/geometry/expression.ts';
import type { BodyId, FeatureId } from '../../../../shared/history/ids.ts';
import type { DocumentObject } from './document.ts';
import { Unreadable, type DocumentHistory } from './document-history.ts';
import type { VariableReader } from './variables.ts';

/** The most characters of the file's text that a note quotes. */
export const MAX_QUOTED_LENGTH = 80;

/** What an object with a shape became. */
export interface Made {
  readonly body: BodyId;
  /** The length of the history just after the object. Picks on it are resolved at that point. */
  readonly length: number;
  /** The features that a pattern of this object repeats. */
  readonly features: readonly FeatureId[];
}

export interface Conversion {
  readonly builder: DocumentHistory;
  readonly variables: VariableReader;
  readonly made: ReadonlyMap<DocumentObject, Made>;
  /** Sketches and datums. */
  readonly references: ReadonlyMap<DocumentObject, FeatureId>;
}

/** The yes/no guesses of one attempt to read an object, for choices that its settings do not determine. */
export class Guesses {
  asked = 0;

  /** Attempts are numbered from 0, and each bit of the number answers one question. */
  constructor(private readonly attempt = 0) {}

  next(): boolean {
    return ((this.attempt >> this.asked++) & 1) === 1;
  }
}

export class Reading implements Conversion {
  readonly builder: DocumentHistory;
  readonly variables: VariableReader;
  readonly made: Conversion['made'];
  readonly references: Conversion['references'];
  private readonly pathsRead = new Set<string>();

  /** `inputs` are the bodies that the object consumes. */
  constructor(
    conversion: Conversion,
    readonly object: DocumentObject,
    readonly inputs: readonly BodyId[] = [],
    private readonly guesses = new Guesses(),
  ) {
    this.builder = conversion.builder;
    this.variables = conversion.variables;
    this.made = conversion.made;
    this.references = conversion.references;
  }

  /** Returns a reading for another object that is read as a part of this one. */
  of(part: DocumentObject): Reading {
    return new Reading(this, part, this.inputs, this.guesses);
  }

  /**
   * Returns a guess, which is false in the first attempt. A file does not determine some things, such as the direction
   * of an edge. If the result is wrong, the object is read again with other guesses.
   */
  guess(): boolean {
    return this.guesses.next();
  }

  get body(): BodyId {
    const [body] = this.inputs;
    if (!body) throw new Unreadable('The shape that it works on is missing.');
    return body;
  }

  /** The fields of a feature that adds its solid to the body or cuts it away, or begins a body. */
  combination(cutting = false) {
    return this.inputs[0]
      ? ({ operation: cutting ? 'cut' : 'add', body: this.body } as const)
      : ({ operation: 'new' } as const);
  }

  quantity(path: string, value: number, measure: Measure, owner = this.object): Quantity {
    if (owner === this.object) this.pathsRead.add(path);
    const { quantity, faithful } = this.variables.read(owner, path, value, measure);
    if (!faithful) this.remarkUnbound(path);
    return quantity;
  }

  size(property: string, measure: Measure = 'length', owner = this.object): Quantity {
    return this.quantity(property, owner.number(property), measure, owner);
  }

  /** Marks expressions as read, when the feature keeps their meaning in another form. */
  markRead(...paths: readonly string[]): void {
    for (const path of paths) this.pathsRead.add(path);
  }

  /** Reports the object's expressions that no reader used. */
  remarkUnread(): void {
    for (const path of this.object.formulas().keys()) if (!this.pathsRead.has(path)) this.remarkUnbound(path);
  }

  private remarkUnbound(path: string): void {
    this.builder.remark(
      'approximated',
      `${path.slice(0, MAX_QUOTED_LENGTH)} keeps its value, but not all of its expression.`,
    );
  }
}
