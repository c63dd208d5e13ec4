import { describe, expect, it } from 'vitest';
import { toRadians } from '../../shared/geometry/angles.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import { featureTypes } from '../../shared/history/feature.ts';
import { along, between } from '../support/harnesses/browser.ts';
import {
  block,
  circle,
  edge,
  face,
  feature,
  picked,
  rectangle,
  sketchOn,
  sketchOnTop,
} from '../support/generators/histories.ts';
import { type, usePages } from '../support/harnesses/page.ts';
import { findTool } from '../support/harnesses/tools.ts';

const BLOCK = 100 * 60 * 20;
const roundedOff = (radius, length) => (1 - Math.PI / 4) * radius ** 2 * length;
const frontRight = edge(face('pad', 'side', 'l0'), face('pad', 'side', 'l1'));
const panelOf = (page) => page.getByRole('region', { name: 'Properties' });

async function fromRowMenu(user, name, item) {
  await user.button(`More for ${name}`).click();
  await user.page.getByRole('menuitem', { name: item, exact: true }).click();
}

async function begin(user, label) {
  await user.button('More').click();
  await user.page.getByRole('menuitem', { name: label, exact: true }).click();
}

describe.skipIf(!findTool('chromium'))('features in the page', () => {
  const stage = usePages();

  it('extrudes, cuts and fillets by key, with a preview that nobody else sees', async () => {
    const { room, user, page } = await stage.open([sketchOn('XY', 'base', rectangle(0, 0, 100, 60))]);
    await page.keyboard.press('e');
    await panelOf(page).getByLabel('Depth').fill('20');
    expect((await user.built()).volume).toBeCloseTo(BLOCK);
    expect((await room.report()).volume).toBe(0);
    await page.keyboard.press('Enter');
    await user.built();
    expect((await room.report()).volume).toBeCloseTo(BLOCK);

    const pad = (await user.features())[1].id;
    const round = sketchOnTop(face(pad, 'end'), 'round', { a: circle(30, 30, 10), b: circle(70, 30, 5) });
    await user.read(({ document }, added) => void document.apply([{ op: 'add', feature: added }]), round);
    await user.built();
    await user.tap([30, 30, 20]);
    await page.keyboard.press('x');
    await type(panelOf(page).getByLabel('Depth'), '8');
    const bored = BLOCK - Math.PI * 100 * 8;
    expect((await user.built()).volume).toBeCloseTo(bored);

    await page.keyboard.press('f');
    await user.tap([100, 0, 10]);
    await user.built();
    await user.tap([0, 0, 10]);
    await type(panelOf(page).getByLabel('Radius'), '4');
    expect((await user.built()).volume).toBeCloseTo(bored - roundedOff(4, 40));

    await page.getByRole('button', { name: 'Radius 4 mm' }).click();
    await page.keyboard.type('12/2\n');
    expect((await user.built()).volume).toBeCloseTo(bored - roundedOff(6, 40));
    await page.keyboard.press('Control+z');
    await page.keyboard.press('Control+z');
    expect((await user.built()).volume).toBeCloseTo(bored);
  });

  it('drags a size by its handle, and refuses a size that makes no sense', async () => {
    const { user, page } = await stage.open(block());
    await user.row('pad').getByText('pad').click();
    const box = await page.locator('[data-size=depth]').boundingBox();
    const from = [box.x + box.width / 2, box.y + box.height / 2];
    const [low, high] = [await user.toScreen([0, 0, 20]), await user.toScreen([0, 0, 30])];
    await user.stroke(along([from, [from[0], from[1] + high[1] - low[1]]]));
    expect((await user.built()).volume).toBeCloseTo(6000 * 30);

    await type(user.row('pad').getByLabel('Depth'), '-3');
    expect(await page.locator('[data-problem]').getAttribute('data-problem')).toContain('more than zero');
    await page.keyboard.press('Escape');
    expect(await user.row('pad').getByLabel('Depth').inputValue()).toBe('30');

    await user.button('Menu').click();
    await page.getByRole('menuitemcheckbox', { name: 'Inches' }).click();
    await type(user.row('pad').getByLabel('Depth'), '1/2');
    expect((await user.built()).volume).toBeCloseTo(6000 * 12.7);
  });

  it('turns half of a knob about its upright side, and drags the angle by its handle', async () => {
    const { user, page } = await stage.open();
    await page.keyboard.press('1');
    await page.keyboard.press('r');
    await user.tap([-6, 0, 0]);
    await user.tap([24, 0, 20]);
    await begin(user, 'Revolve');
    const whole = Math.PI * 30 ** 2 * 20;
    await expect.poll(async () => (await user.built()).volume).toBeCloseTo(whole, 2);

    await user.read(({ commands }) => commands.run('view-top'));
    const { bounds } = await user.built();
    const centre = await user.toScreen([(bounds[0][0] + bounds[1][0]) / 2, 0, 0]);
    const box = await page.locator('[data-size=angle]').boundingBox();
    const start = [box.x + box.width / 2, box.y + box.height / 2];
    const reach = start[0] - centre[0];
    // A full turn goes no further, so of a quarter each way only one takes anything off.
    for (const side of [1, -1]) {
      if ((await user.built()).volume < 0.99 * whole) break;
      await user.stroke(along([start, [centre[0], centre[1] + side * reach]], 30));
    }
    await user.button('Add').click();
    expect((await user.built()).volume).toBeCloseTo(0.75 * whole, 2);
  });

  it('drags a draft angle, a countersink and a count by their handles', async () => {
    const { user, page } = await stage.open([
      ...block(),
      feature('draft', 'lean', {
        faces: picked({ ...face('pad', 'side', 'l1'), at: [100, 30, 10] }),
        neutral: { kind: 'origin', plane: 'XY' },
      }),
      feature('hole', 'sunk', {
        face: face('pad', 'end'),
        style: 'countersunk',
        radius: 4,
        headRadius: 7,
        through: true,
        x: 15,
        y: 30,
        z: 20,
      }),
      feature('linearPattern', 'row', {
        features: { sunk: 'sunk' },
        direction: { kind: 'origin', axis: 'X' },
        distance: 20,
      }),
    ]);
    await page.keyboard.press('1');
    /** Drags a handle by a step in space, and returns the value that is then stored. */
    const drag = async (name, key, step) => {
      await user.row(name).getByText(name).click();
      const box = await page.locator(`[data-size=${key}]`).boundingBox();
      const from = [box.x + box.width / 2, box.y + box.height / 2];
      const pixels = v2.sub(await user.toScreen(step), await user.toScreen([0, 0, 0]));
      await user.stroke(along([from, v2.add(from, pixels)], 30));
      await user.built();
      return (await user.features()).find((each) => each.name === name)[key];
    };
    /** How the end of an arm moves as it leans further from the upright, towards -X. */
    const leaning = (arm, from, to) => {
      const [before, after] = [from, to].map(toRadians);
      return [arm * (Math.sin(before) - Math.sin(after)), 0, arm * (Math.cos(after) - Math.cos(before))];
    };
    expect(await drag('lean', 'angle', leaning(40, 3, 12))).toBe(12);
    expect(await drag('sunk', 'headAngle', leaning(10, 45, 60))).toBe(120);
    expect(await drag('row', 'count', [40, 0, 0])).toBe(4);
    const hole = Math.PI * 16 * 20 + Math.PI * Math.sqrt(3) * ((49 + 28 + 16) / 3 - 16);
    const wedge = (60 * 20 ** 2 * Math.tan(toRadians(12))) / 2;
    expect((await user.built()).volume).toBeCloseTo(BLOCK - wedge - 4 * hole, 2);
  });

  it('sinks a bare face with the Cut button', async () => {
    const { user, page } = await stage.open(block());
    await user.tap([50, 30, 20]);
    await user.button('Cut').click();
    await user.button('Add').click();
    const { type: kind, distance } = (await user.features()).at(-1);
    expect([kind, Math.sign(distance)]).toEqual(['lift', -1]);
    expect((await user.built()).volume).toBeCloseTo(BLOCK + 6000 * distance);
    await user.button('Extrude').click();
    await page.getByText('This needs a sketch.').waitFor();
  });

  it('renames, suppresses, reorders, rolls back and deletes in the history', async () => {
    const post = feature('box', 'post', { length: 10, width: 10, height: 40, x: 50, y: 30 });
    const bore = feature('cylinder', 'bore', { radius: 2, height: 50, x: 50, y: 30, operation: 'cut' });
    const { room, user, page } = await stage.open([...block(), bore, post]);
    const names = async () => (await user.features()).map(({ name }) => name);
    expect((await user.built()).volume).toBeCloseTo(BLOCK + 2000);

    const [from, to] = [await user.row('post').boundingBox(), await user.row('bore').boundingBox()];
    await user.stroke(between([from.x + 60, from.y + 15], [to.x + 60, to.y + 3]));
    expect(await names()).toEqual(['base', 'pad', 'post', 'bore']);
    expect((await user.built()).volume).toBeCloseTo(BLOCK + 2000 - Math.PI * 4 * 40);

    await fromRowMenu(user, 'bore', 'Suppress');
    await fromRowMenu(user, 'post', 'Rename');
    await type(page.getByLabel('Feature name'), 'Post');
    await fromRowMenu(user, 'pad', 'Roll back to here');
    expect((await user.built()).volume).toBeCloseTo(BLOCK);
    expect((await room.report()).volume).toBeCloseTo(BLOCK + 2000);

    await begin(user, 'Chamfer');
    await user.tap([100, 0, 10]);
    await type(panelOf(page).getByLabel('Length'), '4');
    await user.button('Roll to the end').click();
    await fromRowMenu(user, 'bore', 'Delete');
    expect(await names()).toEqual(['base', 'pad', 'Chamfer 1', 'Post']);
    expect((await user.built()).volume).toBeCloseTo(BLOCK + 2000 - 8 * 20);
  });

  it('mends a fillet that is too large, and one whose edge is lost', async () => {
    const { user, page } = await stage.open([
      ...block(),
      feature('fillet', 'soft', { radius: 500, edges: picked({ ...frontRight, at: [100, 0, 10] }) }),
    ]);
    await user.row('soft').getByText('soft', { exact: true }).click();
    await page.getByRole('button', { name: /^Use radius/ }).click();
    expect((await user.built()).features[2].status).toBe('ok');
    await type(panelOf(page).getByLabel('Radius'), '5');

    await user.read(
      ({ document }, curves) => void document.apply([{ op: 'set', id: 'base', fields: { curves } }]),
      rectangle(0, 0, 100, 60, 'm'),
    );
    await page.getByText('The edge was here').waitFor();
    await page.getByRole('button', { name: /^Use 1:/ }).click();
    expect((await user.built()).volume).toBeCloseTo(BLOCK - roundedOff(5, 20));

    await panelOf(page)
      .getByRole('button', { name: /^Edges: (?!choose)/ })
      .click();
    expect((await user.built()).volume).toBeCloseTo(BLOCK);
    await user.tap([0, 0, 10]);
    await user.button('Done picking').click();
    expect((await user.built()).volume).toBeCloseTo(BLOCK - roundedOff(5, 40));
  });

  it('offers every type of feature, with defaults that build', async () => {
    const line = (start, end) => ({ kind: 'line', start, end });
    const { user, page } = await stage.open([
      ...block(),
      feature('box', 'other', { length: 20, width: 20, height: 20, x: 100, y: 60, z: 10, operation: 'new' }),
      sketchOn('XY', 'outline', rectangle(-40, 0, 20, 20)),
      feature('sheet', 'skin', { sketch: 'outline' }),
      sketchOn('XY', 'track', { a: line([-60, 0], [-60, 30]) }),
      feature('wire', 'strand', { sketch: 'track' }),
      sketchOn('XY', 'ring', { c: circle(-20, -30, 4) }),
      feature('datumPlane', 'level', { base: { kind: 'origin', plane: 'XY' }, distance: 40 }),
    ]);
    const lid = feature('sketch', 'lid', {
      ...sketchOn('XY', 'lid', { c: circle(-20, -30, 6) }),
      support: { kind: 'datum', feature: 'level' },
    });
    const rail = sketchOn('YZ', 'rail', { a: line([-30, 0], [-30, 30]) });
    const top = { ...face('pad', 'end'), at: [30, 30, 20] };
    const front = face('pad', 'side', 'l0');
    const selections = {
      hole: [top],
      shell: [top],
      lift: [front],
      draft: [front],
      fillet: [frontRight],
      chamfer: [frontRight],
      extend: [front],
      datumAxis: [frontRight],
      partition: [
        { kind: 'body', id: 'other' },
        { kind: 'feature', id: 'middle' },
      ],
    };
    const extras = {
      loft: [lid],
      sweep: [rail],
      partition: [feature('datumPlane', 'middle', { base: { kind: 'origin', plane: 'XY' }, distance: 15 })],
    };

    const failures = [];
    for (const [name, { label }] of Object.entries(featureTypes)) {
      if (['sketch', 'imported', 'mesh'].includes(name)) continue;
      const edits = (extras[name] ?? []).map((added) => ({ op: 'add', feature: added }));
      await user.read(({ document }, all) => void document.apply(all), edits);
      await user.built();
      await user.read(({ selection }, items) => selection.set(items), selections[name] ?? []);
      await page.keyboard.press('a');
      await page.getByRole('menuitem', { name: label, exact: true }).dispatchEvent('click');
      const last = (await user.built()).features.at(-1);
      if (last.type !== name || last.status === 'error')
        failures.push(`${name}: ${last.type} ${last.message}`);
      await page.keyboard.press('Escape');
      if (edits.length > 0) await page.keyboard.press('Control+z');
    }
    expect(failures).toEqual([]);
  });

  it('names and colours a body, gives a cell its material, and inspects where the cells meet', async () => {
    const { user, page } = await stage.open([
      feature('box', 'cube', { length: 20, width: 20, height: 20 }),
      feature('partition', 'halves', { plane: { kind: 'origin', plane: 'YZ' } }),
    ]);
    await user.button('Name, colour and material of Body 1').click();
    await type(page.getByLabel('Body name'), 'Housing');
    await user.button('Mint').click();
    await type(page.getByLabel('Material of cell 2'), 'Brass');
    await user.until(({ model }) => model.value.bodies[0].cells[1].material === 'Brass');
    expect(await user.read(({ document }) => document.history.value.bodies.cube)).toEqual({
      name: 'Housing',
      color: '#7ccbaa',
    });

    await page.keyboard.press('Escape');
    await user.openPanel('Topology');
    await page.getByRole('region', { name: 'Housing' }).getByText('Euler-Poincaré holds').waitFor();
    await user.tap([0, -10, 10]);
    await expect.poll(() => page.getByRole('list', { name: 'Faces' }).getByRole('button').count()).toBe(3);
  });
});
