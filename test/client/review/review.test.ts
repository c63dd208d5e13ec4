import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { along } from '../../support/harnesses/browser.ts';
import { block, circle, face, pocket, rectangle } from '../../support/generators/histories.ts';
import { box as cuboid, stlOf } from '../../support/generators/meshes.ts';
import { type, usePages } from '../../support/harnesses/page.ts';
import { findTool } from '../../support/harnesses/tools.ts';

const PHONE = { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true };
const author = { id: 'tester', name: 'Tester', color: '#0b8577' };
const plate = () => [...block(), ...pocket('hole', { c: circle(50, 30, 10) }, 20, { extent: 'throughAll' })];
const volumeOf = (height, radius = 10) => (6000 - Math.PI * radius ** 2) * height;

const box = ({ page }, name) => page.getByRole('textbox', { name, exact: true });
const sees = ({ page }, text) => page.locator('.drawer').getByText(text).first().waitFor();
const touch = async (visitor, point) => visitor.page.touchscreen.tap(...(await visitor.toScreen(point)));
const showsVolume = (visitor, volume) =>
  visitor.until(({ model }, wanted) => Math.abs(model.value.report.volume - wanted) < 0.01, volume);

/** How many pixels the point of a pin is from a point of the model. */
async function pinOffset(visitor, number, point) {
  const [x, y] = await visitor.toScreen(point);
  const pin = await visitor.button(`Pin ${number}`).boundingBox();
  return Math.hypot(pin.x - x, pin.y + pin.height - y);
}
const expectPinAt = (...args) => expect.poll(() => pinOffset(...args)).toBeLessThan(3);

