/** The page's entry: the start page at `/`, and a room at `/r/:id#key=KEY`. */
import './no-eval.ts';
import './styles/index.css';
import { html, render } from 'lit';
import { messageOf } from '../shared/result.ts';
import { knownRoom, strongestKey } from './room/known-rooms.ts';
import './ui/theme.ts';
import { enableToasts } from './ui/toasts.ts';
import { enableTooltips } from './ui/tooltip.ts';

async function showPage(): Promise<void> {
  const id = /^\/r\/([\w-]+)/.exec(location.pathname)?.[1];
  if (!id) return (await import('./start/start-page.ts')).showStart();
  const key = new URLSearchParams(location.hash.slice(1)).get('key') ?? strongestKey(knownRoom(id)) ?? '';
  // A different key means a different role and different sockets, so the page reloads.
  addEventListener('hashchange', () => location.reload());
  (await import('./room-page.ts')).showRoom({ id, key });
}

function showFailure(error: unknown): void {
  console.error(error);
  const failure = html`<section class="failure surface stack" role="alert">
    <h2>Inksolid could not start</h2>
    <p>It needs a current browser with WebGL 2 turned on, and a connection to its server.</p>
    <p class="note error">${messageOf(error)}</p>
  </section>`;
  render(failure, document.body);
}

enableToasts();
enableTooltips();
showPage().catch(showFailure);
