/** The comments panel, which shows the list, one thread or a new one, and decides what a press on the canvas does. */
import { html, nothing } from 'lit';
import { PenLine, Undo2 } from 'lucide';
import type { Thread, ThreadPlace } from '../../../shared/protocol/review.ts';
import { button } from '../../ui/button.ts';
import type { View } from '../../ui/reactive.ts';
import type { Tool } from '../../workspace/tools.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { lendPointer } from '../lend-pointer.ts';
import type { LiveList } from '../live-list.ts';
import { tapTool } from '../tap-tool.ts';
import './comments.css';
import { Discussion } from './discussion.ts';
import { markupTool, shareMarkup, showMarkup } from './markup.ts';
import { showPins } from './pins.ts';
import { ThreadViews } from './thread-views.ts';

function pinTool(discussion: Discussion): Tool {
  const { workspace, draft } = discussion;
  return tapTool(workspace, 'Comment', (hit) => {
    // Markup keeps the camera that it was drawn with.
    const inked = draft.peek()?.markup.length ? draft.peek() : undefined;
    if (hit) discussion.place({ pin: hit.ref, camera: inked?.camera ?? workspace.viewport.camera.peek() });
  });
}

function draftView(discussion: Discussion, { pin, markup }: ThreadPlace) {
  const { workspace, isInking, firstComment } = discussion;
  const undo = () => discussion.place({ markup: markup.slice(0, -1) });
  const discard = () => {
    firstComment.clear();
    discussion.openThread();
  };
  const pinPrompt = pin ? 'Tap to move the pin.' : 'Tap the part to pin it.';
  const prompt = isInking.value ? 'Draw on the part.' : pinPrompt;
  return html`<div class="row prompt">
      <p class="grow" role="status">${prompt}</p>
      ${markup.length > 0 ? button({ label: 'Take back the last stroke', icon: Undo2, compact: true, run: undo }) : nothing}
      ${button({ label: 'Draw on it', icon: PenLine, pressed: isInking.value, run: () => (isInking.value = !isInking.value) })}
    </div>
    ${firstComment.view(workspace, { label: 'Your comment', pin, hasMarkup: markup.length > 0, send: (remark) => discussion.post(remark), discard })}`;
}

export function createPanel(workspace: Workspace, threads: LiveList<Thread>): View {
  const discussion = new Discussion(workspace, threads);
  const { draft, open, isShown, isInking } = discussion;
  const views = new ThreadViews(discussion);
  const [pinning, inking] = [pinTool(discussion), markupTool(discussion)];
  showMarkup(discussion);
  shareMarkup(discussion);
  showPins(discussion);

  // An editor can still draw while the list is open. For a reviewer, any tap on the part starts a comment.
  lendPointer(workspace, () => {
    if (!isShown.value || !workspace.access.may('review')) return undefined;
    if (draft.value) return isInking.value ? inking : pinning;
    return workspace.access.may('edit') || open.value ? undefined : pinning;
  });

  const threadsView = () => (open.value ? views.full(open.value) : views.list());
  return () =>
    html`<div class="stack review comments">
      ${threads.problem.value ? html`<p class="note error" role="alert">${threads.problem.value}</p>` : nothing}
      ${draft.value ? draftView(discussion, draft.value) : threadsView()}
    </div>`;
}
