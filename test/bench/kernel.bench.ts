/** How building scales with the number of features: in a warm kernel, and as the command from start to end. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadKernel } from '../../kernel-worker/occt/kernel.ts';
import { Regenerator } from '../../kernel-worker/modelling/regeneration/regenerator.ts';
import { partOf } from '../../shared/history/history.ts';
import { writePartFile } from '../../shared/history/part-file.ts';
import { plate } from '../support/generators/plates.ts';
import { removeFolder, temporaryFolder } from '../support/harnesses/server.ts';
import { timeCommand } from './command.ts';
import { finding, median, timed } from './measure.ts';

const growth = (work, small, large) =>
  finding(`${work} a plate with 500 holes, against 50`, large / small, {
    atMost: 15,
    detail: `${large.toFixed(0)} ms against ${small.toFixed(0)} ms`,
  });

function requireVolume({ volume }, expected) {
  if (Math.abs(volume / expected - 1) > 1e-9) throw new Error(`The volume is ${volume}, not ${expected}.`);
}

async function warm() {
  await loadKernel({ longLived: true });
  using regenerator = await Regenerator.create();
  const timeOf = async (holes, depths) => {
    const times = [];
    for (const depth of depths) {
      const { history, volume } = plate(holes, depth);
      times.push(
        await timed(() => requireVolume(regenerator.build({ history, files: {} }).model().report, volume)),
      );
    }
    return median(times);
  };
  await timeOf(50, [1, 2, 3, 4, 5, 6, 7, 8, 9]);
  const large = await timeOf(500, [10, 11, 12]);
  return growth('Build and mesh', await timeOf(50, [10, 11, 12, 13, 14]), large);
}

function cold() {
  const folder = temporaryFolder();
  try {
    const [small, large] = [50, 500].map((holes) => {
      const { history, volume } = plate(holes);
      const path = join(folder, `${holes}.inksolid`);
      writeFileSync(path, writePartFile(partOf('Plate', history)));
      const run = timeCommand('build', path, '--json');
      requireVolume(JSON.parse(run.stdout), volume);
      return run;
    });
    return [
      growth('`inksolid build` of', small.ms, large.ms),
      finding('Its peak memory', large.peakMb, { unit: 'MB', atMost: 1000 }),
    ];
  } finally {
    removeFolder(folder);
  }
}

export const run = async () => [...cold(), await warm()];
