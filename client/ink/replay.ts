/** A timeline that replays how the part was drawn, and by whom. It rolls back this user's view alone. */
import { batch, computed, effect, signal, untracked } from '@preact/signals-core';
import { html } from 'lit';
import { Pause, Play, X } from 'lucide';
import { filterValues } from '../../shared/collections.ts';
import type { Stroke } from '../../shared/history/stroke.ts';
import { button } from '../ui/button.ts';
import { styled } from '../ui/styled.ts';
import { toast } from '../ui/toasts.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { inkBatch, inkLine } from './original-ink.ts';

const STROKE_MS = 1300;
const TICK_MS = 40;
/** The fraction of a stroke's time that is used to draw it. For the rest, it is shown beside its result. */
const DRAWING = 0.6;

/** Shows the part as it was after these strokes. */
function showPartAfter(strokes: readonly Stroke[], { document, sketches }: Workspace): void {
  const { features } = document.history.peek();
  const made = new Set(strokes.map(({ became }) => became.feature));
  const newest = features.findLastIndex(({ id }) => made.has(id));
  const drawn = new Set(strokes.flatMap(({ became }) => became.curves ?? []));
  const sketch = features[newest];
  batch(() => {
    document.rollback.value = features[newest + 1]?.id;
    sketches.preview.value =
      sketch?.type === 'sketch'
        ? {
            sketch: sketch.id,
            curves: filterValues(sketch.curves, (_, id) => drawn.has(id)),
          }
        : undefined;
  });
}

/** Returns a function that ends the replay. */
function play(strokes: readonly Stroke[], workspace: Workspace): () => void {
  const { document, viewport, sketches, tools } = workspace;
  const rollback = document.rollback.peek();
  /** The position counts strokes, so 2.5 is halfway through the third. */
  const position = signal(0);
  const playing = signal(true);
  const index = computed(() => Math.min(Math.floor(position.value), strokes.length - 1));
  const finished = computed(() => Math.floor(position.value + 1 - DRAWING));
  const ink = inkBatch();

  const seek = (event: Event) => {
    playing.value = false;
    position.value = (event.target as HTMLInputElement).valueAsNumber;
  };
  const toggle = () => {
    if (position.peek() >= strokes.length) position.value = 0;
    playing.value = !playing.peek();
  };
  const timer = setInterval(() => {
    if (!playing.peek()) return;
    position.value = Math.min(position.peek() + TICK_MS / STROKE_MS, strokes.length);
    playing.value = position.peek() < strokes.length;
  }, TICK_MS);

  const timeline = () => {
    const { author, became, time } = strokes[index.value]!;
    return html`<div class="replay surface bar" role="group" aria-label="Replay">
      ${button({ label: playing.value ? 'Pause' : 'Play', icon: playing.value ? Pause : Play, compact: true, run: toggle })}
      <input
        class="grow"
        type="range"
        aria-label="Stroke"
        min="0"
        max=${strokes.length}
        step="0.05"
        .valueAsNumber=${position.value}
        @input=${seek}
      />
      <span
        class="who clipped"
        title=${new Date(time).toLocaleString()}
        ${styled({ '--tint': author.color })}
      >
        ${author.name} <span class="muted">${document.feature(became.feature)?.name}</span>
      </span>
      ${button({ label: 'End the replay', icon: X, compact: true, run: () => tools.reset() })}
    </div>`;
  };

  const stops = [
    viewport.add(ink),
    viewport.draw(() =>
      ink.set([inkLine(strokes[index.value]!, Math.min(1, (position.value - index.value) / DRAWING))]),
    ),
    viewport.overlay(timeline),
    effect(() => {
      const done = strokes.slice(0, finished.value);
      untracked(() => showPartAfter(done, workspace));
    }),
  ];
  return () => {
    clearInterval(timer);
    for (const stop of stops) stop();
    ink.set([]);
    sketches.preview.value = undefined;
    document.rollback.value = rollback;
  };
}

export function startReplay(workspace: Workspace): void {
  const { document, selection, sketches, tools } = workspace;
  const strokes = document.source.strokes().filter(({ became }) => document.feature(became.feature));
  if (strokes.length === 0)
    return toast('Nothing in this part was drawn by hand, so there is nothing to replay.');
  selection.clear();
  sketches.active.value = undefined;
  // The replay is a tool. It ends when another tool is chosen, and the user cannot draw during it.
  tools.use({
    id: 'replay',
    label: 'Replay',
    down: () => undefined,
    activate: () => play(strokes, workspace),
  });
}
