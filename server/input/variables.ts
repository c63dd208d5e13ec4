/** Sets a part's variables as a user would, checked before anything changes. */
import { isVariableName, Scope, type Quantity, type Variables } from '../../shared/geometry/expression.ts';
import type { Edit } from '../../shared/history/edits.ts';
import type { History } from '../../shared/history/history.ts';
import { limits } from '../../shared/limits.ts';
import { fail, ok, type Result } from '../../shared/result.ts';

/** Null removes a variable. */
export function changeVariables(
  history: History,
  changes: Readonly<Record<string, Quantity | null>>,
): Result<{ variables: Variables; edits: Edit[] }> {
  const kept = Object.entries({ ...history.variables, ...changes }).filter(
    (entry): entry is [string, Quantity] => entry[1] !== null,
  );
  if (kept.length > limits.variables) return fail(`A part may have ${limits.variables} variables at most.`);
  const variables = Object.fromEntries(kept);
  const scope = new Scope(variables);
  const edits: Edit[] = [];
  for (const [name, value] of Object.entries(changes)) {
    if (!isVariableName(name))
      return fail(`"${name}" cannot name a variable. Use a word that is no unit or function.`);
    const amount = value === null ? undefined : scope.amountOf(value);
    if (amount && !amount.ok) return fail(`${name}: ${amount.message}`);
    edits.push({ op: 'variable', name, value: value ?? undefined });
  }
  return ok({ variables, edits });
}
