/** The Share command. Its dialog loads on first use. */
import { Share2 } from 'lucide';
import type { Workspace } from '../workspace/workspace.ts';

export function install(workspace: Workspace): void {
  workspace.commands.add({
    id: 'share',
    label: 'Share…',
    icon: Share2,
    run: async () => (await import('./share-dialog.ts')).openShare(workspace),
  });
}
