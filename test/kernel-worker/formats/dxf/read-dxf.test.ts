import { describe, expect, it } from 'vitest';
import { readDxf } from '../../../../kernel-worker/formats/dxf/read-dxf.ts';
import { InputError } from '../../../../shared/result.ts';
import { encodeText } from '../../../../shared/text.ts';
import { departureFrom, readWithEzdxf, writeWithEzdxf } from '../../../support/oracles/ezdxf.ts';
import { seededRandom } from '../../../support/generators/random.ts';
import { findTool } from '../../../support/harnesses/tools.ts';

const SAMPLER = `
space = document.modelspace()
space.add_line((0, 0), (40, 5))
space.add_circle((10, 20), 4)
space.add_arc((30, 20), 6, 300, 80, dxfattribs={'extrusion': (0, 0, -1)})
space.add_polyline2d([(0, 40, 0.5), (20, 40, 0), (20, 50, -1.5)], format='xyb', close=True)
inner = document.blocks.new('INNER', base_point=(1, 2))
inner.add_arc((3, 3), 2, 10, 200)
inner.add_circle((8, 3), 1)
document.blocks.new('OUTER').add_blockref('INNER', (5, 0), dxfattribs={'rotation': 30})
space.add_blockref('OUTER', (60, 10), dxfattribs={'xscale': -2, 'yscale': 2, 'rotation': 45})
space.add_blockref('INNER', (60, 40), dxfattribs={'xscale': 3})
space.add_blockref('INNER', (90, 0)).grid(size=(2, 2), spacing=(12, 15))
space.add_text('not geometry')
if version != 'R12':
    space.add_lwpolyline([(0, 60, 1), (15, 60, 0), (15, 70, 0)], format='xyb', dxfattribs={'extrusion': (0, 0, -1)})
    space.add_ellipse((40, 70), (10, 4), 0.4, 1, 5)
    space.add_rational_spline([(50, 60), (55, 80), (70, 55), (80, 75), (90, 60)], [1, 3, 0.5, 2, 1])
    space.add_open_spline([(0, 80), (5, 95), (20, 80), (30, 95), (40, 85)], 2, [0, 0, 0, 1, 4, 5, 5, 5])
    hatch = space.add_hatch()
    hatch.set_pattern_fill('ANSI31')
    hatch.paths.add_polyline_path([(0, 0), (9, 0), (9, 9)])
`;

/** `0 LINE 10 1`, and so on, as the lines of a file. */
const dxf = (entities, before = '') =>
  encodeText(`${before} 0 SECTION 2 ENTITIES ${entities} 0 ENDSEC 0 EOF`.trim().split(/\s+/).join('\n'));
const stroke = (extra = '') => `0 LINE ${extra} 10 0 20 0 11 2 21 0`;

describe.skipIf(!findTool('ezdxf'))('files that ezdxf wrote', () => {
  const forms = ['R12', 'R2000', 'R2018'].flatMap((version) => ['asc', 'bin'].map((form) => [version, form]));
  let files;
  const samples = () => (files ??= writeWithEzdxf(SAMPLER, forms));

  it('read to the curves that ezdxf gives', () => {
    for (const [index, { curves }] of readWithEzdxf(samples()).entries()) {
      const { lines, hatches } = readDxf(samples()[index]);
      expect(departureFrom(curves, lines), forms[index].join()).toBeLessThan(2e-4);
      expect(hatches).toHaveLength(forms[index][0] === 'R12' ? 0 : 1);
    }
  });

  it('give a sheet or a clear error however they are damaged', () => {
    const random = seededRandom(7);
    const words = [
      '',
      '-1',
      '0',
      '1e308',
      '1e-320',
      '99999999',
      'NaN',
      'INSERT',
      'OUTER',
      'SPLINE',
      'ENDSEC',
    ];
    let refused = 0;
    for (let round = 0; round < 150; round++) {
      const original = random.pick(samples());
      const start = original.indexOf('BLOCKS');
      let bytes = Buffer.from(original);
      if (original.includes('Binary')) {
        for (let count = 0; count < 3; count++)
          bytes[random.integer(start, bytes.length - 1)] = random.integer(0, 255);
      } else {
        const lines = original.subarray(start).toString().split('\n');
        const last = lines.findLastIndex((line) => /^(HATCH|TEXT)$/.test(line));
        for (let count = 0; count < 8; count++) lines[2 * random.integer(1, last >> 1)] = random.pick(words);
        bytes = Buffer.concat([original.subarray(0, start), Buffer.from(lines.join('\n'))]);
      }
      try {
        expect(JSON.stringify(readDxf(bytes).lines)).not.toContain('null');
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refused++;
      }
    }
    expect(refused).toBeGreaterThan(0);
    expect(refused).toBeLessThan(150);
  });
});

