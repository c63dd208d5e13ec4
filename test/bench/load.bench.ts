/** 50 people in one room, and 200 active rooms: on one server, and then across two servers and two workers. */
import { execFileSync } from 'node:child_process';
import { startPostgres, startRedis } from '../support/harnesses/cluster.ts';
import { startServerProcess, startWorkerProcess } from '../support/harnesses/processes.ts';
import { removeFolder, temporaryFolder } from '../support/harnesses/server.ts';
import { manyRooms, oneRoom } from './crowds.ts';
import { finding, median, percentile } from './measure.ts';
import { scaled } from './scale.ts';

const PEOPLE = scaled(50);
const ROOMS = scaled(200);
const SECONDS = Math.max(10, scaled(30));

const megabytesOf = ({ pid }) => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;

function findingsOf(title, { sentAt, toPeer, toMesh, busy, lost }) {
  const latency = (work, times) =>
    finding(`${title}: ${work}, p95`, percentile(times, 0.95), {
      unit: 'ms',
      detail: `median ${median(times).toFixed(1)} ms`,
    });
  return [
    latency('edit to peer', toPeer),
    latency("edit to peer's model", toMesh),
    finding(`${title}: memory of the largest process`, Math.max(...busy), {
      unit: 'MB',
      detail: `each ${busy.map(Math.round).join(', ')}`,
    }),
    finding(`${title}: lost`, lost, {
      unit: 'edits',
      atMost: 0,
      detail: `of ${sentAt.size} in ${SECONDS} s`,
    }),
  ];
}

async function measure(setting, servers, workers = []) {
  const memory = () => [...servers, ...workers].map(megabytesOf);
  try {
    return [
      ...findingsOf(
        `${PEOPLE} people in a room, ${setting}`,
        await oneRoom(servers, PEOPLE, SECONDS, memory),
      ),
      ...findingsOf(`${ROOMS} rooms, ${setting}`, await manyRooms(servers, ROOMS, SECONDS, memory)),
    ];
  } finally {
    await Promise.all([...servers, ...workers].map((program) => program.stop()));
  }
}

async function alone() {
  const data = temporaryFolder();
  const server = await startServerProcess(['--data', data, '--threads', '2']);
  return measure('one server', [server]).finally(() => removeFolder(data));
}

async function clustered() {
  const [postgres, redis] = await Promise.all([startPostgres(), startRedis()]);
  try {
    const flags = ['--database', await postgres.createDatabase(), '--redis', redis.url];
    const workers = await Promise.all([1, 2].map(() => startWorkerProcess(redis.url)));
    const servers = await Promise.all([1, 2].map(() => startServerProcess(flags)));
    return await measure('two servers and two workers', servers, workers);
  } finally {
    await Promise.all([postgres.stop(), redis.stop()]);
  }
}

export const run = async () => [...(await alone()), ...(await clustered())];
