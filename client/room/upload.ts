/** Sends a file to be imported, whether into a room or as a new one. */
import { formatBytes, limits } from '../../shared/limits.ts';
import type { Api } from './api.ts';
import { toastWhile } from '../ui/toasts.ts';

/** Refuses a file that is too large for the server, before sending it. */
export function checkUploadSize(file: File): void {
  if (file.size > limits.uploadBytes)
    throw new Error(`${file.name} is larger than the limit of ${formatBytes(limits.uploadBytes)}.`);
}

export async function upload<T>(api: Api, path: string, file: File): Promise<T> {
  checkUploadSize(file);
  return toastWhile(
    `Reading ${file.name}…`,
    api.json<T>(path, { query: { filename: file.name }, body: file }),
  );
}
