/** The parts that ship in examples/, for the start page to open. */
import { readdir, readFile } from 'node:fs/promises';
import type { Part } from '../../shared/history/history.ts';
import { readPartFile } from '../../shared/history/part-file.ts';
import { decodeText } from '../../shared/text.ts';
import { inPackage } from '../package-root.ts';

const EXTENSION = '.inksolid';

async function readExamples(): Promise<ReadonlyMap<string, Part>> {
  const parts = new Map<string, Part>();
  const files = await readdir(inPackage('examples')).catch(() => []);
  for (const file of files.filter((name) => name.endsWith(EXTENSION)).sort()) {
    const text = decodeText(await readFile(inPackage('examples', file)));
    parts.set(file.slice(0, -EXTENSION.length), readPartFile(text));
  }
  return parts;
}

let loading: Promise<ReadonlyMap<string, Part>> | undefined;

/** Returns the examples by id. The id is the file name without its extension. */
export const examples = (): Promise<ReadonlyMap<string, Part>> => (loading ??= readExamples());
