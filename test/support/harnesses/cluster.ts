/** A PostgreSQL and a Redis of a test's own, on free loopback ports. */
import { execFileSync } from 'node:child_process';
import { chownSync } from 'node:fs';
import { dirname, join } from 'node:path';
import pg from 'pg';
import { freePort, startProgram } from './processes.ts';
import { removeFolder, temporaryFolder } from './server.ts';
import { findTool } from './tools.ts';

/** PostgreSQL refuses to run as root. */
function unprivileged(folder) {
  if (process.getuid?.() !== 0) return { cwd: folder };
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
  chownSync(folder, uid, gid);
  return { cwd: folder, uid, gid };
}

/** `pause` is as abrupt as `signal` makes it, and `resume` comes back on the same port. */
async function restartable(folder, signal, start) {
  let program = await start();
  const pause = () => program.stop(signal);
  return {
    pause,
    resume: async () => void (program = await start()),
    async stop() {
      await pause();
      removeFolder(folder);
    },
  };
}

export async function runSql(url, ...statements) {
  const client = new pg.Client(url);
  await client.connect();
  for (const statement of statements) await client.query(statement);
  await client.end();
}

export async function startPostgres() {
  const postgres = findTool('postgres');
  const folder = temporaryFolder();
  const user = unprivileged(folder);
  const port = await freePort();
  const setUp = ['-D', folder, '-U', 'inksolid', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'];
  execFileSync(join(dirname(postgres), 'initdb'), setUp, { ...user, stdio: 'pipe' });
  const args = ['-D', folder, '-h', '127.0.0.1', '-p', String(port), '-k', '', '-c', 'shared_buffers=32MB'];
  // SIGQUIT skips the checkpoint, so the next start is a recovery from a crash.
  const service = await restartable(folder, 'SIGQUIT', () =>
    startProgram(postgres, args, /ready to accept connections/, user),
  );
  const urlOf = (name) => `postgres://inksolid@127.0.0.1:${port}/${name}`;
  let databases = 0;
  return {
    ...service,
    /** The URL of a new, empty database. */
    async createDatabase() {
      const name = `test${++databases}`;
      await runSql(urlOf('postgres'), `CREATE DATABASE ${name}`);
      return urlOf(name);
    },
    /** Puts the database at `source` in the place of the one at `target`, as a restore or a failover does. */
    async replaceDatabase(target, source) {
      const [old, restored] = [target, source].map((url) => new URL(url).pathname.slice(1));
      await runSql(
        urlOf('postgres'),
        `DROP DATABASE ${old} WITH (FORCE)`,
        `ALTER DATABASE ${restored} RENAME TO ${old}`,
      );
    },
  };
}

/** It keeps nothing on disk, so a restart loses everything. */
export async function startRedis() {
  const folder = temporaryFolder();
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dir', folder];
  const service = await restartable(folder, 'SIGKILL', () =>
    startProgram(findTool('redis'), args, /Ready to accept/),
  );
  return { ...service, url: `redis://127.0.0.1:${port}` };
}
