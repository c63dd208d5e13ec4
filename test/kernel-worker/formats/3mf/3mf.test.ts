import { parseXml } from '@rgrove/parse-xml';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { write3mf } from '../../../../kernel-worker/formats/3mf/write-3mf.ts';
import { inspect } from '../../../../kernel-worker/mesh/inspect.ts';
import { box, named } from '../../../support/generators/meshes.ts';

const all = (element, name) =>
  (element.children ?? []).flatMap((child) => (child.name === name ? [child] : all(child, name)));
const numbers = (element, name) =>
  all(element, name).flatMap(({ attributes }) => Object.values(attributes).map(Number));

describe('writing 3MF', () => {
  it('packs a closed object in millimetres for each body, with its name and colour', () => {
    const name = 'Nut & "bolt" <é>';
    const files = unzipSync(
      write3mf([named(box([10, 20, 30]), name, '#ff8000'), named(box([1, 1, 1]))], name),
    );
    const xml = (path) => parseXml(strFromU8(files[path])).root;
    expect(all(xml('[Content_Types].xml'), 'Default').map(({ attributes }) => attributes.Extension)).toEqual([
      'rels',
      'model',
    ]);
    const model = xml(all(xml('_rels/.rels'), 'Relationship')[0].attributes.Target.slice(1));
    expect(model.attributes.unit).toBe('millimeter');

    const objects = all(model, 'object');
    const [first, second, assembly] = objects.map(({ attributes }) => Number(attributes.id));
    expect(numbers(model, 'component')).toEqual([first, second]);
    expect(numbers(model, 'item')).toEqual([assembly]);
    expect(objects[0].attributes.name).toBe(name);
    expect(all(model, 'base')[objects[0].attributes.pindex].attributes.displaycolor).toBe('#FF8000');
    const mesh = {
      positions: Float32Array.from(numbers(objects[0], 'vertex')),
      indices: Uint32Array.from(numbers(objects[0], 'triangle')),
    };
    expect(inspect(mesh).check).toMatchObject({
      vertices: 8,
      watertight: true,
      flippedTriangles: 0,
      volume: 6000,
    });
  });
});
