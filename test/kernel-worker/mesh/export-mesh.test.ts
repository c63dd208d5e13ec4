import { describe, expect, it } from 'vitest';
import { readStl } from '../../../kernel-worker/formats/stl/read-stl.ts';
import { readVrml } from '../../../kernel-worker/formats/vrml/read-vrml.ts';
import {
  export3mf,
  exportGlb,
  exportStl,
  exportVrml,
} from '../../../kernel-worker/formats/registry/export-mesh.ts';
import { importStl, importVrml } from '../../../kernel-worker/formats/registry/import-mesh.ts';
import { inspect } from '../../../kernel-worker/mesh/inspect.ts';
import { centroid, filterTriangles } from '../../../kernel-worker/mesh/mesh.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { partOf } from '../../../shared/history/history.ts';
import { admesh, NO_FAULTS } from '../../support/oracles/admesh.ts';
import { buildHistory, regenerator } from '../../support/harnesses/build.ts';
import { block, circle, edge, face, feature, picked, sketchOn } from '../../support/generators/histories.ts';
import { ball, box, scratchFile, stlOf, trianglesOf } from '../../support/generators/meshes.ts';
import { findTool } from '../../support/harnesses/tools.ts';

const write = (writer, part, options = {}) => writer({ part, input: part, options, regenerator }).bytes;
const partWith = (...features) => partOf('Part', { features });
const imported = (reader, bytes, options = {}) => reader({ name: 'Scan', bytes, options });

const plate = () =>
  partWith(
    ...block(),
    sketchOn('XY', 'ring', { c: circle(30, 30, 10) }),
    feature('extrude', 'bore', { sketch: 'ring', depth: 20, operation: 'cut' }),
    feature('fillet', 'round', {
      radius: 4,
      edges: picked(
        ...['l0', 'l1'].map((side) => edge(face('pad', 'end'), face('pad', 'side', side))),
        edge(face('pad', 'end'), face('bore', 'side', 'c')),
      ),
    }),
  );
const sphere = () => partWith(feature('sphere', 'ball', { radius: 20 }));

describe('exporting meshes', () => {
  it.skipIf(!findTool('admesh')).each([plate, sphere])(
    'gives a closed mesh of the right volume (%#)',
    (make) => {
      const found = admesh(scratchFile('part.stl', write(exportStl, make())));
      expect(found.faults).toEqual(NO_FAULTS);
      expect(found.volume / buildHistory(make().history).report.volume).toBeCloseTo(1, 2);
    },
  );

  it.each([1, 0.1, 0.02])('stays within a tolerance of %f mm, without being needlessly fine', (tolerance) => {
    const probes = trianglesOf(readStl(write(exportStl, sphere(), { tolerance }))).flatMap(([a, b, c]) => [
      centroid([a, b, c]),
      v3.lerp(a, b, 0.5),
      v3.lerp(b, c, 0.5),
      v3.lerp(c, a, 0.5),
    ]);
    const worst = probes.reduce((most, point) => Math.max(most, 20 - v3.length(point)), 0);
    expect(worst).toBeLessThanOrEqual(tolerance);
    expect(worst).toBeGreaterThan(tolerance / 10);
  });

  it("never lets one export's units or tolerance affect the next", () => {
    const part = plate();
    const first = write(exportStl, part);
    expect(inspect(readVrml(write(exportVrml, part), 1).mesh).check.bounds[1][0]).toBeCloseTo(0.1);
    for (const writer of [exportGlb, export3mf])
      write(writer, { ...part, units: 'in' }, { tolerance: 0.005 });
    expect(write(exportStl, part)).toEqual(first);
  });

  it('adds no error from STL through either VRML and back', () => {
    const original = stlOf(ball(17.3));
    for (const variant of ['97', '1.0']) {
      const vrml = write(exportVrml, imported(importStl, original).part, { variant });
      expect(write(exportStl, imported(importVrml, vrml).part)).toEqual(original);
    }
  });

  it.each([
    [plate(), { variant: 'text' }, /no variant "text". It has: binary, ascii/],
    [plate(), { tolerance: 1e-9 }, /at least 0.0001 mm/],
    [partWith(), {}, /no faces yet/],
  ])('names the cause when it refuses (%#)', (part, options, cause) =>
    expect(() => write(exportStl, part, options)).toThrow(cause),
  );
});

describe('an imported mesh', () => {
  const reportWith = ({ history, files }, fields) =>
    buildHistory({ ...history, features: [{ ...history.features[0], ...fields }] }, files).report;

  it('doubts an implausible size, until it has the right units', () => {
    const { part, translations, warnings } = imported(importStl, stlOf(box([1, 2, 3])));
    expect(translations[0].note).toMatch(/3 mm long.*In inches it would be 76.2 mm/);
    expect(warnings).toEqual([]);
    expect(reportWith(part, {})).toMatchObject({ valid: true, volume: 6, features: [{ status: 'warning' }] });
    expect(reportWith(part, { units: 'cm' })).toMatchObject({ volume: 6000, features: [{ status: 'ok' }] });
  });

  it('is not valid until it is repaired', () => {
    const { part } = imported(
      importStl,
      stlOf(filterTriangles(box([10, 10, 10]), (triangle) => triangle > 0)),
    );
    expect(reportWith(part, {})).toMatchObject({
      valid: false,
      features: [{ message: 'The mesh has 3 open edges.' }],
    });
    expect(reportWith(part, { repaired: true })).toMatchObject({
      valid: true,
      volume: 1000,
      counts: { solids: 1 },
    });
  });

  it('fails alone when its file is missing', () => {
    const { part } = imported(importStl, stlOf(box([10, 10, 11])));
    expect(reportWith({ ...part, files: {} }, {}).features).toMatchObject([{ status: 'error' }]);
  });
});
