/** One section of the fabrication panel. Only the open section sends requests and draws on the model. */
import type { ReadonlySignal } from '@preact/signals-core';
import type { Icon } from '../ui/icon.ts';
import type { View } from '../ui/reactive.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { PrintSettings } from './print-settings.ts';

export interface SectionContext {
  readonly workspace: Workspace;
  readonly settings: PrintSettings;
  readonly isShown: ReadonlySignal<boolean>;
}

export interface Section {
  readonly label: string;
  readonly icon: Icon;
  /** Tells whether the section is useful for this part. It may read signals. */
  readonly applies?: (workspace: Workspace) => boolean;
  /** Whether the bed is drawn under the part while it is open. */
  readonly showsBed?: boolean;
  readonly create: (context: SectionContext) => View;
}
