/**
 * The lint rules for imports between sibling folders, which oxlint cannot express: they go one way, and the folder of
 * a file format is a leaf. Run as a program, this file checks the source under the current folder.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { pathToFileURL } from 'node:url';

const LAYERS = ['client', 'server', 'kernel-worker', 'shared'];
const FORMATS = 'kernel-worker/formats';
const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*'(\.[^']+)'/g;

/** The sibling folders that hold two files, or undefined if one file lies directly in their common folder. */
function siblingFolders(importer, imported) {
  const [from, to] = [importer.split('/'), imported.split('/')];
  const depth = from.findIndex((part, index) => part !== to[index]) + 1;
  if (depth === 0 || depth >= from.length || depth >= to.length) return undefined;
  return [from, to].map((parts) => parts.slice(0, depth).join('/'));
}

/** For each folder, the sibling folders that it imports, each with one import as an example. */
function folderImports(sources) {
  const imports = new Map();
  for (const [path, text] of Object.entries(sources)) {
    for (const [, specifier] of text.matchAll(RELATIVE_IMPORT)) {
      const imported = posix.join(posix.dirname(path), specifier);
      const [from, to] = siblingFolders(path, imported) ?? [];
      if (from) imports.set(from, (imports.get(from) ?? new Map()).set(to, `${path} imports ${imported}`));
    }
  }
  return imports;
}

/** The example imports along a shortest cycle through this folder, or undefined if there is no cycle. */
function cycleThrough(start, imports) {
  const paths = new Map([[start, []]]);
  for (const [folder, path] of paths) {
    for (const [next, example] of imports.get(folder) ?? []) {
      if (next === start) return [...path, example];
      if (!paths.has(next)) paths.set(next, [...path, example]);
    }
  }
  return undefined;
}

/** `sources` holds the text of each file by its path. Returns one message for each broken rule. */
export function folderFaults(sources) {
  const imports = folderImports(sources);
  const cycles = [...imports.keys()].flatMap((folder) => {
    const cycle = cycleThrough(folder, imports);
    return cycle ? [`Folders import each other: ${cycle.sort().join('; ')}.`] : [];
  });
  const betweenFormats = [...imports]
    .filter(([from]) => posix.dirname(from) === FORMATS && from !== `${FORMATS}/registry`)
    .flatMap(([, targets]) => [...targets].filter(([to]) => to !== `${FORMATS}/common`))
    .map(([, example]) => `Only the registry may import the folder of a format: ${example}.`);
  return [...new Set(cycles), ...betweenFormats];
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const paths = LAYERS.flatMap((layer) =>
    readdirSync(layer, { recursive: true }).map((path) => `${layer}/${path.replaceAll(sep, '/')}`),
  ).filter((path) => path.endsWith('.ts'));
  const faults = folderFaults(Object.fromEntries(paths.map((path) => [path, readFileSync(path, 'utf8')])));
  for (const fault of faults) console.error(fault);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
