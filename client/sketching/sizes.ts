/** The sizes of the sketch in hand, on the canvas: those that drive it, and in grey those that are still free. */
import { computed } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import { formatLength, formatNumber } from '../../shared/geometry/units.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { DisplayUnit } from '../../shared/history/history.ts';
import { measure } from '../../shared/sketching/dimensions.ts';
import { isDimension, type Curves, type Dimension } from '../../shared/history/sketch-operands.ts';
import { freeSizes } from '../../shared/sketching/offers.ts';
import { constraintLabels } from '../../shared/sketching/wording.ts';
import { pinnedAt } from '../ui/styled.ts';
import type { Viewport } from '../viewport/viewport.ts';
import type { SketchEditor } from './editor.ts';
import { labelHandling, type Size } from './label-handling.ts';
import { path } from './overlay-shapes.ts';
import type { SizeEntry } from './size-entry.ts';
import { layOutSize, type LayoutContext, type SizeLayout } from './size-layout.ts';

type Placed = Size & { readonly layout: SizeLayout; readonly pixel: Vec2 };

/** Pixels. */
const SHORTEST_SIZED = 24;
const LABEL: Vec2 = [44, 22];
/** How far a label and the box for typing reach from their middles. */
const HALF = { label: [30, 18], box: [76, 22] } as const;
/** A label that would have to go further to be seen belongs to a curve that is itself out of sight. */
const FURTHEST_DODGE = 90;
const MOST_SHOWN = 200;
const PREFIXES: Partial<Record<Dimension['kind'], string>> = { radius: 'R', diameter: 'Ø' };
/** Text such as `1.5 in`, which says no more than its value does. */
const PLAIN_AMOUNT = /^[\d.,/ ]+\S*$/;
const LABEL_TOOLS = new Set(['draw', 'select', 'dimension']);

function textOf(curves: Curves, dimension: Dimension, unit: DisplayUnit): string {
  const { kind, value } = dimension;
  const amount = typeof value === 'number' ? value : (measure(curves, dimension) ?? 0);
  const number =
    kind === 'angle'
      ? `${formatNumber(amount, 2)}°`
      : formatLength(amount, unit) + (unit === 'in' ? '″' : '');
  const sized = (PREFIXES[kind] ?? '') + number;
  return typeof value === 'number' || PLAIN_AMOUNT.test(value) ? sized : `${value} = ${sized}`;
}

function lookOf({ id }: Size, conflicting: readonly string[] = []): string {
  if (!id) return 'free';
  return conflicting.includes(id) ? 'conflicting' : 'driving';
}

/** A size that is merely on offer gives way to any label already there. */
function uncrowded(sizes: readonly Placed[]): Placed[] {
  const kept: Placed[] = [];
  for (const size of sizes) {
    const overlaps = ({ pixel }: Placed) =>
      v2.sub(pixel, size.pixel).every((gap, axis) => Math.abs(gap) < LABEL[axis]!);
    if (size.id || (size.layout.pixels >= SHORTEST_SIZED && !kept.some(overlaps))) kept.push(size);
  }
  return kept;
}

/** A label steps out from under a panel, and its lines go with it. */
function layOutInSight(
  viewport: Viewport,
  context: LayoutContext,
  dimension: Dimension,
): SizeLayout | undefined {
  const layout = layOutSize(context, dimension);
  if (!layout) return undefined;
  const wanted = context.projection.pixelOf(layout.label);
  const place = viewport.placeFor(wanted, HALF.label);
  const dodge = v2.distance(wanted, place);
  const labelAt = dodge > 0 && dodge <= FURTHEST_DODGE && context.projection.pointAt(place);
  return labelAt ? layOutSize(context, { ...dimension, labelAt }) : layout;
}

export function showSizes(editor: SketchEditor, entry: SizeEntry): void {
  const { viewport, document, selection, tools } = editor.workspace;
  const { moving, handlersFor } = labelHandling(editor, entry);
  const sizes = computed((): Size[] => {
    const figure = editor.inHand.value?.figure;
    if (!figure) return [];
    const driving = Object.entries(figure.constraints).flatMap(([id, dimension]) =>
      isDimension(dimension) ? [{ id, dimension }] : [],
    );
    const picked = selection.ofKind('curve').flatMap(({ curve, point }) => (point ? [] : [curve]));
    return [
      ...driving.slice(0, MOST_SHOWN),
      ...freeSizes(figure, picked).map((dimension) => ({ dimension })),
    ];
  });

  viewport.overlay(() => {
    const [working, projection, open] = [editor.inHand.value, editor.projection.value, entry.open.value];
    if (!working || !projection) return nothing;
    const curves = open ? { ...working.figure.curves, ...open.landmarks } : working.figure.curves;
    // A label must not catch the click of a tool that places points.
    const isLive = document.editable.value && LABEL_TOOLS.has(tools.active.value?.id ?? '');
    const place = (size: Size): Placed[] => {
      const moved = size.id && moving.value?.id === size.id && { labelAt: moving.value.labelAt };
      const layout = layOutInSight(viewport, { curves, projection }, { ...size.dimension, ...moved });
      return layout ? [{ ...size, layout, pixel: projection.pixelOf(layout.label) }] : [];
    };
    const [typing] = open ? place(open) : [];
    const others = sizes.value.filter(({ id }) => !id || id !== open?.id).flatMap(place);
    const all = uncrowded(typing ? [typing, ...others] : others);

    const unit = document.units.value;
    const label = (size: Placed) => {
      const text = textOf(curves, size.dimension, unit);
      const { down, move, up, click } = handlersFor(size);
      const look = lookOf(size, working.solved?.conflicting);
      return html`<button
        type="button"
        class="pinned chip sketch-size ${look}"
        aria-label="${constraintLabels[size.dimension.kind]} ${text}"
        ?disabled=${!isLive}
        ?data-drags=${size.id !== undefined}
        ${pinnedAt(size.pixel)}
        @pointerdown=${down}
        @pointermove=${move}
        @pointerup=${up}
        @pointercancel=${up}
        @click=${click}
      >
        ${text}
      </button>`;
    };
    const keyOf = ({ id, dimension }: Size) => id ?? `free ${dimension.a.curve}`;
    const lines = all.flatMap(({ id, layout }) => (id ? layout.lines : []));
    return html`<svg class="sketching">
        ${lines.map((line) => path('size-line', line.map(projection.pixelOf)))}
      </svg>
      ${repeat(
        all.filter((size) => size !== typing),
        keyOf,
        label,
      )}
      ${typing && open ? keyed(open, html`<div class="pinned" ${pinnedAt(viewport.placeFor(typing.pixel, HALF.box))}>${entry.view(open)}</div>`) : nothing}`;
  });
}
