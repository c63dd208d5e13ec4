/** Loads OpenCascade, once for each thread. Everything else in this folder is synchronous afterwards. */
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import init, { type OpenCascadeInstance } from 'replicad-opencascadejs';
import { fail, type Result } from '../../shared/result.ts';

/** The little of WebAssembly that is used here; Node's types do not declare it. */
declare const WebAssembly: {
  instantiate(bytes: Uint8Array, imports: object): Promise<{ instance: { exports: object } }>;
  Table: new () => FunctionTable;
  Exception: new () => object;
};

interface FunctionTable {
  get(index: number): (address: number) => void;
}

interface Runtime {
  readonly wasmMemory: { readonly buffer: ArrayBuffer };
  _emscripten_builtin_free(address: number): void;
}

/** The bindings. For this folder alone, and only once `loadKernel` has finished. */
export let oc: OpenCascadeInstance;
/** The module's functions, by the index that a C++ function pointer holds. */
export let functionTable: FunctionTable;

/**
 * Left to itself, V8 spends about ten seconds of other cores' time on making the kernel a fifth faster. A command is
 * over before that pays, so there it optimises only the functions that have run this many bytes of code.
 */
const BRIEF_TIERING_BUDGET = 1_000_000_000;

let loading: Promise<void> | undefined;

async function load(longLived: boolean): Promise<void> {
  if (!longLived) setFlagsFromString(`--wasm-tiering-budget=${BRIEF_TIERING_BUDGET}`);
  const bytes = await readFile(createRequire(import.meta.url).resolve('replicad-opencascadejs/wasm'));
  oc = await new Promise((resolve, reject) => {
    const instantiateWasm = (imports: object, receive: (instance: object) => void) => {
      WebAssembly.instantiate(bytes, imports).then(({ instance }) => {
        functionTable = Object.values(instance.exports).find((item) => item instanceof WebAssembly.Table)!;
        receive(instance);
      }, reject);
    };
    // OpenCascade narrates on stdout, which belongs to the command line's own output.
    init({ instantiateWasm, print: () => {}, printErr: () => {} }).then(resolve, reject);
  });
}

/** The first call decides whether it is tuned for a long life, as in a server, or for a quick start. */
export const loadKernel = ({ longLived = false } = {}): Promise<void> => (loading ??= load(longLived));

const runtime = () => oc as unknown as Runtime;

/** A view on it is void after any call that may allocate. */
export const heap = (): ArrayBuffer => runtime().wasmMemory.buffer;
export const free = (address: number): void => runtime()._emscripten_builtin_free(address);

/** The size of the kernel's memory, which never shrinks; zero before it is loaded. */
export const heapBytes = (): number => (oc ? heap().byteLength : 0);

let onOperation: (() => void) | undefined;

/** The listener is called before and after each `attempt`. There is one listener at most. */
export function watchOperations(listener: () => void): void {
  onOperation = listener;
}

/** For work on another thread, which `attempt` does not see. */
export const reportOperation = (): void => onOperation?.();

/** Turns an exception of OpenCascade's into a failure. A trap passes through: the heap cannot be trusted after one. */
export function attempt<R extends Result<unknown>>(message: string, work: () => R) {
  onOperation?.();
  try {
    return work();
  } catch (error) {
    if (!(error instanceof WebAssembly.Exception)) throw error;
    oc.decrementExceptionRefcount(error as never);
    return fail(message);
  } finally {
    onOperation?.();
  }
}
