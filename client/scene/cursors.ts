/** Everyone's pointer, shared as a point in space so that it means the same from any side. */
import { effect, untracked } from '@preact/signals-core';
import { html } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { project, rayThrough, type Camera } from '../../shared/geometry/camera.ts';
import { intersectPlane } from '../../shared/geometry/frame.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { vec3Schema } from '../../shared/history/references.ts';
import { pickFace } from '../../shared/ink/picking.ts';
import type { PeerValue } from '../room/presence.ts';
import { styled } from '../ui/styled.ts';
import type { Workspace } from '../workspace/workspace.ts';

export function showCursors({ viewport, presence, bodies, plane }: Workspace): void {
  const pointUnder = (pixel: Vec2) => {
    const camera = viewport.camera.value;
    return (
      pickFace(bodies.value, camera, pixel)?.point ??
      intersectPlane(rayThrough(camera, pixel), plane.current.value.frame)
    );
  };
  effect(() => {
    // A user who is alone in the room shares no cursor, which saves a ray cast.
    const pixel = presence.peers.value.length > 0 ? viewport.pointer.position.value : undefined;
    presence.publish('cursor', pixel && untracked(() => pointUnder(pixel)));
  });

  const cursors = presence.watch('cursor', vec3Schema);
  const cursor = ({ author, value }: PeerValue<Vec3>, camera: Camera) => {
    const [x, y] = project(camera, value);
    return html`<div
      class="cursor"
      aria-hidden="true"
      ${styled({ '--person': author.color, translate: `${x}px ${y}px` })}
    >
      <svg viewBox="0 0 16 16"><path d="M1.5 1.5 14 6.5 8.5 8.5 6.5 14z" /></svg>
      <span class="clipped">${author.name}</span>
    </div>`;
  };
  viewport.overlay(() => {
    // Read here, because `repeat` draws its items later, where no signal is followed.
    const camera = viewport.camera.value;
    return repeat(
      cursors.value,
      ({ client }) => client,
      (peer) => cursor(peer, camera),
    );
  });
}
