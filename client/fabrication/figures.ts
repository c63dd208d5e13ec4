/** Figures and downloads, as the sections of the panel show them. */
import { html } from 'lit';
import { Download } from 'lucide';
import type { Query } from '../room/api.ts';
import { button } from '../ui/button.ts';
import { measureText } from '../ui/quantity-text.ts';
import { toastError } from '../ui/toasts.ts';
import { download } from '../ui/transfer.ts';
import type { Workspace } from '../workspace/workspace.ts';

const POWERS = { length: 1, area: 2, volume: 3 } as const;

/** Formats a length, an area or a volume in the room's display unit. */
export const amount = ({ document }: Workspace, kind: keyof typeof POWERS, value: number): string =>
  measureText(value, POWERS[kind], document.units.value);

export interface FileRequest {
  readonly label: string;
  readonly path: string;
  readonly query?: Query;
  /** The text that follows the part's name in the file name. */
  readonly ending: string;
  readonly disabled?: boolean;
}

export function downloadButton(
  { api, document, feed }: Workspace,
  { label, path, query, ending, disabled }: FileRequest,
): unknown {
  const run = () =>
    api
      .blob(path, { query: { ...query, version: feed.version.peek() } })
      .then((file) => download(file, document.name.peek() + ending), toastError);
  return button({ label, icon: Download, look: 'outlined', disabled, run });
}

export const buttonRow = (...buttons: readonly unknown[]): unknown =>
  html`<div class="row buttons">${buttons}</div>`;
