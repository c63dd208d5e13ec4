/** Keeps the part in the uncovered area of the canvas when panels open and close. */
import { computed, effect, signal, untracked } from '@preact/signals-core';
import type { FeatureEditor } from '../features/feature-editor.ts';
import { cornersOfAll } from '../scene/views.ts';
import { NO_MARGINS, type Margins } from '../viewport/margins.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { isPhone, ROOMY_WIDTH } from './screen.ts';

export const isHistoryOpen = signal(!isPhone());

/** Sizes in pixels, which must match the styles: the history, the widest drawer, the view bar and a phone's top rows. */
const COVER = { side: 280, drawer: 392, views: 54, phoneTop: 110 };
const DRAWER_SHARE = 0.42;
/** The fraction of a phone's height that a bottom sheet and its hint cover. */
const SHEET_SHARE = 0.52;

function marginsOf({ viewport, drawer }: Workspace, editor: FeatureEditor): Margins {
  const [width, height] = viewport.size.value;
  const [hasDrawer, hasProperties] = [drawer.open.value !== undefined, editor.subject.value !== undefined];
  const isRoomy = width > ROOMY_WIDTH;
  if (!hasDrawer && isRoomy) return { ...NO_MARGINS, left: COVER.side, right: COVER.side };
  if (!hasDrawer && !hasProperties) return NO_MARGINS;
  if (isPhone()) return { ...NO_MARGINS, top: COVER.phoneTop, bottom: SHEET_SHARE * height };
  return {
    ...NO_MARGINS,
    left: isRoomy || hasProperties || isHistoryOpen.value ? COVER.side : 0,
    right: COVER.views + (hasDrawer ? Math.min(COVER.drawer, DRAWER_SHARE * width) : 0),
  };
}

/** Closes the history when a panel would leave no space for the part. It reopens afterwards, except on a phone. */
function foldHistoryWhenCrowded({ viewport, drawer }: Workspace, editor: FeatureEditor): void {
  const isCrowded = computed(() => {
    if (viewport.size.value[0] > ROOMY_WIDTH) return false;
    return drawer.open.value !== undefined || (isPhone() && editor.subject.value !== undefined);
  });
  effect(() => {
    if (!isCrowded.value || !isHistoryOpen.peek()) return undefined;
    isHistoryOpen.value = false;
    return () => (isHistoryOpen.value = !isPhone());
  });
}

export function keepPartInView(workspace: Workspace, editor: FeatureEditor): void {
  foldHistoryWhenCrowded(workspace, editor);
  effect(() => {
    const margins = marginsOf(workspace, editor);
    untracked(() => workspace.viewport.rig.keepClearOf(margins, () => cornersOfAll(workspace)));
  });
}
