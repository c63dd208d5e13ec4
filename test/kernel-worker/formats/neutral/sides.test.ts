import { describe, expect, it } from 'vitest';
import {
  base,
  BLOCK,
  block,
  box,
  built,
  circle,
  expectVolume,
  extrude,
  macro,
  revolve,
  sketch,
  TOP,
} from './transcad.ts';

const { PI } = Math;
/** Floors at 0 to 20 and 40 to 50, of the block's size. */
const floors = [
  block,
  sketch('Upper', 'XYPlane', box(0, 0, 100, 60), [0, 0, 40]),
  extrude('Protrusion', 'Pad.2', 'Upper', 10),
];
const section = (z) => sketch('Rod', 'XYPlane', box(10, 10, 1, 1), [0, 0, z]);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 5));

describe('the two sides of an extrusion', () => {
  it.each([
    [20, 0, 0, [0, 35]],
    [0, 20, 1, [0, 35]],
    [20, 0, 1, [-35, 0]],
    [0, 20, 0, [-35, 0]],
    [20, 5, 0, [-5, 35]],
  ])('takes depth for the main size with start %i, end %i and flip %i', async (start, end, flip, span) => {
    const { bounds } = await built(
      macro(base, extrude('Protrusion', 'Pad.1', 'Sketch.1', start, end, flip)),
      { 'Pad.1.depth': 35 },
    );
    expect(bounds.map(([, , z]) => z)).toEqual(span.map((z) => expect.closeTo(z, 5)));
  });

  it('takes cap -2 for the one on the side of the start depth', async () => {
    const { bounds } = await built(
      macro(
        base,
        extrude('Protrusion', 'Pad.1', 'Sketch.1', 0, 20),
        sketch('Disc', TOP, circle([9, 9], 2)),
        extrude('Protrusion', 'Pin', 'Disc', 3),
      ),
    );
    expect(bounds[1][2]).toBeCloseTo(3, 5);
  });

  it.each([
    ['Cut', 15, 3, 0, 0, -3],
    ['Cut', 15, 8, 0, 1, -5],
    ['Cut', 15, 0, 8, 0, -5],
    ['Cut', 15, 2, 30, 0, -12],
    ['Cut', 15, 2, 30, 1, -17],
    ['Cut', 15, 'ThroughAll', 0, 0, -15],
    ['Cut', 15, 'ThroughAll', 0, 1, -15],
    ['Cut', 12, 0, 'ThroughAll', 0, -18],
    ['Cut', 12, 0, 'ThroughAll', 1, -12],
    ['Cut', 30, 'ThroughAll', 'ThroughAll', 0, -30],
    ['Cut', 50, 'ThroughNext', 0, 0, -10],
    ['Cut', 0, 'ThroughNext', 0, 1, -20],
    ['Cut', 30, 'ThroughNext', 'ThroughNext', 0, -30],
    ['Protrusion', 25, 'ThroughNext', 0, 0, 15],
    ['Protrusion', 25, 'ThroughNext', 0, 1, 5],
    ['Protrusion', 25, 2, 'ThroughNext', 0, 7],
    ['Protrusion', 25, 'ThroughNext', 'ThroughNext', 0, 20],
    ['Protrusion', -5, 'ThroughAll', 0, 0, 25],
  ])('make a %s from %i with start %s, end %s and flip %i', (kind, z, start, end, flip, change) =>
    // The upper floor is a separate solid. So is a first side in mid-air, until the second side joins it.
    expectVolume(
      [floors, section(z), extrude(kind, 'It', 'Rod', start, end, flip)],
      1.5 * BLOCK + change,
      {},
      start === 2 && end === 'ThroughNext' ? ['Pad.2', 'It'] : ['Pad.2'],
    ),
  );
});

describe('the two sides of a revolution', () => {
  // About +Y, a positive turn takes +X to -Z.
  it.each([
    [90, 0, 0, [-10, 0]],
    [90, 0, 1, [0, 10]],
    [0, 90, 0, [0, 10]],
    [0, 90, 1, [-10, 0]],
    [90, 30, 0, [-10, 5]],
    [90, 30, 1, [-5, 10]],
    ['ThroughAll', 0, 0, [-10, 10]],
  ])('sweep start %s and end %i with flip %i', async (start, end, flip, span) => {
    const share = start === 'ThroughAll' ? 1 : (start + end) / 360;
    const commands = [
      sketch('S', 'XYPlane', box(5, 0, 5, 10)),
      revolve('Protrusion', 'R', 'S', start, end, flip),
    ];
    const { bounds } = await expectVolume(commands, PI * 750 * share);
    expect(bounds.map(([, , z]) => z)).toEqual(closeTo(span));
  });

  it.each([
    [30, 90, 0, 30],
    [30, 90, 1, 90],
  ])('cut start %i and end %i with flip %i the other way', (start, end, flip, inside) =>
    expectVolume(
      [block, sketch('S', 'XYPlane', box(5, 10, 5, 10)), revolve('Cut', 'G', 'S', start, end, flip)],
      BLOCK - (PI * 750 * inside) / 360,
    ),
  );
});
