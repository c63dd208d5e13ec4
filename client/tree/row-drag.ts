/** Drags a row of the history to the gap between two others, by mouse, pen or finger. */
import type { FeatureId } from '../../shared/history/ids.ts';
import { followPress } from '../ui/follow-press.ts';

const START_PIXELS = 5;
const SCROLL_MARGIN = 24;
const SCROLL_STEP = 12;

/** `drop` gets the feature below the gap, or undefined for the end. A press that barely moves stays a click. */
export function dragRow(down: PointerEvent, drop: (before: FeatureId | undefined) => void): void {
  const source = down.currentTarget as HTMLElement;
  const list = source.closest('ol');
  if (!list || down.button !== 0) return;
  let target: HTMLElement | undefined;

  const move = ({ clientY, pointerId }: PointerEvent) => {
    if (!target && Math.abs(clientY - down.clientY) < START_PIXELS) return;
    // The list captures the pointer, so that the release is not a click on the row.
    list.setPointerCapture(pointerId);
    source.closest('li')?.classList.add('dragged');
    const isBelow = (row: Element) => row.getBoundingClientRect().top + row.clientHeight / 2 > clientY;
    target?.classList.remove('drop-target');
    target = [...list.querySelectorAll<HTMLElement>('[data-feature]')].find(isBelow) ?? list;
    target.classList.add('drop-target');
    const scroller = list.closest('.card-body')!;
    const { top, bottom } = scroller.getBoundingClientRect();
    scroller.scrollTop +=
      SCROLL_STEP * (Number(clientY > bottom - SCROLL_MARGIN) - Number(clientY < top + SCROLL_MARGIN));
  };
  const end = (isLifted: boolean) => {
    source.closest('li')?.classList.remove('dragged');
    target?.classList.remove('drop-target');
    if (target && isLifted) drop(target.dataset.feature as FeatureId | undefined);
  };
  followPress(down, { move, end });
}
