/** axe on every state of the page. `INKSOLID_AUDIT=all` runs every rule for every role, screen and theme. */
import axe from 'axe-core';
import { describe, expect, it } from 'vitest';
import { roles } from '../../shared/protocol/access.ts';
import { inkedRectangle } from '../support/generators/figures.ts';
import { face, feature, sketchOn } from '../support/generators/histories.ts';
import { COARSE, SCREENS, usePages } from '../support/harnesses/page.ts';
import { findTool } from '../support/harnesses/tools.ts';

const IS_EXHAUSTIVE = process.env.INKSOLID_AUDIT === 'all';
const VISITS = IS_EXHAUSTIVE
  ? roles.flatMap((role) => Object.keys(SCREENS).map((screen) => [role, screen]))
  : [
      ['owner', 'desktop'],
      ['review', 'phone'],
    ];
/** Only colours differ between the themes, so a short run gives the dark one only the rules on colour. */
const THEMES = {
  light: {},
  dark: IS_EXHAUSTIVE ? {} : { runOnly: ['color-contrast', 'link-in-text-block'] },
};

/** Runs in the page. */
async function violationsIn({ theme, within, options }) {
  document.documentElement.dataset.theme = theme;
  return (await globalThis.axe.run(within, { ...options, resultTypes: ['violations'] })).violations;
}

/** `audit` adds to `faults` what axe rates serious or critical within a selector, in each theme. */
function auditorOf(page) {
  const faults = [];
  async function audit(state, within = 'html') {
    await page.locator(within).first().waitFor({ state: 'attached' });
    await expect.poll(() => page.locator(`${within} .spinner`).count()).toBe(0);
    if (!(await page.evaluate('"axe" in globalThis'))) await page.evaluate(axe.source);
    for (const [theme, options] of Object.entries(THEMES)) {
      const violations = await page.evaluate(violationsIn, { theme, within, options });
      for (const { id, nodes } of violations.filter(({ impact }) => ['serious', 'critical'].includes(impact)))
        faults.push(
          ...nodes.map(
            ({ target, any }) => `${state}, ${theme}: ${id} at ${target} ${any[0]?.message ?? ''}`,
          ),
        );
    }
  }
  return { faults, audit };
}

/** A part with a failed and a suppressed feature, a comment that suggests a size, and a version. */
async function busyRoom(server) {
  const { curves, constraints } = inkedRectangle(0, 0, 60, 40);
  const room = await server.createRoom([
    sketchOn('XY', 'base', curves, constraints),
    feature('extrude', 'pad', { sketch: 'base', depth: 10 }),
    feature('extrude', 'orphan', { sketch: 'gone', depth: 10 }),
    feature('cylinder', 'spare', { radius: 5, height: 20, suppressed: true }),
  ]);
  const author = { id: 'reviewer', name: 'Reviewer', color: '#0b8577' };
  await room.call('POST', '/threads', {
    author,
    text: 'Thicker, please',
    pin: { ...face('pad', 'end'), at: [50, 10, 10] },
    suggestion: { feature: 'pad', parameter: 'depth', value: 12 },
  });
  await room.call('POST', '/versions', { author, name: 'First' });
  return room;
}

describe.skipIf(!findTool('chromium'))('accessibility', { timeout: 300_000 }, () => {
  const stage = usePages();

  it.each(VISITS)('has nothing serious in a room, for the role %s on a %s', async (role, screen) => {
    const room = await busyRoom(stage.server);
    const user = await stage.browser.openRoom(room.link(role), { ...COARSE, ...SCREENS[screen] });
    const { page } = user;
    const { faults, audit } = auditorOf(page);
    const auditAndClose = async (state, within) => {
      await audit(state, within);
      await page.keyboard.press('Escape');
    };
    const select = async (name) => {
      if (!(await user.row(name).isVisible())) await page.getByRole('button', { name: /^History/ }).click();
      await user.row(name).getByText(name, { exact: true }).click();
    };

    await select('orphan');
    await audit('a failed feature');
    await select('pad');
    if (role === 'owner' || role === 'edit') {
      await user.button('Edit sketch').click();
      await audit('a sketch in hand');
      await user.button('Done').click();
      await user.button('Fillet').click();
      await auditAndClose('a new feature', '.chrome');
    } else {
      await user.button('Close properties').click();
    }

    for (const name of ['Menu', 'Panels', 'Exact shapes', 'More', 'People: 1']) {
      if (!(await user.button(name).isVisible())) continue;
      await user.button(name).click();
      await auditAndClose(name, '.popover');
    }
    await page.keyboard.press('Control+e');
    await page.getByRole('list', { name: 'Feature by feature' }).waitFor();
    await auditAndClose('Export', 'dialog');
    await user.button('Share').click();
    if (role === 'owner') {
      await page.getByText('Manage access').click();
      await user.button('Revoke').first().waitFor();
    }
    await auditAndClose('Share', 'dialog');
    await page.keyboard.press('?');
    await auditAndClose('Gestures', 'dialog');

    await user.read(({ selection }, top) => selection.set([top]), face('pad', 'end'));
    for (const label of await user.read(({ drawer }) => drawer.all.value.map((tab) => tab.label))) {
      await user.openPanel(label);
      await audit(label, '.drawer');
    }
    await user.openPanel('Comments');
    await page.getByText('Thicker, please').click();
    await audit('a thread', '.drawer');
    await user.openPanel('Versions');
    await page.getByRole('button', { name: /^View First/ }).click();
    await user.built();
    await page.keyboard.press('Shift+X');
    await page.getByRole('group', { name: 'Section' }).waitFor();
    await audit('a section of a version');
    expect(faults).toEqual([]);
  });

  it.each(IS_EXHAUSTIVE ? Object.keys(SCREENS) : ['desktop'])(
    'has nothing serious on the start page or behind a dead link, on a %s',
    async (screen) => {
      const { page } = await stage.browser.visit(stage.server.url, { ...COARSE, ...SCREENS[screen] });
      const { faults, audit } = auditorOf(page);
      await page.getByText('Start from an example').waitFor();
      await audit('the start page');
      await page.goto(`${stage.server.url}/r/nowhere#key=none`);
      await audit('a dead link', '.refusal');
      expect(faults).toEqual([]);
    },
  );
});
