/** Reports the result of an import: in one line if everything is editable, and otherwise feature by feature. */
import { html, nothing } from 'lit';
import { counted } from '../../shared/plural.ts';
import type { ImportAccount } from '../../shared/protocol/api.ts';
import { button } from '../ui/button.ts';
import { openDialog } from '../ui/dialog.ts';
import { toast } from '../ui/toasts.ts';
import { translationsView } from './translations.ts';

/** The server makes the edit, so Undo cannot reverse it. The report offers `remove` for that. */
export async function reportImport(
  filename: string,
  { translations, warnings }: ImportAccount,
  remove?: () => void,
): Promise<void> {
  const title = `Imported ${filename}`;
  const label = 'Remove it';
  if (warnings.length === 0 && translations.every(({ fidelity }) => fidelity === 'editable'))
    return toast(`${title}: ${counted(translations.length, 'editable feature')}.`, {
      action: remove && { label, run: remove },
    });
  await openDialog(title, (close) => {
    const removeAndClose = () => {
      remove?.();
      close();
    };
    return html`${warnings.map((warning) => html`<p class="note warning">${warning}</p>`)}
      ${translationsView(translations)}
      <footer>
        ${remove ? button({ label, look: 'outlined', run: removeAndClose }) : nothing}
        ${button({ label: 'Continue', look: 'primary', run: close })}
      </footer>`;
  });
}
