/** Asks ADMesh what it makes of an STL file. */
import { execFileSync } from 'node:child_process';
import { findTool } from '../harnesses/tools.ts';

/** What it found wrong, each of which is 0 in a sound file, and its figures for the mesh. */
export function admesh(path) {
  const output = execFileSync(findTool('admesh'), [path], { encoding: 'latin1' });
  const figure = (label) => Number(new RegExp(`${label}\\s*:\\s*(\\S+)`).exec(output)[1]);
  return {
    faults: {
      open: figure('Total disconnected facets'),
      degenerate: figure('Degenerate facets'),
      reversed: figure('Facets reversed'),
      backwards: figure('Backwards edges'),
    },
    parts: figure('Number of parts'),
    volume: figure('Volume'),
  };
}

export const NO_FAULTS = { open: 0, degenerate: 0, reversed: 0, backwards: 0 };
