/** The scene in which a stroke is read. It is the part as this user sees it, without the hidden bodies. */
import type { Scene } from '../../shared/ink/grammar/scene.ts';
import { isTopo } from '../room/selection.ts';
import type { Workspace } from '../workspace/workspace.ts';

export function sceneOf({ document, bodies, sketches, plane, selection }: Workspace): Scene {
  const selected = selection.items.peek();
  return {
    history: document.history.peek(),
    units: document.units.peek(),
    bodies: bodies.peek(),
    sketches: sketches.shown.peek(),
    ground: plane.current.peek(),
    focus: {
      picks: selected.filter(isTopo),
      regions: selected.filter((item) => item.kind === 'region'),
      sketch: sketches.active.peek(),
    },
  };
}
