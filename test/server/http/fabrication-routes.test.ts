import { parseXml } from '@rgrove/parse-xml';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { readStl } from '../../../kernel-worker/formats/stl/read-stl.ts';
import { inspect } from '../../../kernel-worker/mesh/inspect.ts';
import { filterTriangles } from '../../../kernel-worker/mesh/mesh.ts';
import { block, feature, rectangle, sketchOn } from '../../support/generators/histories.ts';
import { box, stlOf } from '../../support/generators/meshes.ts';
import { startTestServer } from '../../support/harnesses/server.ts';

/** A plate 30 square and 5 thick, with a post 10 square and 25 high on it. */
const nail = () => [
  ...block(30, 30, 5),
  sketchOn('XY', 'foot', rectangle(10, 10, 10, 10)),
  feature('extrude', 'post', { sketch: 'foot', depth: 25 }),
];

let server;
let room;
const view = (path) => room.call('GET', path, undefined, 'view');
const file = async (path) =>
  Buffer.from(await (await room.request('GET', path, undefined, 'view')).arrayBuffer());

beforeAll(async () => {
  server = await startTestServer();
  room = await server.createRoom(nail());
});
afterAll(() => server.stop());

describe('the fabrication routes', () => {
  it('give a viewer the maps and the ranking, and nobody without a key', async () => {
    expect((await view('/overhangs')).area).toBe(0);
    expect((await view('/overhangs?up=-z')).area).toBeCloseTo(800);
    expect(new Set((await view('/thin-walls?thickness=6')).values)).toEqual(new Set([5]));
    expect((await view('/orientations'))[0]).toMatchObject({ up: [0, 0, 1], contactArea: 900 });
    expect((await room.request('GET', '/overhangs', undefined, null)).status).toBe(401);
  });

  it("give supports in the part's coordinates, and a file with both standing on the bed", async () => {
    const { triangles, pillars, volume } = await view('/supports?up=-z');
    const heights = triangles.filter((_, i) => i % 3 === 2);
    expect([Math.min(...heights), Math.max(...heights)]).toEqual([5.2, 25]);
    const { check } = inspect(readStl(await file('/print/stl?up=-z')));
    expect(check).toMatchObject({ shells: pillars + 1, watertight: true, flippedTriangles: 0 });
    expect(check.volume).toBeCloseTo(6500 + volume, 1);
    expect(check.bounds.map(([, , z]) => z)).toEqual([0, 25]);
  });

  it('give slices, and one of them as SVG at full size', async () => {
    const { layers } = await view('/slices?layerHeight=5');
    expect(layers.map(({ area }) => area)).toEqual([900, 100, 100, 100, 100]);
    const svg = parseXml(String(await file('/slices.svg?layerHeight=5&layer=2'))).root;
    expect(svg.attributes).toMatchObject({ width: '30mm', viewBox: '0 0 30 30' });
    const groups = svg.children.filter(({ name }) => name === 'g');
    expect(groups.map(({ children }) => children[0].attributes.d)).toEqual([
      expect.stringMatching(/^M([12]0 ){7}[12]0Z$/),
    ]);
  });

  it('work each answer out once a revision, whoever asks', async () => {
    const own = await server.createRoom(nail());
    const slices = (role) => own.call('GET', '/slices?layerHeight=1', undefined, role);
    const jobs = () => server.metric('inksolid_job_seconds_count', 'slices');
    const before = await jobs();
    await Promise.all(['view', 'review', 'edit'].map(slices));
    expect((await slices('owner')).layers).toHaveLength(25);
    expect((await jobs()) - before).toBe(1);
    await own.call('PATCH', '/features/post', { depth: 30 });
    expect((await slices('view')).layers).toHaveLength(30);
  });

  it("show a mesh's faults, and slice it as if it were mended", async () => {
    const holed = filterTriangles(box([10, 10, 10]), (triangle) => triangle > 0);
    const own = await server.createRoom({ filename: 'holed.stl', bytes: stlOf(holed) });
    const [faults] = await own.call('GET', '/mesh-faults');
    expect(faults.openEdges).toHaveLength(3 * 6);
    expect((await own.call('GET', '/slices?layerHeight=5')).layers.map(({ area }) => area)).toEqual([
      100, 100,
    ]);
  });

  it.each([
    ['/overhangs?up=0,0,0', /must be an axis/],
    ['/overhangs?angle=steep', /from 1 to 89/],
    ['/slices?layerHeight=0.001', /limit is 10,000/],
    ['/slices.svg?layer=0', /no layer 0/],
    ['/print/step', /format/],
    ['/print/stl?contents=supports', /needs no supports/],
  ])('refuse %s, and name the cause', async (path, cause) => {
    const response = await room.request('GET', path);
    expect(response.status).toBe(400);
    expect((await response.json()).error).toMatch(cause);
  });
});
