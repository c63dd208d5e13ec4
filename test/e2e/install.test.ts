/** The package works away from the checkout, however it got there. */
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { startProgram } from '../support/harnesses/processes.ts';
import { createRoomAt, removeFolder, temporaryFolder } from '../support/harnesses/server.ts';

const checkout = resolve(import.meta.dirname, '../..');

/** `npm test` hands its own settings down, and they would point npm back at the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
const npm = async (cwd, ...args) => (await promisify(execFile)('npm', args, { cwd, env })).stdout;

const sources = {
  // The build is already there, and other tests are using it.
  async 'npm pack'(folder) {
    const name = await npm(checkout, 'pack', '--silent', '--ignore-scripts', '--pack-destination', folder);
    return join(folder, name.trim());
  },
  'a git URL': () => `git+${pathToFileURL(checkout)}#HEAD`,
};

it.each(Object.keys(sources))(
  'serves the page and builds a part when installed from %s',
  { timeout: 600_000 },
  async (source) => {
    const folder = temporaryFolder();
    onTestFinished(() => removeFolder(folder));
    writeFileSync(join(folder, 'package.json'), '{}');
    await npm(folder, 'install', '--prefer-offline', '--no-audit', await sources[source](folder));

    const ready = /ready at (\S+)\n/;
    const server = await startProgram(
      join(folder, 'node_modules/.bin/inksolid'),
      ['serve', '--port', '0'],
      ready,
      { cwd: folder },
    );
    onTestFinished(() => server.stop());
    const [, url] = ready.exec(server.output);

    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
    expect((await fetch(new URL(script, url))).headers.get('content-type')).toMatch(/javascript/);

    const bytes = readFileSync(join(folder, 'node_modules/inksolid/examples/flange.inksolid'));
    const room = await createRoomAt(url, { filename: 'flange.inksolid', bytes });
    expect(await room.report()).toMatchObject({ valid: true, counts: { solids: 1 } });
  },
);
