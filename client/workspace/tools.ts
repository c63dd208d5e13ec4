/** Manages the tool that receives the pointer. One tool is active at a time, and the default is drawing. */
import { computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals-core';
import type { PointerTarget } from '../viewport/pointer.ts';
import type { Viewport } from '../viewport/viewport.ts';
import type { Command, Commands } from './commands.ts';
import { Registry } from './registry.ts';

export interface Tool
  extends PointerTarget, Pick<Command, 'id' | 'label' | 'icon' | 'key' | 'place' | 'edits'> {
  /** A CSS cursor. */
  readonly cursor?: string;
  /** One line on what to do next. It may read signals. */
  readonly hint?: () => string | undefined;
  /** Controls to show above the toolbar while it is in use. It may read signals. */
  readonly options?: () => unknown;
  /** It may return a function to call when another tool becomes active. */
  activate?(): (() => void) | void;
}

const FALLBACKS = ['draw', 'select'];

export class Tools {
  readonly active: ReadonlySignal<Tool | undefined>;
  /** True if the user has chosen a tool other than the default. */
  readonly isChosen = computed(() => this.chosen.value !== undefined);
  private readonly registry = new Registry<Tool>();
  private readonly chosen = signal<Tool | undefined>(undefined);

  constructor(
    viewport: Viewport,
    private readonly commands: Commands,
    editable: ReadonlySignal<boolean>,
  ) {
    this.active = computed(() =>
      [this.chosen.value, ...FALLBACKS.map((id) => this.registry.get(id))].find(
        (tool) => tool && (!tool.edits || editable.value),
      ),
    );
    effect(() => {
      const tool = this.active.value;
      return untracked(() => {
        viewport.pointer.cancel();
        viewport.pointer.tool?.hover?.(undefined);
        viewport.pointer.tool = tool;
        viewport.element.style.cursor = tool?.cursor ?? 'default';
        return tool?.activate?.();
      });
    });
  }

  /** Each tool also becomes a command with the same id. */
  add(...tools: Tool[]): void {
    this.registry.add(...tools);
    for (const tool of tools) {
      const { id, label, icon, key, place, edits } = tool;
      this.commands.add({
        id,
        label,
        icon,
        key,
        place,
        edits,
        checked: () => this.active.value === tool,
        run: () => this.use(tool),
      });
    }
  }

  /** The tool does not need to be registered. A panel may use its own tool for one pick. */
  use(tool: Tool): void {
    this.chosen.value = tool.id === FALLBACKS[0] ? undefined : tool;
  }

  reset(): void {
    this.chosen.value = undefined;
  }
}
