/** Reads the end conditions of pads, pockets and holes. */
import type { Limit } from '../../common/reading/sweeps.ts';
import { constantOf, type CatiaObject } from './catia-object.ts';
import { elementsOf } from './picks.ts';
import type { Reading } from './reading.ts';
import { planeOf } from './wireframe.ts';

const LIMIT_MODES = [
  'catOffsetLimit',
  'catUpToNextLimit',
  'catUpToLastLimit',
  'catUpToPlaneLimit',
  'catUpToSurfaceLimit',
  'catUpThruNextLimit',
] as const;

/** Reads a limit property such as `FirstLimit`. `size` is the depth to use if the limit is a dimension. */
export function limitOf(call: CatiaObject, property: string, size: number, reading: Reading): Limit {
  const element = call.get(`${property}.LimitingElement`);
  switch (constantOf(call.get(`${property}.LimitMode`), LIMIT_MODES) ?? 'catOffsetLimit') {
    case 'catOffsetLimit':
      return size;
    case 'catUpToLastLimit':
      return 'throughAll';
    case 'catUpToPlaneLimit':
      return planeOf(element, reading);
    case 'catUpToSurfaceLimit':
      return elementsOf(element, reading).find((pick) => pick.kind === 'face') ?? planeOf(element, reading);
    default:
      return 'upToNext';
  }
}
