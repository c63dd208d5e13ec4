/** A button and a key for each thing that a gesture does, and for undo. */
import { batch } from '@preact/signals-core';
import { Eraser, Redo2, Undo2, X } from 'lucide';
import { groupBy } from '../../shared/collections.ts';
import type { Edit } from '../../shared/history/edits.ts';
import { eraseCurves } from '../../shared/sketching/erase.ts';
import { selectedFlatFace } from '../workspace/picker.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { Cut, Extrude, Fillet } from './cad-icons.ts';
import type { FeatureEditor } from './feature-editor.ts';

/** Erasing a region erases the curves around it. */
function editsToErase({ selection, sketches }: Workspace): Edit[] {
  const curves = [
    ...selection.ofKind('curve'),
    ...selection
      .ofKind('region')
      .flatMap(({ sketch, ref }) => Object.keys(ref.sides).map((curve) => ({ sketch, curve }))),
  ];
  const inSketches = [...groupBy(curves, ({ sketch }) => sketch)].flatMap(([id, picked]) => {
    const sketch = sketches.get(id)?.feature;
    const ids = picked.map(({ curve }) => curve);
    return sketch ? eraseCurves(sketch, ids) : [];
  });
  return [...inSketches, ...selection.ofKind('feature').map(({ id }): Edit => ({ op: 'remove', id }))];
}

/** Extrudes a sketch, as the arrow gesture does. With no sketch on the canvas, it pushes or pulls the selected flat face. */
function pull(workspace: Workspace, editor: FeatureEditor, way: 'out' | 'in'): void {
  const isBareFace = workspace.sketches.shown.peek().length === 0 && selectedFlatFace(workspace);
  if (!isBareFace) return editor.begin('extrude', way === 'in' ? { operation: 'cut' } : {});
  batch(() => {
    editor.begin('lift');
    if (way === 'in') editor.set({ distance: -Number(editor.subject.peek()?.fields.distance) });
  });
}

function cancel({ viewport, tools, sketches, justMade }: Workspace, editor: FeatureEditor): void {
  if (viewport.pointer.pressed.peek()) return viewport.pointer.cancel();
  if (editor.picking.peek() && !editor.subject.peek()?.isNew) {
    editor.picking.value = undefined;
    return;
  }
  batch(() => {
    editor.close();
    tools.reset();
    sketches.active.value = undefined;
    justMade.value = undefined;
  });
}

export function addActions(workspace: Workspace, editor: FeatureEditor): void {
  const { commands, document, selection } = workspace;
  const isCreating = () => editor.subject.value?.isNew === true;
  const canErase = () =>
    selection.items.value.some(({ kind }) => kind === 'feature' || kind === 'curve' || kind === 'region');
  const erase = {
    label: 'Erase',
    edits: true,
    enabled: canErase,
    run: () => document.apply(editsToErase(workspace)),
  };
  const redo = {
    label: 'Redo',
    edits: true,
    enabled: () => document.canRedo.value,
    run: () => document.redo(),
  };
  const action = { place: 'actions', edits: true } as const;
  commands.add(
    {
      id: 'extrude',
      label: 'Extrude',
      icon: Extrude,
      key: 'e',
      ...action,
      run: () => pull(workspace, editor, 'out'),
    },
    {
      id: 'cut',
      label: 'Cut',
      icon: Cut,
      key: 'x',
      ...action,
      run: () => pull(workspace, editor, 'in'),
    },
    { id: 'fillet', label: 'Fillet', icon: Fillet, key: 'f', ...action, run: () => editor.begin('fillet') },
    { id: 'erase', icon: Eraser, key: 'Delete', ...erase },
    { id: 'erase-by-backspace', key: 'Backspace', ...erase },
    { id: 'cancel', label: 'Cancel', icon: X, key: 'Escape', run: () => cancel(workspace, editor) },
    { id: 'finish', label: 'Add the feature', key: 'Enter', enabled: isCreating, run: () => editor.finish() },
    {
      id: 'undo',
      label: 'Undo',
      icon: Undo2,
      key: 'mod+z',
      edits: true,
      enabled: () => document.canUndo.value,
      run: () => document.undo(),
    },
    { id: 'redo', icon: Redo2, key: 'mod+shift+z', ...redo },
    { id: 'redo-by-y', key: 'mod+y', ...redo },
  );
}
