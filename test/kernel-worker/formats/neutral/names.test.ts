import { describe, expect, it } from 'vitest';
import { buildHistory } from '../../../support/harnesses/build.ts';
import { macroOf, readFile } from '../../../support/harnesses/exchange.ts';
import { samples } from '../samples.ts';
import {
  base,
  BLOCK,
  block,
  box,
  built,
  circular,
  command,
  edge,
  expectVolume,
  extrude,
  faceOf,
  fillet,
  FRAMES,
  macro,
  pocket,
  select,
  sideOf,
  sketch,
  straightPath,
  sweep,
  TOP,
} from './transcad.ts';

const { PI } = Math;
const pieceOf = (face, numbers) => face.replace(':0,0:', `:${numbers}:`);
const lift = (face, offset_thickness = 1) => [
  select('Face', 'FACE', face),
  command('SOLID_Create_Offset', 'Offset.1', { target_faces: 'Face', offset_thickness }),
];
const cutAcross = (name, outline) => [
  sketch(name, TOP, outline, [0, 0, 20]),
  extrude('Cut', `${name} cut`, name, 8),
];
/** Leaves the top in pieces 30 and 60 long. */
const slotted = [block, cutAcross('Slot', box(30, -5, 10, 70))];
/** And each of those in pieces 10 and 45 wide. */
const quartered = [slotted, cutAcross('Cross', box(-5, 10, 110, 5))];
const copyOf = (pattern, place, face) => `${pattern},${place},{${face}},PatternFeature:0,0:0;0`;
const FLOOR = faceOf('Pocket.1', '0,-2');
const DIMPLE = PI * 80;
const grid = (selected_objects = 'It') =>
  command('SOLID_Operate_Pattern_Rectangular', 'Grid', {
    selected_objects,
    column_direction: [1, 0, 0],
    row_direction: [0, 1, 0],
    column_number: 2,
    column_spacing: 80,
    row_number: 2,
    row_spacing: 20,
  });
const loft = (isCut = 0, z = 20) => [
  sketch('Tip', 'XYPlane', box(0, 0, 100, 60), [0, 0, z]),
  command('SOLID_Create_Loft_Sections', 'Loft', {
    number_of_sections: 2,
    loft_section: ['The Sketch.1', 'The Tip'],
    isCut,
  }),
];
const rib = [
  straightPath,
  sketch('Section', 'YZPlane', box(0, 0, 2, 3), [0, 0, 0], FRAMES.YZ),
  sweep('Protrusion'),
];
const rounded = (radius, length) => (1 - PI / 4) * radius ** 2 * length;

const CASES = [
  ['the first piece, which reaches furthest in x', [slotted, lift(pieceOf(TOP, '1,2'))], BLOCK - 4800 + 3600],
  ['the last piece', [slotted, lift(pieceOf(TOP, '2,2'))], BLOCK - 4800 + 1800],
  ['a piece that y tells from another', [quartered, lift(pieceOf(TOP, '2,4'))], BLOCK - 8400 + 600],
  [
    'the edge of one piece',
    [slotted, edge(pieceOf(TOP, '2,2'), sideOf(1)), fillet(2)],
    BLOCK - 4800 - rounded(2, 30),
  ],
  [
    'a copy in a grid',
    [block, pocket, grid(), lift(copyOf('Grid', '1,1', FLOOR))],
    BLOCK - 3 * DIMPLE + PI * 8,
  ],
  [
    'a copy in a second ring',
    [
      block,
      pocket,
      circular({ angle_number: 2, angle_increment: 180, radial_number: 2, radial_spacing: 10 }),
      lift(copyOf('Crown', '1,1', FLOOR)),
    ],
    BLOCK - 3.8 * DIMPLE,
  ],
  ['the cap of a loft', [base, loft(), lift(faceOf('Loft', '0,-2', 'Loft'))], BLOCK + 6000],
  [
    'the side of a loft',
    [base, loft(), lift('Loft,Sketch.1,Line.2,Tip,Line.2,0,LoftFeature:0,0:0;0')],
    BLOCK + 1200,
  ],
  [
    'the side of a sweep along one line',
    [rib, lift('Rib.1,Section,Line.2,Path,Line.1,0,SweepFeature:0,0:0;0')],
    360,
  ],
  [
    'the inside of a shell',
    [
      block,
      command('SOLID_Create_Shell', 'Shell.1', {
        target_faces: 'Top',
        inner_thickness: 2,
        outer_thickness: 0,
      }),
      lift(`Shell.1,{${faceOf('Pad.1', '0,-1')}},ShellFeature:0,0:0;0`),
    ],
    BLOCK - 96 * 56 * 17,
  ],
  [
    'a chamfer',
    [
      block,
      edge(TOP, sideOf(1)),
      command('SOLID_Operate_Filleting_Chamfer', 'C', {
        selected_objects: 'Edge',
        length: 4,
        chamfer_type: 'chamfer_length',
      }),
      lift('C,Pad.1,-2,Pad.1,Line.1,0,ChamferFeature:0,0:0;0'),
    ],
    BLOCK - 800 + 400 * Math.SQRT2,
  ],
];

