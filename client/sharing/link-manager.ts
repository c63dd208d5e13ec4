/** The owner's part of Share: every link that exists, to revoke or replace, and deleting the room. */
import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { sortedBy } from '../../shared/collections.ts';
import { roles, type Role } from '../../shared/protocol/access.ts';
import type { Link, MintedLink } from '../../shared/protocol/api.ts';
import { forgetRoom, rememberRoom } from '../room/known-rooms.ts';
import { button } from '../ui/button.ts';
import { confirmed } from '../ui/dialog.ts';
import { timeAgo } from '../ui/time-ago.ts';
import { toastError } from '../ui/toasts.ts';
import type { Workspace } from '../workspace/workspace.ts';

export const ROLE_LABELS: Readonly<Record<Role, string>> = {
  owner: 'Owner',
  edit: 'Can edit',
  review: 'Can review',
  view: 'Can view',
};

const CUT_OFF = 'Everyone who uses it is disconnected, and cannot come back with it.';

export class LinkManager {
  private readonly links = signal<readonly Link[]>([]);

  constructor(
    private readonly workspace: Workspace,
    private readonly onChange: () => Promise<unknown>,
  ) {}

  view() {
    const row = (link: Link) =>
      html`<li class="row" aria-label=${link.label ?? ROLE_LABELS[link.role]}>
        <span class="grow clipped"
          >${ROLE_LABELS[link.role]}
          <span class="muted"
            >· ${link.label ? `${link.label}, ` : 'made '}${timeAgo(link.createdAt)}</span
          ></span
        >
        ${button({ label: 'Replace', run: () => this.replace(link).catch(toastError) })}
        ${link.role === 'owner' ? nothing : button({ label: 'Revoke', run: () => this.revoke(link).catch(toastError) })}
      </li>`;
    return html`<details class="owner" @toggle=${() => this.load().catch(toastError)}>
      <summary>Manage access</summary>
      <p class="muted">The address of this tab is the owner’s link. Keep it to yourself.</p>
      <ul class="plain-list">
        ${this.links.value.map(row)}
      </ul>
      ${button({ label: 'Delete this room', look: 'danger', run: () => this.deleteRoom().catch(toastError) })}
    </details>`;
  }

  private async load(): Promise<void> {
    const links = await this.workspace.api.json<Link[]>('/links');
    this.links.value = sortedBy(links, ({ role }) => -roles.indexOf(role));
  }

  private async revoke({ id }: Link): Promise<void> {
    if (!(await confirmed('Revoke this link?', CUT_OFF, 'Revoke'))) return;
    await this.workspace.api.request(`/links/${id}`, { method: 'DELETE' });
    await this.onChange();
    await this.load();
  }

  private async replace({ id }: Link): Promise<void> {
    if (!(await confirmed('Replace this link with a new one?', CUT_OFF, 'Replace'))) return;
    const { api, address } = this.workspace;
    const { role, key } = await api.json<MintedLink>(`/links/${id}/replace`, { method: 'POST' });
    rememberRoom(address.id, { keys: { [role]: key } });
    if (role === 'owner') return void (location.hash = `key=${key}`);
    await this.onChange();
    await this.load();
  }

  private async deleteRoom(): Promise<void> {
    const { api, address, connection, document } = this.workspace;
    const consequence = 'The part and its history go for everyone. This cannot be undone.';
    if (!(await confirmed(`Delete “${document.name.peek()}”?`, consequence, 'Delete'))) return;
    await api.request('', { method: 'DELETE' });
    await connection.discardCopy();
    forgetRoom(address.id);
    location.assign('/');
  }
}
