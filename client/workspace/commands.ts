/** Everything that a button or a key can do, in one list. */
import type { ReadonlySignal } from '@preact/signals-core';
import { button, type ButtonOptions } from '../ui/button.ts';
import type { Icon } from '../ui/icon.ts';
import { matchesKey } from '../ui/keys.ts';
import type { MenuItem } from '../ui/menu.ts';
import { toastError } from '../ui/toasts.ts';
import { Registry } from './registry.ts';

/**
 * Where a command shows. `tools`, `actions` and `view` are always on screen, so keep them few. `shapes` and
 * `shape-edits` are the halves of the toolbar's menu of exact tools, `context` is a bar that shows only what is enabled,
 * and `menu` is the room's menu.
 */
export type Place = 'tools' | 'shapes' | 'shape-edits' | 'actions' | 'context' | 'view' | 'menu';

export interface Command {
  readonly id: string;
  readonly label: string;
  readonly icon?: Icon;
  /** See ui/keys.ts. Of the commands that share a key, the last one added that is enabled runs. */
  readonly key?: string;
  readonly place?: Place;
  /** True if the command changes the part. Users who may not edit do not get it. */
  readonly edits?: boolean;
  /** These two may read signals. */
  readonly enabled?: () => boolean;
  readonly checked?: () => boolean;
  /** A rejected promise is shown to the user. */
  readonly run: () => unknown;
}

const TYPING = 'input:not([type=checkbox]), textarea, select, dialog, [popover]';

export class Commands extends Registry<Command> {
  constructor(private readonly editable: ReadonlySignal<boolean>) {
    super();
    addEventListener('keydown', (event) => this.onKey(event));
  }

  /** The commands that this user may see. */
  get offered(): Command[] {
    return this.all.value.filter(({ edits }) => !edits || this.editable.value);
  }

  at(place: Place): Command[] {
    return this.offered.filter((command) => command.place === place);
  }

  isEnabled(command: Command): boolean {
    return (!command.edits || this.editable.value) && (command.enabled?.() ?? true);
  }

  run(id: string): void {
    const command = this.get(id);
    if (command && this.isEnabled(command)) Promise.resolve(command.run()).catch(toastError);
  }

  menuItem(command: Command): MenuItem {
    return {
      ...command,
      disabled: !this.isEnabled(command),
      checked: command.checked?.(),
      run: () => this.run(command.id),
    };
  }

  button(command: Command, options: Partial<ButtonOptions> = {}) {
    const item = this.menuItem(command);
    return button({ ...item, pressed: item.checked, compact: command.icon !== undefined, ...options });
  }

  private onKey(event: KeyboardEvent): void {
    const target = event.target instanceof Element ? event.target : document.body;
    const pressesButton = (event.key === 'Enter' || event.key === ' ') && target.closest('button, a');
    if (event.defaultPrevented || pressesButton || target.closest(TYPING)) return;
    const command = this.all
      .peek()
      .findLast((each) => each.key && matchesKey(each.key, event) && this.isEnabled(each));
    if (!command) return;
    event.preventDefault();
    this.run(command.id);
  }
}
