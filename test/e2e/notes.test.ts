import { describe, expect, it } from 'vitest';
import { circlePath, rectanglePath } from '../support/generators/handwriting.ts';
import { block } from '../support/generators/histories.ts';
import { along, between } from '../support/harnesses/browser.ts';
import { COARSE, givePhoto, type, usePages } from '../support/harnesses/page.ts';
import { pixelsAt } from '../support/harnesses/story.ts';
import { findTool } from '../support/harnesses/tools.ts';

const notesOf = (visitor) => visitor.read(({ document }) => document.notes.value);
const noteCount = (visitor, count) =>
  visitor.until(({ document }, n) => document.notes.value.length === n, count);
const drawAt = async (visitor, path, z, options) =>
  visitor.stroke(along(await pixelsAt(visitor, path, z), 20), options);

describe.skipIf(!findTool('chromium'))('ink that is only ink', () => {
  const stage = usePages();
  const join = (room, role) => stage.browser.openRoom(room.link(role), COARSE);

  it('lets two people leave notes on a part, erase them and turn them into geometry', async () => {
    const { room, user: ada } = await stage.open(block());
    const ben = await join(room, 'edit');
    const features = await ada.features();

    await ada.button('Notes').click();
    await ada.button('Green').click();
    await drawAt(ada, circlePath([30, 30], 15), 20, {
      whileWet: () => ben.page.locator('.wet-note path').waitFor(),
    });
    await noteCount(ben, 1);
    expect(await notesOf(ben)).toMatchObject([{ kind: 'ink', color: '#1f9d55', support: { kind: 'face' } }]);

    await ben.button('Notes').click();
    await ben.button('Typed note').click();
    await ben.tap([75, 30, 20]);
    await type(ben.page.getByRole('textbox', { name: 'Note', exact: true }), '<b>Tap M6</b> here');
    await ada.page.getByRole('note').getByText('<b>Tap M6</b> here').waitFor();
    await ben.button('Note pen').click();
    const line = [
      [10, -20],
      [70, -20],
    ];
    await drawAt(ben, line, 0);
    await noteCount(ada, 3);
    expect(await ada.features()).toEqual(features);

    await ada.button('Note eraser').click();
    await drawAt(
      ada,
      [
        [40, -28],
        [40, -12],
      ],
      0,
    );
    await ada.tap([75, 30, 20]);
    await noteCount(ben, 1);
    await ada.page.keyboard.press('Control+z');
    await noteCount(ben, 2);

    await ada.button('Make geometry').click();
    await ada.tap([45, 30, 20]);
    await noteCount(ben, 1);
    expect(Object.values((await ben.features()).at(-1).curves)).toMatchObject([{ kind: 'circle' }]);

    await ada.button('Draw').click();
    await drawAt(ada, line, 0);
    await ada.button('Just ink').click();
    await noteCount(ben, 2);
    expect(await ben.features()).toHaveLength(features.length + 1);
  });

  it('shows a reviewer’s laser and markup live, and sends a comment that is only ink', async () => {
    const { room, user: ada } = await stage.open(block());
    const reviewer = await join(room, 'review');
    const ring = circlePath([50, 30], 20);
    await reviewer.button('Laser pointer').click();
    const trail = ada.page.locator('.laser path');
    await drawAt(reviewer, ring, 20, { whileWet: () => trail.waitFor() });
    await trail.waitFor({ state: 'detached' });

    await reviewer.button('Comments').first().click();
    await reviewer.button('New comment').click();
    await reviewer.button('Draw on it').click();
    await reviewer.built();
    const markup = ada.page.locator('.live-markup path');
    await drawAt(reviewer, ring, 20, { whileWet: () => markup.waitFor() });
    await reviewer.button('Send').click();
    await markup.waitFor({ state: 'detached' });
    expect(await room.call('GET', '/threads')).toMatchObject([
      { markup: [expect.any(Array)], comments: [{ text: '' }] },
    ]);
    expect(await notesOf(ada)).toEqual([]);
  });

  it('lets one person scale a photo and another trace it', async () => {
    const { room, user: ada } = await stage.open();
    const ben = await join(room, 'edit');
    await givePhoto(ada, 'drop', 'image/jpeg');
    await ada.page.getByText('Tap two points on the photo').waitFor();
    await ada.built();
    const [{ center, size }] = await notesOf(ada);
    for (const side of [-1, 1]) await ada.tap([center[0] + (side * size[0] * 150) / 400, center[1], 0]);
    await type(ada.page.getByRole('textbox', { name: 'Distance' }), '12 cm');
    await ada.page.getByRole('slider', { name: 'Fade' }).fill('0.6');
    await ben.until(({ document }) => document.notes.value[0]?.opacity === 0.4);
    expect((await notesOf(ben))[0].size).toEqual([expect.closeTo(160, -0.5), expect.closeTo(120, -0.5)]);
    expect(await ada.features()).toEqual([]);

    await ben.until(({ viewport }) =>
      viewport.scene.children.some((child) => child.visible && child.material?.map),
    );
    await ben.button('Notes').click();
    await ben.button('Photo').click();
    await ben.button('Trace it').click();
    await ben.built();
    await drawAt(ben, rectanglePath([center[0] - 60, center[1] - 30], 120, 60), 0);
    const lengths = Object.values((await ben.features())[0].curves).map(({ start, end }) =>
      Math.hypot(end[0] - start[0], end[1] - start[1]),
    );
    expect(lengths.toSorted((a, b) => a - b)).toEqual(
      [60, 60, 120, 120].map((length) => expect.closeTo(length, -0.5)),
    );

    await givePhoto(ada, 'paste', 'image/png');
    await noteCount(ben, 2);
    await ada.button('Skip').click();
    await ada.built();
    const pasted = (await notesOf(ada))[1];
    await ada.stroke(between([640, 400], [700, 400]));
    expect((await notesOf(ada))[1].center[0]).toBeGreaterThan(pasted.center[0]);
    await ada.button('Remove the photo').click();
    await noteCount(ben, 1);
  });
});
