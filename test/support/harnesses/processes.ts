/** Runs the built `inksolid` command, and other programs that a test must be able to stop. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { inPackage } from '../../../server/package-root.ts';
import { until } from './clients.ts';
import { createRoomAt, metricAt } from './server.ts';

const CLI = inPackage('dist/server/cli/main.js');
/** Settings of whoever runs the tests must not point them at a real store. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('INKSOLID_')));
const running = new Set();

/** For what a failed set-up left behind. The test runner's own processes end without an `exit` event. */
export const killPrograms = () => running.forEach((child) => child.kill('SIGKILL'));

process.on('exit', killPrograms);

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Resolves with `status`, `stdout` and `stderr`. */
export function inksolid(args, { cwd, input = '' } = {}) {
  return new Promise((resolve) => {
    const done = (error, stdout, stderr) =>
      resolve({ status: error?.code ?? error?.signal ?? 0, stdout, stderr });
    const child = execFile(process.execPath, [CLI, ...args], { cwd, env, maxBuffer: Infinity }, done);
    child.stdin.on('error', () => {}).end(input);
  });
}

/** Starts a program and waits until it prints something that matches `ready`. */
export async function startProgram(command, args, ready, options = {}) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], env, ...options });
  const exited = once(child, 'exit').finally(() => running.delete(child));
  const program = {
    pid: child.pid,
    output: '',
    /** Resolves with the exit status. */
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      return (await exited)[0];
    },
  };
  running.add(child);
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (program.output += text));
  await until(() => {
    if (child.exitCode !== null) throw new Error(`${command} stopped:\n${program.output}`);
    return ready.test(program.output);
  });
  return program;
}

export async function startServerProcess(args, { port = 0, nodeOptions = [] } = {}) {
  const ready = /ready at (http:\S+)\n/;
  const command = [...nodeOptions, CLI, 'serve', '--port', String(port), '--threads', '1', ...args];
  const program = await startProgram(process.execPath, command, ready);
  const url = ready.exec(program.output)[1];
  return Object.assign(program, {
    url,
    port: Number(new URL(url).port),
    createRoom: (content) => createRoomAt(url, content),
    metric: (name, label) => metricAt(url, name, label),
  });
}

export const startWorkerProcess = (redis, args = []) =>
  startProgram(
    process.execPath,
    [CLI, 'worker', '--redis', redis, '--threads', '1', ...args],
    /worker is ready/,
  );
