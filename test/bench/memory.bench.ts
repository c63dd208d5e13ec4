/** Whether memory stays bounded over a long session of edits, each built and meshed. */
import { heapBytes, loadKernel } from '../../kernel-worker/occt/kernel.ts';
import { Regenerator } from '../../kernel-worker/modelling/regeneration/regenerator.ts';
import {
  block,
  circle,
  edge,
  face,
  feature,
  historyOf,
  picked,
  pocket,
} from '../support/generators/histories.ts';
import { finding } from './measure.ts';
import { scaled } from './scale.ts';

const MB = 2 ** 20;
const REGENERATIONS = scaled(5000);
const EDITS_A_BLOCK = 10;

const rim = edge(face('pad', 'end'), face('pad', 'side', 'l0'));

/** A bore and a fillet by turns, on a block that grows now and then. No two are alike, so none is cached. */
function historyAt(round) {
  const size = 2 + round / REGENERATIONS;
  const height = 20 + Math.floor(round / EDITS_A_BLOCK) / 100;
  const bore = pocket('bore', { c: circle(50, 30, size) }, 4);
  const fillet = [feature('fillet', 'round', { edges: picked(rim), radius: size })];
  return historyOf(...block(100, 60, height), ...(round % 2 === 0 ? bore : fillet));
}

export async function run() {
  await loadKernel({ longLived: true });
  using regenerator = await Regenerator.create();
  const samples = Array.from({ length: REGENERATIONS }, (_, round) => {
    const { report } = regenerator.build({ history: historyAt(round), files: {} }).model();
    if (report.counts.faces === 6) throw new Error(`Regeneration ${round} built only the block.`);
    return { heap: heapBytes(), resident: process.memoryUsage.rss() };
  });
  const growth = (what, key, target) => {
    const [halfway, end] = [samples[REGENERATIONS >> 1][key] / MB, samples.at(-1)[key] / MB];
    const detail = `${halfway.toFixed(0)} MB halfway, ${end.toFixed(0)} MB at the end`;
    return finding(`${what} after ${REGENERATIONS} regenerations, against halfway`, end / halfway, {
      ...target,
      detail,
    });
  };
  return [growth('Kernel heap', 'heap', { atMost: 1.05 }), growth('Whole process', 'resident')];
}
