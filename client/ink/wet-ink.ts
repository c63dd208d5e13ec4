/** Strokes that are still being drawn: this user's, and everyone else's in their colours. */
import { signal } from '@preact/signals-core';
import { html, nothing, svg } from 'lit';
import { getStroke } from 'perfect-freehand';
import * as z from 'zod';
import { project, type Camera } from '../../shared/geometry/camera.ts';
import type { Frame } from '../../shared/geometry/frame.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { vec3Schema } from '../../shared/history/references.ts';
import type { Interpretation } from '../../shared/ink/grammar/interpretation.ts';
import { pixelsOf, type Ink, type Scene } from '../../shared/ink/grammar/scene.ts';
import { surfaceUnder } from '../../shared/ink/grammar/surfaces.ts';
import { roundToDigits } from '../../shared/numbers.ts';
import { pinnedAt } from '../ui/styled.ts';
import type { PointerInput } from '../viewport/pointer.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { inkInSpace, pathThrough, spread } from './paths.ts';

const FIELD = 'ink';
/** Awareness resends its whole state on every change, so a long stroke is thinned to this many points. */
const SHARED_POINTS = 48;
const SHARED_DIGITS = 5;
const NIB = { size: 3.5, thinning: 0.45, streamline: 0.3, simulatePressure: false };
const LABEL_LIFT = 30;

interface Wet {
  readonly camera: Camera;
  readonly frame: Frame;
  readonly samples: readonly Pick<PointerInput, 'at' | 'pressure'>[];
}

export class WetInk {
  /** The reading of the unfinished stroke, shown while the pen is held still. */
  readonly preview = signal<Interpretation | undefined>(undefined);
  private readonly own = signal<Wet | undefined>(undefined);

  constructor(private readonly workspace: Workspace) {
    const peers = workspace.presence.watch(FIELD, z.array(vec3Schema).max(SHARED_POINTS));
    workspace.viewport.overlay(() => {
      const strokes = peers.value.map(({ author, value }) => {
        const pixels = value.map((point) => project(workspace.viewport.camera.value, point));
        return svg`<path class="peer-ink" stroke=${author.color} d=${pathThrough(pixels)} />`;
      });
      return html`<svg aria-hidden="true">${strokes}</svg>`;
    });
    workspace.viewport.overlay(() => this.ownView());
  }

  begin(ink: Ink, scene: Scene): void {
    const samples = pixelsOf(ink).map((at) => ({ at, pressure: 0.5 }));
    this.own.value = { camera: ink.camera, frame: surfaceUnder(ink, scene).frame, samples };
  }

  extend(more: readonly PointerInput[]): void {
    const wet = this.own.peek();
    if (!wet) return;
    const samples = [...wet.samples, ...more];
    this.own.value = { ...wet, samples };
    const points = inkInSpace(
      spread(samples, SHARED_POINTS).map(({ at }) => at),
      wet.camera,
      wet.frame,
    );
    this.workspace.presence.publish(
      FIELD,
      points.map((point) => point.map((value) => roundToDigits(value, SHARED_DIGITS))),
    );
  }

  end(): void {
    this.own.value = undefined;
    this.preview.value = undefined;
    this.workspace.presence.publish(FIELD, undefined);
  }

  private ownView(): unknown {
    const [wet, preview] = [this.own.value, this.preview.value];
    if (!wet) return nothing;
    const outline = getStroke(
      wet.samples.map(({ at, pressure }) => [...at, pressure || 0.5]),
      NIB,
    ) as unknown as Vec2[];
    const [x, y] = wet.samples.at(-1)!.at;
    return html`<svg aria-hidden="true">
        <path
          class="wet-ink"
          fill=${this.workspace.author.value.color}
          opacity=${preview?.outline ? 0.3 : 1}
          d=${pathThrough(outline)}
        />
        ${preview?.outline?.map((line) => svg`<path class="ink-preview" d=${pathThrough(line)} />`)}
      </svg>
      ${preview ? html`<span class="pinned chip ink-preview-label" ${pinnedAt([x, y - LABEL_LIFT])}>${preview.label}</span>` : nothing}`;
  }
}
