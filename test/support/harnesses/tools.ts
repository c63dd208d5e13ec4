/** Finds an outside program for a test: `describe.skipIf(!findTool('freecad'))`. */
import { tools } from '../../../infra/tools.js';

const found = new Map();

/** The program's path. Without it a test is skipped with a warning, except under CI, where it fails. */
export function findTool(name) {
  if (!found.has(name)) {
    const path = tools[name].find();
    const advice = `${name} is missing; install Debian's ${tools[name].debian}`;
    if (!path && process.env.CI === 'true') throw new Error(advice);
    if (!path) console.warn(`!!! SKIPPING tests: ${advice}`);
    found.set(name, path);
  }
  return found.get(name);
}
