/** A small panel beside the element that opened it. A press elsewhere or Escape closes it. */
import { mount } from './reactive.ts';

const GAP = 8;
const onScreen = (value: number, most: number) => Math.max(GAP, Math.min(value, most - GAP));

export function placeBeside(surface: HTMLElement, anchor: Element): void {
  const beside = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = surface;
  const fitsBelow = beside.bottom + height + 2 * GAP < innerHeight;
  const top = fitsBelow ? beside.bottom + GAP : beside.top - GAP - height;
  surface.style.left = `${onScreen(beside.left + (beside.width - width) / 2, innerWidth - width)}px`;
  surface.style.top = `${onScreen(top, innerHeight - height)}px`;
}

/** The browser dismisses a popover before the click on its own button arrives, which would open it again. */
let pressedWhileOpen: Element | undefined;

export function openPopover(anchor: Element, view: (close: () => void) => unknown): void {
  const isSecondPress = pressedWhileOpen === anchor;
  pressedWhileOpen = undefined;
  if (isSecondPress) return;

  const surface = document.createElement('div');
  surface.className = 'popover surface';
  surface.popover = 'auto';
  (anchor.closest('dialog') ?? document.body).append(surface);
  const notePress = () => (pressedWhileOpen = anchor);
  // The `toggle` event arrives one task later, and a busy page may get the next press before it.
  const close = () => {
    anchor.removeEventListener('pointerdown', notePress);
    surface.hidePopover();
  };
  const unmount = mount(surface, () => view(close));
  anchor.addEventListener('pointerdown', notePress);
  anchor.setAttribute('aria-expanded', 'true');
  surface.addEventListener('toggle', () => {
    if (surface.matches(':popover-open')) return;
    anchor.removeEventListener('pointerdown', notePress);
    anchor.setAttribute('aria-expanded', 'false');
    unmount();
    surface.remove();
  });
  surface.showPopover();
  placeBeside(surface, anchor);
  surface.querySelector<HTMLElement>('input, button:enabled')?.focus();
}
