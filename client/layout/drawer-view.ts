/** The frame of the drawer, which loads each tab when it is first opened. */
import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { until } from 'lit/directives/until.js';
import { ChevronDown, X } from 'lucide';
import { messageOf } from '../../shared/result.ts';
import { button } from '../ui/button.ts';
import { icon } from '../ui/icon.ts';
import { reactive } from '../ui/reactive.ts';
import type { Drawer, DrawerTab } from '../workspace/drawer.ts';
import { openPanelsMenu } from './panels-menu.ts';

const contents = new WeakMap<DrawerTab, Promise<unknown>>();

async function load(tab: DrawerTab): Promise<unknown> {
  try {
    return html`${reactive(await tab.load())}`;
  } catch (error) {
    contents.delete(tab);
    return html`<p class="note error">This panel could not be loaded. ${messageOf(error)}</p>`;
  }
}

export function drawerView(drawer: Drawer) {
  const tab = drawer.get(drawer.open.value);
  if (!tab) return nothing;
  if (!contents.has(tab)) contents.set(tab, load(tab));
  return keyed(
    tab,
    html`<aside class="card surface drawer" aria-label=${tab.label}>
      <header>
        <h2 class="grow">
          <button
            type="button"
            class="button switcher"
            aria-label="${tab.label}: choose another panel"
            @click=${(event: Event) => openPanelsMenu(event, drawer)}
          >
            ${tab.label}${icon(ChevronDown)}
          </button>
        </h2>
        ${button({ label: 'Close the drawer', icon: X, compact: true, run: () => drawer.toggle(tab.id) })}
      </header>
      <div class="card-body" tabindex="0">${until(contents.get(tab), html`<i class="spinner"></i>`)}</div>
    </aside>`,
  );
}
