/** Draws datum planes and axes. */
import { outlineOfDatum } from '../room/datum-outline.ts';
import { palette } from '../ui/theme.ts';
import { LineBatch, PatchBatch } from '../viewport/batches.ts';
import type { Workspace } from '../workspace/workspace.ts';

export const OUTLINE_TRIANGLES = [0, 1, 2, 0, 2, 3];

export function showDatums({ viewport, model, datums }: Workspace): void {
  const outlines = new LineBatch({ width: 1.1, opacity: 0.8 });
  const fills = new PatchBatch({ opacity: 0.06 });
  viewport.add(outlines, fills);
  viewport.draw(() => {
    const color = palette.value.datum;
    const drawn = datums.value.map(([, datum]) => ({
      datum,
      points: outlineOfDatum(datum, model.value).flat(),
      color,
    }));
    outlines.set(drawn);
    fills.set(
      drawn
        .filter(({ datum }) => datum.kind === 'plane')
        .map(({ points }) => ({ positions: points, indices: OUTLINE_TRIANGLES, color })),
    );
  });
}
