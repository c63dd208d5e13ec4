/**
 * Edges as a user sees them. The kernel cuts a curve wherever a seam happens to meet it, and where seams lie is an
 * accident, so seams are left out and the cut pieces are joined up again.
 */
import { type Edge, type Vertex } from '../../occt/elements.ts';
import { memoize } from '../../occt/memoize.ts';
import type { NamedShape } from './named-shape.ts';

export interface EdgeRun {
  /** In order along the run, each with whether it points that way. */
  readonly steps: readonly { readonly edge: Edge; readonly forward: boolean }[];
  /** Empty for a run that closes on itself without meeting another. */
  readonly ends: readonly Vertex[];
}

function isVisible({ shape }: NamedShape, edge: Edge): boolean {
  const [face, other] = shape.facesAt(edge);
  const isSeam = face && !other && face.uses.filter((use) => use.edge === edge).length > 1;
  return !edge.degenerate && !isSeam;
}

export const visibleEdgesAt = (named: NamedShape, vertex: Vertex): Edge[] =>
  named.shape.edgesAt(vertex).filter((edge) => isVisible(named, edge));

/** The edge that carries straight on from this one, between the same faces. */
function continuation(named: NamedShape, edge: Edge, vertex: Vertex): Edge | undefined {
  const meeting = visibleEdgesAt(named, vertex);
  if (meeting.length !== 2) return undefined;
  const next = meeting.find((other) => other !== edge) ?? edge;
  const [faces, nextFaces] = [named.shape.facesAt(edge), named.shape.facesAt(next)];
  const [mark, nextMark] = [named.marks.get(edge)?.[0], named.marks.get(next)?.[0]];
  const sameFaces = faces.length === nextFaces.length && faces.every((face) => nextFaces.includes(face));
  return sameFaces && mark === nextMark && (faces.length > 1 || mark || next === edge) ? next : undefined;
}

type Onward = (edge: Edge, vertex: Vertex) => Edge | undefined;

function walk(first: Edge, heading: boolean, onward: Onward) {
  const steps = [{ edge: first, forward: heading }];
  for (;;) {
    const { edge, forward } = steps.at(-1)!;
    const end = edge.ends[Number(forward)];
    const next = end && onward(edge, end);
    if (!next || next === first) return { steps, end: next ? undefined : end };
    steps.push({ edge: next, forward: next.ends[0] === end });
  }
}

function runThrough(edge: Edge, onward: Onward): EdgeRun {
  const ahead = walk(edge, true, onward);
  if (!ahead.end) return { steps: ahead.steps, ends: [] };
  const behind = walk(edge, false, onward);
  const before = behind.steps.slice(1).map((step) => ({ ...step, forward: !step.forward }));
  return { steps: [...before.reverse(), ...ahead.steps], ends: behind.end ? [behind.end, ahead.end] : [] };
}

/** Strings edges together for as long as `onward` gives a next one. */
export function walkEdges(edges: readonly Edge[], onward: Onward): EdgeRun[] {
  const runs: EdgeRun[] = [];
  const left = new Set(edges);
  for (const edge of left) {
    const run = runThrough(edge, onward);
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
