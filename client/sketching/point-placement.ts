/** Tools that work by placing a few snapped points: by clicks, or by a drag from the first to the second. */
import { computed, signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { Result } from '../../shared/result.ts';
import type { Figure } from '../../shared/history/sketch-operands.ts';
import { anchorAt, type Aim, type Anchor } from '../../shared/sketching/snap.ts';
import { pinnedAt } from '../ui/styled.ts';
import { toast } from '../ui/toasts.ts';
import type { Place } from '../workspace/commands.ts';
import type { Tool } from '../workspace/tools.ts';
import type { SketchEditor } from './editor.ts';
import { dot, path, trace } from './overlay-shapes.ts';
import type { Projection } from './projection.ts';
import type { ApplyChange } from './typed-change.ts';
import { workingSketchAt, withLandmarks, type WorkingSketch } from './working-sketch.ts';

export interface PointTool extends Pick<Tool, 'id' | 'label' | 'icon' | 'key'> {
  /** What to do for each point. */
  readonly steps: readonly string[];
  readonly make: (figure: Figure, ...anchors: Anchor[]) => Result<Figure>;
  /** Where a point goes, if not by the usual snapping. */
  readonly anchor?: (figure: Figure, aim: Aim) => Anchor | undefined;
  /** Drawn in place of the changed curves. */
  readonly preview?: (figure: Figure, projection: Projection, anchor: Anchor) => unknown;
  /** A size to show beside the pointer. */
  readonly readout?: (...anchors: Anchor[]) => string;
  /** Shown above the toolbar for as long as the tool is in use. */
  readonly options?: (applyChange: ApplyChange) => unknown;
  /** `chain` goes on from the last point, and `leave` returns to drawing. Otherwise the tool starts afresh. */
  readonly after?: 'chain' | 'leave';
}

/** Pixels. */
const DRAG_THRESHOLD = 6;
const READOUT_OFFSET: Vec2 = [44, -24];

interface Progress {
  readonly working: WorkingSketch;
  /** With landmarks, whose ids must last from the first point to the last. */
  readonly figure: Figure;
  readonly anchors: readonly Anchor[];
}

export class PointPlacement {
  private readonly pointTool = signal<PointTool | undefined>(undefined);
  private readonly progress = signal<Progress | undefined>(undefined);
  private readonly pointer = signal<Vec2 | undefined>(undefined);
  /** How things would stand if the next point went where the pointer is. */
  private readonly next = computed(() => this.pointer.value && this.withPointAt(this.pointer.value));

  constructor(private readonly editor: SketchEditor) {
    const { viewport, commands, tools } = editor.workspace;
    viewport.overlay(() => this.view());
    const isUnderWay = () => this.progress.value !== undefined;
    const stop = () => (this.progress.value = undefined);
    commands.add(
      {
        id: 'leave-tool',
        label: 'Cancel',
        key: 'Escape',
        enabled: () => !!this.pointTool.value,
        run: () => tools.reset(),
      },
      { id: 'drop-points', label: 'Cancel', key: 'Escape', enabled: isUnderWay, run: stop },
      { id: 'end-chain', label: 'Finish', key: 'Enter', enabled: isUnderWay, run: stop },
    );
  }

  tool(pointTool: PointTool, place: Place): Tool {
    const { id, label, icon, key, steps, options } = pointTool;
    return {
      id,
      label,
      icon,
      key,
      place,
      edits: true,
      cursor: 'crosshair',
      hint: () => steps[this.progress.value?.anchors.length ?? 0],
      options: options && (() => options(this.applyChange)),
      activate: () => {
        this.pointTool.value = pointTool;
        return () => (this.pointTool.value = this.progress.value = this.pointer.value = undefined);
      },
      hover: (input) => (this.pointer.value = input?.at),
      down: (start) => {
        const isFirst = !this.progress.peek() && steps.length > 1;
        this.pointer.value = start.at;
        if (isFirst) this.place(start.at);
        return {
          move: (samples) => (this.pointer.value = samples.at(-1)!.at),
          up: ({ at }) => {
            const isDrag = v2.distance(at, start.at) > DRAG_THRESHOLD;
            if (!isFirst || isDrag) this.place(at, isFirst);
          },
          cancel: () => isFirst && (this.progress.value = undefined),
        };
      },
    };
  }

  private readonly applyChange: ApplyChange = (change) => {
    const progress = this.progress.peek();
    const working = progress?.working ?? this.editor.inHand.peek();
    if (!working) return toast('Tap the sketch to change first.');
    const changed = change({
      figure: working.figure,
      projection: this.editor.projectionOf(working),
      first: progress?.anchors[0]?.at,
    });
    if (!changed.ok) return toast(changed.message);
    this.editor.store(working, changed.value);
    this.editor.workspace.tools.reset();
  };

  private begin(pixel: Vec2): Progress {
    const working = workingSketchAt(this.editor.workspace, pixel);
    return { working, figure: withLandmarks(this.editor.workspace, working), anchors: [] };
  }

  private withPointAt(pixel: Vec2): Progress | undefined {
    // The sketch in hand is read for its own sake, so that a preview follows an edit.
    void this.editor.inHand.value;
    const { working, figure, anchors } = this.progress.value ?? this.begin(pixel);
    const aim = this.editor.projectionOf(working).aim(pixel, this.editor.workspace.document.units.value);
    const custom = this.pointTool.value?.anchor;
    const anchor = aim && (custom ? custom(figure, aim) : anchorAt(figure.curves, aim, anchors.at(-1)?.at));
    return anchor && { working, figure, anchors: [...anchors, anchor] };
  }

  private place(pixel: Vec2, wasDragged = false): void {
    const [pointTool, next] = [this.pointTool.peek(), this.withPointAt(pixel)];
    if (!pointTool || !next) return;
    if (next.anchors.length < pointTool.steps.length) return void (this.progress.value = next);
    const made = pointTool.make(next.figure, ...next.anchors);
    this.progress.value = undefined;
    // A second click on the same spot is how a chain is ended.
    if (!made.ok) return pointTool.after === 'chain' ? undefined : toast(made.message);
    this.editor.store(next.working, made.value);
    const { sketches, tools } = this.editor.workspace;
    if (next.working.feature) sketches.active.value = next.working.feature.id;
    if (pointTool.after === 'leave') tools.reset();
    const last = next.anchors.at(-1)!;
    const isClosed =
      last.snap?.kind === 'coincident' && next.working.figure.curves[last.snap.to.curve]?.kind === 'line';
    if (pointTool.after === 'chain' && !wasDragged && !isClosed) this.carryOn(last.at, pixel);
  }

  /** Starts again from the end that was just made. */
  private carryOn(end: Vec2, pixel: Vec2): void {
    const fresh = this.begin(pixel);
    const aim = {
      at: end,
      step: 1,
      pixelsTo: (point: Vec2) => v2.distance(point, end) / this.editor.projectionOf(fresh.working).pixel,
    };
    this.progress.value = { ...fresh, anchors: [anchorAt(fresh.figure.curves, aim)] };
  }

  private view() {
    const [pointTool, next, pointer] = [this.pointTool.value, this.next.value, this.pointer.value];
    if (!pointTool || !next || !pointer) return nothing;
    const { figure, anchors, working } = next;
    const projection = this.editor.projectionOf(working);
    const points = anchors.map(({ at }) => at);
    const isComplete = anchors.length === pointTool.steps.length;
    const made = isComplete && !pointTool.preview ? pointTool.make(figure, ...anchors) : undefined;
    const changed = made?.ok
      ? Object.entries(made.value.curves).filter(([id, curve]) => curve !== figure.curves[id])
      : [];
    const readout = isComplete && made?.ok ? pointTool.readout?.(...anchors) : undefined;
    return html`<svg class="sketching">
        ${pointTool.preview?.(figure, projection, anchors.at(-1)!)}
        ${changed.map(([, curve]) => trace('coming', projection, curve))}
        ${isComplete ? nothing : path('size-line', points.map(projection.pixelOf))}
        ${anchors.map(({ at, snap }) => dot(snap ? 'snapped' : 'grip', projection.pixelOf(at)))}
      </svg>
      ${readout ? html`<span class="pinned chip" ${pinnedAt(v2.add(pointer, READOUT_OFFSET))}>${readout}</span>` : nothing}`;
  }
}
