/** Follows the strokes that this user has drawn from one view, and what they did to the history. */
import { equalityDeep } from 'lib0/function';
import type { Camera } from '../../shared/geometry/camera.ts';
import type { Change } from '../../shared/history/document/history-document.ts';
import { featuresUsedBy } from '../../shared/history/feature-inputs.ts';
import type { History } from '../../shared/history/history.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import type { Surroundings } from '../../shared/ink/pictures/place.ts';
import { featuresById } from '../room/room-document.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** The strokes since a moment at which a picture may have begun. */
export interface InkRun {
  readonly camera: Camera;
  /** The part before the first stroke. */
  readonly before: Surroundings;
  /** Some may have been undone since. */
  readonly strokes: Set<string>;
  /** The features that the strokes added, changed or removed. */
  readonly touched: Set<FeatureId>;
}

const MOST_RUNS = 3;
/** A stroke after a pause this long may begin a new picture. */
const PAUSE_MS = 15_000;

function changedBetween(before: History, after: History): FeatureId[] {
  const [earlier, later] = [new Set(before.features), new Set(after.features)];
  return [
    ...before.features.filter((each) => !later.has(each)),
    ...after.features.filter((each) => !earlier.has(each)),
  ].map(({ id }) => id);
}

/** Calls `changed` whenever the runs change. The longest run comes first. */
export function followInk(
  { document, author, bodies }: Workspace,
  changed: (runs: readonly InkRun[]) => void,
): void {
  const { source } = document;
  let runs: InkRun[] = [];
  let history = source.history;
  let continuesUntil = 0;

  source.onChange(({ strokes: ids }: Change) => {
    const before = history;
    history = source.history;
    // A change with many strokes is the room as it loads, and not a stroke of the pen.
    const drawn = (ids.length > 20 ? [] : ids)
      .flatMap((id) => source.stroke(id) ?? [])
      .filter((stroke) => stroke.author.id === author.peek().id && stroke.reading !== 'picture');
    if (drawn.length === 0 && runs.length === 0) return;
    const touched = changedBetween(before, history);
    const now = featuresById(history);

    if (drawn[0]) {
      const { camera } = drawn[0];
      runs = runs.filter((run) => equalityDeep(run.camera, camera));
      if (runs.length === 0 || Date.now() > continuesUntil) {
        const scene = { history: before, bodies: bodies.peek(), units: source.units };
        runs = [
          ...runs.slice(1 - MOST_RUNS),
          { camera, before: scene, strokes: new Set(), touched: new Set() },
        ];
      }
      const madeSolid = touched.some((id) => now.has(id) && now.get(id)?.type !== 'sketch');
      continuesUntil = madeSolid ? 0 : Date.now() + PAUSE_MS;
    } else if (!runs.some(({ strokes }) => ids.some((id) => strokes.has(id)))) {
      // Replacing the strokes must not lose any other edit of what they made, or break a feature that uses it.
      const used = touched.flatMap((id) => (now.has(id) ? [id, ...featuresUsedBy(now.get(id)!)] : [id]));
      const kept = runs.filter((run) => !used.some((id) => run.touched.has(id as FeatureId)));
      if (kept.length < runs.length) changed((runs = kept));
      return;
    }
    for (const run of runs) {
      for (const { id } of drawn) run.strokes.add(id);
      for (const id of touched) run.touched.add(id);
    }
    changed(runs);
  });
}
