/** The select tool: a tap selects and a drag orbits. It is the only tool of a read-only user. */
import { effect } from '@preact/signals-core';
import { MousePointer2 } from 'lucide';
import { isBuiltIn } from '../../shared/history/sketch-operands.ts';
import { indexOf } from '../room/model-index.ts';
import type { Selectable } from '../room/selection.ts';
import { tapOrOrbit } from '../viewport/tap-or-orbit.ts';
import { hoverAt, selectAt } from '../workspace/picker.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** Deselects what an edit has removed. Otherwise the next command would act on something invisible. */
function dropWhatIsGone({ selection, document, model, feed, sketches }: Workspace): void {
  const exists = (item: Selectable): boolean => {
    if (item.kind === 'curve')
      return isBuiltIn(item.curve) || sketches.get(item.sketch)?.curves[item.curve] !== undefined;
    if (item.kind === 'region') return document.feature(item.sketch) !== undefined;
    if (item.kind === 'feature' || item.kind === 'body') return document.feature(item.id) !== undefined;
    return !feed.settled.value || feed.draft.value !== undefined || indexOf(model.value).has(item);
  };
  effect(() => {
    const kept = selection.items.value.filter(exists);
    if (kept.length < selection.items.value.length) selection.set(kept);
  });
}

export function addSelectTool(workspace: Workspace): void {
  workspace.tools.add({
    id: 'select',
    label: 'Select',
    icon: MousePointer2,
    key: 'v',
    place: 'tools',
    down: (start) =>
      tapOrOrbit(workspace.viewport, start, ({ at, extend }) =>
        selectAt(workspace, at, { additive: extend }),
      ),
    hover: (input) => hoverAt(workspace, input?.at),
  });
  dropWhatIsGone(workspace);
}
