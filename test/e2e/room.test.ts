import { describe, expect, it } from 'vitest';
import { partOf } from '../../shared/history/history.ts';
import { readPartFile, writePartFile } from '../../shared/history/part-file.ts';
import { sharePath } from '../../shared/protocol/access.ts';
import { formatNames, isMacroFormat } from '../../shared/protocol/formats.ts';
import { block, circle, feature, sketchOn } from '../support/generators/histories.ts';
import { COARSE, downloaded, drop, type, usePages } from '../support/harnesses/page.ts';
import { findTool } from '../support/harnesses/tools.ts';

const TRIANGLE = `solid t
facet normal 0 0 1
outer loop
vertex 0 0 0
vertex 50 0 0
vertex 0 50 0
endloop
endfacet
endsolid t
`;

describe.skipIf(!findTool('chromium'))('a room in the page', () => {
  const stage = usePages();

  it('starts, imports, shares and is remembered, over plain HTTP and within the first-load budget', async () => {
    const user = await stage.browser.visit(stage.server.url, { ...COARSE, lan: true });
    const { page } = user;
    const sizes = [];
    page.on('requestfinished', (request) => sizes.push(request.sizes()));
    await page.route('**/favicon.ico', (route) => route.abort()); // Any route turns the cache off.
    await user.button('Start drawing').click();
    await page.waitForURL(/\/r\/.+#key=/);
    await user.built();
    expect(await page.evaluate(() => isSecureContext)).toBe(false);
    const bytes = (await Promise.all(sizes)).reduce((sum, size) => sum + size.responseBodySize, 0);
    expect(bytes).toBeGreaterThan(100_000);
    expect(bytes).toBeLessThan(400_000);

    await drop(page, 'broken.inksolid', '{"format":');
    await page.locator('.toast.error').waitFor();
    const file = writePartFile(partOf('Block', { features: block() }));
    await drop(page, 'block.inksolid', file);
    await page.getByText('Imported block.inksolid: 2 editable features.').waitFor();
    await user.row('pad').waitFor();
    await user.button('Remove it').click();
    expect(await user.features()).toEqual([]);
    await drop(page, 'block.inksolid', file);
    await user.row('pad').waitFor();
    expect((await user.built()).volume).toBeCloseTo(120_000);

    const name = '<b>받침</b> "1"';
    await type(page.getByLabel('Room name'), name);
    await user.button('Share').click();
    const viewLink = page.getByRole('group', { name: 'Can view' });
    await viewLink.getByRole('button', { name: 'Copy' }).click();
    await viewLink.getByRole('button', { name: 'Copied' }).waitFor();

    const reader = await stage.browser.openRoom(await page.getByLabel('Link to view').inputValue(), COARSE);
    expect(await reader.page.getByLabel('Room name').inputValue()).toBe(name);
    expect(await reader.row('pad').getByLabel('Depth').isDisabled()).toBe(true);
    expect(await reader.button('Extrude').count()).toBe(0);
    await reader.row('pad').getByText('pad').click();
    await reader.page.keyboard.press('Delete');
    expect(await reader.features()).toHaveLength(2);

    await page.goto(new URL('/', page.url()).href);
    await page.getByRole('link', { name }).click();
    expect((await user.built()).volume).toBeCloseTo(120_000);
  });

  it('keeps edits made offline across a closed tab, and shows Saved only once they are stored', async () => {
    const { room, user, page } = await stage.open(block());
    await stage.server.pause();
    await page.getByText('Offline. Edits are kept here').waitFor();
    await type(user.row('pad').getByLabel('Depth'), '1 in');
    expect(await page.getByText('Saved', { exact: true }).count()).toBe(0);
    await user.read(({ connection }) => connection.copy.get('written'));
    await page.goto('about:blank');

    await stage.server.resume();
    expect((await room.report()).volume).toBeCloseTo(120_000);
    await page.goto(room.link());
    await expect.poll(async () => (await room.report()).volume).toBeCloseTo(6000 * 25.4);
    await page.getByText('Saved', { exact: true }).waitFor();
  });

  it('shows people to each other, and tells someone whose link is revoked, who keeps a copy', async () => {
    const { room, user: owner, page } = await stage.open(block());
    const { key } = await room.call('POST', '/links', { role: 'edit', label: 'Supplier' });
    const guest = await stage.browser.openRoom(room.url + sharePath(room.id, key), COARSE);
    await guest.page.getByRole('button', { name: 'People: 2' }).click();
    await type(guest.page.getByLabel('Your name'), 'Guest <i>');
    await guest.page.keyboard.press('Escape');
    await guest.page.mouse.move(...(await guest.toScreen([50, 30, 20])));
    const cursor = page.locator('.cursor', { hasText: 'Guest <i>' });
    const [x, y] = await owner.toScreen([50, 30, 20]);
    await expect
      .poll(async () => cursor.boundingBox().then((box) => Math.hypot(box.x - x, box.y - y)))
      .toBeLessThan(3);

    await owner.button('Share').click();
    await page.getByText('Manage access').click();
    await page.getByRole('listitem', { name: 'Supplier' }).getByRole('button', { name: 'Revoke' }).click();
    await page
      .getByRole('dialog', { name: 'Revoke this link?' })
      .getByRole('button', { name: 'Revoke' })
      .click();
    await guest.page.getByText('This room is closed to you').waitFor();
    const copy = await downloaded(guest.page, () => guest.button('Download a copy').click());
    expect(readPartFile(copy.toString()).history.features.map(({ name }) => name)).toEqual(['base', 'pad']);
  });

  it('reports on each feature before an export, and marks a feature’s lines in the live macro', async () => {
    const { user, page } = await stage.open([
      ...block(),
      feature('cylinder', 'boss', { radius: 5, height: 30, x: 20, y: 20 }),
    ]);
    await user.button('Export').click();
    await page.getByText('STL', { exact: true }).click();
    await page.getByRole('list', { name: 'Feature by feature' }).getByText('frozen').first().waitFor();
    await page.getByLabel('Variant').selectOption('ascii');
    const stl = await downloaded(page, () => user.button('Download').click());
    expect(stl.toString()).toMatch(/^solid[^]*facet normal/);

    await user.openPanel('Live macro');
    await user.row('pad').getByText('pad').click();
    await type(user.row('pad').getByLabel('Depth'), '23,75');
    const marked = page.getByRole('region', { name: 'Macro text' }).locator('mark');
    for (const format of formatNames.filter(isMacroFormat)) {
      await page.getByLabel('Macro format').selectOption(format);
      // SolidWorks takes metres.
      await expect.poll(() => marked.textContent(), { message: format }).toMatch(/23\.75|0\.02375/);
      expect(await marked.textContent()).not.toContain('boss');
    }
  });
});

describe.skipIf(!findTool('chromium'))('a room on a server with a token and small limits', () => {
  const stage = usePages({ token: 'open sesame', limits: { messageBytes: 20_000 } });

  it('is made from an example, survives a refused change, and has its link replaced and is deleted', async () => {
    const user = await stage.browser.visit(stage.server.url, COARSE);
    const { page } = user;
    const confirm = (name) =>
      page.getByRole('dialog').last().getByRole('button', { name, exact: true }).click();
    const manageAccess = async () => {
      await user.button('Share').click();
      await page.getByText('Manage access').click();
    };
    const reloading = (act) => Promise.all([page.waitForEvent('load'), act()]);
    await user.button('Bracket').click();
    await page.locator('.toast.error', { hasText: 'token' }).waitFor();
    await page.getByLabel('Token').fill('open sesame');
    await reloading(() => user.button('Bracket').click());
    await user.built();
    await drop(page, 'triangle.stl', TRIANGLE);
    await page.getByRole('dialog', { name: 'Imported triangle.stl' }).getByText('1 frozen').waitFor();
    await user.button('Continue').click();
    await user.row('triangle').waitFor();
    const features = await user.features();

    const holes = Array.from({ length: 1000 }, (_, i) => [`c${i}`, circle(3 * i, 0, 1)]);
    await user.read(
      ({ document }, added) => void document.apply([{ op: 'add', feature: added }]),
      sketchOn('XY', 'excess', Object.fromEntries(holes)),
    );
    const copy = readPartFile(String(await downloaded(page, () => user.button('Download a copy').click())));
    expect(copy.history.features.at(-1).name).toBe('excess');
    expect(Object.values(copy.files).map((bytes) => Buffer.from(bytes).toString())).toEqual([TRIANGLE]);
    await user.button('Discard and reopen').click();
    await reloading(() => confirm('Discard'));
    await user.built();
    expect(await user.features()).toEqual(features);

    const oldLink = page.url();
    await manageAccess();
    await page.getByRole('listitem', { name: 'Owner' }).getByRole('button', { name: 'Replace' }).click();
    await reloading(() => confirm('Replace'));
    await user.built();
    expect(page.url()).not.toBe(oldLink);

    await manageAccess();
    await user.button('Delete this room').click();
    await reloading(() => confirm('Delete'));
    await user.button('Start drawing').waitFor();
    expect(await page.getByRole('region', { name: 'Your rooms' }).count()).toBe(0);
  });
});
