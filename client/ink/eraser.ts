/** The eraser end of a pen. When it lifts, the sketch curves that it passed over are erased in one step. */
import type { Drag, PointerInput } from '../viewport/pointer.ts';
import { pickAt } from '../workspace/picker.ts';
import type { Workspace } from '../workspace/workspace.ts';

export function followEraser(first: PointerInput, workspace: Workspace): Drag {
  const { selection, commands } = workspace;
  const gather = ({ at }: PointerInput) => {
    const item = pickAt(workspace, at);
    if (item?.kind === 'curve' && !selection.has(item)) selection.toggle(item);
  };
  selection.clear();
  gather(first);
  return {
    move: (samples) => samples.forEach(gather),
    up: () => commands.run('erase'),
    cancel: () => selection.clear(),
  };
}
