/** Compresses model frames. Clients that go from the same model to the same next model share one frame. */
import { promisify } from 'node:util';
import { deflateRaw, deflateRawSync } from 'node:zlib';
import type { Model } from '../../shared/protocol/model.ts';
import { encodeModel, modelFrame } from '../../shared/protocol/stream/model-codec.ts';

/** Below this, deflating takes less time than handing it to another thread. */
const INLINE_BYTES = 32 * 1024;
const NOTHING = {};

const deflate = async (bytes: Uint8Array): Promise<Uint8Array> =>
  bytes.length < INLINE_BYTES ? deflateRawSync(bytes) : promisify(deflateRaw)(bytes);

const steps = new WeakMap<Model, WeakMap<object, Promise<Uint8Array>>>();

export async function frameOf(view: number, model: Model, base: Model | undefined): Promise<Uint8Array> {
  const fromBase = steps.get(model) ?? new WeakMap<object, Promise<Uint8Array>>();
  const deflated = fromBase.get(base ?? NOTHING) ?? deflate(encodeModel(model, base));
  steps.set(model, fromBase.set(base ?? NOTHING, deflated));
  return modelFrame(view, await deflated);
}
