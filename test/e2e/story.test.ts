/** Two people sketch a part together, the server restarts, and FreeCAD goes on editing what they made. */
import { describe, expect, it } from 'vitest';
import { readWithFreeCAD, runMacros } from '../support/oracles/freecad.ts';
import { drawBracket, leaveNotes, tracePhoto } from '../support/harnesses/paper-story.ts';
import { downloaded, type, usePages } from '../support/harnesses/page.ts';
import { drawBlock, drawFillet, drawHole, startAndShare } from '../support/harnesses/story.ts';
import { findTool } from '../support/harnesses/tools.ts';

/** From the sizes that the strokes were rounded to. */
function closedForm(features, height) {
  const [base, , top, , fillet] = features;
  const ends = Object.values(base.curves).flatMap(({ start, end }) => [start, end]);
  const [width, depth] = [0, 1].map(
    (axis) => Math.max(...ends.map((at) => at[axis])) - Math.min(...ends.map((at) => at[axis])),
  );
  const hole = Object.values(top.curves).find(({ kind }) => kind === 'circle');
  return (
    (width * depth - Math.PI * hole.radius ** 2) * height - (1 - Math.PI / 4) * fillet.radius ** 2 * width
  );
}

async function download({ page }, format) {
  await page.getByRole('button', { name: /^Export/ }).click();
  await page.getByRole('radiogroup', { name: 'Format' }).getByText(format, { exact: true }).click();
  return downloaded(page, () => page.getByRole('button', { name: 'Download' }).click());
}

const expectVolume = (actual, expected) => expect(actual / expected).toBeCloseTo(1, 6);

describe.skipIf(!findTool('chromium') || !findTool('freecad'))('the story', () => {
  const stage = usePages();

  it('goes from two pens to an editable part in FreeCAD', { timeout: 400_000 }, async () => {
    const { server, browser } = stage;
    const [first, second] = await startAndShare(browser, server, { deviceScaleFactor: 0.5 });
    const bothSee = async (counts) => {
      const [ours, theirs] = [await first.built(), await second.built()];
      expect(theirs).toEqual(ours);
      expect(ours).toMatchObject({ valid: true, counts });
      expect(ours.features.filter(({ status }) => status !== 'ok')).toEqual([]);
      return ours;
    };

    await drawBlock(first);
    const { bounds } = await bothSee({ solids: 1, faces: 6 });
    await drawHole(second, bounds);
    await bothSee({ faces: 7 });
    await drawFillet(first, bounds);
    const drawn = await bothSee({ faces: 8 });
    const features = await first.features();
    expectVolume(drawn.volume, closedForm(features, features[1].depth));

    await type(second.row('Extrude 1').getByRole('textbox'), '45');
    await second.built();
    expectVolume((await bothSee({ faces: 8 })).volume, closedForm(features, 45));

    // A newcomer has no copy of their own, so all that they see came from the server's disk.
    const link = first.page.url();
    await browser.closePages();
    await server.restart();
    const later = await browser.openRoom(link);
    expectVolume((await later.built()).volume, closedForm(features, 45));
    const authors = await later.read(({ document }) =>
      document.source.strokes().map(({ author }) => author.id),
    );
    expect([authors.length, new Set(authors).size]).toEqual([5, 2]);

    const [solid] = await readWithFreeCAD([{ bytes: await download(later, 'STEP'), extension: 'step' }]);
    expect(solid).toMatchObject({ valid: true, solids: 1 });
    expectVolume(solid.volume, closedForm(features, 45));

    const edit = { label: 'Extrude 1', property: 'Length', value: 32 };
    const [part] = await runMacros([{ macro: await download(later, 'FreeCAD macro'), edit }]);
    expect(part).toMatchObject({ valid: true, errors: [], edited: { valid: true } });
    expectVolume(part.volume, closedForm(features, 45));
    expectVolume(part.edited.volume, closedForm(features, 32));
  });

  it(
    'goes from a photo, notes and a bracket drawn in 3D to features in FreeCAD',
    { timeout: 400_000 },
    async () => {
      const [first, second] = await startAndShare(stage.browser, stage.server, { deviceScaleFactor: 0.5 });
      await tracePhoto(first, second);
      await leaveNotes(second);
      await first.page.getByRole('note').getByText('Round this corner').waitFor();
      await drawBracket(first);

      const { volume, counts, features } = await first.built();
      expect((await second.built()).features).toEqual(features);
      expect(features.filter(({ status }) => status !== 'ok')).toEqual([]);
      expect(features.map(({ type }) => type).filter((type) => type !== 'datumPlane')).toEqual([
        'sketch',
        'sketch',
        'extrude',
      ]);
      expect(counts).toMatchObject({ solids: 1, faces: 8 });
      expect(Math.abs(volume / ((50 * 10 + 10 * 30) * 30) - 1)).toBeLessThan(0.2);

      const { name, depth } = (await first.features()).at(-1);
      const edit = { label: name, property: 'Length', value: 2 * depth };
      const [part] = await runMacros([{ macro: await download(second, 'FreeCAD macro'), edit }]);
      expect(part.objects.map(({ type }) => type)).toContain('PartDesign::Pad');
      expectVolume(part.volume, volume);
      expectVolume(part.edited.volume, 2 * volume);
    },
  );
});
