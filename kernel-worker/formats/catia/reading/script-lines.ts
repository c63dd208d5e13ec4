/** Splits a macro into its procedures, and those into the tokens of each statement. */
import { InputError } from '../../../../shared/result.ts';

export interface TokenLine {
  readonly tokens: readonly string[];
  readonly line: number;
}

export interface Script {
  /** The statements that stand outside any procedure, and then those of `CATMain`. */
  readonly main: readonly TokenLine[];
  /** The other procedures, by their names in lower case. */
  readonly procedures: ReadonlyMap<string, readonly TokenLine[]>;
  /** The file ends inside `CATMain`. */
  readonly isCutShort: boolean;
}

/** In a `With` block, a dot after a space starts a new term. */
export const SPACED_DOT = ' .';

const TOKEN = /\s*("[^"]*(?:""[^"]*)*"|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[#!]?|[\p{L}_][\p{L}\d_]*|\S)/giu;
/** Not VBScript, but found in recordings that were annotated by hand. */
const C_COMMENT = /^\s*\/[*/]/;
const HEADING = /^(?:public |private )?(?:sub|function) (\S+)/;
const ENDING = /^end (sub|function)$/;
/** Outside a procedure, only assignments are read. Other lines are declarations or the header of an exported module. */
const ASSIGNMENT = /^(const \S+|\S+) =/;

/** Comments are dropped, continued lines joined and `:` lists split. */
function* tokenLines(text: string): Generator<TokenLine> {
  const tokens: string[] = [];
  for (const [index, line] of text.split('\n').entries()) {
    if (C_COMMENT.test(line)) continue;
    for (const [spaced, token = ''] of line.trimEnd().matchAll(TOKEN)) {
      if (token === "'" || (tokens.length === 0 && token.toLowerCase() === 'rem')) break;
      if (token === ':') yield { tokens: tokens.splice(0), line: index + 1 };
      else tokens.push(token === '.' && spaced !== token ? SPACED_DOT : token);
    }
    if (tokens.at(-1) === '_') tokens.pop();
    else yield { tokens: tokens.splice(0), line: index + 1 };
  }
}

export function splitScript(text: string): Script {
  const procedures = new Map<string, TokenLine[]>();
  const outside: TokenLine[] = [];
  let open: { name: string; lines: TokenLine[] } | undefined;
  for (const line of tokenLines(text)) {
    const opening = line.tokens.slice(0, 3).join(' ').toLowerCase();
    const name = HEADING.exec(opening)?.[1];
    if (!open) {
      if (name) open = { name, lines: [] };
      else if (ASSIGNMENT.test(opening)) outside.push(line);
    } else if (ENDING.test(opening)) {
      procedures.set(open.name, open.lines);
      open = undefined;
    } else if (line.tokens.length > 0) {
      open.lines.push(line);
    }
  }
  const isCutShort = open?.name === 'catmain';
  const main = isCutShort ? open?.lines : procedures.get('catmain');
  if (!main) throw new InputError('This is not a CATIA macro: it has no "Sub CATMain".');
  return { main: [...outside, ...main], procedures, isCutShort };
}
