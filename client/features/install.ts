/** Making and changing features by button, key, panel and handle. */
import type { Workspace } from '../workspace/workspace.ts';
import { addActions } from './actions.ts';
import './editing.css';
import { FeatureEditor } from './feature-editor.ts';
import { handlesView } from './handles/handles-view.ts';
import { positionView } from './handles/position-view.ts';
import { followPicking } from './pick-tool.ts';
import { lostPicksView } from './remedies.ts';
import { addSelectTool } from './select-tool.ts';
import { showSizeChips } from './size-chips.ts';

export function install(workspace: Workspace): FeatureEditor {
  const editor = new FeatureEditor(workspace);
  addSelectTool(workspace);
  addActions(workspace, editor);
  followPicking(workspace, editor);
  showSizeChips(workspace, editor);
  workspace.viewport.overlay(() => lostPicksView(workspace, editor));
  workspace.viewport.overlay(() => positionView(workspace, editor));
  workspace.viewport.overlay(() => handlesView(workspace, editor));
  return editor;
}
