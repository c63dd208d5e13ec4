/**
 * Opens the dialog that makes a solid from a drawing. The drawing is a DXF file, or views that are sketched in the
 * room.
 */
import { Boxes } from 'lucide';
import type { Workspace } from '../workspace/workspace.ts';

export const isDrawing = (file: File): boolean => /\.dxf$/i.test(file.name);

export async function importDrawing(workspace: Workspace, file: File) {
  return (await import('./dialog.ts')).openDrawing(workspace, { file });
}

/** The sketches that no feature has used yet. */
const loneSketches = ({ sketches }: Workspace) => sketches.shown.value.map(({ feature }) => feature.id);

export function install(workspace: Workspace): void {
  workspace.commands.add({
    id: 'solid-from-views',
    label: 'Solid from sketched views…',
    icon: Boxes,
    place: 'menu',
    edits: true,
    enabled: () => loneSketches(workspace).length > 0,
    run: async () =>
      (await import('./dialog.ts')).openDrawing(workspace, { sketches: loneSketches(workspace) }),
  });
}
