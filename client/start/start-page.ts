/** The start page: one button that opens an empty room, and below it recent rooms and examples. */
import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { Box, Clock, PenLine, Upload, X } from 'lucide';
import { sharePath } from '../../shared/protocol/access.ts';
import type { CreatedRoom, Example, ServerInfo } from '../../shared/protocol/api.ts';
import logo from '../logo.svg';
import { reportImport } from '../import-export/import-report.ts';
import { upload } from '../room/upload.ts';
import { Api } from '../room/api.ts';
import { forgetRoom, knownRooms, rememberRoom, strongestKey, type KnownRoom } from '../room/known-rooms.ts';
import { serverToken } from '../room/server-token.ts';
import { button } from '../ui/button.ts';
import { confirmed } from '../ui/dialog.ts';
import { icon } from '../ui/icon.ts';
import { mount } from '../ui/reactive.ts';
import { timeAgo } from '../ui/time-ago.ts';
import { toastError } from '../ui/toasts.ts';
import { acceptDrops, chooseFile } from '../ui/transfer.ts';
import { illustration } from './illustration.ts';
import './start.css';

const FIRST_SHOWN = 6;
/** The pictures of the examples, by path. `npm run pictures` makes them. */
const EXAMPLE_PICTURES = import.meta.glob<string>('./examples/*.webp', { eager: true, import: 'default' });

const examples = signal<readonly Example[]>([]);
const needsToken = signal(false);
const isBusy = signal(false);
const showsAll = signal(false);

async function enter(create: (api: Api) => Promise<CreatedRoom>, filename?: string): Promise<void> {
  if (isBusy.peek()) return;
  isBusy.value = true;
  try {
    const room = await create(new Api('/api', serverToken.peek()));
    rememberRoom(room.id, { keys: room.keys });
    if (filename) await reportImport(filename, room);
    location.assign(sharePath(room.id, room.keys.owner));
  } catch (error) {
    toastError(error);
  } finally {
    isBusy.value = false;
  }
}

const openNew = (example?: string) =>
  enter((api) => api.json('/rooms', { method: 'POST', query: { example } }));
const openFile = (file: File) => enter((api) => upload(api, '/rooms', file), file.name);

async function forget({ id, name, keys }: KnownRoom): Promise<void> {
  const loss =
    'This browser holds its owner’s link. Unless you have kept a link elsewhere, you cannot open it again.';
  if (!keys.owner || (await confirmed(`Forget “${name}”?`, loss, 'Forget'))) forgetRoom(id);
}

function recentRooms() {
  const rooms = knownRooms.value;
  if (rooms.length === 0) return nothing;
  const tile = (room: KnownRoom) =>
    html`<li class="tile surface">
      <a href=${sharePath(room.id, strongestKey(room) ?? '')}>
        ${icon(Clock)}<span class="grow"
          ><strong class="clipped">${room.name}</strong
          ><span class="muted">${timeAgo(room.visited)}</span></span
        >
      </a>
      ${button({ label: `Forget ${room.name}`, icon: X, compact: true, run: () => forget(room) })}
    </li>`;
  return html`<section aria-label="Your rooms">
    <h2>Your rooms</h2>
    <ul class="plain-list tiles">
      ${rooms.slice(0, showsAll.value ? undefined : FIRST_SHOWN).map(tile)}
    </ul>
    ${rooms.length > FIRST_SHOWN && !showsAll.value ? button({ label: `Show all ${rooms.length}`, run: () => (showsAll.value = true) }) : nothing}
  </section>`;
}

function exampleTiles() {
  if (examples.value.length === 0) return nothing;
  const tile = ({ id, name }: Example) => {
    const picture = EXAMPLE_PICTURES[`./examples/${id}.webp`];
    return html`<li class="tile surface">
      <button type="button" @click=${() => openNew(id)}>
        ${picture ? html`<img src=${picture} alt="" />` : icon(Box)}<strong class="clipped">${name}</strong>
      </button>
    </li>`;
  };
  return html`<section aria-label="Examples">
    <h2>Start from an example</h2>
    <ul class="plain-list tiles examples">
      ${examples.value.map(tile)}
    </ul>
  </section>`;
}

const tokenBox = () =>
  html`<label class="stack muted token">
    This server asks for a token to make rooms. Whoever runs it has one.
    <input
      type="password"
      aria-label="Token"
      .value=${serverToken.peek()}
      @input=${(event: Event) => (serverToken.value = (event.target as HTMLInputElement).value.trim())}
    />
  </label>`;

const page = () =>
  html`<header class="row"><img src=${logo} alt="" width="28" height="28" />Inksolid</header>
    <section class="hero">
      <div>
        <h1>Sketch together.<br />Get a real solid.</h1>
        <p class="muted">
          Draw a shape, and an arrow to pull it up. Everyone in the room sees the part at once, and it leaves
          as a history that mechanical CAD can go on editing.
        </p>
        <div class="row">
          ${button({ label: 'Start drawing', icon: PenLine, look: 'primary', disabled: isBusy.value, run: () => openNew() })}
          ${button({ label: 'Open a file', icon: Upload, look: 'outlined', disabled: isBusy.value, run: () => chooseFile(openFile) })}
        </div>
        ${needsToken.value ? tokenBox() : html`<small class="muted">No sign-up. You can also drop a CAD file, a macro or a mesh here.</small>`}
      </div>
      ${illustration}
    </section>
    ${recentRooms()} ${exampleTiles()}
    <footer>
      <small><a class="muted" href="/licences.txt">Open-source licences</a></small>
    </footer>`;

export function showStart(): void {
  mount(
    document.body.appendChild(Object.assign(document.createElement('main'), { className: 'start' })),
    page,
  );
  acceptDrops(openFile);
  const api = new Api('/api');
  api.json<Example[]>('/examples').then((list) => (examples.value = list), toastError);
  api.json<ServerInfo>('/server').then((info) => (needsToken.value = info.needsToken), toastError);
}
