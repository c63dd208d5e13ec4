/** Chooses the Python helpers that a macro uses, so that a small part gets a short macro. */
import { documentHelpers } from './document.ts';
import { followingHelpers } from './following.ts';
import { partHelpers } from './parts.ts';
import { pickingHelpers } from './picking.ts';
import { sketchingHelpers } from './sketching.ts';

const STRINGS = /"""[^]*?"""|"(?:[^"\\\n]|\\.)*"/g;

/** The names that some code calls, or reads as constants or classes. */
const namesIn = (source: string): string[] =>
  source.replace(STRINGS, '').match(/(?<![.\w])(?:[a-z_]+(?=\()|[A-Z]\w+)/g) ?? [];

const definitions = [documentHelpers, pickingHelpers, followingHelpers, sketchingHelpers, partHelpers]
  .flatMap((source) => source.trim().split('\n\n\n'))
  .map((source) => ({
    source,
    defines: /^(?:def |class )?([\w, ]+?)(?:\(| =)/.exec(source)![1]!.split(', '),
    uses: namesIn(source),
  }));

export function helpersFor(code: string): string[] {
  const wanted = new Set(namesIn(code));
  const definitionOf = (name: string) => definitions.find(({ defines }) => defines.includes(name));
  for (const name of wanted) for (const used of definitionOf(name)?.uses ?? []) wanted.add(used);
  return definitions
    .filter(({ defines }) => defines.some((name) => wanted.has(name)))
    .map(({ source }) => source);
}
