import { describe, expect, it } from 'vitest';
import { basisOf } from '../../shared/geometry/camera.ts';
import { along, between } from '../support/harnesses/browser.ts';
import { block, circle, feature, sketchOn } from '../support/generators/histories.ts';
import { SCREENS, usePages } from '../support/harnesses/page.ts';
import { findTool } from '../support/harnesses/tools.ts';

const near = (values, digits = 1) => values.map((value) => expect.closeTo(value, digits));
const cameraOf = (user) => user.read(({ viewport }) => viewport.camera.value);
const afterFrames = (user, count) =>
  user.read(async ({ viewport }, frames) => {
    for (let i = 0; i < frames; i++) await new Promise(requestAnimationFrame);
    return { ...viewport.renderer.info.render };
  }, count);

describe.skipIf(!findTool('chromium'))('the viewport', () => {
  const stage = usePages();

  it('zooms at the cursor, orbits about the point under it, and looks at a face', async () => {
    const { user, page } = await stage.open(block());
    const point = [80, 20, 20];
    const pixel = (await user.toScreen(point)).map(Math.round);
    const before = await cameraOf(user);
    await page.mouse.move(...pixel);
    await page.mouse.wheel(0, -200);
    await expect
      .poll(async () => (await cameraOf(user)).projection.height)
      .toBeLessThan(before.projection.height);
    await user.stroke(along([pixel, [pixel[0] + 60, pixel[1] + 20]]), { button: 'right' });
    expect(basisOf(await cameraOf(user)).forward).not.toEqual(near(basisOf(before).forward));
    expect(await user.toScreen(point)).toEqual(near(pixel, -0.6));

    await user.tap(point);
    await user.button('Look at face').click();
    expect(basisOf(await cameraOf(user)).forward).toEqual(near([0, 0, -1], 6));
    await page.keyboard.press('0');
    await page.locator('[data-side=Front] .zone').nth(4).click();
    expect(basisOf(await cameraOf(user)).forward).toEqual(near([0, 1, 0], 6));
    expect(await user.read(({ plane }) => plane.current.value.support.plane)).toBe('ZX');
  });

  it('leaves no ink from two fingers, from a palm, or from a touch during a pen stroke', async () => {
    const { user, page } = await stage.open(undefined, {
      hasTouch: true,
      viewport: { width: 820, height: 1100 },
    });
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...points) =>
      session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: points.map(([x, y, radius = 5], id) => ({ x, y, id, radiusX: radius, radiusY: radius })),
      });
    const strokes = () => user.read(({ document }) => document.source.strokes().length);
    const before = await cameraOf(user);

    await touch('touchStart', [400, 500]);
    await touch('touchMove', [350, 500]);
    await touch('touchStart', [350, 500], [450, 500]);
    await touch('touchMove', [300, 500], [500, 500]);
    await touch('touchEnd');
    expect((await cameraOf(user)).projection.height).toBeCloseTo(before.projection.height / 2);

    await touch('touchStart', [300, 700, 60]);
    await touch('touchMove', [500, 700, 60]);
    await touch('touchEnd');
    expect(await strokes()).toBe(0);

    await user.stroke(between([300, 400], [500, 460], 25), { device: 'pen', lift: false });
    await user.stroke(between([300, 800], [500, 860], 50), { device: 'touch' });
    await session.send('Input.dispatchMouseEvent', {
      type: 'mouseReleased',
      x: 500,
      y: 460,
      button: 'left',
      pointerType: 'pen',
    });
    expect(await strokes()).toBe(1);
  });

  it('takes a tap on a button straight after a quick stroke by finger', async () => {
    const { user, page } = await stage.open(block(), { hasTouch: true });
    const { x, y } = await user.button('Exact shapes').boundingBox();
    await user.flick(between([400, 150], [500, 150], 8));
    await page.touchscreen.tap(x + 9, y + 9);
    await expect.poll(() => page.getByRole('menu').count()).toBe(1);
  });

  it('gives the canvas a stroke that begins on a label', async () => {
    const { user, page } = await stage.open(block());
    await user.tap([50, 30, 20]);
    const { x, y } = await page.getByRole('button', { name: 'Depth 20 mm' }).boundingBox();
    await user.stroke(between([x + 20, y + 10], [x + 100, y + 90], 20));
    expect(await user.read(({ document }) => document.source.strokes()[0].points[0].slice(0, 2))).toEqual(
      near([x + 20, y + 10], -0.3),
    );
  });

  it('takes as many draw calls for 100 faces as for 7, and draws nothing while nothing changes', async () => {
    const holes = Object.fromEntries(
      Array.from({ length: 96 }, (_, i) => [
        `c${i}`,
        circle(6 + (i % 12) * 8, 5 + Math.floor(i / 12) * 7, 2),
      ]),
    );
    const drilled = [
      sketchOn('XY', 'holes', holes),
      feature('extrude', 'drill', { sketch: 'holes', operation: 'cut', depth: 20 }),
    ];
    const bore = feature('cylinder', 'bore', { radius: 1, height: 20, x: 2, y: 2, operation: 'cut' });
    const { user } = await stage.open([...block(), bore]);
    const plain = await afterFrames(user, 3);
    await user.read(
      ({ document }, features) =>
        void document.apply(features.map((added) => ({ op: 'add', feature: added }))),
      drilled,
    );
    expect((await user.built()).counts.faces).toBe(103);
    const busy = await afterFrames(user, 3);
    expect(busy.triangles).toBeGreaterThan(10 * plain.triangles);
    expect(busy.calls).toBe(plain.calls);
    expect((await afterFrames(user, 10)).frame).toBe(busy.frame);
  });

  it('keeps the part beside the drawer on a tablet, also after Fit', async () => {
    const { user, page } = await stage.open(block(), { viewport: { width: 1000, height: 700 } });
    await user.openPanel('Variables');
    const drawer = await page.getByRole('complementary').boundingBox();
    const expectBeside = async () => {
      expect((await user.toScreen([0, 0, 0]))[0]).toBeGreaterThan(0);
      expect((await user.toScreen([100, 60, 0]))[0]).toBeLessThan(drawer.x);
    };
    await expectBeside();
    await user.button('Fit').click();
    await expectBeside();
    await user.button('Close the drawer').click();
    await user.row('pad').waitFor();
  });

  it('keeps every control on the screen of a phone, and the part and the hint above its sheet', async () => {
    const { user, page } = await stage.open(block(), SCREENS.phone);
    const cutOff = () =>
      page.$$eval('.chrome button, .chrome input', (controls) =>
        controls
          .filter(
            (control) =>
              control.checkVisibility() &&
              (control.getBoundingClientRect().left < 0 ||
                control.getBoundingClientRect().right > innerWidth),
          )
          .map((control) => control.ariaLabel),
      );
    expect(await cutOff()).toEqual([]);
    await user.button('History').tap();
    await user.row('pad').getByText('pad').tap();
    const sheet = await page.getByRole('region', { name: 'Properties' }).boundingBox();
    expect((await user.toScreen([100, 0, 0]))[1]).toBeLessThan(sheet.y);
    expect(await cutOff()).toEqual([]);

    await user.button('Edit sketch').tap();
    await user.button('Done').tap();
    await user.button('Fillet').tap();
    const hint = await page.getByText('Edges: pick an edge').boundingBox();
    const filletSheet = await page.getByRole('region', { name: 'Properties' }).boundingBox();
    expect(hint.y + hint.height).toBeLessThanOrEqual(filletSheet.y);
  });
});
