/** Answers with a file whose name comes from a user. */
import type { Context } from 'hono';

/** Returns a file name that is safe on any system. */
export const safeFilename = (name: string): string =>
  name.replace(/[\p{C}\\/:*?"<>|]/gu, '_').replace(/^[. ]+/, '_');

export function download(c: Context, bytes: Uint8Array, filename: string, mediaType: string): Response {
  const name = safeFilename(filename);
  const ascii = name.replace(/[^ -~]|[%;]/g, '_');
  const escaped = encodeURIComponent(name).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return c.body(bytes as Uint8Array<ArrayBuffer>, 200, {
    'content-type': mediaType,
    'content-disposition': `attachment; filename="${ascii}"; filename*=UTF-8''${escaped}`,
  });
}
