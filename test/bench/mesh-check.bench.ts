/** `inksolid check` on a million triangles against ADMesh, each as a whole process, and how its time grows with size. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeBinaryStl } from '../../kernel-worker/formats/stl/write-stl.ts';
import { library, meshOfSolid } from '../../kernel-worker/mesh/manifold.ts';
import { findTool } from '../support/harnesses/tools.ts';
import { timeCommand, timeProgram } from './command.ts';
import { finding, median } from './measure.ts';

const RUNS = 5;

/** A ball of n segments has n² / 2 triangles. */
function writeBall(folder, triangles) {
  const solid = library.Manifold.sphere(50, 4 * Math.ceil(Math.sqrt(2 * triangles) / 4));
  const path = join(folder, `${triangles}.stl`);
  writeFileSync(path, writeBinaryStl([{ mesh: meshOfSolid(solid) }]));
  solid.delete();
  return path;
}

const check = (path) => timeCommand('check', path, '--json');

export function run() {
  const folder = mkdtempSync(join(tmpdir(), 'inksolid-bench-'));
  try {
    const [tiny, half, million, double] = [8, 5e5, 1e6, 2e6].map((triangles) => writeBall(folder, triangles));
    const admesh = findTool('admesh');
    // Turn by turn, so that a busy spell on the machine falls on all alike.
    const rounds = Array.from({ length: RUNS }, () => ({
      tiny: check(tiny),
      half: check(half),
      million: check(million),
      double: check(double),
      admesh: admesh && timeProgram(admesh, million),
    }));
    const ms = (name) => median(rounds.map((round) => round[name].ms));
    const detail = (...names) => names.map((name) => `${name} ${Math.round(ms(name))} ms`).join(', ');
    const growth = (ms('double') - ms('tiny')) / (ms('half') - ms('tiny')) / 4;
    return [
      ...(admesh
        ? [
            finding('Check a million triangles, against ADMesh', ms('million') / ms('admesh'), {
              atMost: 1,
              detail: detail('million', 'admesh'),
            }),
          ]
        : []),
      finding('Peak memory for a million', Math.max(...rounds.map((round) => round.million.peakMb)), {
        unit: 'MB',
        atMost: 500,
      }),
      finding('Time a triangle at two million, against half a million', growth, {
        atMost: 1.3,
        detail: detail('tiny', 'half', 'double'),
      }),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
