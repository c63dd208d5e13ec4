/** The dialogs for naming, restoring and forking a version. */
import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { sharePath } from '../../../shared/protocol/access.ts';
import type { CreatedRoom } from '../../../shared/protocol/api.ts';
import { limits } from '../../../shared/limits.ts';
import type { Version } from '../../../shared/protocol/review.ts';
import { messageOf } from '../../../shared/result.ts';
import { rememberRoom } from '../../room/known-rooms.ts';
import { serverToken } from '../../room/server-token.ts';
import { button } from '../../ui/button.ts';
import { confirmed, openDialog } from '../../ui/dialog.ts';
import { toast } from '../../ui/toasts.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { LiveList } from '../live-list.ts';

export function nameVersion({ connection }: Workspace, versions: LiveList<Version>): Promise<void> {
  const problem = signal<string | undefined>(undefined);
  const isSending = signal(false);
  const proposal = `Version ${versions.items.peek().length + 1}`;
  return openDialog('Save a version', (close) => {
    const save = async (event: SubmitEvent) => {
      event.preventDefault();
      const fields = new FormData(event.target as HTMLFormElement);
      const [name, note] = ['name', 'note'].map((key) => (fields.get(key) as string).trim());
      isSending.value = true;
      await versions
        .send('', { name: name || proposal, note })
        .then(close, (error) => (problem.value = messageOf(error)));
      isSending.value = false;
    };
    // The server makes the version from what it has stored, so this page's last edits must be saved first.
    const isBusy = isSending.value || connection.state.value === 'saving';
    return html`<form class="stack review" @submit=${save}>
      <p class="muted">A version keeps the part exactly as it is now. Nobody can change it afterwards.</p>
      <input
        type="text"
        name="name"
        aria-label="Name"
        autocomplete="off"
        placeholder=${proposal}
        maxlength=${limits.nameLength}
      />
      <textarea
        name="note"
        aria-label="Note"
        placeholder="A note, if you like"
        maxlength=${limits.commentLength}
      ></textarea>
      ${problem.value ? html`<p class="note error" role="alert">${problem.value}</p>` : nothing}
      <footer>
        ${button({ label: 'Cancel', look: 'outlined', run: close })}
        <button class="button primary" ?disabled=${isBusy}>Save</button>
      </footer>
    </form>`;
  });
}

/** Resolves to true if the version was restored. */
export async function restoreVersion(versions: LiveList<Version>, { id, name }: Version): Promise<boolean> {
  const consequence =
    'The part goes back to this version for everyone. To keep it as it is now too, save a version first.';
  if (!(await confirmed(`Restore “${name}”?`, consequence, 'Restore'))) return false;
  await versions.send(`/${id}/restore`);
  toast(`Restored “${name}”.`);
  return true;
}

export async function forkVersion({ api }: Workspace, { id, name }: Version): Promise<void> {
  const headers = serverToken.peek() ? { 'X-Inksolid-Token': serverToken.peek() } : undefined;
  const room = await api.json<CreatedRoom>(`/versions/${id}/fork`, { method: 'POST', headers });
  rememberRoom(room.id, { name, keys: room.keys });
  await openDialog(
    'Your copy is ready',
    (close) =>
      html`<p>A new room, which you own, starts from “${name}”. It is also listed under All rooms.</p>
        <footer>
          ${button({ label: 'Stay here', look: 'outlined', run: close })}
          <a class="button primary" href=${sharePath(room.id, room.keys.owner)}>Open the copy</a>
        </footer>`,
  );
}
