/** Shows what a hole or a primitive is tied to, as dimension lines on the canvas, with a handle that moves it. */
import { html, nothing } from 'lit';
import { distanceFrom, pointAtDistances } from '../../../shared/geometry/baselines.ts';
import { project, rayThrough } from '../../../shared/geometry/camera.ts';
import { Scope, type Quantity } from '../../../shared/geometry/expression.ts';
import { intersectPlane } from '../../../shared/geometry/frame.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { fieldValue, type Feature } from '../../../shared/history/feature.ts';
import { roundCoordinate } from '../../../shared/ink/round-size.ts';
import type { Placement } from '../../../shared/protocol/model.ts';
import { pathThrough } from '../../ink/paths.ts';
import { followPress, pixelOf } from '../../ui/follow-press.ts';
import { sizeText } from '../../ui/quantity-text.ts';
import { pinnedAt } from '../../ui/styled.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { FeatureEditor } from '../feature-editor.ts';
import { precisionOf } from '../precision.ts';

const SIZE_KEYS = { point: ['offsetX', 'offsetY'], edges: ['firstDistance', 'secondDistance'] } as const;
/**
 * A label sits at `share` of its dimension line. If the line is shorter than `room` pixels, the label goes `beyond` its
 * far end, where it does not cover the handles.
 */
const LABEL = { share: 0.6, room: 110, beyond: 36, halfWidth: 30 };

interface Dimension {
  readonly key: string;
  readonly quantity: Quantity;
  readonly value: number;
}

function dimensionsOf(feature: Feature, { from }: Placement, { document }: Workspace) {
  const scope = new Scope(document.history.value.variables);
  const [first, second] = SIZE_KEYS[from].map((key): Dimension | undefined => {
    const quantity = (fieldValue(feature, key) ?? 0) as Quantity;
    const value = scope.evaluate(quantity, 'length');
    return value.ok ? { key, quantity, value: value.value } : undefined;
  });
  return first && second && ([first, second] as const);
}

/** A drag changes the distances and keeps what they are measured from. It leaves an expression as it is. */
function startDrag(
  workspace: Workspace,
  editor: FeatureEditor,
  placement: Placement,
  dimensions: readonly Dimension[],
  down: PointerEvent,
): void {
  const camera = workspace.viewport.camera.peek();
  const grabbed = project(camera, placement.origin);
  (down.currentTarget as HTMLElement).setPointerCapture(down.pointerId);
  followPress(down, {
    move(event) {
      const pixel = v2.add(grabbed, v2.sub(pixelOf(event), pixelOf(down)));
      const point = intersectPlane(rayThrough(camera, pixel), placement);
      if (!point) return;
      const values = dimensions.flatMap(({ key, quantity }, index) => {
        const distance = distanceFrom(placement.baselines[index]!, point);
        return typeof quantity === 'number'
          ? [[key, roundCoordinate(distance, 0, precisionOf(workspace))] as const]
          : [];
      });
      if (values.some(([key, value]) => editor.trial.peek()?.[key] !== value))
        editor.trial.value = Object.fromEntries(values);
    },
    end: (isLifted) => editor.endTrial(isLifted),
  });
}

/** The position of the panel's feature as the canvas shows it, in pixels. Undefined unless it is tied to something. */
function layoutOf(workspace: Workspace, editor: FeatureEditor) {
  const feature = editor.feature.value;
  const placement = feature && workspace.model.value.placements?.[feature.id];
  if (!feature || !placement || placement.from !== fieldValue(feature, 'position')) return undefined;
  const dimensions = dimensionsOf(feature, placement, workspace);
  if (!dimensions) return undefined;
  const camera = workspace.viewport.camera.value;
  const origin = pointAtDistances(placement.baselines, [dimensions[0].value, dimensions[1].value]);
  const centre = project(camera, origin);
  const lines = dimensions.flatMap(({ quantity, value }, index) => {
    if (value === 0) return [];
    const baseline = placement.baselines[index]!;
    const foot = project(camera, v3.addScaled(origin, baseline.direction, -value));
    const beyond = v2.addScaled(foot, v2.normalize(v2.sub(foot, centre)), LABEL.beyond);
    const labelAt = v2.distance(foot, centre) < LABEL.room ? beyond : v2.lerp(centre, foot, LABEL.share);
    return [{ quantity, foot, labelAt, base: project(camera, baseline.origin) }];
  });
  return { placement, dimensions, centre, lines, anchor: project(camera, placement.baselines[0].origin) };
}

/** The right end of each label, which other things on the canvas must keep clear of. */
export const positionLabelEnds = (workspace: Workspace, editor: FeatureEditor): Vec2[] =>
  layoutOf(workspace, editor)?.lines.map(({ labelAt }) => v2.add(labelAt, [LABEL.halfWidth, 0])) ?? [];

export function positionView(workspace: Workspace, editor: FeatureEditor) {
  const layout = layoutOf(workspace, editor);
  if (!layout) return nothing;
  const { placement, dimensions, centre, lines, anchor } = layout;
  const unit = workspace.document.units.value;
  const dimensionLine = ({ quantity, foot, labelAt, base }: (typeof lines)[number]) =>
    html`<svg class="position-lines" aria-hidden="true">
        <path d=${pathThrough([centre, foot])} />
        <path class="extension" d=${pathThrough([foot, base])} />
        <circle cx=${foot[0]} cy=${foot[1]} r="2.5" />
      </svg>
      <span class="pinned chip position-label" aria-hidden="true" ${pinnedAt(labelAt)}
        >${sizeText(quantity, 'length', unit)}</span
      >`;
  const canDrag =
    workspace.document.editable.value && dimensions.some(({ quantity }) => typeof quantity === 'number');
  // Hidden from assistive technology, for which the panel has the same fields.
  return html`${lines.map(dimensionLine)}
  ${placement.from === 'point' ? html`<div class="pinned position-anchor" aria-hidden="true" ${pinnedAt(anchor)}></div>` : nothing}
  ${
    canDrag
      ? html`<div
          class="pinned position-handle"
          aria-hidden="true"
          ${pinnedAt(centre)}
          @pointerdown=${(event: PointerEvent) => startDrag(workspace, editor, placement, dimensions, event)}
        ></div>`
      : nothing
  }`;
}
