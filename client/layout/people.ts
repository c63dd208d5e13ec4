/** Shows the people in the room. A press lists them all, and lets this user change their name and colour. */
import { html, nothing } from 'lit';
import type { Author } from '../../shared/history/stroke.ts';
import { followButton } from '../review/follow.ts';
import { personColors } from '../room/identity.ts';
import { avatar, ownNameInput } from '../ui/person.ts';
import { openPopover } from '../ui/popover.ts';
import { swatches } from '../ui/swatches.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { isPhone } from './screen.ts';

const MOST_AVATARS = { phone: 1, larger: 3 };

/** Each person once, however many tabs they have open. */
function othersIn({ presence, author }: Workspace): Author[] {
  const others = presence.peers.value.filter((peer) => peer.author.id !== author.value.id);
  return [...new Map(others.map((peer) => [peer.author.id, peer.author])).values()];
}

function peopleList(workspace: Workspace) {
  const { author } = workspace;
  const others = othersIn(workspace);
  return html`<div class="stack popover-form">
    <h3>You</h3>
    ${ownNameInput(author)}
    ${swatches(personColors, author.value.color, (color) => (author.value = { ...author.peek(), color }))}
    ${others.length > 0 ? html`<h3>Also here</h3>` : nothing}
    ${others.map((other) => html`<div class="row">${avatar(other)}<span class="grow clipped">${other.name}</span>${followButton(other)}</div>`)}
  </div>`;
}

export function peopleView(workspace: Workspace) {
  const everyone = [workspace.author.value, ...othersIn(workspace)];
  const shown = isPhone() ? MOST_AVATARS.phone : MOST_AVATARS.larger;
  const more = everyone.length - shown;
  const open = (event: Event) => openPopover(event.currentTarget as Element, () => peopleList(workspace));
  return html`<button
    type="button"
    class="button people"
    aria-label="People: ${everyone.length}"
    data-tip="People, and your name"
    @click=${open}
  >
    ${everyone.slice(0, shown).map(avatar)}${more > 0 ? html`<span class="avatar more" data-text="+${more}"></span>` : nothing}
  </button>`;
}
