import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { readStl } from '../../../kernel-worker/formats/stl/read-stl.ts';
import { inspect } from '../../../kernel-worker/mesh/inspect.ts';
import { meshOfSolid } from '../../../kernel-worker/mesh/manifold.ts';
import { filterTriangles } from '../../../kernel-worker/mesh/mesh.ts';
import { launchBrowser } from '../../support/harnesses/browser.ts';
import { block } from '../../support/generators/histories.ts';
import { box, stlOf, tableSolid } from '../../support/generators/meshes.ts';
import { startTestServer } from '../../support/harnesses/server.ts';
import { findTool } from '../../support/harnesses/tools.ts';

const PHONE = { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true };

const sees = (visitor, text) => visitor.page.locator('.fabrication').getByText(text).waitFor();

async function type(visitor, label, text) {
  const input = visitor.page.getByRole('textbox', { name: label });
  await input.fill(text);
  await input.press('Enter');
}

async function downloaded(visitor, label) {
  const [download] = await Promise.all([
    visitor.page.waitForEvent('download'),
    visitor.button(label).click(),
  ]);
  return readFileSync(await download.path());
}

/** How many pixels of the canvas are a strong red, as faults and the worst overhangs are, and nothing else is. */
const redPixels = (visitor) =>
  visitor.read(({ viewport: { renderer, scene, eye } }) => {
    renderer.render(scene, eye);
    const gl = renderer.getContext();
    const pixels = new Uint8Array(4 * gl.drawingBufferWidth * gl.drawingBufferHeight);
    gl.readPixels(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    let count = 0;
    for (let i = 0; i < pixels.length; i += 4)
      if (pixels[i] > pixels[i + 1] + 25 && pixels[i + 3] === 255) count++;
    return count;
  });

describe.skipIf(!findTool('chromium'))('the fabrication panel', () => {
  let server;
  let browser;
  beforeAll(async () => ([server, browser] = await Promise.all([startTestServer(), launchBrowser()])));
  afterEach(() => browser.closePages());
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  it("asks for a tiny mesh's units, shows its hole, and repairs it", async () => {
    const holed = filterTriangles(box([1, 1, 2]), (triangle) => triangle > 0);
    const room = await server.createRoom({ filename: 'clip.stl', bytes: stlOf(holed) });
    const designer = await browser.openRoom(room.link('edit'));
    await designer.button('Inches: 50.8 mm').click();
    await designer.page.getByRole('region', { name: 'File units' }).waitFor({ state: 'hidden' });
    await designer.built();
    const unmarked = await redPixels(designer);

    await designer.openPanel('Make');
    await sees(designer, 'Open edges');
    expect(await redPixels(designer)).toBeGreaterThan(unmarked + 200);
    await designer.button('Repair').click();
    await sees(designer, 'Filled 1 hole');
    expect(await designer.built()).toMatchObject({ valid: true, volume: expect.closeTo(2 * 25.4 ** 3, 1) });
    expect(await redPixels(designer)).toBeLessThan(unmarked + 50);
  });

  it('takes a viewer on a phone from overhangs to files', async () => {
    const room = await server.createRoom({ filename: 'table.stl', bytes: stlOf(meshOfSolid(tableSolid())) });
    const maker = await browser.openRoom(room.link('view'), PHONE);
    await maker.button('Menu').tap();
    await maker.page.getByRole('menuitem', { name: 'Make' }).tap();
    await sees(maker, 'Sound');
    expect(await maker.button('Repair').count()).toBe(0);

    await maker.button('Overhangs').tap();
    await sees(maker, '800 mm² leans');
    expect(await redPixels(maker)).toBeGreaterThan(1000);
    await maker.button('Thin walls').tap();
    await type(maker, 'Thinnest wall', '0.25 in');
    await sees(maker, 'down to 5 mm');
    await maker.button('Supports').tap();
    const { check } = inspect(readStl(await downloaded(maker, 'STL with part')));
    await sees(maker, `${check.shells - 1} pillars`);

    await maker.button('Orientation').tap();
    await maker.page.getByRole('button', { name: /−Z up.*Best/ }).tap();
    await maker.button('Layers').tap();
    await maker.page.getByRole('slider', { name: 'Layer' }).fill('3');
    await sees(maker, 'Layer 3 of 125');
    await sees(maker, '900 mm²');
    expect(String(await downloaded(maker, 'Layer as SVG'))).toContain('id="layer-3"');
    expect(await maker.page.evaluate('document.documentElement.scrollWidth')).toBe(PHONE.viewport.width);
  });

  it('follows an edit, and asks for the profile of the selected flat face', async () => {
    const room = await server.createRoom(block());
    const maker = await browser.openRoom(room.link('view'));
    await maker.openPanel('Make');
    await maker.button('Layers').click();
    await sees(maker, 'of 100');
    await room.call('PATCH', '/features/pad', { depth: 30 });
    await sees(maker, 'of 150');

    await maker.button('Drawing and cutting').click();
    expect(await maker.button('Profile DXF').isDisabled()).toBe(true);
    await maker.tap([50, 30, 30]);
    const [request] = await Promise.all([
      maker.page.waitForRequest(/export\/dxf/),
      maker.button('Profile DXF').click(),
    ]);
    expect(new URL(request.url()).searchParams.get('face')).toBe('pad.end');
  });
});
