/** The strokes as they were drawn, in their authors' colours, on the planes that they were drawn on. */
import { signal, type ReadonlySignal } from '@preact/signals-core';
import type { Stroke } from '../../shared/history/stroke.ts';
import { pixelsOf } from '../../shared/ink/grammar/scene.ts';
import { LineBatch, type Polyline } from '../viewport/batches.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { inkInSpace, spread } from './paths.ts';

const MOST_POINTS = 120;

export const inkBatch = (): LineBatch => new LineBatch({ width: 2, opacity: 0.7, onTop: true, order: 4 });

/** Returns the first part of a stroke as a line. `share` is a fraction from 0 to 1. */
export function inkLine(stroke: Stroke, share = 1): Polyline {
  const pixels = spread(pixelsOf(stroke), MOST_POINTS);
  const points = inkInSpace(pixels.slice(0, Math.ceil(share * pixels.length)), stroke.camera, stroke.frame);
  return { points: points.flat(), color: stroke.author.color };
}

export function showOriginalInk({ document, viewport }: Workspace, shown: ReadonlySignal<boolean>): void {
  const batch = inkBatch();
  const lines = new Map<string, Polyline | undefined>();
  const revision = signal(0);
  document.source.onChange(({ strokes }) => {
    for (const id of strokes) lines.delete(id);
    if (strokes.length > 0) revision.value++;
  });

  const lineOf = (id: string): Polyline | undefined => {
    if (!lines.has(id)) {
      const stroke = document.source.stroke(id);
      // Strokes that only selected or cancelled something changed no feature, so they are not shown.
      lines.set(id, stroke?.became.feature && inkLine(stroke));
    }
    return lines.get(id);
  };
  viewport.add(batch);
  viewport.draw(() => {
    void revision.value;
    const ids = shown.value ? [...document.source.layout.strokes.keys()] : [];
    batch.set(ids.flatMap((id) => lineOf(id) ?? []));
  });
}
