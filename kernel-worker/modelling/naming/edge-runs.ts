/**
 * An edge run is one edge as the user sees it. The kernel cuts a curve wherever the seam of a closed face meets it, and
 * the position of a seam is arbitrary. So seams are left out, and the kernel's edges are joined into runs.
 */
import { type Edge, type Vertex } from '../../occt/elements.ts';
import { memoize } from '../../occt/memoize.ts';
import type { NamedShape } from './named-shape.ts';

export interface EdgeRun {
  /** The kernel's edges in order along the run. `forward` is true if the edge has the direction of the run. */
  readonly steps: readonly { readonly edge: Edge; readonly forward: boolean }[];
  /** A closed run that meets no other run has no ends. */
  readonly ends: readonly Vertex[];
}

function isVisible({ shape }: NamedShape, edge: Edge): boolean {
  const [face, other] = shape.facesAt(edge);
  const isSeam = face && !other && face.uses.filter((use) => use.edge === edge).length > 1;
  return !edge.degenerate && !isSeam;
}

export const visibleEdgesAt = (named: NamedShape, vertex: Vertex): Edge[] =>
  named.shape.edgesAt(vertex).filter((edge) => isVisible(named, edge));

/** Returns the edge that continues this one between the same faces, if no third edge meets them at the vertex. */
function continuation(named: NamedShape, edge: Edge, vertex: Vertex): Edge | undefined {
  const meeting = visibleEdgesAt(named, vertex);
  if (meeting.length !== 2) return undefined;
  const next = meeting.find((other) => other !== edge) ?? edge;
  const [faces, nextFaces] = [named.shape.facesAt(edge), named.shape.facesAt(next)];
  const [mark, nextMark] = [named.marks.get(edge)?.[0], named.marks.get(next)?.[0]];
  const sameFaces = faces.length === nextFaces.length && faces.every((face) => nextFaces.includes(face));
  return sameFaces && mark === nextMark && (faces.length > 1 || mark || next === edge) ? next : undefined;
}

type NextEdge = (edge: Edge, vertex: Vertex) => Edge | undefined;

function walk(first: Edge, isForward: boolean, nextEdge: NextEdge) {
  const steps = [{ edge: first, forward: isForward }];
  for (;;) {
    const { edge, forward } = steps.at(-1)!;
    const end = edge.ends[Number(forward)];
    const next = end && nextEdge(edge, end);
    if (!next || next === first) return { steps, end: next ? undefined : end };
    steps.push({ edge: next, forward: next.ends[0] === end });
  }
}

function runThrough(edge: Edge, nextEdge: NextEdge): EdgeRun {
  const ahead = walk(edge, true, nextEdge);
  if (!ahead.end) return { steps: ahead.steps, ends: [] };
  const behind = walk(edge, false, nextEdge);
  const before = behind.steps.slice(1).map((step) => ({ ...step, forward: !step.forward }));
  return { steps: [...before.reverse(), ...ahead.steps], ends: behind.end ? [behind.end, ahead.end] : [] };
}

/** Joins edges into runs. A run ends where `nextEdge` returns no edge. */
export function walkEdges(edges: readonly Edge[], nextEdge: NextEdge): EdgeRun[] {
  const runs: EdgeRun[] = [];
  const left = new Set(edges);
  for (const edge of left) {
    const run = runThrough(edge, nextEdge);
    for (const step of run.steps) left.delete(step.edge);
    runs.push(run);
  }
  return runs;
}

export const edgeRunsOf = memoize((named: NamedShape) =>
  walkEdges(
    named.shape.edges.filter((edge) => isVisible(named, edge)),
    (edge, vertex) => continuation(named, edge, vertex),
  ),
);
