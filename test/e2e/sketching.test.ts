import { describe, expect, test } from 'vitest';
import { between } from '../support/harnesses/browser.ts';
import { inkedRectangle, on } from '../support/generators/figures.ts';
import { arrowPath, circlePath, handwrite, polygonPath } from '../support/generators/handwriting.ts';
import { circle, feature, sketchOn } from '../support/generators/histories.ts';
import { usePages } from '../support/harnesses/page.ts';
import { seededRandom } from '../support/generators/random.ts';
import { findTool } from '../support/harnesses/tools.ts';

const { PI } = Math;

/** What a person does in a sketch on the ground plane. Points are millimetres on it. */
function sketcher(visitor) {
  const { page } = visitor;
  const pixel = ([x, y, z = 0]) => visitor.toScreen([x, y, z]);
  const stored = () => visitor.read(({ document }) => JSON.stringify(document.history.value));
  /** Does something, and waits until that has changed the history and the model has caught up. */
  async function edit(act) {
    const before = await stored();
    await act();
    await visitor.until(({ document }, old) => JSON.stringify(document.history.value) !== old, before);
    return visitor.built();
  }
  const click = async (point) => page.mouse.click(...(await pixel(point)));
  async function type(text) {
    await page.locator('.size-entry input').fill(text);
    await page.keyboard.press('Enter');
  }
  return {
    pixel,
    edit,
    click,
    type,
    async shiftClick(point) {
      await page.keyboard.down('Shift');
      await click(point);
      await page.keyboard.up('Shift');
    },
    /** Picks a tool by its key, clicks the points and puts the tool down. */
    async use(key, ...points) {
      await page.keyboard.press(key);
      for (const point of points.slice(0, -1)) await click(point);
      const report = await edit(() => click(points.at(-1)));
      await page.keyboard.press('d');
      return report;
    },
    drag: (from, to) =>
      edit(async () => {
        await page.mouse.move(...(await pixel(from)));
        await page.mouse.down();
        await page.mouse.move(...(await pixel(to)), { steps: 3 });
        await page.mouse.up();
      }),
    async resize(label, text) {
      await label.click();
      return edit(() => type(text));
    },
    async viewFromTop() {
      await visitor.read(({ commands }) => commands.run('view-top'));
      await visitor.built();
    },
    async reopen(name) {
      await visitor.row(name).getByText(name, { exact: true }).click();
      await visitor.button('Edit sketch').click();
    },
    sketch: async () => (await visitor.features()).find((each) => each.type === 'sketch'),
    status: page.getByRole('group', { name: 'Sketch', exact: true }),
  };
}

