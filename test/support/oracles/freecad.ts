/**
 * Real FreeCAD, as a judge of what we export. Every function takes many cases, as they share one process.
 * A result has `volume`, `area`, `wireLength`, `solids`, `faces`, `bounds` and `valid`.
 */
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findTool } from '../harnesses/tools.ts';

const DRIVER = fileURLToPath(new URL('freecad-driver.py', import.meta.url));
/** The driver stops a case that spins, and the rest go to a new process. This is for one that waits for ever. */
const PROCESS_TIMEOUT = 900_000;

function runDriver(folder) {
  // A home of its own keeps the developer's preferences out, and FreeCAD's out of theirs.
  const env = { ...process.env, FREECAD_CASES: folder, FREECAD_USER_HOME: folder, LC_ALL: 'C.UTF-8' };
  const options = { env, cwd: folder, timeout: PROCESS_TIMEOUT, killSignal: 'SIGKILL', maxBuffer: Infinity };
  return new Promise((resolve) => {
    execFile(findTool('freecad'), [DRIVER], options, (_error, _stdout, stderr) =>
      resolve(stderr),
    ).stdin.end();
  });
}

async function runCases(cases) {
  const folder = await mkdtemp(join(tmpdir(), 'freecad-'));
  const path = (index, extension) => join(folder, `${index}.${extension}`);
  const unfinished = () => cases.filter((_, index) => !existsSync(path(index, 'json'))).length;
  try {
    await writeFile(
      join(folder, 'cases.json'),
      JSON.stringify(cases.map((each) => ({ ...each, bytes: undefined }))),
    );
    for (const [index, { bytes, extension }] of cases.entries()) {
      if (bytes) await writeFile(path(index, extension), bytes);
    }
    for (let left = unfinished(); left > 0; left = unfinished()) {
      const complaints = await runDriver(folder);
      if (unfinished() === left) throw new Error(`FreeCAD did not run: ${complaints}`);
    }
    return await Promise.all(
      cases.map(async (_, index) => ({
        ...JSON.parse(await readFile(path(index, 'json'), 'utf8')),
        ...(existsSync(path(index, 'FCStd')) && { fcstd: await readFile(path(index, 'FCStd')) }),
      })),
    );
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/**
 * A case is `{ macro, edit?, save? }`. An edit is `{ label, property, value }`, as in
 * `{ label: 'Extrude 1', property: 'Length', value: 35 }`, or `{ variable, value }`. The result also has `errors` and
 * `objects`; `edited`, the same again after the edit; and with `save`, `fcstd`, the document as it was before it.
 * A script that knows its volume better than FreeCAD measures it sets `exact_volume`.
 */
export const runMacros = (cases) =>
  runCases(
    cases.map((each) => ({
      ...each,
      macro: typeof each.macro === 'string' ? each.macro : new TextDecoder().decode(each.macro),
    })),
  );

/**
 * A case is `{ bytes, extension, labels?, deepCheck? }`, of a STEP or IGES file. With `labels`, the result has those of
 * its parts. With `deepCheck`, it has `faults`: the lines that `check(True)` reports for its solids.
 */
export const readWithFreeCAD = (files) => runCases(files);
