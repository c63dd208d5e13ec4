/** What the reader of one object works with, and what earlier objects have become. */
import type { Measure, Quantity } from '../../../../shared/geometry/expression.ts';
import type { BodyId, FeatureId } from '../../../../shared/history/ids.ts';
import type { DocumentObject } from './document.ts';
import { Unreadable, type Ledger } from './ledger.ts';
import type { VariableReader } from './variables.ts';

/** Characters of the file's own text that a note repeats. */
export const MAX_QUOTED = 80;

/** What an object with a shape became. */
export interface Made {
  readonly body: BodyId;
  /** How long the history was just after it, which is where picks on it are looked up. */
  readonly length: number;
  /** Those that a pattern of it repeats. */
  readonly features: readonly FeatureId[];
}

export interface Conversion {
  readonly ledger: Ledger;
  readonly variables: VariableReader;
  readonly made: ReadonlyMap<DocumentObject, Made>;
  /** Sketches and datums. */
  readonly references: ReadonlyMap<DocumentObject, FeatureId>;
}

/** The answers that one attempt at an object gives to the questions that its settings leave open. */
export class Guesses {
  asked = 0;

  /** Attempts are numbered from 0, and each bit of the number answers one question. */
  constructor(private readonly attempt = 0) {}

  next(): boolean {
    return ((this.attempt >> this.asked++) & 1) === 1;
  }
}

export class Reading implements Conversion {
  readonly ledger: Ledger;
  readonly variables: VariableReader;
  readonly made: Conversion['made'];
  readonly references: Conversion['references'];
  private readonly pathsRead = new Set<string>();

  /** `inputs` are the bodies that the object uses up. */
  constructor(
    conversion: Conversion,
    readonly object: DocumentObject,
    readonly inputs: readonly BodyId[] = [],
    private readonly guesses = new Guesses(),
  ) {
    this.ledger = conversion.ledger;
    this.variables = conversion.variables;
    this.made = conversion.made;
    this.references = conversion.references;
  }

  /** For another object that is read as a part of this one. */
  of(part: DocumentObject): Reading {
    return new Reading(this, part, this.inputs, this.guesses);
  }

  /**
   * False at first. FreeCAD leaves some things to chance, such as which way an edge runs, so an object whose reading
   * proves wrong is read again with other answers.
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

  /** For expressions whose meaning a feature has in another form. */
  markRead(...paths: readonly string[]): void {
    for (const path of paths) this.pathsRead.add(path);
  }

  /** Says which of the object's expressions no reader asked for. */
  remarkUnread(): void {
    for (const path of this.object.formulas().keys()) if (!this.pathsRead.has(path)) this.remarkUnbound(path);
  }

  private remarkUnbound(path: string): void {
    this.ledger.remark(
      'approximated',
      `${path.slice(0, MAX_QUOTED)} keeps its value, but not all of its expression.`,
    );
  }
}
