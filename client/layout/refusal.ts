/** The message for when the server closes the room to this page. It offers a download of any unsent work. */
import { html, nothing } from 'lit';
import { Download } from 'lucide';
import { closeCodes } from '../../shared/protocol/access.ts';
import { downloadCopy } from '../workspace/local-copy.ts';
import { button } from '../ui/button.ts';
import { confirmed } from '../ui/dialog.ts';
import type { Workspace } from '../workspace/workspace.ts';

async function startOver({ connection }: Workspace): Promise<void> {
  const consequence = 'The room opens again as the server has it.';
  if (!(await confirmed('Discard your unsent changes?', consequence, 'Discard'))) return;
  await connection.discardCopy();
  location.reload();
}

export function refusalView(workspace: Workspace) {
  const { access, connection, document } = workspace;
  const refusal = access.refusal.value;
  if (!refusal) return nothing;
  const hasWork = document.history.value.features.length > 0;
  const isUnsent = hasWork && connection.hasUnsent.value;
  const isAboutContent = refusal.code === closeCodes.tooLarge || refusal.code === closeCodes.malformed;
  return html`<section class="refusal surface stack ${hasWork ? '' : 'empty'}" role="alert">
    <h2>${isAboutContent ? 'The server did not take a change' : 'This room is closed to you'}</h2>
    <p>${refusal.message || 'The server gave no reason.'}</p>
    ${isUnsent ? html`<p class="note warning">Some of your changes may not have been sent. Download a copy to keep them.</p>` : nothing}
    <div class="row">
      ${hasWork ? button({ label: 'Download a copy', icon: Download, look: 'primary', run: () => downloadCopy(workspace) }) : nothing}
      ${isAboutContent ? button({ label: 'Discard and reopen', look: 'outlined', run: () => startOver(workspace) }) : nothing}
      <a class="button outlined" href="/">All rooms</a>
    </div>
  </section>`;
}
