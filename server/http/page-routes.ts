/** Serves the built page from memory, and compresses each file once. Only files in the build's folder are served. */
import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import { Hono, type Context } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import { Refusal } from '../errors/refusal.ts';

/** The highest quality would take seconds and save only a few per cent more. */
const BROTLI_QUALITY = 9;

const encoders = {
  br: (bytes: Buffer) =>
    promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY } }),
  gzip: (bytes: Buffer) => promisify(gzip)(bytes, { level: constants.Z_BEST_COMPRESSION }),
};
type Encoding = keyof typeof encoders;

interface Asset {
  readonly bytes: Buffer;
  readonly tag: string;
  readonly encoded: Partial<Record<Encoding, Promise<Buffer>>>;
}

async function readAssets(folder: string): Promise<Map<string, Asset>> {
  const assets = new Map<string, Asset>();
  const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch(() => []);
  for (const entry of entries.filter((each) => each.isFile())) {
    const file = join(entry.parentPath, entry.name);
    const bytes = await readFile(file);
    const tag = `W/"${createHash('sha256').update(bytes).digest('base64url')}"`;
    assets.set(`/${relative(folder, file).replaceAll(sep, '/')}`, { bytes, tag, encoded: {} });
  }
  return assets;
}

function encodingFor(c: Context, type: string): Encoding | undefined {
  if (!/text|script|json|svg/.test(type)) return undefined;
  const accepted = (c.req.header('accept-encoding') ?? '')
    .split(',')
    .filter((each) => !/q=0(\.0*)?$/.test(each.trim()));
  const names = accepted.map((each) => each.split(';')[0]!.trim());
  return (Object.keys(encoders) as Encoding[]).find((name) => names.includes(name));
}

async function serve(c: Context, path: string, asset: Asset): Promise<Response> {
  const type = getMimeType(path) ?? 'application/octet-stream';
  // The build puts a hash of their content in the names of everything under /assets.
  c.header('cache-control', path.startsWith('/assets/') ? 'public, max-age=31536000, immutable' : 'no-cache');
  c.header('etag', asset.tag);
  c.header('vary', 'accept-encoding');
  if (c.req.header('if-none-match') === asset.tag) return c.body(null, 304);
  const encoding = encodingFor(c, type);
  const bytes = encoding ? await (asset.encoded[encoding] ??= encoders[encoding](asset.bytes)) : asset.bytes;
  c.header('content-encoding', encoding);
  return c.body(bytes as Uint8Array<ArrayBuffer>, 200, { 'content-type': type });
}

export function pageRoutes(folder: string): Hono {
  const loading = readAssets(folder);
  const page = async (c: Context) => {
    const index = (await loading).get('/index.html');
    if (!index) throw new Refusal(503, 'The page has not been built. Run "npm run build" and start again.');
    return serve(c, '/index.html', index);
  };
  return new Hono()
    .get('/', page)
    .get('/r/:id', page)
    .get('*', async (c) => {
      const asset = (await loading).get(c.req.path);
      return asset ? serve(c, c.req.path, asset) : c.notFound();
    });
}
