/** Colour on what is hovered and selected, by this user and by everyone else. */
import { effect } from '@preact/signals-core';
import * as z from 'zod';
import { selectableSchema, type Selectable } from '../room/selection.ts';
import { palette } from '../ui/theme.ts';
import { LineBatch, PatchBatch } from '../viewport/batches.ts';
import type { Viewport } from '../viewport/viewport.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { shapesOf, type Shapes } from './shapes.ts';

export type Mark = Shapes & { readonly color: string };

/** At most this many selected items are sent to peers, to keep the awareness messages small. */
const MOST_SHARED = 24;

/** The opacity of a face's tint. */
export const TINTS = { hovered: 0.13, peer: 0.22, selected: 0.3 };

/** Keeps a layer of highlights drawn. `marks` may read signals. */
export function highlight(viewport: Viewport, opacity: number, marks: () => readonly Mark[]): void {
  const patches = new PatchBatch({ opacity, order: 1.5 });
  const lines = new LineBatch({ width: 3.2, onTop: true, order: 4 });
  const dots = new LineBatch({ width: 10, onTop: true, order: 4 });
  viewport.add(patches, lines, dots);
  viewport.draw(() => {
    const all = marks();
    patches.set(
      all.flatMap(({ patches = [], color }) =>
        patches.map(({ positions, indices }) => ({ positions, indices, color })),
      ),
    );
    lines.set(all.flatMap(({ lines = [], color }) => lines.map((points) => ({ points, color }))));
    dots.set(all.flatMap(({ dots = [], color }) => dots.map((at) => ({ points: [...at, ...at], color }))));
  });
}

export function showHighlights({ viewport, selection, presence, model, feed, sketches }: Workspace): void {
  const mark = (item: Selectable, color: string, on = model.value): Mark => ({
    ...shapesOf(item, on, sketches),
    color,
  });
  const theirs = presence.watch('selection', z.array(selectableSchema).max(MOST_SHARED));
  effect(() => presence.publish('selection', selection.items.value.slice(0, MOST_SHARED)));

  highlight(viewport, TINTS.peer, () =>
    theirs.value.flatMap(({ author, value }) => value.map((item) => mark(item, author.color))),
  );
  highlight(viewport, TINTS.selected, () =>
    selection.items.value.map((item) => mark(item, palette.value.highlight)),
  );
  highlight(viewport, TINTS.hovered, () => {
    const hovered = selection.hovered.value;
    return hovered && !viewport.pointer.pressed.value
      ? [mark(hovered, palette.value.highlight, feed.undrafted.value)]
      : [];
  });
}
