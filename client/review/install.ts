/** Adds comments, measuring, the section view, versions and following. The code of most is fetched when first wanted. */
import { Bookmark, MessageCircle, Ruler, Slice } from 'lucide';
import type { Thread } from '../../shared/protocol/review.ts';
import { showMarks } from '../ink/live-marks.ts';
import { onDemand } from '../ui/on-demand.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { showBanners } from './banners.ts';
import { enableFollowing } from './follow.ts';
import { LiveList } from './live-list.ts';
import { showReaderBar } from './reader-bar.ts';
import './review.css';

export function install(workspace: Workspace): void {
  const { commands, drawer, model, viewport } = workspace;
  const threads = new LiveList<Thread>(workspace, 'comments', '/threads');
  const comments = onDemand(
    () => threads.items.value.length > 0,
    async () => (await import('./comments/panel.ts')).createPanel(workspace, threads),
  );
  const section = onDemand(
    () => viewport.rig.cut.value !== undefined,
    async () => (await import('./section/section.ts')).createSection(workspace),
  );

  drawer.add(
    {
      id: 'comments',
      label: 'Comments',
      about: 'Notes pinned to the part',
      icon: MessageCircle,
      badge: () => threads.items.value.filter(({ resolved }) => !resolved).length,
      load: comments,
    },
    {
      id: 'measure',
      label: 'Measure',
      about: 'Distances, angles, volume and mass',
      icon: Ruler,
      load: async () => (await import('./measure/panel.ts')).createPanel(workspace),
    },
    {
      id: 'versions',
      label: 'Versions',
      about: 'Named states to view, restore or fork',
      icon: Bookmark,
      load: async () => (await import('./versions/panel.ts')).createPanel(workspace),
    },
  );
  commands.add({
    id: 'section',
    label: 'Section view',
    icon: Slice,
    key: 'shift+x',
    place: 'view',
    enabled: () => model.value.bodies.length > 0,
    checked: () => viewport.rig.cut.value !== undefined,
    run: async () => (await section()).toggle(),
  });
  showMarks(workspace, 'live-markup');
  showBanners(viewport);
  showReaderBar(workspace);
  enableFollowing(workspace);
}
