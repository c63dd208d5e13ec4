/** Installs notes, photos and the laser pointer. The code for notes and photos is fetched when first wanted. */
import { Flashlight, ImagePlus, StickyNote } from 'lucide';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { showMarks } from '../ink/live-marks.ts';
import { onDemand } from '../ui/on-demand.ts';
import { toastError } from '../ui/toasts.ts';
import { chooseFile } from '../ui/transfer.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { laserTool } from './laser.ts';

export const isPhoto = ({ type, name }: File): boolean =>
  type === 'image/png' || type === 'image/jpeg' || /\.(png|jpe?g)$/i.test(name);

/** `pixel` is where the file was dropped. */
export const importPhoto = async (workspace: Workspace, file: File, pixel?: Vec2): Promise<void> =>
  (await import('./add-photo.ts')).addPhoto(workspace, file, pixel);

export function install(workspace: Workspace): void {
  const { commands, document, tools } = workspace;
  const showWetNote = showMarks(workspace, 'wet-note');
  const notes = onDemand(
    () => document.notes.value.length > 0,
    async () => (await import('./note-tool.ts')).createNoteTool(workspace, showWetNote),
  );
  const laser = laserTool(workspace);
  const takePhoto = (file: File) => importPhoto(workspace, file).catch(toastError);

  addEventListener('paste', (event) => {
    const photo = [...(event.clipboardData?.files ?? [])].find(isPhoto);
    const isTyping = event.target instanceof Element && event.target.closest('input, textarea, dialog');
    if (!photo || isTyping || !document.editable.peek()) return;
    event.preventDefault();
    void takePhoto(photo);
  });

  commands.add(
    {
      id: 'notes',
      label: 'Notes',
      icon: StickyNote,
      key: 'w',
      place: 'tools',
      edits: true,
      checked: () => tools.active.value?.id === 'notes',
      run: async () => tools.use(await notes()),
    },
    {
      id: 'add-photo',
      label: 'Trace a photo…',
      icon: ImagePlus,
      place: 'menu',
      edits: true,
      run: () => chooseFile(takePhoto, 'image/png,image/jpeg'),
    },
    {
      id: 'laser',
      label: laser.label,
      icon: Flashlight,
      key: 'shift+w',
      place: 'view',
      checked: () => tools.active.value === laser,
      run: () => (tools.active.peek() === laser ? tools.reset() : tools.use(laser)),
    },
  );
}
