/** Installs drawing: the pen, unfinished strokes, other readings of a stroke, the gesture guide and the replay. */
import { signal } from '@preact/signals-core';
import { CircleHelp, History, Signature } from 'lucide';
import type { Workspace } from '../workspace/workspace.ts';
import { drawTool } from './draw-tool.ts';
import { teachWithGhosts } from './ghost-strokes.ts';
import './ink.css';
import { showOriginalInk } from './original-ink.ts';
import { Pen } from './pen.ts';
import { offerReadings } from './readings.ts';
import { WetInk } from './wet-ink.ts';

export function install(workspace: Workspace): void {
  const pen = new Pen(workspace);
  teachWithGhosts(workspace);
  workspace.tools.add(drawTool(workspace, pen, new WetInk(workspace)));
  offerReadings(workspace, pen);

  const inkShown = signal(false);
  showOriginalInk(workspace, inkShown);
  workspace.commands.add(
    {
      id: 'guide',
      label: 'Gestures',
      icon: CircleHelp,
      key: '?',
      place: 'view',
      run: async () => (await import('./guide.ts')).openGuide(workspace),
    },
    {
      id: 'original-ink',
      label: 'Show the original ink',
      icon: Signature,
      place: 'menu',
      checked: () => inkShown.value,
      run: () => (inkShown.value = !inkShown.value),
    },
    {
      id: 'replay',
      label: 'Replay the drawing',
      icon: History,
      place: 'menu',
      run: async () => (await import('./replay.ts')).startReplay(workspace),
    },
  );
}
