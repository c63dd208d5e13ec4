/** The steps of the two-person story, drawn by hand. The end-to-end test and the README's pictures both play it. */
import { arrowPath, checkPath, circlePath, handwrite, rectanglePath } from '../generators/handwriting.ts';
import { seededRandom } from '../generators/random.ts';

export const pixelsAt = (visitor, points, z) => Promise.all(points.map((at) => visitor.toScreen([...at, z])));

/** Every other sample is plenty, and each costs a round trip to the browser. */
export const byHand = (path, seed = 1) =>
  handwrite(path, seededRandom(seed), { sloppiness: 0.7 })
    .filter((_, index, all) => index % 2 === 0 || index === all.length - 1)
    .map(([x, y]) => [x, y]);

/** `whileWet` runs when the stroke is whole, before the pen lifts. */
async function draw(visitor, path, options) {
  await visitor.stroke(byHand(path), options);
  await visitor.built();
}

const arrow = async (visitor, from, to) =>
  arrowPath(await visitor.toScreen(from), await visitor.toScreen(to));
const middleOf = ([low, high]) => [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2];

/** One person starts a room and shares it. The other joins as if over a LAN, where the page is no secure context. */
export async function startAndShare(browser, server, options) {
  const first = await browser.visit(server.url, options);
  await first.button('Start drawing').click();
  await first.page.waitForURL(/\/r\//);
  await first.built();
  await first.page.getByRole('button', { name: /^Share/ }).click();
  const field = first.page.getByLabel('Link to edit');
  let link = '';
  while (!link.includes('#key=')) link = await field.inputValue();
  await first.page.keyboard.press('Escape');
  return [first, await browser.openRoom(link, { ...options, lan: true })];
}

export async function drawBlock(visitor, whileWet) {
  await draw(visitor, await pixelsAt(visitor, rectanglePath([-50, -30], 100, 60), 0));
  await draw(visitor, await arrow(visitor, [0, 0, 0], [0, 0, 30]), { whileWet });
}

export async function drawHole(visitor, bounds, whileWet) {
  const [middle, top] = [middleOf(bounds), bounds[1][2]];
  await draw(visitor, await pixelsAt(visitor, circlePath(middle, 14), top), { device: 'pen' });
  await draw(visitor, await arrow(visitor, [...middle, top], [...middle, -8]), { device: 'pen', whileWet });
}

/** On the top front edge. */
export async function drawFillet(visitor, [low, high], whileWet) {
  await draw(visitor, checkPath(await visitor.toScreen([low[0] + 25, low[1], high[2]]), 70, 'inverted'), {
    whileWet,
  });
}
