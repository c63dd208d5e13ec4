/** The page in real Chromium: its first load, its draw calls, and its main thread's CPU time for one more stroke. */
import { sum } from '../../shared/collections.ts';
import { along, launchBrowser } from '../support/harnesses/browser.ts';
import { plate } from '../support/generators/plates.ts';
import { startTestServer } from '../support/harnesses/server.ts';
import { FEW, MANY, partWithStrokes, strokeFinding } from './ink.ts';
import { finding, median } from './measure.ts';

const WARM_UP = 2;
const MEASURED = 7;
const LIGHT = { deviceScaleFactor: 0.5 };

/** Opens a room with an empty cache. Its bytes are the page's own, as sent, and not the part's. */
async function firstVisit(server, browser, content) {
  const user = await browser.openRoom((await server.createRoom(content)).link(), LIGHT);
  const seen = await user.read(async ({ viewport, model }) => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    const loads = ['navigation', 'resource'].flatMap((type) => performance.getEntriesByType(type));
    return {
      sizes: loads.filter(({ name }) => !name.includes('/api/')).map((load) => load.encodedBodySize),
      calls: viewport.renderer.info.render.calls,
      faces: model.value.report.counts.faces,
    };
  });
  await browser.closePages();
  return seen;
}

async function firstVisits(server, browser) {
  const plain = await firstVisit(server, browser, plate(1).history);
  const drilled = await firstVisit(server, browser, plate(50).history);
  return [
    finding('First load of a room, compressed', sum(plain.sizes, (size) => size) / 1000, {
      unit: 'kB',
      atMost: 400,
      detail: `${plain.sizes.length} files`,
    }),
    finding(`Draw calls for ${drilled.faces} faces, against ${plain.faces}`, drilled.calls / plain.calls, {
      atMost: 1,
      detail: `${drilled.calls} against ${plain.calls}`,
    }),
  ];
}

async function millisecondsPerStroke(server, browser, count) {
  const room = await server.createRoom(partWithStrokes(count));
  const user = await browser.openRoom(room.link(), LIGHT);
  const session = await user.page.context().newCDPSession(user.page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const spent = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value *
    1000;
  const costs = [];
  for (let index = 0; index < WARM_UP + MEASURED; index++) {
    const before = await spent();
    await user.stroke(
      along(
        [
          [420, 40 + index * 16],
          [620, 40 + index * 16],
        ],
        40,
      ),
    );
    await user.until(({ connection, feed }) => connection.state.value === 'saved' && feed.settled.value);
    costs.push((await spent()) - before);
  }
  const drawn = (await user.read(({ document }) => document.source.layout.strokes.size)) - count;
  if (drawn !== WARM_UP + MEASURED) throw new Error(`Only ${drawn} strokes landed.`);
  await browser.closePages();
  return median(costs.slice(WARM_UP));
}

export async function run() {
  const [server, browser] = await Promise.all([startTestServer(), launchBrowser()]);
  try {
    const few = await millisecondsPerStroke(server, browser, FEW);
    const many = await millisecondsPerStroke(server, browser, MANY);
    return [strokeFinding('in the page', few, many), ...(await firstVisits(server, browser))];
  } finally {
    await browser.close();
    await server.stop();
  }
}
