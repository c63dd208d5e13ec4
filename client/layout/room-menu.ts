/** The room's menu. It holds rare commands, and on a phone also the commands that have no space for a button. */
import { House } from 'lucide';
import { openMenu, type MenuItem } from '../ui/menu.ts';
import { DISPLAY_UNITS } from '../ui/quantity-text.ts';
import { themeChoice } from '../ui/theme.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { panelItems } from './panels-menu.ts';
import { isPhone } from './screen.ts';

const THEMES = { system: 'System', light: 'Light', dark: 'Dark' } as const;

/** One item for each option, of which the chosen one is checked. */
function choices<K extends string>(
  options: Readonly<Record<K, string>>,
  chosen: K,
  choose: (key: K) => unknown,
): MenuItem[] {
  return (Object.keys(options) as K[]).map((key) => ({
    label: options[key],
    checked: key === chosen,
    run: () => choose(key),
  }));
}

export function openRoomMenu(anchor: Element, { commands, document, drawer }: Workspace): void {
  const units = choices(DISPLAY_UNITS, document.units.peek(), (units) =>
    document.apply([{ op: 'settings', units }]),
  );
  const themes = choices(THEMES, themeChoice.peek(), (theme) => (themeChoice.value = theme));
  const allRooms = { label: 'All rooms', icon: House, run: () => location.assign('/') };
  openMenu(anchor, [
    { title: 'Panels', items: isPhone() ? panelItems(drawer) : [] },
    { items: [...commands.at('menu').map((command) => commands.menuItem(command)), allRooms] },
    { title: 'Units', inline: true, items: document.editable.peek() ? units : [] },
    { title: 'Theme', inline: true, items: themes },
  ]);
}