describe.skipIf(!findTool('chromium'))('sketching in the page', { timeout: 240_000 }, () => {
  const stage = usePages();

  async function open(content?, options = {}) {
    const { user } = await stage.open(content, { viewport: { width: 1100, height: 700 }, ...options });
    return [user, sketcher(user)];
  }

  function plate(more = {}) {
    const { curves, constraints } = inkedRectangle(0, 0, 60, 40);
    return [
      sketchOn('XY', 'base', { ...curves, hole: circle(20, 20, 5) }, { ...constraints, ...more }),
      feature('extrude', 'pad', { sketch: 'base', depth: 10 }),
    ];
  }

  test('a roughly drawn bracket, given its dimensions, has the volume that they imply', async () => {
    const [visitor, hand] = await open();
    const random = seededRandom(7);
    const ink = (path) =>
      hand.edit(() =>
        visitor.stroke(handwrite(path, random, { hooks: false }).filter((_, i) => i % 2 === 0)),
      );
    await hand.viewFromTop();
    await ink(
      polygonPath([
        [400, 480],
        [730, 480],
        [730, 395],
        [510, 395],
        [510, 220],
        [400, 220],
      ]),
    );
    await ink(circlePath([455, 290], 26));

    const free = async (rank) => {
      const labels = await visitor.page.locator('.sketch-size.free').allInnerTexts();
      const lengths = labels
        .map(Number)
        .filter(Number.isFinite)
        .sort((a, b) => b - a);
      return visitor.button(`Length ${lengths.at(rank)}`);
    };
    await hand.resize(await free(0), '100');
    await hand.resize(await free(0), '3 in');
    await hand.resize(await free(0), '32,5');
    await hand.resize(await free(0), '50/2');
    await hand.resize(visitor.page.getByRole('button', { name: /^Diameter/ }), '12');
    expect(await visitor.page.locator('.sketch-size.free').count()).toBe(0);

    await visitor.page.keyboard.press('0');
    await visitor.built();
    const corners = Object.values((await hand.sketch()).curves).flatMap(({ start }) =>
      start ? [start] : [],
    );
    const [x, y] = [0, 1].map((axis) => Math.min(...corners.map((corner) => corner[axis])));
    await ink(arrowPath(await hand.pixel([x + 60, y + 12]), await hand.pixel([x + 60, y + 12, 45])));
    await visitor.page.getByRole('button', { name: /^Depth/ }).click();
    await visitor.page.keyboard.type('8');
    const { volume } = await hand.edit(() => visitor.page.keyboard.press('Enter'));
    expect(volume).toBeCloseTo(8 * (100 * 25 + 32.5 * (76.2 - 25) - 36 * PI), 4);
  });

  test('the exact tools make an exact part', async () => {
    const { curves, constraints } = inkedRectangle(0, 0, 60, 40);
    const [visitor, hand] = await open([sketchOn('XY', 'base', curves, constraints), plate()[1]]);
    await hand.viewFromTop();
    await hand.reopen('base');
    const area = async (report) => (await report).volume / 10;

    expect(await area(hand.use('r', [6, 26], [16, 34]))).toBeCloseTo(2320, 5);
    await hand.use('c', [60, 20], [66, 20]);
    await hand.use('t', [60, 22]);
    expect(await area(hand.use('t', [66, 20]))).toBeCloseTo(2320 - 18 * PI, 5);

    await visitor.page.keyboard.press('Shift+F');
    await visitor.page.getByRole('textbox', { name: 'Radius' }).fill('8');
    await visitor.page.keyboard.press('Enter');
    await visitor.page.mouse.move(...(await hand.pixel([0, 0])));
    expect(await area(hand.edit(() => hand.click([0, 0])))).toBeCloseTo(2256 - 2 * PI, 5);

    await hand.use('c', [20, 10], [24, 10]);
    await hand.use('Shift+L', [30, 4], [30, 36]);
    await hand.click([20, 14]);
    expect(await area(hand.use('i', [30, 30]))).toBeCloseTo(2256 - 34 * PI, 5);
    await hand.click([11, 30]);
    expect(await area(hand.use('Shift+M', [6, 26], [36, 26]))).toBeCloseTo(2176 - 34 * PI, 5);
    expect(await area(hand.use('k', [6, 26], [16, 26], [11, 26]))).toBeCloseTo(2236 - 34 * PI, 5);
  });

  test('by touch: an arc, a chamfer, guides, typed moves and turns, and a label that is dragged and dodges', async () => {
    const { curves, constraints } = inkedRectangle(0, 0, 60, 40);
    const width = { kind: 'length', a: on('l0'), value: 60 };
    const [visitor, hand] = await open(
      [sketchOn('XY', 'base', curves, { ...constraints, width }), plate()[1]],
      {
        hasTouch: true,
      },
    );
    const { page } = visitor;
    const choose = async (tool) => {
      await visitor.button('Exact shapes').tap();
      await page.getByRole('menuitemcheckbox', { name: tool, exact: true }).tap();
    };
    const tap = async (point) => page.touchscreen.tap(...(await hand.pixel(point)));
    const tapAll = (...points) =>
      hand.edit(async () => {
        for (const point of points) await tap(point);
      });
    const box = (name) => page.locator('.tool-options').getByRole('textbox', { name });
    const apply = async () => (await hand.edit(() => visitor.button('Apply').tap())).bounds.flat();
    const near = (numbers) => numbers.map((number) => expect.closeTo(number, 3));
    await hand.viewFromTop();
    await hand.reopen('base');

    const labelBox = () => visitor.button('Length 60').boundingBox();
    const { x, y } = await labelBox();
    await hand.edit(() => visitor.stroke(between([x + 9, y + 9], [x + 69, y + 9], 20), { device: 'touch' }));
    expect((await hand.sketch()).constraints.width.labelAt[0]).toBeGreaterThan(33);
    const toolbar = await page.getByRole('toolbar', { name: 'Tools' }).boundingBox();
    await visitor.read(({ viewport }, down) => viewport.rig.pan([0, down]), toolbar.y - y);
    const dodged = await labelBox();
    expect(dodged.y + dodged.height).toBeLessThanOrEqual(toolbar.y);
    await hand.viewFromTop();

    await choose('Corner chamfer');
    await box('Distance').fill('4');
    await page.keyboard.press('Enter');
    expect((await tapAll([0, 40])).volume).toBeCloseTo(10 * (2400 - 8), 4);
    await choose('Construction line');
    await tapAll([20, 20], [40, 20]);
    await choose('Point');
    await tapAll([10, 10]);
    await choose('Arc');
    await tapAll([20, 20], [40, 20], [30, 30]);
    const kinds = Object.values((await hand.sketch()).curves).map(({ kind, role }) => role ?? kind);
    expect(kinds).toEqual(expect.arrayContaining(['construction', 'point', 'arc']));

    await choose('Move');
    await box('Right').fill('1 in');
    await box('Up').fill('-5');
    expect(await apply()).toEqual(near([25.4, -5, 0, 85.4, 35, 10]));
    await choose('Rotate');
    await tap([45.4, 15]);
    expect(await apply()).toEqual(near([25.4, -5, 0, 65.4, 55, 10]));
    await choose('Scale');
    await box('Factor').fill('0');
    await visitor.button('Apply').tap();
    await page.locator('[data-problem]').waitFor();
    await box('Factor').fill('1/2');
    expect(await apply()).toEqual(near([35.4, 10, 0, 55.4, 40, 10]));
  });

  test('lines drawn click by click show their gap until it is closed', async () => {
    const [visitor, hand] = await open();
    await hand.viewFromTop();
    await visitor.page.keyboard.press('l');
    await visitor.page.mouse.click(420, 450);
    for (const corner of [
      [700, 452],
      [698, 250],
      [420, 251],
      [421, 420],
    ])
      await hand.edit(() => visitor.page.mouse.click(...corner));
    await visitor.page.keyboard.press('Escape');
    expect(await visitor.page.locator('.open-end').count()).toBe(2);
    await hand.edit(() => visitor.button('Close the gap').click());
    expect(await visitor.page.locator('.open-end').count()).toBe(0);
    expect(await hand.status.innerText()).toMatch(/4 degrees of freedom/);
  });

  test('dragging respects the constraints, which can be removed and added', async () => {
    const [visitor, hand] = await open(plate());
    const hole = 25 * PI;
    await hand.viewFromTop();
    await hand.reopen('base');
    await visitor.page.keyboard.press('v');
    expect((await hand.drag([60, 40], [50, 35])).volume).toBeCloseTo(10 * (50 * 35 - hole), 4);
    expect((await hand.drag([50, 10], [56, 13])).volume).toBeCloseTo(10 * (56 * 35 - hole), 4);
    expect((await hand.edit(() => visitor.page.keyboard.press('Control+z'))).volume).toBeCloseTo(
      10 * (50 * 35 - hole),
      4,
    );

    await visitor.button('Vertical constraint').first().click();
    await hand.edit(() => visitor.button('Remove constraint').click());
    expect(await hand.status.innerText()).toMatch(/8 degrees of freedom/);
    await hand.click([50, 10]);
    await hand.shiftClick([0, 10]);
    await hand.edit(() => visitor.button('Parallel').click());
    expect(await hand.status.innerText()).toMatch(/7 degrees of freedom/);

    await visitor.page.keyboard.press('u');
    await hand.click([20, 25]);
    await hand.click([0, 10]);
    await hand.edit(() => hand.type('12'));
    expect((await hand.sketch()).curves.hole.center).toEqual([12, 20]);

    await hand.click([10, 0]);
    await hand.click([50, 10]);
    await hand.type('80');
    await visitor.page.getByText(/Angle 80°.* cannot hold together/).waitFor();
  });

  test('sizes that conflict are named and mended, and variables drive them, in inches too', async () => {
    const width = (curve, value) => ({ kind: 'length', a: on(curve), value });
    const [visitor, hand] = await open(plate({ mine: width('l0', 60), yours: width('l2', 70) }));
    const { page } = visitor;
    const volumeOf = (x, y) => expect.closeTo(10 * (x * y - 25 * PI), 4);
    expect((await visitor.built()).volume).toEqual(volumeOf(60, 40));
    await hand.reopen('base');
    expect(await hand.status.getByRole('alert').innerText()).toMatch(/Length [67]0 mm, Length [67]0 mm/);
    await visitor.button('Length 70').click();
    const mended = await hand.edit(() => visitor.button('Remove this dimension').click());
    expect(mended.features.map(({ status }) => status)).toEqual(['ok', 'ok']);

    const toggleVariables = () => visitor.read(({ drawer }) => drawer.toggle('variables'));
    await toggleVariables();
    await page.getByRole('combobox', { name: 'Show sizes in' }).selectOption('in');
    await page.getByRole('textbox', { name: 'New name' }).fill('width');
    await page.getByRole('textbox', { name: 'New value' }).fill('4');
    await hand.edit(() => page.keyboard.press('Enter'));
    await toggleVariables();
    await hand.resize(visitor.button('Length 2.3622″'), 'width/2');
    expect((await hand.resize(visitor.button('Length 1.5748″'), '1.5')).volume).toEqual(volumeOf(50.8, 38.1));

    const retype = (row, box, text) =>
      hand.edit(async () => {
        await visitor.row(row).getByRole('textbox', { name: box }).fill(text);
        await page.keyboard.press('Enter');
      });
    await toggleVariables();
    await retype('width', 'Name', 'span');
    expect((await retype('span', 'Value', '6')).volume).toEqual(volumeOf(76.2, 38.1));
    await visitor.button('Length span/2 = 3″').waitFor({ state: 'attached' });
  });

  test('a circle on a face is measured from an edge of the model, and follows it', async () => {
    const [visitor, hand] = await open(plate({ width: { kind: 'length', a: on('l0'), value: 60 } }));
    await hand.use('c', [42, 20, 10], [47, 20, 10]);
    await visitor.page.keyboard.press('u');
    await hand.click([42, 20, 10]);
    await hand.click([60, 14, 10]);
    await hand.edit(() => hand.type('9'));
    await visitor.button('Done').click();
    await hand.reopen('base');
    await hand.resize(visitor.button('Length 60'), '70');
    const centres = await visitor.read(({ model }) =>
      Object.values(model.value.sketches).flatMap(({ curves }) =>
        Object.values(curves).flatMap((curve) => curve.center?.[0] ?? []),
      ),
    );
    expect(centres).toEqual([20, expect.closeTo(61, 6)]);
  });
});
