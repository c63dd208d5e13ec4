/**
 * Sketches that are dimensioned to each other and to the model keep their sides through changes of up to ten times, by
 * every route that can change a size. The closed form knows on which side everything belongs.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { SketchEditor } from '../../client/sketching/editor.ts';
import { solveJob } from '../../kernel-worker/modelling/sketch/solver.ts';
import { mapValues } from '../../shared/collections.ts';
import { HistoryDocument } from '../../shared/history/document/history-document.ts';
import { partOf } from '../../shared/history/history.ts';
import { writePartFile } from '../../shared/history/part-file.ts';
import { ok } from '../../shared/result.ts';
import { setDimension } from '../../shared/sketching/set-size.ts';
import { dimensionedTray } from '../support/generators/dimensioned-tray.ts';
import { buildHistory } from '../support/harnesses/build.ts';
import { inksolid } from '../support/harnesses/processes.ts';
import { removeFolder, startTestServer, temporaryFolder } from '../support/harnesses/server.ts';

// A refusal in the page is a toast, which needs a browser. Here it fails the test.
vi.mock('../../client/ui/toasts.ts', () => ({
  toast: (message) => expect.unreachable(message),
  toastError: (error) => Promise.reject(error),
}));

const folder = temporaryFolder();
let server;
beforeAll(async () => (server = await startTestServer()));
afterAll(() => server.stop().then(() => removeFolder(folder)));

/** The page's own editor, which solves each change and stores the solved coordinates, without a canvas. */
function pageOf(history) {
  const document = HistoryDocument.fromPart(partOf('Tray', history));
  const current = { peek: () => document.history };
  let built = buildHistory(document.history);
  const editor = new SketchEditor({
    document: { history: current, apply: (edits) => document.apply(edits) },
    feed: { ask: async (_, input) => ok(solveJob(input)) },
    sketches: {
      get(id) {
        const solved = built.model().sketches[id];
        const feature = document.history.features.find((each) => each.id === id);
        return solved && { feature, solved, frame: solved.frame, curves: solved.curves };
      },
    },
  });
  async function after(change) {
    change(editor);
    await editor.queue;
    built = buildHistory(document.history);
    return built.report;
  }
  return { after };
}

/** Each opens a tray, and returns a function that changes one size and gives the report. */
const routes = {
  'a dimension in the page'({ history, sketchOf }) {
    const page = pageOf(history.withNumbers);
    const retyped = (name, value) => (figure) =>
      setDimension(figure, name, { ...figure.constraints[name], value });
    return (name, value) => page.after((editor) => editor.change(sketchOf(name), retyped(name, value)));
  },
  'a variable in the page'({ history }) {
    const page = pageOf(history.withVariables);
    return (name, value) => page.after((editor) => editor.changeVariable({ op: 'variable', name, value }));
  },
  async 'a dimension through the API'({ history, sketchOf }) {
    const room = await server.createRoom(history.withNumbers);
    return (name, value) =>
      room.call('PATCH', `/features/${sketchOf(name)}`, { [name]: value }).then(room.report);
  },
  async 'a variable through the API'({ history }) {
    const room = await server.createRoom(history.withVariables);
    return (name, value) => room.call('PATCH', '/variables', { [name]: value }).then(room.report);
  },
};

function expectTray(report, tray, sizes) {
  const { volume, area } = tray.closedForm(sizes);
  expect(
    report.features.filter(({ message }) => message),
    JSON.stringify(sizes),
  ).toEqual([]);
  expect(report.volume / volume, JSON.stringify(sizes)).toBeCloseTo(1, 7);
  expect(report.area - area, JSON.stringify(sizes)).toBeCloseTo(0, 2);
}

describe.each(Object.entries(routes))('changing %s', (route, open) => {
  test.each([1, 2])('keeps every side, and going back restores the part (seed %d)', async (seed) => {
    const tray = dimensionedTray(seed + route.length);
    const change = await open(tray);
    let { sizes } = tray;
    const undo = [];
    for (let count = 0; count < 5; count++) {
      const [name, value] = tray.nextChange(sizes);
      undo.unshift([name, sizes[name]]);
      sizes = { ...sizes, [name]: value };
      expectTray(await change(name, value), tray, sizes);
    }
    let report;
    for (const [name, value] of undo) report = await change(name, value);
    expectTray(report, tray, tray.sizes);
  });
});

test.each(['withNumbers', 'withVariables'])('--set keeps every side of a part %s', async (form) => {
  const tray = dimensionedTray(form.length);
  let { sizes } = tray;
  for (let count = 0; count < 12; count++)
    sizes = { ...sizes, ...Object.fromEntries([tray.nextChange(sizes)]) };
  const file = join(folder, `${form}.inksolid`);
  writeFileSync(file, writePartFile(partOf('Tray', tray.history[form])));
  const settings = mapValues(sizes, (value, name) =>
    form === 'withNumbers' ? `${tray.sketchOf(name)}.${name}=${value}` : `${name}=${value}`,
  );
  const flags = Object.values(settings).flatMap((setting) => ['--set', setting]);
  expectTray(JSON.parse((await inksolid(['build', file, '--json', ...flags])).stdout), tray, sizes);
});

test('the API stores the sides of a sketch that it is sent, and a program can change one', async () => {
  const tray = dimensionedTray(1);
  const [base, pad, inside] = tray.history.withNumbers.features;
  const room = await server.createRoom([base, pad]);
  const { constraints } = await room.call('POST', '/features', inside);
  expect(['left', 'right']).toContain(constraints.wall0.side);
  const wall0 = { ...constraints.wall0, side: constraints.wall0.side === 'left' ? 'right' : 'left' };
  await room.call('PATCH', '/features/inside', { constraints: { ...constraints, wall0 } });
  const { sketches } = buildHistory(await room.call('GET', '/history')).model();
  expect(sketches.inside.curves.m0.start[1]).toBeCloseTo(-tray.sizes.wall0);
});
