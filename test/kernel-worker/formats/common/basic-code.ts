/** Reads as much of a Visual Basic macro as the tests need. */

/** Without comments, and with every string emptied. */
export const codeOf = (text) =>
  text.replace(/"[^"\n]*"|'.*/g, (token) => (token[0] === '"' ? '""' : '')).replaceAll(' _\n', '');

/** The arguments from a position up to the closing bracket or the end of the line. */
function argumentsFrom(code, start) {
  const args = [''];
  for (let at = start, depth = 0; code[at] !== '\n' && (depth > 0 || code[at] !== ')'); at++) {
    depth += { '(': 1, ')': -1 }[code[at]] ?? 0;
    if (code[at] === ',' && depth === 0) args.push('');
    else args[args.length - 1] += code[at];
  }
  return args.map((arg) => arg.trim()).filter(Boolean);
}

/** Calls of methods: with brackets anywhere, and without them as a statement. */
export function methodCalls(code) {
  const bracketed = code.matchAll(/\.(\w+)\(/g);
  const bare = code.matchAll(
    /(?<=(?:^|Then) *[\w.]+(?:\([^()\n]*\)[\w.]*)?)\.(\w+)(?= [^=]|$)(?! [<>*]| Then)/gm,
  );
  return [...bracketed, ...bare].map((match) => ({
    name: match[1],
    args: argumentsFrom(code, match.index + match[0].length),
  }));
}

/** The least and the most arguments of each procedure that the code defines. */
export function proceduresIn(code) {
  const headings = [...code.matchAll(/^(?:Sub|Function) (\w+)\((.*)\)$/gm)];
  return new Map(
    headings.map(([, name, list]) => {
      const parameters = list.split(',').filter(Boolean);
      return [name, [parameters.filter((each) => !each.includes('Optional')).length, parameters.length]];
    }),
  );
}

/** Calls of names with a capital that are no member of anything: with brackets, or as a statement. */
export function procedureCalls(code) {
  const statements = code.replace(/^(Sub|Function|Const|Option) .*/gm, '');
  const bracketed = statements.matchAll(/(?<![\w.])([A-Z]\w*)\(/g);
  const bare = statements.matchAll(/(?<=(?:^|Then) *)([A-Z]\w*)(?= [^=]|$)/gm);
  return [...bracketed, ...bare].map((match) => ({
    name: match[1],
    args: argumentsFrom(statements, match.index + match[0].length),
  }));
}

/** The faces and edges that some lines look for, and whether each search is confined to one body. */
export const selectionsIn = (lines) =>
  [...lines.matchAll(/(Face|Edge)At[( ]([-\d.]+, [-\d.]+, [-\d.]+)(, (?:body|BodyAt))?/g)].map(
    ([, kind, point, body]) => ({
      kind: kind.toLowerCase(),
      point: point.split(',').map(Number),
      namesBody: !!body,
    }),
  );
