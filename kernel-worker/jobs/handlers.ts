/** The handler of each job. Handlers are loaded on first use, so that a one-off command pays only for its own. */
import type { JobInput, JobName, JobOutput, Progress } from '../../shared/protocol/jobs/jobs.ts';
import type { Regenerator } from '../modelling/regeneration/regenerator.ts';
import { sendHeartbeat } from './heartbeat.ts';

type Report = (progress: Progress) => void;
export type Handler<N extends JobName> = (input: JobInput<N>, progress: Report) => Promise<JobOutput<N>>;

let starting: Promise<Regenerator> | undefined;

/** The kernel compiles on other threads while this one reads the code that builds features. */
async function start(longLived: boolean): Promise<Regenerator> {
  const { loadKernel, watchOperations } = await import('../occt/kernel.ts');
  watchOperations(sendHeartbeat);
  const [{ Regenerator }, { readMesh }] = await Promise.all([
    import('../modelling/regeneration/regenerator.ts'),
    import('../formats/registry/mesh-file.ts'),
    loadKernel({ longLived }),
  ]);
  return Regenerator.create({ readMesh });
}

/** The thread's one regenerator, whose cache every job shares. */
const regenerator = ({ longLived = false } = {}): Promise<Regenerator> => (starting ??= start(longLived));

async function modelJobs(progress: Report) {
  return (await import('./model-jobs.ts')).modelJobs(await regenerator(), progress);
}

async function fabricationJobs(progress: Report) {
  return (await import('./fabrication-jobs.ts')).fabricationJobs(await regenerator(), progress);
}

async function drawingJobs(onProgress: Report) {
  const module = await import('./drawing-jobs.ts');
  return module.drawingJobs({ regenerator: await regenerator(), onProgress });
}

async function solver() {
  const module = await import('../modelling/sketch/solver.ts');
  await module.loadSolver();
  return module;
}

const importer = () => import('../formats/registry/import.ts');
const exporter = () => import('../formats/registry/export.ts');

export const handlers: { readonly [N in JobName]: Handler<N> } = {
  report: async (input, progress) => (await modelJobs(progress)).report(input),
  model: async (input, progress) => (await modelJobs(progress)).model(input),
  topology: async (input, progress) => (await modelJobs(progress)).topology(input),
  solve: async (input) => (await solver()).solveJob(input),
  import: async (input, progress) => (await importer()).importFile(input, await regenerator(), progress),
  export: async (input, progress) => (await exporter()).exportPart(input, await regenerator(), progress),
  macro: async (input, progress) => (await exporter()).writeMacro(input, await regenerator(), progress),
  checkMesh: async (input) => (await import('./check-mesh.ts')).checkMesh(input),
  repairMesh: async (input) => (await import('./repair-mesh.ts')).repairMesh(input),
  meshFaults: async (input) => (await import('./mesh-faults.ts')).meshFaults(input),
  overhangs: async (input, progress) => (await fabricationJobs(progress)).overhangs(input),
  thinWalls: async (input, progress) => (await fabricationJobs(progress)).thinWalls(input),
  orientations: async (input, progress) => (await fabricationJobs(progress)).orientations(input),
  supports: async (input, progress) => (await fabricationJobs(progress)).supports(input),
  printFile: async (input, progress) => (await fabricationJobs(progress)).printFile(input),
  slices: async (input, progress) => (await fabricationJobs(progress)).slices(input),
  surveyDrawing: async (input, progress) => (await drawingJobs(progress)).surveyDrawing(input),
  reconstruct: async (input, progress) => (await drawingJobs(progress)).reconstruct(input),
};

export async function warmUp(): Promise<void> {
  (await import('../modelling/regeneration/warm-up.ts')).warmUp(await regenerator({ longLived: true }));
  await Promise.all([importer(), exporter()]);
}

export const heapBytes = async (): Promise<number> =>
  starting ? (await import('../occt/kernel.ts')).heapBytes() : 0;
