import { describe, expect, it } from 'vitest';
import { readStl } from '../../../../kernel-worker/formats/stl/read-stl.ts';
import { writeAsciiStl } from '../../../../kernel-worker/formats/stl/write-stl.ts';
import { InputError } from '../../../../shared/result.ts';
import { admesh, NO_FAULTS } from '../../../support/oracles/admesh.ts';
import {
  ball,
  box,
  mutations,
  named,
  scratchFile,
  stlOf,
  trianglesOf,
} from '../../../support/generators/meshes.ts';
import { seededRandom } from '../../../support/generators/random.ts';
import { findTool } from '../../../support/harnesses/tools.ts';

const FACET =
  'facet normal 0 0 1\n outer loop\n  vertex 0 0 0\n  vertex 1.5 0 0\n  vertex 0 2.5e-1 -3E+2\n endloop\nendfacet\n';
const TEXT = `solid one\n${FACET}endsolid one\n`;
const TRIANGLE = [
  [0, 0, 0],
  [1.5, 0, 0],
  [0, 0.25, -300],
];
const read = (content) => trianglesOf(readStl(Buffer.from(content)));
const cube = () => box([10, 10, 10]);

describe('reading STL', () => {
  it.each([
    ['plain text', TEXT],
    ['capitals', TEXT.toUpperCase()],
    ['Windows line ends and a byte-order mark', `\uFEFF${TEXT.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
    ['one line', TEXT.replaceAll('\n', ' ')],
    ['decimal commas', TEXT.replaceAll('.', ',')],
    [
      'keywords and a legacy letter in the name',
      Buffer.from(TEXT.replaceAll('one', 'outer facet vertex é'), 'latin1'),
    ],
    ['a zero byte after the name', TEXT.replace('one', 'one\0')],
    ['no end', `solid\n${FACET}`],
    ['normals that are not numbers', TEXT.replace('0 0 1', 'nan -1.#IND nan')],
  ])('takes %s', (_name, content) => expect(read(content)).toEqual([TRIANGLE]));

  it('takes every solid of a file', () => expect(read(TEXT + TEXT)).toEqual([TRIANGLE, TRIANGLE]));

  it('takes a binary file that begins with "solid", has padding, or was left with a count of 0', () => {
    const bytes = Buffer.from(stlOf(cube()));
    bytes.write('solid cube\nfacet normal');
    expect(read(bytes)).toEqual(trianglesOf(cube()));
    expect(read(Buffer.concat([bytes, Buffer.from('\r\n')]))).toEqual(trianglesOf(cube()));
    expect(read(bytes.fill(0, 80, 84))).toEqual(trianglesOf(cube()));
  });

  it.each([
    ['', /is empty/],
    ['<html></html>', /not an STL file/],
    ['solid empty\nendsolid empty\n', /no triangles/],
    [TEXT.replace('1.5', '1.5.2'), /Line 5: "1.5.2" is not a number/],
    [TEXT.replace('1.5', '1e60'), /not a finite number/],
    [TEXT.replace('  vertex 0 0 0\n', ''), /has 2 vertices/],
    [TEXT + TEXT.slice(0, 70), /cut short/],
    [stlOf(cube()).subarray(0, 400), /declares 12 triangles and has room for 6/],
    [stlOf(cube()).fill(255, 96, 100), /Triangle 1 has a coordinate that is not a finite number/],
  ])('names the cause when it refuses a file (%#)', (content, cause) =>
    expect(() => read(content)).toThrow(cause),
  );

  it('gives a mesh or a clear error for any damaged file', () => {
    for (const seed of [Buffer.from(TEXT + TEXT), stlOf(cube())]) {
      for (const bytes of mutations(seed, seededRandom(1), 1000)) {
        try {
          expect(readStl(bytes).positions.every(Number.isFinite)).toBe(true);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }
    }
  });
});

describe('writing STL', () => {
  const forms = { binary: stlOf, ascii: (mesh) => writeAsciiStl([named(mesh)], 'two\nlines') };

  it.each(Object.keys(forms))('keeps every bit in the %s form', (form) => {
    const positive = (triangles) => triangles.flat(2).map((value) => value + 0);
    expect(positive(read(forms[form](ball(7.3))))).toEqual(positive(trianglesOf(ball(7.3))));
  });

  it.skipIf(!findTool('admesh')).each(Object.keys(forms))('satisfies ADMesh in the %s form', (form) => {
    const found = admesh(scratchFile('box.stl', forms[form](box([10, 20, 30]))));
    expect(found.faults).toEqual(NO_FAULTS);
    expect(found.volume).toBeCloseTo(6000, 2);
  });
});
