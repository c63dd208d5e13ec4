import { describe, expect, it } from 'vitest';
import { along, between } from '../support/harnesses/browser.ts';
import { circlePath, rectanglePath } from '../support/generators/handwriting.ts';
import { block, rectangle, sketchOn } from '../support/generators/histories.ts';
import { usePages } from '../support/harnesses/page.ts';
import { byHand, drawBlock, pixelsAt } from '../support/harnesses/story.ts';
import { findTool } from '../support/harnesses/tools.ts';

const shapesOf = async (visitor) => Object.values((await visitor.features())[0]?.curves ?? {});
const strokeCount = (visitor) => visitor.read(({ document }) => document.source.strokes().length);

/** Sends pen events without waiting for each, at the times that they state. */
async function penEvents({ page }) {
  const session = await page.context().newCDPSession(page);
  const pen = (type, [x, y], rest) =>
    session.send('Input.dispatchMouseEvent', {
      type,
      x,
      y,
      button: 'left',
      buttons: Number(type !== 'mouseReleased'),
      clickCount: 1,
      pointerType: 'pen',
      force: 0.5,
      ...rest,
    });
  const touch = (type, ...points) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
  return { pen, touch };
}

describe.skipIf(!findTool('chromium'))('the pen', () => {
  const stage = usePages();
  const open = async (options) => (await stage.open(undefined, options)).user;

  it('leaves no ink for a touch during a pen stroke, and does not move the view', async () => {
    const visitor = await open({ hasTouch: true });
    const { pen, touch } = await penEvents(visitor);
    const camera = await visitor.read(({ viewport }) => viewport.camera.value);
    const line = between([450, 300], [750, 420], 30);
    await pen('mousePressed', line[0]);
    await touch('touchStart', [850, 600]);
    for (const [index, pixel] of line.entries()) {
      await pen('mouseMoved', pixel);
      await touch('touchMove', [850 + 10 * index, 600]);
    }
    await pen('mouseReleased', line.at(-1));
    await touch('touchEnd');
    expect(await shapesOf(visitor)).toMatchObject([{ kind: 'line' }]);
    expect(await strokeCount(visitor)).toBe(1);
    expect(await visitor.read(({ viewport }) => viewport.camera.value)).toEqual(camera);
  });

  it('lands both of two strokes 30 ms apart, and the same whatever their pressure', async () => {
    const drawnWith = async (force) => {
      const visitor = await open();
      const { pen } = await penEvents(visitor);
      let timestamp = Date.now() / 1000;
      for (const line of [between([450, 300], [750, 420], 60), between([450, 450], [750, 570], 60)]) {
        await pen('mousePressed', line[0], { force, timestamp: (timestamp += 0.03) });
        for (const pixel of line) await pen('mouseMoved', pixel, { force, timestamp: (timestamp += 0.01) });
        await pen('mouseReleased', line.at(-1), { force: 0, timestamp });
      }
      return (await shapesOf(visitor)).map((curve) => JSON.stringify(curve)).sort();
    };
    const light = await drawnWith(0.05);
    expect(light).toHaveLength(2);
    expect(await drawnWith(1)).toEqual(light);
  });

  it('previews a held stroke, shows it wet to a peer, and switches its reading in one undo step', async () => {
    const { room, user: visitor } = await stage.open();
    const peer = await stage.browser.openRoom(room.link('view'));
    const stroke = byHand(await pixelsAt(visitor, rectanglePath([-40, -25], 80, 50), 0));
    await visitor.stroke(stroke, { lift: false });
    await visitor.page.locator('.ink-preview-label', { hasText: 'Rectangle' }).waitFor();
    await peer.page.locator('.peer-ink').waitFor();
    expect(await visitor.features()).toEqual([]);

    await (await penEvents(visitor)).pen('mouseReleased', stroke.at(-1), { pointerType: 'mouse' });
    await peer.page.locator('.peer-ink').waitFor({ state: 'detached' });
    const asRectangle = await shapesOf(visitor);
    expect(asRectangle).toHaveLength(4);
    await visitor.page
      .getByRole('group', { name: 'Read the stroke as' })
      .getByRole('button', { pressed: false })
      .first()
      .click();
    expect(await shapesOf(visitor)).not.toEqual(asRectangle);
    await visitor.page.keyboard.press('Control+z');
    expect(await shapesOf(visitor)).toEqual(asRectangle);
  });

  it('erases the curves under the other end of the pen, and draws nothing with it', async () => {
    const { user, page } = await stage.open([sketchOn('XY', 'base', rectangle(0, 0, 100, 60))]);
    const pixels = along(
      await pixelsAt(
        user,
        [
          [50, -10],
          [50, 30],
        ],
        0,
      ),
      4,
    );
    // The DevTools protocol has no eraser. The id is the mouse's, since only a real pointer can be captured.
    const erase = (type, [clientX, clientY]) =>
      page.dispatchEvent('canvas', type, {
        pointerId: 1,
        pointerType: 'pen',
        button: 5,
        buttons: 32,
        clientX,
        clientY,
      });
    await erase('pointerdown', pixels[0]);
    for (const pixel of pixels) await erase('pointermove', pixel);
    await erase('pointerup', pixels.at(-1));
    expect(Object.keys((await user.features())[0].curves).sort()).toEqual(['l1', 'l2', 'l3']);
    expect(await strokeCount(user)).toBe(0);
  });

  it('draws on the ground through a body that is hidden', async () => {
    const { user } = await stage.open(block());
    await user.button('Hide Body 1').click();
    await user.stroke(byHand(await pixelsAt(user, circlePath([50, 30], 15), 20)));
    expect((await user.features()).at(-1).support).toEqual({ kind: 'origin', plane: 'XY' });
  });

  it('makes a square block from an upright rectangle and an arrow that is drawn head first', async () => {
    const visitor = await open();
    await visitor.stroke(byHand(rectanglePath([520, 380], 320, 180)));
    await visitor.stroke(
      byHand([
        [650, 370],
        [680, 330],
        [710, 370],
      ]),
    );
    // The other readings of the head must not cover the start of the shaft.
    await visitor.page.getByRole('group', { name: 'Read the stroke as' }).waitFor();
    await visitor.stroke(
      byHand([
        [680, 428],
        [680, 332],
      ]),
    );
    const { bounds, volume } = await visitor.built();
    const [x, y, z] = bounds[1].map((high, axis) => high - bounds[0][axis]);
    expect(volume / (x * y * z)).toBeCloseTo(1, 4);
    expect(x / y / (320 / 180)).toBeCloseTo(1, 0.7);
  });

  it('draws with a finger', async () => {
    const visitor = await open({ hasTouch: true });
    await visitor.stroke(byHand(await pixelsAt(visitor, circlePath([30, 0], 25), 0)), { device: 'touch' });
    expect(await shapesOf(visitor)).toMatchObject([{ kind: 'circle' }]);
  });

  it('replays who drew what, for this person alone', async () => {
    const { room, user: visitor } = await stage.open();
    await drawBlock(visitor);
    const { volume } = await room.report();
    await visitor.read(({ commands }) => commands.run('replay'));
    const replay = visitor.page.getByRole('group', { name: 'Replay' });
    await replay.getByRole('slider').fill('0.9');
    await visitor.until(({ model }) => model.value.report.volume === 0);
    expect(await replay.textContent()).toContain(await visitor.read(({ author }) => author.value.name));
    expect((await room.report()).volume).toBe(volume);
    await visitor.button('End the replay').click();
    expect((await visitor.built()).volume).toBe(volume);
  });
});