describe("KAIST's persistent names", () => {
  it.each(CASES)('find %s, and are written the same', async (_title, commands, volume) => {
    const { part, translations } = await expectVolume(commands, volume);
    expect(translations.filter(({ fidelity }) => fidelity !== 'editable')).toEqual([]);
    const { text } = await macroOf(part.history, 'neutral');
    const withoutPoints = text.replace(/<picking_point>.*<\/picking_point>/g, '');
    expect((await built(withoutPoints)).volume / volume).toBeCloseTo(1, 7);
    const lastEntity = (xml) => [...xml.matchAll(/<entity>(.*)<\/entity>/g)].at(-1)[1].split('#').sort();
    // A second ring is written as a row, which the ring then repeats.
    if (!text.includes('Crown rings')) expect(lastEntity(text)).toEqual(lastEntity(macro(commands)));
  });

  it('take every piece when the numbers count another total, and say so', async () => {
    const { translations } = await expectVolume([slotted, lift(pieceOf(TOP, '2,3'))], BLOCK - 4800 + 5400);
    expect(translations.at(-1)).toMatchObject({
      fidelity: 'approximated',
      note: expect.stringContaining('one piece'),
    });
  });

  it('find an edge of the absorbed part of a merged face', () =>
    expectVolume(
      [
        block,
        sketch('Wing', 'XYPlane', box(90, 10, 40, 30)),
        extrude('Protrusion', 'Pad.2', 'Wing', 20),
        edge(TOP, faceOf('Pad.2', 'Wing,Line.2')),
        fillet(4),
      ],
      BLOCK + 18_000 - rounded(4, 30),
    ));

  it('may go by corners', () =>
    expectVolume(
      [
        block,
        select('Edge', 'EDGE', 'EDGE,START,Pad1,(100.00,0.00,20.00),END,Pad1,(100.00,60.00,20.00)'),
        fillet(4),
      ],
      BLOCK - rounded(4, 60),
    ));

  it('give a pattern the whole body', () =>
    expectVolume([block, select('Body', 'OBJECT', 'PartBody'), grid('Body')], 180 * 80 * 20));

  it('keep a pick off a new element with the same name', () => {
    // The groove's floor comes to run through the second block as well.
    const twin = [sketch('Twin', 'XYPlane', box(0, 70, 100, 10)), extrude('Protrusion', 'Pad.2', 'Twin', 5)];
    const groove = cutAcross('Groove', box(30, -5, 10, 100));
    const commands = [block, twin, groove, lift(faceOf('Groove cut', '0,-2'))];
    return expectVolume(commands, BLOCK + 20_000 - 5600 + 600, { 'Pad.2.depth': 20 }, ['Pad.2']);
  });
});

describe('writing neutral XML', () => {
  it("names faces in KAIST's way", async () => {
    const { part } = await readFile('part.xml', macro(block, edge(TOP, sideOf(3)), fillet(2)));
    expect((await macroOf(part.history, 'neutral')).text).toContain(`<entity>${TOP}#${sideOf(3)}</entity>`);
  });

  it.each(['blends on blends and on one of two edges', 'holes', 'revolutions'])(
    'picks by name alone in %s',
    async (name) => {
      const { text } = await macroOf(samples[name], 'neutral');
      const withoutPoints = text.replace(/<picking_point>.*<\/picking_point>/g, '');
      expect((await built(withoutPoints)).volume / buildHistory(samples[name]).report.volume).toBeCloseTo(
        1,
        7,
      );
    },
  );
});
