/** A real server for a test, on a free port with a folder of its own. It needs dist/ for its workers and its page. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createLogger } from '../../../server/monitoring/logger.ts';
import { startServer } from '../../../server/start-server.ts';
import { partOf } from '../../../shared/history/history.ts';
import { writePartFile } from '../../../shared/history/part-file.ts';
import { sharePath } from '../../../shared/protocol/access.ts';

/** The name under which browser tests reach a server as if over a LAN. */
const LAN_URL = 'http://inksolid.test';

export const temporaryFolder = () => mkdtempSync(join(tmpdir(), 'inksolid-'));
export const removeFolder = (folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });

/** A room as seen through the server at `url`. */
export function roomAt(url, { id, keys }) {
  /** `role` may also be a key. A body that is not bytes or text is sent as JSON. */
  const request = (method, path, body, role = 'owner') =>
    fetch(`${url}/api/rooms/${id}${path}`, {
      method,
      headers: role ? { authorization: `Bearer ${keys[role] ?? role}` } : {},
      body:
        body === undefined || body instanceof Uint8Array || typeof body === 'string'
          ? body
          : JSON.stringify(body),
    });

  /** The answer's JSON, or a throw if it is a refusal. */
  async function call(...args) {
    const response = await request(...args);
    if (!response.ok) throw new Error(`${args[0]} ${args[1]}: ${response.status} ${await response.text()}`);
    return response.status === 204 ? undefined : response.json();
  }

  return {
    url,
    id,
    keys,
    request,
    call,
    report: () => call('GET', '/model'),
    link: (role = 'owner') => url + sharePath(id, keys[role]),
  };
}

/** From nothing, a part, a history, a list of features, or a file as `{filename, bytes}`. */
export async function createRoomAt(url, content) {
  const history = Array.isArray(content) ? { features: content } : content;
  const part = content?.history ? content : history?.features && partOf('Test part', history);
  const file = part ? { filename: 'part.inksolid', bytes: writePartFile(part) } : content;
  const query = file ? `?filename=${encodeURIComponent(file.filename)}` : '';
  const response = await fetch(`${url}/api/rooms${query}`, { method: 'POST', body: file?.bytes });
  if (response.status !== 201) throw new Error(`No room: ${response.status} ${await response.text()}`);
  return roomAt(url, await response.json());
}

/** The sum of a metric over the series whose labels hold `label`. */
export async function metricAt(url, name, label = '') {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split('\n');
  return lines
    .filter((line) => line.split(/[{ ]/)[0] === name && line.includes(label))
    .reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
}

/** Options are those of `startServer`. */
export async function startTestServer(options = {}) {
  const data = options.data ?? temporaryFolder();
  const start = (port) =>
    startServer({
      logger: createLogger(process.env.INKSOLID_LOG_LEVEL ?? 'silent'),
      publicUrls: [LAN_URL],
      ...options,
      pool: { size: 1, warm: false, ...options.pool },
      data,
      port,
    });
  let running = await start(0);
  const { port } = running;
  const url = `http://127.0.0.1:${port}`;
  const pause = () => running.close();
  const resume = async () => void (running = await start(port));
  return {
    url,
    data,
    createRoom: (content) => createRoomAt(url, content),
    metric: (name, label) => metricAt(url, name, label),
    /** Goes down, until `resume` brings it back on the same port with the same rooms. */
    pause,
    resume,
    restart: () => pause().then(resume),
    async stop() {
      await pause();
      if (!options.data) removeFolder(data);
    },
  };
}
