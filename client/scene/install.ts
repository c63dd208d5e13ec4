/** Puts the model, the sketches and the people on the canvas. */
import type { Workspace } from '../workspace/workspace.ts';
import { fitOnArrival, fitWhileWatching } from './auto-fit.ts';
import { showBodies } from './bodies.ts';
import { showCursors } from './cursors.ts';
import { showDatums } from './datums.ts';
import { showGrid } from './grid.ts';
import { showHighlights } from './highlights.ts';
import { showProblemMarkers } from './problem-markers.ts';
import './scene.css';
import { showSketches } from './sketches.ts';
import { addViews } from './views.ts';

export function install(workspace: Workspace): void {
  showGrid(workspace);
  showBodies(workspace);
  showDatums(workspace);
  showSketches(workspace);
  showHighlights(workspace);
  showProblemMarkers(workspace);
  showCursors(workspace);
  addViews(workspace);
  fitOnArrival(workspace);
  fitWhileWatching(workspace);
}
