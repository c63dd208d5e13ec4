import { describe, expect, it } from 'vitest';
import { project } from '../../shared/geometry/camera.ts';
import { along } from '../support/harnesses/browser.ts';
import { usePages } from '../support/harnesses/page.ts';
import { findTool } from '../support/harnesses/tools.ts';

/** The visible edges of a box of 60 by 40 by 30, and then a line that is no edge. */
const LINES = [
  [
    [0, 0, 30],
    [60, 0, 30],
    [60, 40, 30],
    [0, 40, 30],
    [0, 0, 30],
  ],
  [
    [0, 0, 30],
    [0, 0, 0],
    [60, 0, 0],
    [60, 0, 30],
  ],
  [
    [60, 0, 0],
    [60, 40, 0],
    [60, 40, 30],
  ],
  [
    [15, 0, 8],
    [35, 0, 22],
  ],
];

describe.skipIf(!findTool('chromium'))('pictures in the page', () => {
  const stage = usePages();

  it('makes a drawn box solid, and one undo brings the flat curves back', async () => {
    const { user, page } = await stage.open();
    const camera = await user.read(({ viewport }) => viewport.camera.value);
    for (const line of LINES)
      await user.stroke(
        along(
          line.map((point) => project(camera, point)),
          30,
        ),
      );
    await page.getByText('The solid leaves out one line').waitFor();
    expect(await page.locator('.picture-stray').count()).toBe(1);
    const flat = await user.features();

    await user.button('Make it solid').click();
    expect((await user.built()).volume).toBeCloseTo(60 * 40 * 30);
    expect((await user.features()).map(({ type }) => type)).toEqual(['sketch', 'extrude']);

    await page.keyboard.press('Control+z');
    expect(await user.features()).toEqual(flat);
  });
});
