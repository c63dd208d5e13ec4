/** `tsx test/corpus/meshes.ts DATA` reads and repairs every mesh in DATA/stl and DATA/vrml, against their expected.json. */
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeBinaryStl } from '../../kernel-worker/formats/stl/write-stl.ts';
import { inspect } from '../../kernel-worker/mesh/inspect.ts';
import { readMesh } from '../../kernel-worker/formats/registry/mesh-file.ts';
import { isCollapsed, sequence, triangleCount } from '../../kernel-worker/mesh/mesh.ts';
import { repair } from '../../kernel-worker/mesh/repair/repair.ts';
import { mateOf, topologyOf } from '../../kernel-worker/mesh/topology.ts';
import { weldPoints } from '../../kernel-worker/mesh/weld.ts';
import { faultsOf } from '../../shared/fabrication/mesh-check.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import { admesh } from '../support/oracles/admesh.ts';
import { readWithCoin } from '../support/oracles/coin.ts';

const CURVED_TOLERANCE = 0.02;

const differs = (label, actual, expected, tolerance = 0) =>
  Math.abs(actual - expected) <= tolerance * Math.abs(expected)
    ? []
    : [`${label} is ${actual}, not ${expected}`];

function stlMisses(mesh, { exactMatch }) {
  const topology = topologyOf(mesh);
  const sameDirection = mesh.indices.filter(
    (vertex, side) => mesh.indices[mateOf(topology, side)] === vertex,
  );
  const actual = {
    facets: triangleCount(mesh),
    degenerate: sequence(triangleCount(mesh)).filter((triangle) => isCollapsed(mesh, triangle)).length,
    openEdges: topology.open.length,
    nonManifoldEdges: topology.nonManifold.length,
    sameDirectionEdges: sameDirection.length / 2,
    signedVolume: inspect(mesh).check.asWritten.signedVolume,
  };
  return Object.keys(actual).flatMap((key) => differs(key, actual[key], exactMatch[key], 1e-6));
}

function figuresOf(mesh) {
  const { area, bounds } = inspect(mesh).check;
  return { area, size: v3.sub(bounds[1], bounds[0]) };
}

const figuresFromCoin = (path) =>
  figuresOf(weldPoints(Float32Array.from(readWithCoin(path).triangles.flat(2))));

function vrmlMisses(mesh, expected) {
  const { area, size } = figuresOf(mesh);
  return [
    ...differs('area', area, expected.area, CURVED_TOLERANCE),
    ...size.flatMap((length, axis) =>
      differs(`size ${'xyz'[axis]}`, length, expected.size[axis], CURVED_TOLERANCE),
    ),
  ];
}

function repairMisses({ mesh, before, after, changes, unmended }, path) {
  writeFileSync(path, writeBinaryStl([{ mesh }]));
  const found = Object.entries(admesh(path).faults).filter(([, count]) => count > 0);
  const wasSound = faultsOf(before).length === 0 && !changes.some((change) => change.startsWith('United'));
  return [
    ...(unmended.length > 0
      ? []
      : found.map(([fault, count]) => `ADMesh finds ${count} ${fault} after repair`)),
    ...(wasSound ? differs('volume after repair', after.volume, before.volume, 1e-6) : []),
  ];
}

const [data] = process.argv.slice(2);
if (!data) throw new Error('Give the folder that holds stl/ and vrml/.');
const scratch = mkdtempSync(join(tmpdir(), 'inksolid-meshes-'));
for (const [format, readingMisses] of Object.entries({ stl: stlMisses, vrml: vrmlMisses })) {
  const expected = JSON.parse(readFileSync(join(data, format, 'expected.json'), 'utf8'));
  for (const file of readdirSync(join(data, format)).filter((name) => name !== 'expected.json')) {
    const path = join(data, format, file);
    const { mesh, notes } = readMesh(readFileSync(path), format, 'mm');
    // The expected figures count the glyphs of Coin's own font, which no other reader has.
    const hasText = notes.some((note) => note.startsWith('Text'));
    const right = hasText ? figuresFromCoin(path) : expected[file];
    const basis = hasText ? ' (against Coin without its text)' : right ? '' : ' (no expected figures)';
    const repaired = repair(mesh);
    const misses = [
      ...(right ? readingMisses(mesh, right) : []),
      ...repairMisses(repaired, join(scratch, 'repaired.stl')),
    ];
    const volumes = [repaired.before, repaired.after].map(({ volume }) => Number(volume.toPrecision(6)));
    console.log(`${misses.length > 0 ? 'MISSED' : 'ok    '} ${file}${basis}: volume ${volumes.join(' → ')}`);
    for (const line of [...misses, ...repaired.changes, ...repaired.unmended])
      console.log(`         ${line}`);
    if (misses.length > 0) process.exitCode = 1;
  }
}
rmSync(scratch, { recursive: true });
