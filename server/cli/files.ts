/** Reads and writes the files that a command names. */
import { createReadStream } from 'node:fs';
import {
  mkdir,
  open,
  readFile,
  realpath,
  rename,
  rm,
  stat,
  writeFile,
  type FileHandle,
} from 'node:fs/promises';
import { dirname } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { formatBytes, limits } from '../../shared/limits.ts';
import { InputError, messageOf } from '../../shared/result.ts';

function causeOf(error: unknown): string {
  const { errno = 0 } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? messageOf(error);
}

function checkSize(size: number): void {
  if (size > limits.uploadBytes) throw new Error(`a file may be ${formatBytes(limits.uploadBytes)} at most`);
}

async function readStream(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A regular file is handed to `take`. Standard input, which is `-`, and pipes are read to their end. */
async function input<T>(path: string, take: (path: string) => Promise<T>): Promise<T | Uint8Array> {
  try {
    if (path === '-') return await readStream(process.stdin);
    const info = await stat(path);
    if (info.isDirectory()) throw new Error('it is a folder');
    checkSize(info.size);
    return await (info.isFile() ? take(path) : readStream(createReadStream(path)));
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
}

export const readInput = (path: string): Promise<Uint8Array> => input(path, (file) => readFile(file));

/** Leaves a regular file unread, for the caller to close. */
export const openInput = (path: string): Promise<FileHandle | Uint8Array> => input(path, open);

/** A file that is already there is replaced whole or not at all. */
export async function writeOutput(path: string, bytes: Uint8Array): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  try {
    if (existing && !existing.isFile()) return await writeFile(path, bytes);
    const target = existing ? await realpath(path) : path;
    const draft = `${target}.${process.pid}.partial`;
    await mkdir(dirname(target), { recursive: true });
    try {
      await writeFile(draft, bytes, { mode: existing?.mode });
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}
