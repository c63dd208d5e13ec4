/**
 * Converts FreeCAD's expressions into Inksolid's. Spreadsheet cells become variables, and so does any property or named
 * constraint that another expression uses. An expression is kept only if it evaluates to the stored value.
 */
import { toDegrees } from '../../../../shared/geometry/angles.ts';
import { MAX_EXPRESSION_LENGTH } from '../../../../shared/geometry/expression-syntax.ts';
import {
  isVariableName,
  Scope,
  type Expression,
  type Measure,
  type Quantity,
} from '../../../../shared/geometry/expression.ts';
import { RELATIVE_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import { limits } from '../../../../shared/limits.ts';
import type { DocumentObject } from './document.ts';
import { constraintTypeOf } from './sketch-constraints.ts';
import { childrenOf, numberAt } from './xml.ts';

const SHEET = 'Spreadsheet::Sheet';
const CONSTRAINTS = 'Constraints.';

const NUMBER = String.raw`[\d.]*\d(?:e[+-]?\d+)?(?: *[a-z]+\b)?`;
const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const HOLDER = String.raw`(?:<<(.*?)>>|(?!Constraints\.)(${NAME}))?(\.)?`;
/**
 * Matches `Sheet.width`, `<<My sketch>>.Constraints.width`, `.Length` or `width`. Numbers match first, so a unit is not
 * read as a name.
 */
const TERM = new RegExp(String.raw`${NUMBER}|${HOLDER}((?:Constraints\.)?${NAME})\b(?!\()`, 'giu');

/** The limit on nesting, for expressions that use other expressions. */
const MAX_DEPTH = 32;
/** The most characters in a generated name. This leaves room for a number that makes it unique. */
const MAX_STEM = 40;

interface Cell {
  readonly name: string;
  readonly content: string;
}

export interface ReadQuantity {
  readonly quantity: Quantity;
  /** True if it keeps every dependency that it had in FreeCAD. */
  readonly faithful: boolean;
}

const keyOf = (holder: DocumentObject, path: string): string => `${holder.name}.${path}`;

/** Returns the value of a property or a named constraint. A reference (driven) constraint gives undefined. */
function storedValue(holder: DocumentObject, path: string): number | undefined {
  if (!path.startsWith(CONSTRAINTS))
    return ['Float', 'Integer'].includes(holder.element(path)?.name ?? '') ? holder.number(path) : undefined;
  const constraint = childrenOf(holder.element('Constraints')).find(
    ({ attributes }) => CONSTRAINTS + attributes.Name === path,
  );
  if (!constraint || numberAt(constraint, 'IsDriving', 1) === 0) return undefined;
  const value = numberAt(constraint, 'Value');
  return constraintTypeOf(constraint) === 'Angle' ? toDegrees(value) : value;
}

export class VariableReader {
  readonly variables: Record<string, Quantity> = {};
  /** The aliases of cells that cannot be read as expressions. */
  readonly unreadable: string[] = [];
  private readonly cells = new Map<DocumentObject, Map<string, Cell>>();
  private readonly names = new Map<string, string | undefined>();
  private readonly byLabel = new Map<string, DocumentObject>();
  private depth = 0;

  constructor(private readonly objects: ReadonlyMap<string, DocumentObject>) {
    const aliased: [DocumentObject, string][] = [];
    for (const object of objects.values()) {
      this.byLabel.set(object.text('Label'), object);
      if (object.type !== SHEET) continue;
      const cells = new Map<string, Cell>();
      for (const { attributes } of childrenOf(object.element('cells'), 'Cell')) {
        const { address = '', alias, content = '' } = attributes;
        for (const key of [address, alias ?? address]) cells.set(key, { name: alias ?? address, content });
        if (alias) aliased.push([object, alias]);
      }
      this.cells.set(object, cells);
    }
    for (const [sheet, alias] of aliased)
      if (!this.reference(sheet, alias, sheet)) this.unreadable.push(alias);
    // A size must be known to be a variable before its own feature is read.
    for (const object of objects.values()) {
      if (object.has('Shape'))
        for (const formula of object.formulas().values()) this.translate(formula, object);
    }
  }

  /**
   * Reads a property or one of its components. The result is an expression if it has one, or if other expressions use
   * it.
   */
  read(owner: DocumentObject, path: string, value: number, measure: Measure): ReadQuantity {
    const formula = owner.formulas().get(path);
    const variable = this.names.get(keyOf(owner, path)) as Expression | undefined;
    if (formula === undefined && !variable) return { quantity: value, faithful: true };
    const quantity = variable ?? this.translate(formula!, owner);
    const agrees = quantity !== undefined && this.evaluatesTo(quantity, value, measure);
    return { quantity: agrees ? quantity : value, faithful: agrees };
  }

  private evaluatesTo(quantity: Quantity, value: number, measure: Measure): boolean {
    const result = new Scope(this.variables).evaluate(quantity, measure);
    return (
      result.ok &&
      Math.abs(result.value - value) <= RELATIVE_TOLERANCE.rounding * Math.max(1, Math.abs(value))
    );
  }

  private translate(formula: string, owner: DocumentObject): Quantity | undefined {
    if (formula.length > MAX_EXPRESSION_LENGTH || this.depth >= MAX_DEPTH) return undefined;
    this.depth++;
    let isKnown = true;
    const text = formula.replace(TERM, (term, label?: string, name?: string, dot?: string, path?: string) => {
      if (path === undefined || term === 'pi' || !isKnown) return term;
      const holder = dot ? this.holderNamed(label, name, owner) : owner;
      const replacement = holder && this.reference(holder, dot ? path : term, owner);
      isKnown = replacement !== undefined;
      return replacement ?? term;
    });
    this.depth--;
    if (!isKnown || text.length > MAX_EXPRESSION_LENGTH) return undefined;
    return text.trim() && Number.isFinite(Number(text))
      ? Number(text)
      : (text.replaceAll('º', '°') as Expression);
  }

  private holderNamed(label: string | undefined, name: string | undefined, owner: DocumentObject) {
    if (label !== undefined) return this.byLabel.get(label);
    return name === undefined ? owner : (this.objects.get(name) ?? this.byLabel.get(name));
  }

  /** Returns the text that replaces a cell, a property or a constraint in an Inksolid expression. */
  private reference(holder: DocumentObject, path: string, user: DocumentObject): string | undefined {
    const cell = this.cells.get(holder)?.get(path);
    if (cell)
      return this.variable(keyOf(holder, cell.name), cell.name, () =>
        this.translate(cell.content.replace(/^=/, ''), holder),
      );
    const value = storedValue(holder, path);
    if (value === undefined) return undefined;
    const formula = holder.formulas().get(path);
    const definition = () => (formula === undefined ? value : this.translate(formula, holder));
    const isFeatureSize = holder.has('Shape') && !path.startsWith(CONSTRAINTS);
    if (isFeatureSize && holder === user && !this.names.has(keyOf(holder, path))) {
      // A feature that is placed by its own sizes, such as a centred box, needs no variable for that.
      const quantity = definition();
      return quantity === undefined ? undefined : `(${quantity})`;
    }
    const name = isFeatureSize ? `${holder.label}_${path}` : path.replace(CONSTRAINTS, '');
    return this.variable(keyOf(holder, path), name, definition);
  }

  private variable(key: string, wanted: string, define: () => Quantity | undefined): string | undefined {
    if (this.names.has(key) || this.names.size >= limits.variables) return this.names.get(key);
    // An undefined entry until the variable is defined stops a cycle.
    this.names.set(key, undefined);
    const definition = define();
    if (definition === undefined || !new Scope(this.variables).amountOf(definition).ok) return undefined;
    const stem = isVariableName(wanted) ? wanted : `var_${wanted.replace(/\W/g, '').slice(0, MAX_STEM)}`;
    let name = stem;
    for (let copy = 2; Object.hasOwn(this.variables, name); copy++)
      name = `${stem.slice(0, MAX_STEM)}_${copy}`;
    this.variables[name] = definition;
    this.names.set(key, name);
    return name;
  }
}
