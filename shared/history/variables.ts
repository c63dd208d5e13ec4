/** Adds, renames and removes variables without breaking the expressions that use them. */
import { unique } from '../collections.ts';
import { formatExpression } from '../geometry/expression-format.ts';
import { MAX_EXPRESSION_LENGTH, parseExpression } from '../geometry/expression-syntax.ts';
import {
  isVariableName,
  Scope,
  type Amount,
  type Expression,
  type Measure,
  type Quantity,
  type Variables,
} from '../geometry/expression.ts';
import { isBare, withUnit } from '../geometry/typed-units.ts';
import { withoutNoise } from '../numbers.ts';
import { limits } from '../limits.ts';
import { fail, ok, type Result } from '../result.ts';
import { isDimension } from './sketch-operands.ts';
import type { Edit } from './edits.ts';
import { fieldsOf, fieldValue, type Feature } from './feature.ts';
import type { DisplayUnit, History } from './history.ts';

/** A place where an expression stands. */
interface Use {
  /** The name of the feature or variable. */
  readonly user: string;
  readonly text: string;
  readonly rewrite: (value: Expression) => Edit;
}

const useOf = (user: string, quantity: unknown, rewrite: Use['rewrite']): Use[] =>
  typeof quantity === 'string' ? [{ user, text: quantity, rewrite }] : [];

function usesIn(feature: Feature): Use[] {
  const { id, name } = feature;
  if (feature.type === 'sketch') {
    return Object.entries(feature.constraints).flatMap(([key, constraint]) =>
      useOf(name, isDimension(constraint) && constraint.value, (value) => ({
        op: 'put',
        id,
        field: 'constraints',
        key,
        value: { ...constraint, value },
      })),
    );
  }
  return [...fieldsOf(feature.type)].flatMap(([key, { control }]) =>
    useOf(name, control === 'quantity' && fieldValue(feature, key), (value) => ({
      op: 'set',
      id,
      fields: { [key]: value },
    })),
  );
}

/** Matches a whole word that is not part of a number such as `1e5`, and is not a function name. */
const WORD = /(?<![\p{L}\p{N}_.])[\p{L}_][\p{L}\p{N}_]*(?![\p{L}\p{N}_]|\s*\()/gu;

function usesOf({ features, variables }: History, name: string): Use[] {
  return [
    ...Object.entries(variables).flatMap(([other, quantity]) =>
      useOf(other, other !== name && quantity, (value) => ({ op: 'variable', name: other, value })),
    ),
    ...features.flatMap((feature) => (feature.type === 'broken' ? [] : usesIn(feature))),
  ].filter(({ text }) => text.match(WORD)?.includes(name));
}

/** The names of the features and variables that refer to this one. */
export const usersOf = (history: History, name: string): string[] =>
  unique(usesOf(history, name).map(({ user }) => user));

function checkName({ variables }: History, name: string): Result<string> {
  if (Object.hasOwn(variables, name)) return fail(`There is already a variable named "${name}".`);
  if (isVariableName(name)) return ok(name);
  return fail('A name is one word that starts with a letter, and is not that of a unit or a function.');
}

export function addVariable(history: History, name: string, value: Quantity): Result<Edit[]> {
  if (Object.keys(history.variables).length >= limits.variables) {
    return fail(`A part may have ${limits.variables} variables at most.`);
  }
  const checked = checkName(history, name);
  return checked.ok ? ok([{ op: 'variable', name, value }]) : checked;
}

function replacing(history: History, name: string, replacement: string): Result<Edit[]> {
  const edits: Edit[] = [];
  for (const { user, text, rewrite } of usesOf(history, name)) {
    const rewritten = text.replace(WORD, (word) => (word === name ? replacement : word));
    if (rewritten.length > MAX_EXPRESSION_LENGTH)
      return fail(`An expression in ${user} would become too long.`);
    edits.push(rewrite(rewritten as Expression));
  }
  return ok([...edits, { op: 'variable', name, value: undefined }]);
}

export function renameVariable(history: History, from: string, to: string): Result<Edit[]> {
  if (from === to) return ok([]);
  const checked = checkName(history, to);
  const edits = checked.ok ? replacing(history, from, to) : checked;
  return edits.ok
    ? ok([...edits.value, { op: 'variable', name: to, value: history.variables[from] }])
    : edits;
}

/** The variable's definition replaces it in every expression, so the part keeps its shape. */
export function removeVariable(history: History, name: string): Result<Edit[]> {
  const text = String(history.variables[name]);
  const syntax = parseExpression(text);
  // Inside a function's brackets a decimal comma would separate arguments.
  const definition = syntax.ok && text.includes(',') ? formatExpression(syntax.value) : text;
  return replacing(history, name, `(${definition})`);
}

export const measureOf = ({ length, angle }: Amount): Measure =>
  length === 1 ? 'length' : angle === 1 ? 'angle' : 'number';

/** Returns the value to store for typed text. A length or an angle gets an explicit unit, which records its kind. */
export function readVariable(
  variables: Variables,
  name: string,
  text: string,
  measure: Measure,
  unit: DisplayUnit,
): Result<Quantity> {
  const syntax = parseExpression(text);
  if (!syntax.ok) return syntax;
  const scope = new Scope({ ...variables, [name]: text as Expression });
  const amount = scope.amountOfSyntax(syntax.value);
  if (!amount.ok) return amount;
  const { value } = amount.value;
  if (!Number.isFinite(value)) return fail(`"${text}" has no finite value.`);
  if (!isBare(syntax.value))
    return ok(measureOf(amount.value) === 'length' ? withUnit(text, unit, scope) : (text as Expression));
  if (measure === 'number') return ok(value);
  return ok(`${withoutNoise(value)} ${measure === 'length' ? unit : 'deg'}` as Expression);
}
