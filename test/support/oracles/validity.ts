/** Builds hard parts as a server does, exports each as STEP, and lets FreeCAD judge the ones that are called valid. */
import { Blame } from '../../../server/kernel-pool/blame.ts';
import { ThreadPool } from '../../../server/kernel-pool/thread-pool.ts';
import { partOf } from '../../../shared/history/history.ts';
import { hardPart } from '../generators/hard-parts.ts';
import { readWithFreeCAD } from './freecad.ts';

const SAME_VOLUME = 1e-3;

async function exportAll(seeds) {
  const pool = new ThreadPool({ size: 1, mostThreads: 1, warm: false });
  const parts = [];
  try {
    for (const seed of seeds) {
      const blame = new Blame();
      const run = (job, history, input) =>
        blame.around(history, (barred) => pool.run(job, { ...input, barred }));
      const { family, history } = await hardPart(seed, (start) =>
        run('model', start, { history: start, files: {} }),
      );
      const exported = await run('export', history, {
        part: partOf('Part', history),
        format: 'step',
        options: {},
      });
      parts.push({ seed, family, history, ...exported });
    }
  } finally {
    await pool.close();
  }
  return parts;
}

/**
 * For each seed: the export's `report` and `warnings`; `isRefused`, if a feature failed; and, if the report says
 * valid, FreeCAD's findings `intersectsItself` and `losesSolid`. A refused part is judged without its failed features.
 */
export async function judgeHardParts(seeds) {
  const parts = await exportAll(seeds);
  const passed = parts.filter(({ report }) => report.valid);
  const results = await readWithFreeCAD(
    passed.map(({ bytes }) => ({ bytes, extension: 'step', deepCheck: true })),
  );
  return parts.map((part) => {
    const { report } = part;
    const theirs = results[passed.indexOf(part)];
    const isSame = () =>
      theirs.solids >= report.counts.solids && Math.abs(theirs.volume / report.volume - 1) <= SAME_VOLUME;
    return {
      ...part,
      theirs,
      isRefused: report.features.some(({ status }) => status === 'error'),
      intersectsItself: theirs?.faults?.some((fault) => fault.includes('SelfIntersect')) ?? false,
      losesSolid: theirs !== undefined && !isSame(),
    };
  });
}
