import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readStl } from '../../../../kernel-worker/formats/stl/read-stl.ts';
import { inspect } from '../../../../kernel-worker/mesh/inspect.ts';
import { meshOfSolid } from '../../../../kernel-worker/mesh/manifold.ts';
import { filterTriangles } from '../../../../kernel-worker/mesh/mesh.ts';
import { ball, box, flipped, scratchFile, stlOf, tableSolid } from '../../../support/generators/meshes.ts';
import { inksolid as runCommand } from '../../../support/harnesses/processes.ts';

async function inksolid(...args) {
  const run = await runCommand(args);
  return { ...run, json: () => JSON.parse(run.stdout) };
}

const saved = (mesh) => scratchFile('Mesh.STL', stlOf(mesh));
const checkOf = (path) => inspect(readStl(readFileSync(path))).check;
const damaged = () =>
  flipped(
    filterTriangles(box([10, 10, 10]), (triangle) => triangle > 0),
    (triangle) => triangle === 5,
  );

describe('inksolid check', () => {
  it('prints the figures of a sound mesh in millimetres', async () => {
    const run = await inksolid('check', saved(box([1, 2, 3])), '--units', 'cm', '--json');
    expect(run).toMatchObject({ status: 0, stderr: '' });
    expect(run.json()).toMatchObject({
      triangles: 12,
      vertices: 8,
      shells: 1,
      openEdges: 0,
      nonManifoldEdges: 0,
      flippedTriangles: 0,
      watertight: true,
      volume: 6000,
      area: 2200,
      bounds: [
        [0, 0, 0],
        [10, 20, 30],
      ],
    });
  });

  it('gives the same for a file that it reads in pieces as for one from standard input', async () => {
    const bytes = stlOf(ball(10, 200));
    const whole = await runCommand(['check', '-', '--json'], { input: bytes });
    const pieces = await inksolid('check', scratchFile('ball.stl', bytes), '--json');
    expect(pieces.json()).toMatchObject({ triangles: 20_000, watertight: true });
    expect(pieces.stdout).toBe(whole.stdout);
  });

  it('takes VRML for metres, and doubts an odd size without failing', async () => {
    const run = await inksolid(
      'check',
      scratchFile('box.wrl', '#VRML V2.0 utf8\nShape { geometry Box { size 10 10 10 } }'),
      '--json',
    );
    expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining('10 m long') });
    expect(run.json().volume).toBe(1e12);
  });

  it('exits with 1 for faults, and with 2 for a file that it cannot read', async () => {
    expect(await inksolid('check', saved(damaged()))).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('3 open edges, 1 flipped triangle'),
    });
    expect(await inksolid('check', scratchFile('page.stl', '<html>'))).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('not an STL'),
    });
  });
});

describe('inksolid repair', () => {
  it('writes a sound mesh, and says what changed', async () => {
    const out = scratchFile('mended.stl');
    expect(await inksolid('repair', saved(damaged()), out)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Turned 1 triangle.*Filled 1 hole/s),
    });
    expect(checkOf(out)).toMatchObject({ watertight: true, flippedTriangles: 0, volume: 1000 });
  });

  it('exits with 1 when something cannot be mended, and with 2 for an unknown format', async () => {
    const sheet = saved(filterTriangles(box([10, 10, 10]), (triangle) => triangle === 0));
    expect(await inksolid('repair', sheet, scratchFile('out.stl'))).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('no volume'),
    });
    const out = scratchFile('out.step');
    expect((await inksolid('repair', sheet, out)).status).toBe(2);
    expect(existsSync(out)).toBe(false);
  });
});

describe('the printing commands', () => {
  const table = () => saved(meshOfSolid(tableSolid()));

  it('orient ranks the directions, and writes the part the best way up', async () => {
    const out = scratchFile('stood.stl');
    expect((await inksolid('orient', table(), out, '--json')).json()[0]).toMatchObject({
      up: [0, 0, -1],
      overhangArea: 0,
    });
    const { positions } = readStl(readFileSync(out));
    expect(new Set(positions.filter((_, i) => i % 3 === 2))).toEqual(new Set([0, 5, 25]));
  });

  it('supports writes the pillars that it counts', async () => {
    const out = scratchFile('supports.stl');
    const { pillars, volume } = (
      await inksolid('supports', table(), out, '--alone', '--spacing', '5', '--json')
    ).json();
    expect(pillars).toBeGreaterThanOrEqual(32);
    expect(checkOf(out)).toMatchObject({
      shells: pillars,
      watertight: true,
      volume: expect.closeTo(volume, 1),
    });
  });

  it('slice cuts along the chosen direction, and writes a group a layer', async () => {
    const out = scratchFile('layers.svg');
    const { layers } = (
      await inksolid('slice', table(), out, '--up', 'best', '--layer-height', '5', '--json')
    ).json();
    expect(layers.map(({ area }) => area)).toEqual([900, 100, 100, 100, 100]);
    expect(readFileSync(out, 'utf8').match(/<g /g)).toHaveLength(5);
  });

  it('refuse a setting that is out of range', async () => {
    expect(await inksolid('slice', table(), '--layer-height', '0')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('from 0.001'),
    });
  });
});
