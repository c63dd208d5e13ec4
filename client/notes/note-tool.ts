/** The note tool, with its pen, text, eraser and conversion to geometry. Creating it also puts the notes on the canvas. */
import { batch, signal } from '@preact/signals-core';
import { html } from 'lit';
import { Eraser, Image, PenLine, Spline, Type } from 'lucide';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { Mark } from '../ink/live-marks.ts';
import { button } from '../ui/button.ts';
import { swatches } from '../ui/swatches.ts';
import type { Drag, PointerInput } from '../viewport/pointer.ts';
import type { Tool } from '../workspace/tools.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { showInkNotes } from './ink-layer.ts';
import { followNotePen, inkFinder, makeGeometry } from './note-drags.ts';
import './notes.css';
import { showPhotos } from './photo-layer.ts';
import { photoTool } from './photo-tool.ts';
import { placedNotes } from './placed-notes.ts';
import { TextNotes } from './text-notes.ts';

/** Each colour can be seen on the light and on the dark canvas. */
const COLORS = { Red: '#e5484d', Orange: '#e8890c', Green: '#1f9d55', Purple: '#a155e8' };

const MODES = {
  pen: { label: 'Note pen', icon: PenLine, hint: 'Write or draw. This ink stays ink' },
  text: { label: 'Typed note', icon: Type, hint: 'Tap where the note goes, or tap a note to change it' },
  eraser: { label: 'Note eraser', icon: Eraser, hint: 'Drag over notes to erase them' },
  geometry: {
    label: 'Make geometry',
    icon: Spline,
    hint: 'Tap or drag over ink to turn it into sketch curves',
  },
};
type Mode = keyof typeof MODES;

export function createNoteTool(workspace: Workspace, showWet: (marks: readonly Mark[]) => void): Tool {
  const { document, tools, commands } = workspace;
  const mode = signal<Mode>('pen');
  const color = signal(COLORS.Red);
  /** The notes that the present drag has passed over. They are hidden until it ends. */
  const swept = signal<ReadonlySet<string>>(new Set());
  showPhotos(workspace);
  showInkNotes(workspace, swept);
  const texts = new TextNotes(workspace, swept);

  function sweep(
    first: PointerInput,
    idsAlong: (from: Vec2, to: Vec2) => string[],
    finish: (ids: ReadonlySet<string>) => void,
  ): Drag {
    let from = first.at;
    const move = (samples: readonly PointerInput[]) => {
      for (const { at } of samples) {
        const ids = idsAlong(from, at).filter((id) => !swept.peek().has(id));
        if (ids.length > 0) swept.value = new Set([...swept.peek(), ...ids]);
        from = at;
      }
    };
    const cancel = () => void (swept.value = new Set());
    move([first]);
    const up = () => {
      if (swept.peek().size > 0) finish(swept.peek());
      cancel();
    };
    return { move, up, cancel };
  }

  function erase(first: PointerInput): Drag {
    const inkAlong = inkFinder(workspace);
    return sweep(
      first,
      (from, to) => [inkAlong(from, to), texts.at(to)?.id ?? []].flat(),
      (ids) => document.apply([...ids].map((id) => ({ op: 'note', id, note: undefined }))),
    );
  }

  const drags: Record<Mode, (first: PointerInput) => Drag> = {
    pen: (first) => followNotePen(first, workspace, color.peek(), showWet),
    text: () => ({ up: ({ at }) => texts.write(at, color.peek()) }),
    eraser: erase,
    geometry: (first) => sweep(first, inkFinder(workspace), (ids) => makeGeometry(workspace, ids)),
  };

  const modeButton = (each: Mode) =>
    button({ ...MODES[each], compact: true, pressed: mode.value === each, run: () => (mode.value = each) });
  const chooseColor = (chosen: string) =>
    batch(() => {
      color.value = chosen;
      if (mode.peek() !== 'text') mode.value = 'pen';
    });
  const openPhoto = () => {
    const newest = placedNotes(workspace, 'photo').at(-1);
    if (newest) tools.use(photoTool(workspace, newest.note.id));
    else commands.run('add-photo');
  };

  return {
    id: 'notes',
    label: 'Notes',
    edits: true,
    cursor: 'crosshair',
    hint: () => MODES[mode.value].hint,
    options: () =>
      html`<div class="note-options" role="toolbar" aria-label="Notes">
        ${swatches(COLORS, color.value, chooseColor)}
        <hr />
        ${(Object.keys(MODES) as Mode[]).map(modeButton)}
        ${button({ label: 'Photo', icon: Image, compact: true, run: openPhoto })}
      </div>`,
    down: (input) => drags[input.eraser ? 'eraser' : mode.peek()](input),
  };
}
