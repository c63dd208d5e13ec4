import { describe, expect, it } from 'vitest';
import { block, circle, face, feature, rectangle, sketchOnTop } from '../support/generators/histories.ts';
import { along } from '../support/harnesses/browser.ts';
import { type, usePages } from '../support/harnesses/page.ts';
import { findTool } from '../support/harnesses/tools.ts';

const top = face('pad', 'end');
const part = [
  ...block(),
  sketchOnTop(top, 'ring', { c: circle(25, 30, 10) }),
  feature('extrude', 'boss', { sketch: 'ring', depth: 8 }),
  sketchOnTop(top, 'marks', { p: { kind: 'point', at: [57.5, 21.5] } }),
];

async function begin(user, label) {
  await user.button('More').click();
  await user.page.getByRole('menuitem', { name: label, exact: true }).click();
}

/** The x and y of the axis of the round face that a feature made, in the model on the canvas. */
async function placeOf(user, name) {
  const { id, status, message } = (await user.built()).features.find((each) => each.name === name);
  expect({ status, message }).toEqual({ status: 'ok' });
  const origin = await user.read(
    ({ model }, maker) =>
      model.value.bodies[0].faces.find((each) => each.name.startsWith(maker) && each.surface.axis).surface
        .axis.origin,
    id,
  );
  return origin.slice(0, 2).map((value) => Number(value.toFixed(3)));
}

const setCurves = (user, id, curves) =>
  user.read(({ document }, edit) => void document.apply([edit]), { op: 'set', id, fields: { curves } });

describe.skipIf(!findTool('chromium'))('placing holes and primitives in the page', () => {
  const stage = usePages();

  it('ties each to what it was pressed on, so that it follows', async () => {
    const { user } = await stage.open(part);
    const place = async (label, point) => {
      await begin(user, label);
      await user.tap(point);
      await user.built();
      await user.button('Add').click();
      await user.built();
    };
    await place('Hole', [26, 29, 28]);
    await place('Hole', [88, 50, 20]);
    await place('Cylinder', [58, 21, 20]);
    const places = async () => [
      await placeOf(user, 'Hole 1'),
      await placeOf(user, 'Hole 2'),
      await placeOf(user, 'Cylinder 1'),
    ];
    expect(await places()).toEqual([
      [25, 30],
      [88, 50],
      [57.5, 21.5],
    ]);

    await setCurves(user, 'base', rectangle(0, 0, 130, 90));
    await setCurves(user, 'ring', { c: circle(15, 70, 10) });
    await setCurves(user, 'marks', { p: { kind: 'point', at: [70, 33] } });
    expect(await places()).toEqual([
      [15, 70],
      [118, 80],
      [70, 33],
    ]);
  });

  it('changes a position by typing, by dragging and by picking', async () => {
    const { user, page } = await stage.open(part);
    await begin(user, 'Hole');
    await user.tap([60, 50, 20]);
    await user.tap([88, 10, 20]);
    await user.button('Add').click();
    await user.row('Hole 1').getByText('Hole 1').click();
    await type(page.getByLabel('Distance 1'), '20');
    expect(await placeOf(user, 'Hole 1')).toEqual([80, 10]);

    await user.stroke(along([await user.toScreen([80, 10, 20]), await user.toScreen([76, 40, 20])], 30));
    expect(await placeOf(user, 'Hole 1')).toEqual([76, 40]);
    expect((await user.features()).at(-1)).toMatchObject({ firstDistance: 24, secondDistance: 40 });

    await page.getByLabel('Position').selectOption('point');
    await user.built();
    await user.tap([100, 0, 20]);
    await type(page.getByLabel('Offset X'), '-15');
    await type(page.getByLabel('Offset Y'), '12');
    expect(await placeOf(user, 'Hole 1')).toEqual([85, 12]);

    await page.getByLabel('Position').selectOption('edges');
    await user.built();
    await user.tap([50, 0, 20]);
    await user.tap([0, 6, 20]);
    expect(await placeOf(user, 'Hole 1')).toEqual([85, 12]);
    expect((await user.features()).at(-1)).toMatchObject({ firstDistance: 12, secondDistance: 85 });
  });

  it('shows a sketch point on the canvas', async () => {
    const { user, page } = await stage.open(part);
    const [x, y] = await user.toScreen([57.5, 21.5, 20]);
    const picture = () => page.screenshot({ clip: { x: x - 8, y: y - 8, width: 16, height: 16 } });
    const withPoint = await picture();
    await setCurves(user, 'marks', {});
    await user.built();
    expect(withPoint.equals(await picture())).toBe(false);
  });

  it('starts from a selected rim, and repairs a position whose boss is gone', async () => {
    const { user, page } = await stage.open(part);
    await user.tap([25, 20, 28]);
    await begin(user, 'Hole');
    await user.button('Add').click();
    expect(await placeOf(user, 'Hole 1')).toEqual([25, 30]);

    await user.row('Hole 1').getByText('Hole 1').click();
    await page.getByRole('button', { name: /^Face: Face of/ }).click();
    await user.built();
    await user.tap([60, 45, 20]);
    await page.getByLabel('Position').selectOption('point');
    await user.built();
    await user.tap([25, 20, 28]);
    await type(page.getByLabel('Offset X'), '40');
    expect(await placeOf(user, 'Hole 1')).toEqual([65, 30]);

    await user.read(({ document }) => void document.apply([{ op: 'remove', id: 'boss' }]));
    await user.built();
    expect(await page.getByRole('alert').textContent()).toContain('a feature that was deleted');
    await user.button('Pick the edge again').click();
    await user.built();
    await user.tap([0, 60, 20]);
    await type(page.getByLabel('Offset Y'), '-10');
    expect(await placeOf(user, 'Hole 1')).toEqual([40, 50]);
  });
});
