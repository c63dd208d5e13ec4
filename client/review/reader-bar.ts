/** The bar that a reviewer or a viewer gets instead of the drawing tools. It lists what they can do. */
import { html, nothing } from 'lit';
import { Download } from 'lucide';
import { button } from '../ui/button.ts';
import type { Workspace } from '../workspace/workspace.ts';

const TABS = ['comments', 'measure', 'versions', 'fabrication'];

export function showReaderBar(workspace: Workspace): void {
  const { access, commands, drawer, viewport } = workspace;
  const tabButton = (id: string) => {
    const tab = drawer.get(id);
    const run = () => drawer.toggle(id);
    return (
      tab &&
      html`<span class="badged" data-badge=${tab.badge?.() || nothing}>
        ${button({ label: tab.label, icon: tab.icon, pressed: drawer.open.value === id, run })}
      </span>`
    );
  };
  viewport.overlay(() => {
    if (!access.role.value || access.refusal.value || access.may('edit')) return nothing;
    return html`<div class="reader-bar bar surface" role="toolbar" aria-label="Review" data-drags>
      ${TABS.map(tabButton)}
      ${button({ label: 'Get files', icon: Download, run: () => commands.run('export') })}
    </div>`;
  });
}
