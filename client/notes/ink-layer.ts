/** Draws the ink notes. */
import type { ReadonlySignal } from '@preact/signals-core';
import { LineBatch } from '../viewport/batches.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { placedNotes } from './placed-notes.ts';

const WIDTH = 2.6;

/** `left` holds the ids of the notes to leave out. */
export function showInkNotes(workspace: Workspace, left: ReadonlySignal<ReadonlySet<string>>): void {
  // Ink that is behind a body shows faintly, so that a note never seems lost.
  const batches = [
    new LineBatch({ width: WIDTH / 2, opacity: 0.12, onTop: true, order: 3.4 }),
    new LineBatch({ width: WIDTH, order: 3.5 }),
  ];
  workspace.viewport.add(...batches);
  workspace.viewport.draw(() => {
    const lines = placedNotes(workspace, 'ink')
      .filter(({ note }) => !left.value.has(note.id))
      // The first point is repeated, so that a single point shows as a dot.
      .map(({ note, points }) => ({ points: [points[0]!, ...points].flat(), color: note.color }));
    for (const batch of batches) batch.set(lines);
  });
}
