/** The button that opens the drawer. Its menu lists each panel with its purpose. */
import { html, nothing } from 'lit';
import { PanelRight } from 'lucide';
import { sum } from '../../shared/collections.ts';
import { button } from '../ui/button.ts';
import { openMenu, type MenuItem } from '../ui/menu.ts';
import type { Drawer, DrawerTab } from '../workspace/drawer.ts';

/** The comments have their own button, which shows the number of comments that are waiting. */
const PINNED = 'comments';

export const waitingIn = (tabs: readonly DrawerTab[]): number => sum(tabs, ({ badge }) => badge?.() ?? 0);

export const badged = (count: number, content: unknown) =>
  html`<span class="badged" data-badge=${count || nothing}>${content}</span>`;

export const panelItems = (drawer: Drawer): MenuItem[] =>
  drawer.all
    .peek()
    .toSorted((a, b) => a.label.localeCompare(b.label))
    .map(({ id, label, about, icon, badge }) => ({
      label,
      about,
      icon,
      count: badge?.(),
      run: () => (drawer.open.value = id),
    }));

export const openPanelsMenu = (event: Event, drawer: Drawer): void =>
  openMenu(event.currentTarget as Element, [{ items: panelItems(drawer) }]);

function pinnedButton(drawer: Drawer, tab: DrawerTab) {
  const pressed = drawer.open.value === tab.id;
  const run = () => drawer.toggle(tab.id);
  return badged(waitingIn([tab]), button({ label: tab.label, icon: tab.icon, compact: true, pressed, run }));
}

export function panelButtons(drawer: Drawer) {
  const pinned = drawer.get(PINNED);
  return html`${pinned ? pinnedButton(drawer, pinned) : nothing}
  ${button({ label: 'Panels', icon: PanelRight, run: (event) => openPanelsMenu(event, drawer) })}`;
}
