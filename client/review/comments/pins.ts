/** The numbered pins on the canvas, and the tint on the face that the open one is about. */
import { html, nothing } from 'lit';
import { Plus } from 'lucide';
import { project } from '../../../shared/geometry/camera.ts';
import { isVisible } from '../../../shared/ink/picking.ts';
import type { Thread } from '../../../shared/protocol/review.ts';
import { highlight, TINTS } from '../../scene/highlights.ts';
import { shapesOf } from '../../scene/shapes.ts';
import { icon } from '../../ui/icon.ts';
import { pinnedAt, styled } from '../../ui/styled.ts';
import { palette } from '../../ui/theme.ts';
import type { Discussion } from './discussion.ts';

/** Only this many pins are tested for being hidden, because each needs a ray cast at every camera move. */
const MOST_TESTED_FOR_COVER = 40;

export function showPins(discussion: Discussion): void {
  const { workspace, places, pinned, subject, draft, open } = discussion;
  const { viewport, bodies, model, sketches, author } = workspace;

  function threadPin(thread: Thread) {
    const place = thread.pin && places.of(thread.pin);
    if (!place) return nothing;
    const camera = viewport.camera.value;
    const number = discussion.numberOf(thread);
    const isBehind =
      pinned.value.length <= MOST_TESTED_FOR_COVER && !isVisible(bodies.value, camera, place.at);
    const look = isBehind ? 'behind' : '';
    return html`<button
      type="button"
      class="pinned pin ${place.trouble ? 'detached' : look}"
      aria-label="Pin ${number}"
      aria-current=${thread === open.value}
      data-tip=${place.trouble ?? nothing}
      ?inert=${discussion.isInking.value}
      ${pinnedAt(project(camera, place.at))}
      ${styled({ '--person': thread.comments[0]?.author.color })}
      @click=${() => discussion.show(thread)}
    >
      ${number}
    </button>`;
  }

  function draftPin() {
    const pin = discussion.isShown.value ? draft.value?.pin : undefined;
    const place = pin && places.of(pin);
    if (!place) return nothing;
    return html`<span
      class="pinned pin"
      ${pinnedAt(project(viewport.camera.value, place.at))}
      ${styled({ '--person': author.value.color })}
      >${icon(Plus)}</span
    >`;
  }

  viewport.overlay(() => html`${pinned.value.map(threadPin)}${draftPin()}`);
  highlight(viewport, TINTS.peer, () => {
    const pin = subject.value?.pin;
    const pieces = (pin && places.of(pin)?.pieces) ?? [];
    return pieces.map((piece) => ({
      ...shapesOf(piece, model.value, sketches),
      color: palette.value.highlight,
    }));
  });
}
