/** FreeCAD reads each of the example parts back from STEP with our measures. */
import { expect, it } from 'vitest';
import { buildHistory, expectNear } from '../../../support/harnesses/build.ts';
import { writeFile } from '../../../support/harnesses/exchange.ts';
import { examples } from '../../../support/generators/freecad-cases.ts';
import { readWithFreeCAD } from '../../../support/oracles/freecad.ts';
import { findTool } from '../../../support/harnesses/tools.ts';

it.skipIf(!findTool('freecad'))(
  'gives FreeCAD the same volumes and areas',
  { timeout: 400_000 },
  async () => {
    const written = [];
    for (const { name, part } of await examples()) {
      const { bytes } = await writeFile(part, 'step');
      written.push({ name, bytes, report: buildHistory(part.history).report });
    }
    const read = await readWithFreeCAD(written.map(({ bytes }) => ({ bytes, extension: 'step' })));
    for (const [index, { name, report }] of written.entries()) {
      expect(read[index].valid, name).toBe(true);
      expectNear(read[index].volume, report.volume, 1e-4);
      expectNear(read[index].area, report.area, 1e-4);
    }
  },
);
