/** Colours areas of the model's surface. Hidden areas show faintly, because most overhangs face away from the viewer. */
import { PatchBatch, type Patch } from '../viewport/batches.ts';
import type { Viewport } from '../viewport/viewport.ts';

/** `patches` may read signals. */
export function paint(viewport: Viewport, patches: () => readonly Patch[]): void {
  const inSight = new PatchBatch({ opacity: 0.95 });
  const hidden = new PatchBatch({ opacity: 0.28, onTop: true });
  viewport.add(inSight, hidden);
  viewport.draw(() => {
    inSight.set(patches());
    hidden.geometry = inSight.geometry;
    hidden.visible = inSight.visible;
  });
}
