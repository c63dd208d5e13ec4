/** Writes a parsed expression as text that keeps its meaning inside any other expression. */
import type { Operator, Syntax } from './expression-syntax.ts';

const PRECEDENCE: Record<Operator, number> = { '+': 1, '-': 1, '*': 2, '/': 2, '^': 3 };

/** Adds only the brackets that are needed inside an operator with the precedence `within`. */
export function formatExpression(syntax: Syntax, within = 0): string {
  const bracketed = (text: string, precedence: number) => (precedence < within ? `(${text})` : text);
  switch (syntax.kind) {
    case 'number':
      return syntax.unit
        ? bracketed(`${syntax.value} ${syntax.unit}`, PRECEDENCE['^'])
        : String(syntax.value);
    case 'name':
      return syntax.name;
    case 'negate':
      return bracketed(`-${formatExpression(syntax.operand, PRECEDENCE['^'])}`, PRECEDENCE['*']);
    case 'call':
      return `${syntax.name}(${syntax.args.map((arg) => formatExpression(arg)).join('; ')})`;
    case 'binary': {
      const precedence = PRECEDENCE[syntax.operator];
      const left = formatExpression(syntax.left, precedence + Number(syntax.operator === '^'));
      return bracketed(
        `${left} ${syntax.operator} ${formatExpression(syntax.right, precedence + 1)}`,
        precedence,
      );
    }
  }
}
