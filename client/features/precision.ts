/** How precisely a press or a drag can give a size at the present zoom. */
import { pixelSize } from '../../shared/geometry/camera.ts';
import type { Precision } from '../../shared/ink/round-size.ts';
import type { Workspace } from '../workspace/workspace.ts';

export const precisionOf = ({ viewport, document }: Workspace): Precision => ({
  pixel: pixelSize(viewport.camera.peek()),
  units: document.units.peek(),
});
