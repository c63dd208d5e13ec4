/** On the right of the canvas: the view cube, the plane to draw on, and the commands that move the camera. */
import { html, nothing } from 'lit';
import { Grid3x3 } from 'lucide';
import { PLANE_LABELS } from '../features/labels.ts';
import type { FreePlane } from '../room/drawing-plane.ts';
import { viewCube } from '../scene/view-cube.ts';
import { button } from '../ui/button.ts';
import { openMenu } from '../ui/menu.ts';
import { reactive } from '../ui/reactive.ts';
import type { Workspace } from '../workspace/workspace.ts';

function openPlaneMenu(anchor: Element, { plane, document }: Workspace): void {
  const item = (label: string, choice: FreePlane | undefined) => ({
    label,
    checked: JSON.stringify(plane.chosen.peek()) === JSON.stringify(choice),
    run: () => (plane.chosen.value = choice),
  });
  const datums = document.beforeRollback.peek().filter(({ type }) => type === 'datumPlane');
  const items = [
    item('Follow the view', undefined),
    ...(['XY', 'ZX', 'YZ'] as const).map((name) => item(PLANE_LABELS[name], { kind: 'origin', plane: name })),
    ...datums.map(({ id, name }) => item(name, { kind: 'datum', feature: id })),
  ];
  openMenu(anchor, [{ title: 'In empty space, draw on', items }]);
}

function viewButtons(workspace: Workspace) {
  const { commands, plane, document } = workspace;
  const run = (event: Event) => openPlaneMenu(event.currentTarget as Element, workspace);
  return html`${document.editable.value ? button({ label: 'Drawing plane', icon: Grid3x3, compact: true, pressed: plane.chosen.value !== undefined, run }) : nothing}
  ${commands.at('view').map((command) => commands.button(command))}`;
}

export const viewBar = (workspace: Workspace) =>
  html`<div class="views">
    ${reactive(() => viewCube(workspace.viewport.rig))}
    <div class="bar surface" role="toolbar" aria-label="View" aria-orientation="vertical">
      ${reactive(() => viewButtons(workspace))}
    </div>
  </div>`;