/** The colour of the canvas where a point of the model shows. */
const colorAt = async (visitor, point) =>
  visitor.read(
    ({ viewport: { renderer, scene, eye } }, [x, y]) => {
      renderer.render(scene, eye);
      const [gl, ratio, pixel] = [renderer.getContext(), renderer.getPixelRatio(), new Uint8Array(4)];
      gl.readPixels(x * ratio, gl.drawingBufferHeight - y * ratio, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      return [...pixel];
    },
    await visitor.toScreen(point),
  );
const isWarm = ([red, , blue]) => red > blue + 30;

describe.skipIf(!findTool('chromium'))('reviewing a part', () => {
  const stage = usePages();

  it('takes a suggestion from a phone to the designer, and the pin follows its face', async () => {
    const { room, user: designer } = await stage.open(plate());
    const reviewer = await stage.browser.openRoom(room.link('review'), { ...PHONE, deviceScaleFactor: 0.5 });
    await reviewer.button('Comments').click();
    await sees(reviewer, 'Tap the part to comment');
    await touch(reviewer, [20, 30, 20]);
    await box(reviewer, 'Your comment').fill('<b>Too thin</b>');
    await reviewer.button('Draw on it').click();
    await reviewer.stroke(
      along(
        [
          [60, 150],
          [120, 130],
          [150, 190],
        ],
        30,
      ),
      { device: 'touch' },
    );
    await reviewer.button('Depth 20 mm').click();
    await box(reviewer, 'New depth').fill('30');
    await reviewer.button('Send').click();
    await reviewer.button('Preview').waitFor();
    expect(await reviewer.button('Accept').count()).toBe(0);

    await designer.button('Pin 1').click();
    await sees(designer, '<b>Too thin</b>');
    await designer.page.getByRole('img', { name: 'Markup' }).waitFor();
    await designer.button('Preview').click();
    await showsVolume(designer, volumeOf(30));
    expect((await room.report()).volume).toBeCloseTo(volumeOf(20));
    await expectPinAt(designer, 1, [20, 30, 30]);
    await designer.button('Accept').click();
    await sees(reviewer, 'Accepted by');
    await showsVolume(reviewer, volumeOf(30));
    await expectPinAt(reviewer, 1, [20, 30, 30]);

    // A slot splits the top, and the pin stays on its piece. Then the hole's wall goes, and its pin says so.
    const pin = { ...face('hole', 'side', 'c'), at: [50, 40, 25] };
    await room.call('POST', '/threads', { author, text: 'Deburr', pin }, 'review');
    const slot = pocket('slot', rectangle(70, -5, 10, 70), 5).map((feature) => ({ op: 'add', feature }));
    await designer.read(
      ({ document }, edits) => document.apply([...edits, { op: 'remove', id: 'hole' }]),
      slot,
    );
    await designer.button('All comments').click();
    await sees(designer, 'Its face is gone');
    await expectPinAt(designer, 1, [20, 30, 30]);
    await reviewer.button('Resolve').click();
    await sees(designer, 'Resolved (1)');

    await reviewer.button('People: 2').click();
    await reviewer.button('Follow').click();
    await designer.read(({ commands }) => commands.run('view-top'));
    await reviewer.until(({ viewport }) => viewport.rig.pose.value.elevation > 1.57);
  });

  it('lets a reviewer change nothing, not even through the owner’s neighbouring tab', async () => {
    const { room, user: owner } = await stage.open(plate());
    const before = await owner.features();
    const page = await owner.page.context().newPage();
    await page.goto(room.link('review'));
    const reviewer = new owner.constructor(page);
    await reviewer.built();

    await reviewer.stroke(
      along(
        [
          [500, 300],
          [700, 300],
          [700, 500],
          [500, 300],
        ],
        100,
      ),
    );
    await reviewer.row('pad').click();
    for (const key of ['Delete', 'Backspace', 'e', 'Enter', 'F2', 'Alt+ArrowUp', 'Control+z'])
      await page.keyboard.press(key);
    expect(await page.locator('.chrome :is(input, select):enabled').count()).toBe(0);
    const statuses = await reviewer.read(({ commands, document, api }) => {
      for (const { id, edits } of commands.all.value) if (edits) commands.run(id);
      document.apply([{ op: 'remove', id: 'pad' }]);
      const requests = [
        api.request('/features/pad', { method: 'PATCH', body: { depth: 1 } }),
        api.request('/versions/any/restore', { body: {} }),
        api.request('/threads/any/comments/any/accept', { body: {} }),
      ];
      return Promise.all(requests.map((request) => request.catch(({ status }) => status)));
    });
    expect(statuses).toEqual([403, 403, 403]);
    expect(await reviewer.features()).toEqual(before);

    // Past the page's own guard, straight into its copy. The new name travels behind the edit, on the same socket.
    await reviewer.read(({ document, author: self }) => {
      document.source.apply([{ op: 'remove', id: 'hole' }]);
      self.value = { ...self.value, name: 'Done' };
    });
    await owner.until(({ presence }) => presence.peers.value.some((peer) => peer.author.name === 'Done'));
    await owner.page.reload();
    expect((await owner.built()).volume).toBeCloseTo(volumeOf(20));
    expect(await owner.features()).toEqual(before);
  });

  it('measures, cuts a section and works with versions on a phone', async () => {
    const { room, user, page } = await stage.open(plate(), { ...PHONE, colorScheme: 'dark' });
    const openTab = (tab) => user.read(({ drawer }, id) => drawer.toggle(id), tab);
    await openTab('measure');
    await page.getByLabel('Material').selectOption('Steel');
    await sees(user, `${((volumeOf(20) * 7.85) / 1000).toFixed(1)} g`);
    await type(box(user, 'Density'), '2,5');
    await sees(user, `${((volumeOf(20) * 2.5) / 1000).toFixed(1)} g`);
    await user.read(({ document }) =>
      document.apply([{ op: 'style', body: 'pad', style: { material: 'abs' } }]),
    );
    await sees(user, `${((volumeOf(20) * 1.04) / 1000).toFixed(1)} g, in ABS`);
    await touch(user, [20, 30, 20]);
    await touch(user, [50, 0, 10]);
    await sees(user, '90°');

    await user.button('Cut open').click();
    await page.getByRole('group', { name: 'Section' }).waitFor();
    expect(isWarm(await colorAt(user, [20, 30, 10]))).toBe(true);
    expect(isWarm(await colorAt(user, [48, 30, 10]))).toBe(false);
    await touch(user, [44, 38, 8]);
    await page.getByRole('region', { name: 'Round face' }).getByText('20 mm').waitFor();
    await page.getByRole('slider').fill('20');
    expect(isWarm(await colorAt(user, [48, 6, 10]))).toBe(true);
    await user.button('Close the section').click();

    await openTab('versions');
    await user.button('Save a version').click();
    await type(box(user, 'Name'), 'For quote');
    await user.page.getByRole('button', { name: /^View For quote/ }).waitFor();
    await room.call('PATCH', '/features/hole-sketch', { c: 30 });
    await showsVolume(user, volumeOf(20, 15));
    await user.page.getByRole('button', { name: /^View For quote/ }).click();
    await showsVolume(user, volumeOf(20));
    await user.button('Approve').click();
    await sees(user, 'Approved by');

    await user.button('Export it').click();
    await page.getByRole('dialog').getByText('Inksolid').first().click();
    const [download] = await Promise.all([page.waitForEvent('download'), user.button('Download').click()]);
    const exported = await stage.server.createRoom({
      filename: 'a.inksolid',
      bytes: readFileSync(await download.path()),
    });
    expect((await exported.report()).volume).toBeCloseTo(volumeOf(20));

    await user.button('Compare').click();
    await sees(user, '3 changed');
    await sees(user, '→ 30 mm');
    expect([await colorAt(user, [15, 30, 20]), await colorAt(user, [50, 0, 10])].map(isWarm)).toEqual([
      true,
      false,
    ]);
    await user.button('Stop comparing').click();

    await user.page.getByRole('button', { name: /^View For quote/ }).click();
    await user.button('Restore').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Restore' }).click();
    await user.until(({ feed }) => !feed.version.value);
    expect((await user.built()).volume).toBeCloseTo(volumeOf(20));

    await user.page.getByRole('button', { name: /^View For quote/ }).click();
    await user.button('Copy to a new room').click();
    await page.getByRole('link', { name: 'Open the copy' }).click();
    await page.waitForURL((url) => !url.pathname.includes(room.id));
    await showsVolume(user, volumeOf(20));
  });

  it('measures a mesh from point to point, with a link that can only view', async () => {
    const file = { filename: 'box.stl', bytes: stlOf(cuboid([60, 40, 20])) };
    const { user, page } = await stage.open(file, { role: 'view', ...PHONE });
    await user.button('Measure').click();
    await sees(user, '48 cm³');
    await touch(user, [10, 10, 20]);
    await touch(user, [40, 0, 10]);
    const distance = page.getByRole('region', { name: 'Between the two' }).getByRole('definition').first();
    expect(parseFloat(await distance.innerText())).toBeCloseTo(Math.hypot(30, 10, 10), 0);
  });
});
