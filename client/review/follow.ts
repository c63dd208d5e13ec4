/** Following someone's camera. A camera is sent only while somebody follows it. */
import { computed, effect, signal, untracked } from '@preact/signals-core';
import { html, nothing } from 'lit';
import * as z from 'zod';
import { cameraSchema, type Author } from '../../shared/history/stroke.ts';
import { button } from '../ui/button.ts';
import { styled } from '../ui/styled.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { addBanner, banner } from './banners.ts';
import { centredCamera, poseLike } from './viewpoint.ts';

/** The id of the author whom this user follows. */
const following = signal<string | undefined>(undefined);
const stop = () => void (following.value = undefined);

export function followButton({ id }: Author) {
  const pressed = following.value === id;
  return button({
    label: 'Follow',
    look: 'outlined',
    pressed,
    run: () => (following.value = pressed ? undefined : id),
  });
}

export function enableFollowing({ presence, author, viewport }: Workspace): void {
  const { rig } = viewport;
  const followers = presence.watch('following', z.string());
  const cameras = presence.watch('camera', cameraSchema);
  const leader = computed(
    () => presence.peers.value.find((peer) => peer.author.id === following.value)?.author,
  );
  // A user who follows someone cannot be followed. Otherwise two users could send one camera back and forth for ever.
  const isLeading = computed(
    () => !following.value && followers.value.some(({ value }) => value === author.value.id),
  );

  effect(() => presence.publish('following', following.value));
  effect(() => presence.publish('camera', isLeading.value ? centredCamera(viewport) : undefined));
  effect(() => void (following.value && !leader.value && stop()));
  effect(() => {
    const camera = cameras.value.find((peer) => peer.author.id === following.value)?.value;
    if (!camera) return;
    const pose = poseLike(camera, viewport.size.value);
    untracked(() => rig.jumpTo(rig.fitting([pose.target], pose)));
    rig.cut.value = camera.cut;
  });
  for (const type of ['pointerdown', 'wheel']) viewport.renderer.domElement.addEventListener(type, stop);

  addBanner(() =>
    leader.value
      ? banner(
          'Following',
          html`<i class="dot" ${styled({ background: leader.value.color })}></i>
            <span class="grow clipped">Following <strong>${leader.value.name}</strong></span>
            ${button({ label: 'Stop following', run: stop })}`,
        )
      : nothing,
  );
}
