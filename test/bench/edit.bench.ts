/**
 * From an edit of a part's first depth to the new mesh at another client, beside FreeCAD PartDesign recomputing the same
 * features, which it neither meshes nor sends. Then what undo, redo and joining cost in the same rooms.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FACET_BYTES, FIRST_FACET } from '../../kernel-worker/formats/stl/layout.ts';
import { inPackage } from '../../server/package-root.ts';
import { sum } from '../../shared/collections.ts';
import { readPartFile } from '../../shared/history/part-file.ts';
import { ModelClient, until } from '../support/harnesses/clients.ts';
import { runMacros } from '../support/oracles/freecad.ts';
import { plate } from '../support/generators/plates.ts';
import { removeFolder, temporaryFolder } from '../support/harnesses/server.ts';
import { findTool } from '../support/harnesses/tools.ts';
import { openLiveRoom, withServer } from './live-room.ts';
import { finding, median } from './measure.ts';
import { scaled } from './scale.ts';

const WARM_UP = scaled(12);
const MEASURED = scaled(11);
const HOLES = scaled(50);
const DEPTH_STEP = 0.1;

const enclosure = readPartFile(readFileSync(inPackage('examples/enclosure.inksolid'), 'utf8'));
/** FreeCAD takes seconds over each edit of the plate, so it gets fewer. */
const parts = [
  {
    title: `a plate with ${HOLES} holes`,
    history: plate(HOLES).history,
    from: 10,
    target: 12,
    rounds: 1,
    peerEdits: scaled(3),
  },
  {
    title: 'the enclosure',
    history: enclosure.history,
    from: 30,
    target: 3,
    rounds: scaled(7),
    peerEdits: MEASURED,
  },
];

async function timeFreeCAD(macro, label, depths) {
  const folder = temporaryFolder();
  try {
    const path = join(folder, 'times.json');
    const call = `time_edits(${[label, depths, path].map((value) => JSON.stringify(value))})`;
    const timing = readFileSync(join(import.meta.dirname, 'recompute.py'), 'utf8');
    const timed = macro.replace(/^results = build\(\)$/m, (build) => [timing, build, call].join('\n'));
    const [{ valid, errors, volume }] = await runMacros([{ macro: timed }]);
    if (!valid) throw new Error(`FreeCAD could not rebuild it: ${errors}`);
    return { ms: median(JSON.parse(readFileSync(path, 'utf8'))), volume };
  } finally {
    removeFolder(folder);
  }
}

/** The two take turns, so that a busy spell on the machine falls on both alike. */
async function editing(
  { room, author, peer, timeToPeer },
  { title, history, from, target, rounds, peerEdits },
) {
  const macro = await (await room.request('GET', '/export/freecad')).text();
  const pad = history.features.find(({ type }) => type === 'extrude');
  // Each depth is new, so that no cache holds the answer.
  const depths = [];
  async function timeEdits(count) {
    const times = [];
    while (times.length < count) {
      depths.push(from + DEPTH_STEP * (depths.length + 1));
      times.push(await timeToPeer(() => author.set(pad.id, { depth: depths.at(-1) })));
    }
    return times;
  }
  const [first] = await timeEdits(WARM_UP);
  const work = `Edit to a peer's mesh, ${title}`;
  if (!findTool('freecad'))
    return finding(work, median(await timeEdits(MEASURED)), {
      unit: 'ms',
      detail: 'FreeCAD is not installed',
    });

  const turns = [];
  while (turns.length < rounds) {
    const ours = median(await timeEdits(MEASURED));
    const theirs = await timeFreeCAD(macro, pad.name, depths.slice(-peerEdits));
    if (Math.abs(peer.model.report.volume / theirs.volume - 1) > 1e-6)
      throw new Error(`FreeCAD built another solid for ${title}.`);
    turns.push({ ours, theirs: theirs.ms, ratio: theirs.ms / ours });
  }
  const typical = (key) => median(turns.map((turn) => turn[key]));
  const detail = [
    `${typical('ours').toFixed(0)} ms against ${typical('theirs').toFixed(0)} ms`,
    `by round ${turns.map(({ ratio }) => ratio.toFixed(1)).join(', ')}`,
    `the first edit took ${first.toFixed(0)} ms`,
  ].join('; ');
  return finding(`${work}, times faster than FreeCAD`, typical('ratio'), { atLeast: target, detail });
}

async function returning(server, { room, author, timeToPeer }, { title }) {
  const jobs = () => server.metric('inksolid_job_seconds_count');
  // A report waits for the test for crossing faces, which each model needs once.
  for (const step of ['undo', 'redo']) {
    await timeToPeer(() => author.steps[step]());
    await room.report();
  }
  const before = await jobs();
  const times = [await timeToPeer(() => author.steps.undo()), await timeToPeer(() => author.steps.redo())];
  const newcomer = new ModelClient(room);
  const { model, bytes } = await until(() => newcomer.frames[0]);
  const triangles = sum(
    model.bodies.flatMap(({ faces }) => faces),
    ({ indices }) => indices.length / 3,
  );
  const stlBytes = FIRST_FACET + FACET_BYTES * triangles;
  return [
    finding(`Kernel work for undo, redo and a join, ${title}`, (await jobs()) - before, {
      unit: 'jobs',
      atMost: 0,
      detail: `undo took ${times[0].toFixed(0)} ms and redo ${times[1].toFixed(0)} ms`,
    }),
    finding(`Model to a new client, against binary STL, ${title}`, (100 * bytes) / stlBytes, {
      unit: '%',
      atMost: 30,
      detail: `${bytes} bytes, with edges and names, against ${stlBytes}`,
    }),
  ];
}

export const run = () =>
  withServer(async (server) => {
    const findings = [];
    for (const part of parts) {
      const live = await openLiveRoom(server, part.history);
      findings.push(await editing(live, part), ...(await returning(server, live, part)));
    }
    return findings;
  });
