/** What the features that add or cut a swept solid have in common. */
import type { Operation } from './bodies.ts';
import { flagOf, type CatiaObject } from './catia-object.ts';
import { profileOf } from './profiles.ts';
import type { FeatureReader, Reading } from './reading.ts';

export const operationOf = ({ name }: CatiaObject): Operation =>
  /pocket|groove|slot|removed|hole/.test(name) ? 'cut' : 'add';

export function sweptFields(call: CatiaObject, name: string, reading: Reading) {
  const sketch = profileOf(call.lastGiven('SetProfileElement', 0), `${name} profile`, reading);
  if (flagOf(call.get('IsThin')))
    reading.builder.remark('unsupported', 'It is read as solid: thin walls are not read.');
  return { sketch, ...reading.bodies.combination(call, operationOf(call)) };
}

/** Wraps a reader, so that its feature starts the body if the body is still empty. */
export function fillingBody(read: FeatureReader): FeatureReader {
  return (call, name, reading) => {
    const made = read(call, name, reading);
    if (made[0])
      reading.bodies.fill(call, { id: made[0].feature.id, isNegative: operationOf(call) === 'cut' });
    return made;
  };
}