it('tells lines apart by line type, pattern, layer and block', () => {
  const tables = `0 SECTION 2 TABLES
    0 LTYPE 2 A 49 3 49 -1   0 LTYPE 2 B 49 9 49 -1 49 0 49 -1
    0 LAYER 2 Behind 6 a   0 LAYER 2 Off 62 -7 0 ENDSEC
    0 SECTION 2 BLOCKS 0 BLOCK 2 K ${stroke('8 0')} ${stroke('8 Part 6 ByBlock')} 0 ENDBLK 0 ENDSEC`;
  const cases = [
    ['8 Dimples', 'visible'],
    ['6 Hidden2', 'hidden'],
    ['6 CENTER', 'centre'],
    ['6 B', 'centre'],
    ['8 behind', 'hidden'],
    ['8 Behind 6 Continuous', 'visible'],
    ['8 Verdeckte_Kanten', 'hidden'],
    ['8 A-DIMS', 'annotation'],
    ['8 Off', 'annotation'],
  ];
  const entities = `${cases.map(([tags]) => stroke(tags)).join(' ')} 0 INSERT 2 k 8 Behind 6 B`;
  expect(readDxf(dxf(entities, tables)).lines.map(({ style }) => style)).toEqual([
    ...cases.map(([, style]) => style),
    'hidden',
    'centre',
  ]);
});

it('reads layer names in the code page that the file declares', () => {
  const bytes = Buffer.from(dxf(stroke('8 @'), '0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_1251 0 ENDSEC'));
  const invisible = Buffer.from([0xcd, 0xe5, 0xe2, 0xe8, 0xe4, 0xe8, 0xec, 0xfb, 0xe5]);
  const at = bytes.indexOf('@');
  const { lines } = readDxf(Buffer.concat([bytes.subarray(0, at), invisible, bytes.subarray(at + 1)]));
  expect(lines[0].style).toBe('hidden');
});

it('converts the units that the file declares, unless told others', () => {
  const inches = dxf(stroke(), '0 SECTION 2 HEADER 9 $INSUNITS 70 1 0 ENDSEC');
  expect(readDxf(inches).lines[0].curve.end).toEqual([50.8, 0]);
  expect(readDxf(inches, 'cm').lines[0].curve.end).toEqual([20, 0]);
  expect(readDxf(dxf(stroke())).lines[0].curve.end).toEqual([2, 0]);
});

it('passes a spline through its fit points', () => {
  const { lines } = readDxf(dxf('0 SPLINE 71 3 11 0 21 0 11 10 21 10 11 20 21 0'));
  // The natural cubic through these has the height 15t - 5t³ over its first half.
  const points = Array.from({ length: 41 }, (_, i) => [i / 2, 1 - Math.abs(i / 20 - 1)]).map(([x, t]) => [
    x,
    15 * t - 5 * t ** 3,
  ]);
  expect(departureFrom([{ points }], lines)).toBeLessThan(1e-3);
});

it('refuses what it cannot read, and says why', () => {
  const block = (content) => `0 SECTION 2 BLOCKS 0 BLOCK 2 K ${content} 0 ENDBLK 0 ENDSEC`;
  expect(() => readDxf(encodeText('AC1032\0\0\0'))).toThrow(/DWG/);
  expect(() => readDxf(dxf(stroke()).subarray(0, 36))).toThrow(/cut short/);
  expect(() => readDxf(dxf('0 CIRCLE 40 wide'))).toThrow(/CIRCLE has "wide"/);
  expect(() => readDxf(dxf('0 INSERT 2 K', block('0 INSERT 2 K')))).toThrow(/contain themselves/);
  expect(() => readDxf(dxf('0 INSERT 2 K 70 30000 71 30000', block('')))).toThrow(/limit/);
});
