/** Menus, which the arrow keys move through. */
import { html, nothing } from 'lit';
import { Check } from 'lucide';
import { icon, type Icon } from './icon.ts';
import { keyLabel } from './keys.ts';
import { openPopover } from './popover.ts';
import { styled } from './styled.ts';

export interface MenuItem {
  readonly label: string;
  /** A second line, for a label that does not explain itself. */
  readonly about?: string;
  /** The number of waiting items, shown as a badge. */
  readonly count?: number;
  readonly icon?: Icon;
  readonly key?: string;
  readonly disabled?: boolean;
  readonly checked?: boolean;
  /** This is called when the pointer or the focus enters or leaves the item, so that the page can preview it. */
  readonly preview?: (isOn: boolean) => void;
  readonly run: () => unknown;
}

export interface MenuSection {
  readonly title?: string;
  /** Sets a few short items side by side, after the title. */
  readonly inline?: boolean;
  readonly items: readonly MenuItem[];
}

function moveFocus(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const items = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>('button:enabled')];
  items.at((items.indexOf(event.target as HTMLElement) + step) % items.length)?.focus();
}

/**
 * Only the label is the item's accessible name. The styles draw the other text, and screen readers get it as a
 * description.
 */
function menuItem(item: MenuItem, close: () => void) {
  const key = item.key && keyLabel(item.key);
  const asides = [item.about, item.count, key];
  const shortcut = key ? html`<kbd data-aside=${key}></kbd>` : nothing;
  const choose = () => {
    close();
    item.preview?.(false);
    item.run();
  };
  return html`<button
    type="button"
    role=${item.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
    aria-label=${item.label}
    aria-description=${asides.filter(Boolean).join(', ') || nothing}
    aria-checked=${item.checked === undefined ? nothing : String(item.checked)}
    ?disabled=${item.disabled}
    @click=${choose}
    @pointerenter=${() => item.preview?.(true)}
    @focus=${() => item.preview?.(true)}
    @blur=${() => item.preview?.(false)}
  >
    ${item.icon ? icon(item.icon) : nothing}
    <span class="grow" data-about=${item.about ?? nothing}>${item.label}</span>
    ${item.count ? html`<span class="tag" data-aside=${item.count}></span>` : nothing}
    ${item.checked ? icon(Check) : shortcut}
  </button>`;
}

/** The sections are arranged in at most `columns` columns. */
export function openMenu(anchor: Element, sections: readonly MenuSection[], { columns = 1 } = {}): void {
  const section = ({ title, inline, items }: MenuSection, close: () => void) =>
    html`<div role="group" class=${inline ? 'inline' : nothing} aria-label=${title ?? nothing}>
      ${title ? html`<div class="caption" aria-hidden="true">${title}</div>` : nothing}
      ${items.map((item) => menuItem(item, close))}
    </div>`;
  openPopover(
    anchor,
    (close) =>
      html`<div
        role="menu"
        class="menu ${columns > 1 ? 'wide' : ''}"
        ${styled({ '--columns': String(columns) })}
        @keydown=${moveFocus}
      >
        ${sections.filter(({ items }) => items.length > 0).map((each) => section(each, close))}
      </div>`,
  );
}
