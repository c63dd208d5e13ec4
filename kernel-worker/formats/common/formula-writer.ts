/** What every writer of formulas needs: the part's variables, their values, and which quantities depend on them. */
import { parseExpression, variablesIn, type Syntax } from '../../../shared/geometry/expression-syntax.ts';
import { Scope, type Amount, type Quantity, type Variables } from '../../../shared/geometry/expression.ts';

export const usesVariable = (syntax: Syntax): boolean => variablesIn(syntax).length > 0;

/** Parses a quantity. Returns undefined for a plain number, and for text that is not a valid expression. */
export function syntaxOf(quantity: Quantity | undefined): Syntax | undefined {
  const syntax = typeof quantity === 'string' ? parseExpression(quantity) : undefined;
  return syntax?.ok ? syntax.value : undefined;
}

/** Parses a quantity. Returns undefined if it uses no variable. */
export function variableSyntax(quantity: Quantity | undefined): Syntax | undefined {
  const syntax = syntaxOf(quantity);
  return syntax && usesVariable(syntax) ? syntax : undefined;
}

export abstract class FormulaWriter {
  protected readonly variables: Variables;
  readonly #scope: Scope;

  constructor(variables: Variables) {
    this.variables = variables;
    this.#scope = new Scope(variables);
  }

  /** The value with its units. Undefined if the expression cannot be evaluated. */
  protected amountOf(syntax: Syntax): Amount | undefined {
    const amount = this.#scope.amountOfSyntax(syntax);
    return amount.ok ? amount.value : undefined;
  }

  /** Returns the value in millimetres or degrees, or undefined if it is not finite. */
  protected numberOf(syntax: Syntax): number | undefined {
    const value = this.amountOf(syntax)?.value;
    return Number.isFinite(value) ? value : undefined;
  }

  /** A variable without a value is not exported. */
  protected valueOfVariable(name: string): number | undefined {
    return this.numberOf({ kind: 'name', name });
  }
}
