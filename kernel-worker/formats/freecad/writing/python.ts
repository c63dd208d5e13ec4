/** Writes values as Python source. All text from users passes through `text`, so it cannot run as code. */
import { formatNumber } from '../../../../shared/geometry/units.ts';

/** A Python expression. */
export type Code = string;
/** Keyword arguments. Those that are undefined are left out. */
export type Keywords = Readonly<Record<string, Code | undefined>>;

const LINE_WIDTH = 100;
/**
 * The number of decimals. It is far finer than OpenCascade's tolerance, so curves that meet in Inksolid also meet in
 * FreeCAD.
 */
const DECIMALS = 12;
/** Numbers that are closer than this are written alike. */
export const NEGLIGIBLE = 10 ** -DECIMALS;

/** A document is saved as XML, which cannot hold these even when they are escaped. */
const UNSTORABLE = /(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;
const INVISIBLE = /[\p{Cf}\p{Zl}\p{Zp}]/gu;

const escaped = (character: string): string =>
  `\\U${character.codePointAt(0)!.toString(16).padStart(8, '0')}`;

export const text = (value: string): Code =>
  JSON.stringify(value.replace(UNSTORABLE, ' ')).replace(INVISIBLE, escaped);

export const number = (value: number): Code => formatNumber(value, DECIMALS);
export const flag = (value: boolean): Code => (value ? 'True' : 'False');
/** For a property that is false unless set. */
export const onlyIf = (value: boolean): Code | undefined => (value ? 'True' : undefined);
export const tuple = (items: readonly Code[]): Code => `(${items.join(', ')})`;
export const list = (items: readonly Code[]): Code => `[${items.join(', ')}]`;
export const point = (coordinates: readonly number[]): Code => tuple(coordinates.map(number));
export const vector = (coordinates: readonly number[]): Code => `Vector${point(coordinates)}`;

const withKeywords = (args: readonly Code[], keywords: Keywords): Code[] => [
  ...args,
  ...Object.entries(keywords).flatMap(([key, value]) => (value === undefined ? [] : [`${key}=${value}`])),
];

export const call = (name: string, args: readonly Code[], keywords: Keywords = {}): Code =>
  `${name}${tuple(withKeywords(args, keywords))}`;

/** A call as a statement, on as many lines as it takes to stay readable. */
export function statement(head: string, args: readonly Code[], keywords: Keywords = {}): string[] {
  const lines = [`${head}(`];
  const all = withKeywords(args, keywords);
  for (const [index, argument] of all.entries()) {
    const piece = index < all.length - 1 ? `${argument},` : argument;
    const line = lines.at(-1)!;
    if (index > 0 && line.length + piece.length >= LINE_WIDTH) lines.push(`    ${piece}`);
    else lines[lines.length - 1] = index > 0 ? `${line} ${piece}` : line + piece;
  }
  return lines.with(-1, `${lines.at(-1)})`);
}
