/** The plane for a stroke that is drawn in empty space. */
import { computed, signal, type ReadonlySignal } from '@preact/signals-core';
import type { Camera } from '../../shared/geometry/camera.ts';
import { originFrames, uprightFrame, type Frame } from '../../shared/geometry/frame.ts';
import type { PlaneRef } from '../../shared/history/references.ts';
import { groundSeenBy } from '../../shared/ink/grammar/scene.ts';
import type { Model } from '../../shared/protocol/model.ts';

export type FreePlane = Exclude<PlaneRef, { kind: 'face' }>;

export class DrawingPlane {
  /**
   * If no plane is chosen, the view decides: the XY plane, or in a horizontal view the vertical plane that faces the
   * camera.
   */
  readonly chosen = signal<FreePlane | undefined>(undefined);
  readonly current: ReadonlySignal<{ readonly support: PlaneRef; readonly frame: Frame }>;

  constructor(camera: ReadonlySignal<Camera>, model: ReadonlySignal<Model>) {
    // This depends only on the plane's name, so that orbiting changes nothing until the plane changes.
    const facing = computed(() => {
      const { support } = groundSeenBy(camera.value);
      return support.kind === 'origin' ? support.plane : 'XY';
    });
    this.current = computed(() => {
      const chosen = this.chosen.value;
      const datum = chosen?.kind === 'datum' ? model.value.datums[chosen.feature] : undefined;
      if (chosen && datum?.kind === 'plane') return { support: chosen, frame: datum.frame };
      const plane = chosen?.kind === 'origin' ? chosen.plane : facing.value;
      // The frame is made upright. Otherwise the horizontal direction of a sketch on the front plane would be vertical
      // on screen.
      return { support: { kind: 'origin', plane }, frame: uprightFrame(originFrames[plane]) };
    });
  }
}
