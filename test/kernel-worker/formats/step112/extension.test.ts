import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { entityNames, fieldKeysOf } from '../../../../kernel-worker/formats/step112/commands.ts';
import { parsePart21 } from '../../../../kernel-worker/formats/common/part21-parser.ts';
import { itemFor } from '../../../../kernel-worker/formats/common/part21.ts';
import { featureTypes, fieldsOf } from '../../../../shared/history/feature.ts';
import { readPartFile } from '../../../../shared/history/part-file.ts';
import { decodeText } from '../../../../shared/text.ts';
import { buildHistory } from '../../../support/harnesses/build.ts';
import { readFile, writeFile } from '../../../support/harnesses/exchange.ts';
import { file } from './records.ts';

const textOf = (path) => readFileSync(new URL(`../../../../${path}`, import.meta.url), 'utf8');
const schema = textOf('docs/inksolid_procedural_schema.exp').replace(/\(\*[^]*?\*\)|--.*/g, '');
const wordsIn = (text = '') => /\(([^)]*)\)/.exec(text)?.[1].match(/\w+/g) ?? [];
const types = new Map([...schema.matchAll(/^TYPE (\w+) = ([^;]+);/gm)].map(([, name, type]) => [name, type]));
const entities = new Map(
  [...schema.matchAll(/^ENTITY (\w+)([^;]*);([^]*?)END_ENTITY/gm)].map(([, name, head, body]) => [
    name,
    { parents: wordsIn(head), own: [...body.matchAll(/(\w+) : ([^;]+)/g)].map((match) => match.slice(1)) },
  ]),
);

const STANDARD_COMMAND = /^create_(line|centreline|circle|circular_arc|ellipse)/;
const STANDARD = /^(cartesian_point|direction|procedural_\w+)$/;

/** Attributes that are not named after their field, mostly because EXPRESS reserves its name. */
const RENAMED = {
  length: 'length_value',
  direction: 'direction_ref',
  format: 'file_format',
  fixed: 'fixed_position',
};

function attributesOf(entity) {
  const { parents, own } = entities.get(entity) ?? {};
  return own ? [...attributesOf(parents[0]), ...own] : [['name', 'label']];
}

function isKindOf(entity, type) {
  const parents = entities.get(entity)?.parents ?? (STANDARD_COMMAND.test(entity) ? ['sketch_command'] : []);
  return entity === type || parents.some((parent) => isKindOf(parent, type));
}

function conforms(value, type, instances) {
  const fits = (other) => conforms(value, other, instances);
  if (type.startsWith('OPTIONAL')) return value === null || fits(type.replace('OPTIONAL ', ''));
  if (value === null) return false;
  if (type.startsWith('LIST'))
    return value.every?.((item) => conforms(item, type.split(' OF ')[1], instances));
  if (type.startsWith('SELECT')) return wordsIn(type).some(fits);
  if (type.startsWith('ENUMERATION')) return wordsIn(type).includes(value.name);
  if (value.type === type) return conforms(value.values[0], types.get(type), instances);
  if (types.has(type)) return fits(types.get(type));
  if (type === 'BOOLEAN') return value.name === 't' || value.name === 'f';
  if (type === 'REAL') return typeof value === 'number';
  if (['STRING', 'label', 'identifier', 'text'].includes(type)) return typeof value === 'string';
  return value.kind === 'reference' && isKindOf(instances.get(value.to).entity, type);
}

describe('the extension of the standard', () => {
  const box = [
    "SELECT_ORIGIN_PLANE('',.XY.)",
    "DIRECTION('',(0.,0.,1.))",
    "DIRECTION('',(1.,0.,0.))",
    "SKETCH_COORD_SYS('',[0,0,0],#2,#3)",
    "CREATE_RECTANGLE('box',[0,0],[40,0],[40,30])",
    "SKETCH_VIEW('Base',$,#1,#4,(#5),())",
    "CREATE_PROTRUSION_EXTRUDE('Pad',$,#6,(),10.)",
    "SELECT_EDGE('',[20,0,10])",
    "CREATE_EDGE_FILLET('Round',$,(#8),2.)",
  ];

  it('selects by point where a file gives no persistent name', async () => {
    const { part } = await readFile('part.stp', file(...box));
    expect(buildHistory(part.history).report.volume).toBeCloseTo(12_000 - (4 - Math.PI) * 40, 5);
  });

  it('carries what separates a pick from elements with the same name', async () => {
    const { part } = await readFile('part.stp', file(...box));
    const edges = ({ history }) => Object.values(history.features[2].edges);
    const again = await readFile('part.stp', (await writeFile(part, 'step112')).bytes);
    expect(edges(part)).toMatchObject([{ beside: expect.any(Array), span: expect.any(Array) }]);
    expect(edges(again.part)).toEqual(edges(part));
  });

  it.each(Object.entries(featureTypes))(
    'declares every field of %s, in the order that is read',
    (type, { fields }) => {
      const keys = fieldKeysOf(type);
      const declared = attributesOf(entityNames[type]).slice(2);
      expect(keys.toSorted()).toEqual(Object.keys(fields).toSorted());
      expect(declared.map(([name]) => name)).toEqual(keys.map((key) => RENAMED[key] ?? itemFor(key)));
      for (const [index, key] of keys.entries()) {
        const field = fieldsOf(type).get(key);
        if (field.control !== 'choice') continue;
        const items = wordsIn(types.get(declared[index][1].replace('OPTIONAL ', '')));
        expect(items.toSorted()).toEqual(Object.keys(field.options).map(itemFor).toSorted());
      }
    },
  );

  it('is written as its EXPRESS schema declares', async () => {
    const { bytes } = await writeFile(readPartFile(textOf('test/fixtures/version-1.inksolid')), 'step112');
    const instances = parsePart21(decodeText(bytes));
    for (const { entity, values } of instances.values()) {
      if (STANDARD.test(entity) || STANDARD_COMMAND.test(entity)) continue;
      const attributes = attributesOf(entity);
      const wrong = attributes.filter(([, type], index) => !conforms(values[index], type, instances));
      expect({ entity, count: values.length, wrong }).toEqual({
        entity,
        count: attributes.length,
        wrong: [],
      });
    }
  });
});
