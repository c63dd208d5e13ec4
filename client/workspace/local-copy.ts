/** This browser's copy of the part, as a file. It must work without the server, so it is part of the first load. */
import { filesOfPart } from '../../shared/history/history.ts';
import { writePartFile } from '../../shared/history/part-file.ts';
import { toast } from '../ui/toasts.ts';
import { download } from '../ui/transfer.ts';
import type { Workspace } from './workspace.ts';
import type { Api } from '../room/api.ts';

/** The time to wait for an answer to begin. A large file may then take as long as it needs. */
const ANSWER_TIMEOUT_MS = 5000;

async function fileIfReachable(api: Api, hash: string): Promise<[string, Uint8Array][]> {
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), ANSWER_TIMEOUT_MS);
  try {
    const response = await api.request(`/files/${hash}`, { signal: patience.signal });
    clearTimeout(timer);
    return [[hash, new Uint8Array(await response.arrayBuffer())]];
  } catch {
    return [];
  }
}

/** Imported files are stored on the server. The copy includes them only if the server still provides them. */
export async function downloadCopy({ document, api }: Workspace): Promise<void> {
  const part = document.source.toPart();
  const hashes = filesOfPart(part);
  const files = (await Promise.all(hashes.map((hash) => fileIfReachable(api, hash)))).flat();
  const text = writePartFile({ ...part, files: Object.fromEntries(files) });
  download(new Blob([text]), `${document.name.peek()}.inksolid`);
  if (files.length < hashes.length)
    toast('The copy lacks the imported files, which the server did not hand out. Keep your originals.');
}
