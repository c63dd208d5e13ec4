/** Opens a room: makes its workspace, installs everything into it, and puts it on the page. */
import { effect } from '@preact/signals-core';
import { keepPartInView } from './layout/framing.ts';
import { layout } from './layout/layout.ts';
import { addFeatureCommand } from './layout/toolbar.ts';
import { install as installFeatures } from './features/install.ts';
import { modules } from './modules.ts';
import type { RoomAddress } from './room/address.ts';
import { knownRoom, rememberRoom } from './room/known-rooms.ts';
import { install as installScene } from './scene/install.ts';
import { preventUnseenFlings } from './ui/flings.ts';
import { mount } from './ui/reactive.ts';
import { measureCovers } from './viewport/covers.ts';
import { createWorkspace, type Workspace } from './workspace/workspace.ts';

function followName({ address, connection, document: room }: Workspace): void {
  effect(() => {
    if (!connection.loaded.value) return;
    const name = room.name.value;
    document.title = `${name} · Inksolid`;
    if (knownRoom(address.id)) rememberRoom(address.id, { name });
  });
}

export function showRoom(address: RoomAddress): void {
  const workspace = createWorkspace(address);
  installScene(workspace);
  const editor = installFeatures(workspace);
  addFeatureCommand(workspace, editor);
  for (const install of modules) install(workspace);
  followName(workspace);
  keepPartInView(workspace, editor);
  preventUnseenFlings();

  const chrome = Object.assign(document.createElement('div'), { className: 'chrome' });
  const main = document.createElement('main');
  main.append(workspace.viewport.element, chrome);
  document.body.append(main);
  mount(chrome, () => layout(workspace, editor));
  measureCovers(chrome, workspace.viewport.covers);
  // For the browser's console, and for tests.
  Object.assign(globalThis, { inksolid: workspace });
}
