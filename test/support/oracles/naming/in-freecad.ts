/** Lattice parts in real FreeCAD, where a pick is a link such as `Edge12` to the shape of the body's last feature. */
import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { findTool } from '../../harnesses/tools.ts';
import { BLEND_SIZE, BORE_RADIUS, PITCH } from './lattice.ts';

const SCRIPT = fileURLToPath(new URL('in-freecad.py', import.meta.url));
const TIMEOUT = 900_000;

const pointOn = ({ creases: [{ corner }] }) => corner.with(2, corner[2] + 0.5).map((value) => value * PITCH);

async function elementsOf(versions) {
  const folder = await mkdtemp(join(tmpdir(), 'freecad-'));
  try {
    const parts = versions.map(({ part, oracle }) => ({ ...part, blended: oracle.blended.map(pointOn) }));
    const job = { parts, pitch: PITCH, boreRadius: BORE_RADIUS, blendSize: BLEND_SIZE };
    await writeFile(join(folder, 'parts.json'), JSON.stringify(job));
    const env = { ...process.env, FREECAD_CASES: folder, FREECAD_USER_HOME: folder, LC_ALL: 'C.UTF-8' };
    const running = promisify(execFile)(findTool('freecad'), [SCRIPT], {
      env,
      timeout: TIMEOUT,
      maxBuffer: Infinity,
    });
    running.child.stdin.end();
    const { stderr } = await running;
    const text = await readFile(join(folder, 'elements.json'), 'utf8').catch(() => '');
    if (!text) throw new Error(`FreeCAD did not finish: ${stderr}`);
    return JSON.parse(text);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Builds every version, and returns what opens one of them for the judge. */
export async function openerInFreeCAD(versions) {
  const built = await elementsOf(versions);
  return (_version, index) => ({
    elements: built[index],
    resolve: ({ name }) => (built[index].some((element) => element.name === name) ? [name] : []),
  });
}
