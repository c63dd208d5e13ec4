/** A part whose sketches have moved far from their stored coordinates is exported with everything on its side. */
import { expect, test } from 'vitest';
import { mapValues } from '../../../shared/collections.ts';
import { constraintsWithSides } from '../../../shared/sketching/sides.ts';
import { dimensionedTray } from '../../support/generators/dimensioned-tray.ts';
import { buildHistory, expectNear } from '../../support/harnesses/build.ts';
import { roundTrip } from '../../support/harnesses/exchange.ts';
import { proveInFreeCAD } from '../../support/oracles/freecad-proof.ts';
import { findTool } from '../../support/harnesses/tools.ts';

const tray = dimensionedTray(5);
const variables = { ...tray.sizes, width: 30, depth: 25 };
const features = tray.history.withVariables.features.map((each) =>
  each.type === 'sketch' ? { ...each, constraints: constraintsWithSides(each) } : each,
);
const history = { ...tray.history.withVariables, features, variables };

function expectTray(imported, sizes) {
  const { report } = buildHistory(imported);
  const { volume, area } = tray.closedForm(sizes);
  expectNear(report.volume, volume, 1e-6);
  expectNear(report.area, area, 1e-6);
}

test.each(['step112', 'catia', 'neutral'])('%s reads back as the same solid', async (format) => {
  expectTray((await roundTrip(history, format)).part.history, variables);
});

test('step112 keeps each side, and the part goes back to its first sizes', async () => {
  const imported = (await roundTrip(history, 'step112')).part.history;
  const sidesIn = (part) =>
    part.features.map(({ constraints = {} }) => mapValues(constraints, ({ side }) => side));
  expect(sidesIn(imported)).toEqual(sidesIn(history));
  expectTray({ ...imported, variables: tray.sizes }, tray.sizes);
});

test.skipIf(!findTool('freecad'))('FreeCAD builds the same solid, and its document reads back', async () => {
  const [{ faults }] = await proveInFreeCAD([{ history }]);
  expect(Object.values(faults).filter(Boolean)).toEqual([]);
});
