/** A slice of the `validity` benchmark: one hard part of each family. */
import { expect, it } from 'vitest';
import { range } from '../../../../shared/collections.ts';
import { findTool } from '../../../support/harnesses/tools.ts';
import { judgeHardParts } from '../../../support/oracles/validity.ts';

it.skipIf(!findTool('freecad'))(
  'FreeCAD finds no fault in the hard parts that are exported without a warning',
  async () => {
    const parts = await judgeHardParts(range(8).map((offset) => 1256 + offset));
    const passed = parts.filter(({ warnings }) => warnings.length === 0);
    expect(passed.length).toBeGreaterThanOrEqual(4);
    expect(passed.filter((part) => part.intersectsItself || part.losesSolid).map(({ seed }) => seed)).toEqual(
      [],
    );
  },
);
