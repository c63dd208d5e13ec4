/** Reads VRML 1.0 and 97, plain or gzipped, as one mesh. The axes stay as they are in the file. */
import { gunzipSync } from 'node:zlib';
import { lengthUnits } from '../../../shared/geometry/units.ts';
import { formatBytes, limits } from '../../../shared/limits.ts';
import { InputError } from '../../../shared/result.ts';
import { decodeText } from '../../../shared/text.ts';
import { Instance } from './instance.ts';
import { parseVrml } from './parse.ts';
import { scaling } from './placement.ts';
import { Scene, type ReadMesh } from './scene.ts';
import { walkVrml1 } from './walk-vrml1.ts';
import { walkVrml97 } from './walk-vrml97.ts';

const HEADER = /^\s*#\s*VRML\s+V?(1\.[01]|2\.0|97)/i;

const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export const looksLikeVrml = (bytes: Uint8Array): boolean => HEADER.test(decodeText(bytes.subarray(0, 256)));

function unpack(bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: limits.unpackedBytes });
  } catch (error) {
    throw new InputError(
      error instanceof RangeError
        ? `The file unpacks to more than ${formatBytes(limits.unpackedBytes)}, which is the limit.`
        : 'The file is compressed with gzip, and is damaged or cut short.',
    );
  }
}

/** `scale` is the size of the file's unit in millimetres. */
export function readVrml(bytes: Uint8Array, scale: number = lengthUnits.m): ReadMesh {
  const text = decodeText(isGzip(bytes) ? unpack(bytes) : bytes);
  const version = HEADER.exec(text)?.[1];
  if (!version)
    throw new InputError('This is not a VRML file: it must begin with "#VRML V1.0" or "#VRML V2.0".');
  const nodes = parseVrml(text).map((node) => new Instance(node).expanded());
  const placement = scaling([scale, scale, scale]);
  const scene = new Scene();
  if (version.startsWith('1')) walkVrml1(nodes, { placement, points: [], clockwise: false }, scene);
  else walkVrml97(nodes, placement, scene);
  return scene.finish();
}
