/** Gives the pointer to the tool of the open panel while the panel needs it, and restores the earlier tool afterwards. */
import { computed } from '@preact/signals-core';
import type { Tool } from '../workspace/tools.ts';
import type { Workspace } from '../workspace/workspace.ts';

/**
 * `wanted` may read signals. If the user chooses another tool, the drawer closes, because its panel would still ask for
 * taps.
 */
export function lendPointer({ tools, drawer }: Workspace, wanted: () => Tool | undefined): void {
  const lent = computed(wanted);
  let last: Tool | undefined;
  lent.subscribe((tool) => {
    if (tool) tools.use(tool);
    else if (last && tools.active.peek() === last) tools.reset();
    last = tool;
  });
  tools.active.subscribe((active) => {
    if (last && last === lent.peek() && active !== last) drawer.open.value = undefined;
  });
}
