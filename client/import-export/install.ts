/** The Import and Export commands and the live macro. Each loads its code on first use. */
import { Code, Download, Upload } from 'lucide';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { ImportResult } from '../../shared/protocol/api.ts';
import { importPhoto, isPhoto } from '../notes/install.ts';
import { importDrawing, isDrawing } from '../reconstruction/install.ts';
import { fitOnceBuilt } from '../scene/auto-fit.ts';
import { toastError } from '../ui/toasts.ts';
import { acceptDrops, chooseFile } from '../ui/transfer.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { upload } from '../room/upload.ts';

async function importFile(workspace: Workspace, file: File, pixel?: Vec2): Promise<void> {
  if (!workspace.document.editable.peek())
    throw new Error(
      'This link cannot change the room. Drop the file on the start page to open it in a room of your own.',
    );
  if (isPhoto(file)) return importPhoto(workspace, file, pixel);
  if (isDrawing(file)) return importDrawing(workspace, file);
  const result = await upload<ImportResult>(workspace.api, '/import', file);
  fitOnceBuilt(workspace, result.features[0]);
  const remove = () => workspace.document.apply(result.features.map((id) => ({ op: 'remove', id })));
  await (await import('./import-report.ts')).reportImport(file.name, result, remove);
}

export function install(workspace: Workspace): void {
  const take = (file: File, pixel?: Vec2) => importFile(workspace, file, pixel).catch(toastError);
  acceptDrops(take);
  workspace.commands.add(
    {
      id: 'import',
      label: 'Import a file…',
      icon: Upload,
      key: 'mod+o',
      place: 'menu',
      edits: true,
      run: () => chooseFile(take),
    },
    {
      id: 'export',
      label: 'Export…',
      icon: Download,
      key: 'mod+e',
      place: 'menu',
      run: async () => (await import('./export-dialog.ts')).openExport(workspace),
    },
  );
  workspace.drawer.add({
    id: 'macro',
    label: 'Live macro',
    about: 'The history as code for other CAD',
    icon: Code,
    load: async () => (await import('./macro-panel.ts')).macroPanel(workspace),
  });
}
