/** Where the bars and panels sit around the canvas. */
import { html, nothing } from 'lit';
import { ChevronDown, ChevronRight } from 'lucide';
import type { FeatureEditor } from '../features/feature-editor.ts';
import { propertyPanel } from '../features/property-panel.ts';
import { bodyList } from '../tree/body-list.ts';
import { historyTree } from '../tree/history-tree.ts';
import '../tree/tree.css';
import { icon } from '../ui/icon.ts';
import { reactive } from '../ui/reactive.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { drawerView } from './drawer-view.ts';
import { isHistoryOpen } from './framing.ts';
import './index.css';
import { refusalView } from './refusal.ts';
import { toolbar } from './toolbar.ts';
import { topBar } from './top-bar.ts';
import { viewBar } from './view-bar.ts';

function faultCount({ model, document }: Workspace) {
  const count = model.value.report.features.filter(
    ({ id, status }) => status === 'error' && document.feature(id),
  ).length;
  return count > 0 ? html`<span class="tag error">${count} failed</span>` : nothing;
}

function historyCard(workspace: Workspace, editor: FeatureEditor) {
  const isOpen = isHistoryOpen.value;
  const body = html`<div class="card-body">
    ${reactive(() => historyTree(workspace, editor))}${reactive(() => bodyList(workspace, editor))}
  </div>`;
  return html`<nav class="card surface history ${isOpen ? '' : 'folded'}" aria-label="History">
    <header>
      <button
        type="button"
        class="row grow"
        aria-expanded=${isOpen}
        @click=${() => (isHistoryOpen.value = !isOpen)}
      >
        <h2 class="grow">History</h2>
        ${reactive(() => faultCount(workspace))}${icon(isOpen ? ChevronDown : ChevronRight)}
      </button>
    </header>
    ${isOpen ? body : nothing}
  </nav>`;
}

export const layout = (workspace: Workspace, editor: FeatureEditor) =>
  html`${topBar(workspace)}
    <div class="left">
      ${reactive(() => historyCard(workspace, editor))}${reactive(() => propertyPanel(workspace, editor))}
    </div>
    ${toolbar(workspace)} ${viewBar(workspace)} ${reactive(() => drawerView(workspace.drawer))}
    ${reactive(() => refusalView(workspace))}`;
