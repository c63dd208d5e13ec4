/** The Topology tab of the drawer. Its panel loads on first use. */
import { Waypoints } from 'lucide';
import type { Workspace } from '../workspace/workspace.ts';

export function install(workspace: Workspace): void {
  workspace.drawer.add({
    id: 'topology',
    label: 'Topology',
    about: 'What touches a face, edge or corner',
    icon: Waypoints,
    load: async () => (await import('./topology-panel.ts')).topologyPanel(workspace),
  });
}
