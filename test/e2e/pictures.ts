/** `npm run pictures` takes the screenshots that the README and the docs show, and draws the start page's examples. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { launchBrowser } from '../support/harnesses/browser.ts';
import { drawBracket, leaveNotes, tracePhoto } from '../support/harnesses/paper-story.ts';
import { roomAt, startTestServer } from '../support/harnesses/server.ts';
import { drawBlock, drawFillet, drawHole, startAndShare } from '../support/harnesses/story.ts';

const FOLDER = 'docs/images';
const EXAMPLES_FOLDER = 'client/start/examples';
const EXAMPLE_SIZE = { width: 320, height: 240 };
const VIEWPORT = { width: 1000, height: 640 };

/** Lays the screenshots out two abreast, each over its caption. */
async function saveStrip({ page }, frames, name) {
  const sheet = await page.context().newPage();
  const figures = frames.map(
    ({ caption, image }, index) => `<figure style="margin: 0">
      <img style="width: 100%; border: 1px solid #d5d8e0; border-radius: 10px" src="data:image/png;base64,${image.toString('base64')}">
      <figcaption style="padding: 6px 2px">${index + 1}. ${caption}</figcaption></figure>`,
  );
  await sheet.setViewportSize({ width: 1640, height: 400 });
  await sheet.setContent(
    `<body style="display: grid; grid-template-columns: 1fr 1fr; gap: 14px 20px; margin: 16px; font: 22px Inter, sans-serif; color: #1d2230">${figures.join('')}`,
  );
  await sheet.screenshot({ path: `${FOLDER}/${name}.png`, fullPage: true });
}

/** The part alone, on a clear ground. The canvas is read in the task that draws it, before the browser clears it. */
function drawPart({ viewport }) {
  const { rig, scene, eye, renderer } = viewport;
  scene.getObjectByName('grid').visible = false;
  rig.zoom(
    1.4,
    viewport.size.value.map((side) => side / 2),
  );
  renderer.render(scene, eye);
  return renderer.domElement.toDataURL('image/webp', 0.85);
}

async function saveExamples(browser, server) {
  for (const { id } of await (await fetch(`${server.url}/api/examples`)).json()) {
    const created = await fetch(`${server.url}/api/rooms?example=${id}`, { method: 'POST' });
    const room = roomAt(server.url, await created.json());
    const visitor = await browser.openRoom(room.link('view'), { viewport: EXAMPLE_SIZE });
    const [, base64] = (await visitor.read(drawPart)).split(',');
    writeFileSync(`${EXAMPLES_FOLDER}/${id}.webp`, base64, 'base64');
    await browser.closePages();
  }
}

async function savePaperStory(browser, server) {
  const [first, second] = await startAndShare(browser, server);
  const frames = [];
  const keep = async ({ page }, caption) => frames.push({ caption, image: await page.screenshot() });
  await tracePhoto(first, second);
  await leaveNotes(second);
  await drawBracket(first, () => keep(first, 'Trace a photo, leave notes, and draw a bracket in 3D'));
  await keep(first, '“Make it solid” turns the picture into a sketch and an extrude');
  await saveStrip(first, frames, 'paper');
  await browser.closePages();
}

for (const folder of [FOLDER, EXAMPLES_FOLDER]) mkdirSync(folder, { recursive: true });
const [server, browser] = await Promise.all([startTestServer(), launchBrowser()]);
try {
  await savePaperStory(browser, server);
  await saveExamples(browser, server);
  const [first, second] = await startAndShare(browser, server, { viewport: VIEWPORT });
  const frames = [];
  const keep = async ({ page }, caption) => frames.push({ caption, image: await page.screenshot() });
  const whileWet = (watcher, caption) => async () => {
    await watcher.page.locator('.peer-ink, .wet-ink').first().waitFor();
    await keep(watcher, caption);
  };

  await drawBlock(first, whileWet(first, 'A rough rectangle, and an arrow to pull it up'));
  const { bounds } = await second.built();
  await drawHole(second, bounds, whileWet(first, 'Someone else cuts a hole, and you watch their ink'));
  await first.built();
  await drawFillet(first, bounds, whileWet(first, 'An upside-down check rounds an edge'));

  await second.row('Extrude 1').getByRole('textbox').fill('45');
  await second.page.keyboard.press('Enter');
  await second.openPanel('Live macro');
  await second.page.getByLabel('Macro text').getByText('PartDesign').first().waitFor();
  await second.built();
  await second.read(({ commands }) => commands.run('fit'));
  await second.built();
  await keep(second, 'Change the height: the hole, the fillet and the FreeCAD macro follow');
  await saveStrip(first, frames, 'story');

  await first.page.setViewportSize({ width: 1000, height: 860 });
  await first.button('Gestures').click();
  await first.page.locator('.gesture-guide').screenshot({ path: `${FOLDER}/gestures.png` });
} finally {
  await browser.close().finally(() => server.stop());
}
