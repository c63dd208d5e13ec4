import { parseXml } from '@rgrove/parse-xml';
import { describe, expect, it } from 'vitest';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import { partOf } from '../../../../shared/history/history.ts';
import { decodeText } from '../../../../shared/text.ts';
import { writeFile } from '../../../support/harnesses/exchange.ts';
import { readWithEzdxf } from '../../../support/oracles/ezdxf.ts';
import { circle, face, feature, historyOf, line, sketchOn } from '../../../support/generators/histories.ts';
import { findTool } from '../../../support/harnesses/tools.ts';

/** 80 × 40 × 10, round at one end, with a hole of radius 6. */
const link = partOf(
  'Link',
  historyOf(
    sketchOn('XY', 'outline', {
      front: line([0, 0], [60, 0]),
      nose: { kind: 'arc', center: [60, 20], start: [60, 0], end: [60, 40] },
      back: line([60, 40], [0, 40]),
      heel: line([0, 40], [0, 0]),
      hole: circle(60, 20, 6),
    }),
    feature('extrude', 'pad', { sketch: 'outline', depth: 10 }),
  ),
);
const top = { face: face('pad', 'end').name };

const lengthOf = (curves) =>
  curves
    .flatMap(({ points }) => points.slice(1).map((point, i) => v2.distance(point, points[i])))
    .reduce((a, b) => a + b, 0);

describe.skipIf(!findTool('ezdxf'))('DXF, as ezdxf reads it', () => {
  it('has a clean drawing with hidden lines and overall sizes, and a closed profile with true arcs', async () => {
    const files = [await writeFile(link, 'dxf'), await writeFile(link, 'dxf', top)];
    const [drawing, profile] = readWithEzdxf(files.map(({ bytes }) => bytes));
    const outline = 160 + 20 * Math.PI + 12 * Math.PI;

    expect(drawing).toMatchObject({ faults: [], units: 4 });
    expect(drawing.dimensions.map(Math.round)).toEqual([80, 10, 40]);
    const on = (wanted) => drawing.curves.filter(({ layer }) => layer === wanted);
    expect(lengthOf(on('Visible'))).toBeCloseTo(outline + 180 + 100, 1);
    expect(lengthOf(on('Hidden'))).toBeCloseTo(40, 3);

    expect(profile).toMatchObject({ faults: [], units: 4 });
    expect(profile.curves).toMatchObject([
      { type: 'CIRCLE', closed: true },
      { type: 'LWPOLYLINE', closed: true },
    ]);
    expect(profile.curves[1].bulges.toSorted()).toEqual([0, 0, 0, 1]);
    expect(lengthOf(profile.curves)).toBeCloseTo(outline, 1);
  });
});

describe('SVG', () => {
  const groupsOf = async (options) => {
    const { root } = parseXml(decodeText((await writeFile(link, 'svg', options)).bytes));
    const [, , width] = root.attributes.viewBox.split(' ');
    expect(root.attributes.width).toBe(`${width}mm`);
    const elements = (parent) => parent.children.filter(({ type }) => type === 'element');
    return Object.fromEntries(elements(root).map((group) => [group.attributes.id, elements(group)]));
  };

  it('is at full size, with hidden lines and sizes', async () => {
    const { hidden, dimensions } = await groupsOf({});
    expect(hidden).toHaveLength(4);
    expect(dimensions.filter(({ name }) => name === 'text').map(({ text }) => text)).toEqual([
      '80',
      '10',
      '40',
    ]);
  });

  it('has one closed path for each loop of a face', async () => {
    const { cut } = await groupsOf(top);
    expect(cut.map(({ attributes }) => attributes.d.at(-1))).toEqual(['Z', 'Z']);
  });
});

it('says why a profile or a drawing cannot be made', async () => {
  await expect(writeFile(link, 'dxf', { face: face('pad', 'side', 'hole').name })).rejects.toThrow(/flat/);
  await expect(writeFile(link, 'dxf', { face: face('gone', 'end').name })).rejects.toThrow(/no such face/);
  await expect(writeFile(partOf('Empty', {}), 'svg')).rejects.toThrow(/nothing to draw/);
});
