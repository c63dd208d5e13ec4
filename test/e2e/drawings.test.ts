import { describe, expect, it } from 'vitest';
import { viewFrames } from '../../shared/drawing/views.ts';
import { feature, line, originPlane } from '../support/generators/histories.ts';
import { downloaded, drop, type, usePages } from '../support/harnesses/page.ts';
import { bracket, dxfOf, thirdAngle, visible } from '../support/generators/sheets.ts';
import { findTool } from '../support/harnesses/tools.ts';

/** The pixel at which a point of the sheet shows. */
const onSheet = (page, point) =>
  page.getByRole('img', { name: 'The sheet' }).evaluate((sheet, [x, y]) => {
    const pixel = new DOMPoint(x, -y).matrixTransform(sheet.getScreenCTM());
    return [pixel.x, pixel.y];
  }, point);

describe.skipIf(!findTool('chromium'))('drawings in the page', () => {
  const stage = usePages();

  it('takes a dropped DXF, lets its views be corrected, and exports the solid with one size changed', async () => {
    const { user, page } = await stage.open();
    await drop(page, 'Bracket.DXF', dxfOf(thirdAngle(bracket)));
    const dialog = page.getByRole('dialog');
    const press = (name) => dialog.getByRole('button', { name, exact: true }).click();
    const matches = dialog.getByText('The solid matches the drawing, in 2 features.');
    const marked = () => dialog.locator('svg text').allTextContents();
    await matches.waitFor();
    expect(await marked()).toEqual(['front', 'top', 'right']);

    await dialog.getByLabel('Projection').selectOption('first');
    expect(await marked()).toEqual(['front', 'bottom', 'left']);
    await press('Rebuild');
    await dialog.getByText(/Partial match/).waitFor();
    expect(await dialog.locator('path.unexplained').getAttribute('d')).not.toBe('');

    await press('Left');
    await page.mouse.click(...(await onSheet(page, [120, 30])));
    await press('Bottom');
    await page.mouse.click(...(await onSheet(page, [30, 90])));
    await press('Top');
    await user.stroke([await onSheet(page, [-4, 66]), await onSheet(page, [84, 114])]);
    expect(await marked()).toEqual(['front', 'top']);

    await page.route('**/drawing/reconstruction*', () => {}, { times: 1 });
    await press('Rebuild');
    await dialog.getByRole('progressbar').waitFor();
    await press('Stop');
    await press('Rebuild');
    await matches.waitFor();
    await press('Add to the room');
    expect((await user.built()).volume).toBeCloseTo(bracket.volume);

    await type(user.row('Extrude 1').getByLabel('Depth'), '50');
    expect((await user.built()).volume).toBeCloseTo(bracket.volume + 10 * (80 * 12 + 10 * 38));
    await user.button('Export').click();
    await page.getByText('SVG drawing', { exact: true }).click();
    await user.button('Download').click({ trial: true });
    const drawing = await downloaded(page, () => user.button('Download').click());
    const sizes = drawing.toString().match(/[\d.]+(?=<\/text>)/g);
    expect(sizes).toEqual(['80', '50', '50']);
  });

  it('makes a solid of views that were sketched in the room, in one step that can be undone', async () => {
    const sketches = Object.entries({ front: 'ZX', top: 'XY', right: 'YZ' }).map(([name, plane]) => {
      const drawn = bracket[name].filter(({ style }) => style === 'visible');
      const curves = Object.fromEntries(drawn.map(({ curve }, index) => [`c${index}`, curve]));
      return feature('sketch', name, { support: originPlane(plane), frame: viewFrames[name], curves });
    });
    const { user, page } = await stage.open(sketches);
    await user.button('Menu').click();
    await page.getByRole('menuitem', { name: 'Solid from sketched views…' }).click();
    await page.getByText('The solid matches the drawing').waitFor();
    await user.button('Add to the room').click();
    expect((await user.built()).volume).toBeCloseTo(bracket.volume);
    await page.keyboard.press('Control+z');
    expect((await user.built()).features.map(({ status }) => status)).toEqual(['ok', 'ok', 'ok']);
  });

  it('answers a partial match with a warning, and refuses readers and bad layouts', async () => {
    const room = await stage.server.createRoom();
    const smudged = dxfOf([...thirdAngle(bracket), ...visible([line([20, 95], [40, 105])])]);
    const { warnings } = await room.call('POST', '/import?filename=smudged.dxf', smudged);
    expect(warnings).toEqual([expect.stringMatching(/^Partial match/)]);
    expect((await room.request('POST', '/drawing/survey', smudged, 'review')).status).toBe(403);
    expect((await room.request('POST', '/drawing/reconstruction?layout={"back":1}', smudged)).status).toBe(
      400,
    );
    expect((await room.request('POST', '/drawing/survey?sketches=nothing')).status).toBe(404);
  });
});
