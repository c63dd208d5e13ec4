/** The Share dialog. It gives a link for each role, and lets the owner revoke links or delete the room. */
import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { Check, Copy } from 'lucide';
import { allows, sharePath, type Role } from '../../shared/protocol/access.ts';
import type { MintedLink } from '../../shared/protocol/api.ts';
import { ok, type Result } from '../../shared/result.ts';
import { apiOf } from '../room/address.ts';
import { Refused, resultOf } from '../room/api.ts';
import { forgetKey, knownRoom, rememberRoom } from '../room/known-rooms.ts';
import { button } from '../ui/button.ts';
import { openDialog } from '../ui/dialog.ts';
import { copyText } from '../ui/transfer.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { LinkManager, ROLE_LABELS } from './link-manager.ts';
import './share-dialog.css';

const ABOUT = {
  edit: 'Draw and change anything',
  review: 'Look, comment and export',
  view: 'Look and export',
} as const;
type SharedRole = keyof typeof ABOUT;

const isLoopback = /^(localhost|127\.|\[::1\])/.test(location.hostname);

/** Returns this browser's stored key for the role if it still works, and otherwise creates a new key. */
async function keyFor({ address, api, author }: Workspace, role: Role): Promise<string> {
  const held = knownRoom(address.id)?.keys[role];
  if (held) {
    const isRevoked = await apiOf({ id: address.id, key: held })
      .request('')
      .then(
        () => false,
        (error) => error instanceof Refused && error.status === 401,
      );
    if (!isRevoked) return held;
    forgetKey(address.id, held);
  }
  const { key } = await api.json<MintedLink>('/links', {
    body: { role, label: `From ${author.peek().name}` },
  });
  rememberRoom(address.id, { keys: { [role]: key } });
  return key;
}

export async function openShare(workspace: Workspace): Promise<void> {
  const own = workspace.access.role.peek() ?? 'view';
  const offered = (Object.keys(ABOUT) as SharedRole[]).filter((role) => allows(own, 'edit') || role === own);
  const links = signal<Partial<Record<SharedRole, Result<string>>>>({});
  const copied = signal<SharedRole | undefined>(undefined);
  const refresh = () =>
    Promise.all(
      offered.map(async (role) => {
        const key = await resultOf(keyFor(workspace, role));
        const link = key.ok ? ok(location.origin + sharePath(workspace.address.id, key.value)) : key;
        links.value = { ...links.peek(), [role]: link };
      }),
    );
  const manager = own === 'owner' ? new LinkManager(workspace, refresh) : undefined;
  void refresh();

  const row = (role: SharedRole) => {
    const link = links.value[role];
    const copy = async () => link?.ok && (await copyText(link.value)) && (copied.value = role);
    const isCopied = copied.value === role;
    return html`<div class="share-link" role="group" aria-label=${ROLE_LABELS[role]}>
      <p><strong>${ROLE_LABELS[role]}</strong> <span class="muted">${ABOUT[role]}</span></p>
      ${
        link?.ok === false
          ? html`<p class="note error">${link.message}</p>`
          : html`<div class="row">
              <input
                class="grow"
                type="text"
                readonly
                aria-label="Link to ${role}"
                .value=${link?.value ?? ''}
                @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
              />
              ${button({ label: isCopied ? 'Copied' : 'Copy', icon: isCopied ? Check : Copy, look: role === offered[0] ? 'primary' : 'outlined', disabled: !link, run: copy })}
            </div>`
      }
    </div>`;
  };
  await openDialog(
    'Share',
    () =>
      html`${offered.map(row)}
      ${isLoopback ? html`<p class="note">These links work on this computer only. For others to join, start the server with <code>--host 0.0.0.0</code> and open the address that it prints.</p>` : nothing}
      ${manager?.view()}`,
  );
}
