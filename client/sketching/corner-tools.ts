/** The exact tools that rework curves where they meet: trim, corner fillet and chamfer. */
import { signal } from '@preact/signals-core';
import { html } from 'lit';
import { Scissors } from 'lucide';
import { filterValues } from '../../shared/collections.ts';
import { pixelSize } from '../../shared/geometry/camera.ts';
import { Scope, type Quantity } from '../../shared/geometry/expression.ts';
import { sampleCurve } from '../../shared/geometry/sampling.ts';
import { dimensionField, evaluateField } from '../../shared/history/evaluate.ts';
import { roundSize } from '../../shared/ink/round-size.ts';
import { chamferCorner, filletCorner } from '../../shared/sketching/corners.ts';
import type { Figure } from '../../shared/history/sketch-operands.ts';
import { curveNear, pointNear } from '../../shared/sketching/snap.ts';
import { stretchToTrim, trim } from '../../shared/sketching/trim.ts';
import { quantityInput } from '../workspace/quantity-input.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { toolIcons } from './icons.ts';
import { path } from './overlay-shapes.ts';
import type { PointTool } from './point-placement.ts';

/** Until the user types one, a corner's size is whatever round number shows about this many pixels long. */
const STARTING_PIXELS = 24;

const drawnIn = ({ curves }: Figure) => filterValues(curves, ({ source }) => !source);

const trimTool: PointTool = {
  id: 'trim',
  label: 'Trim',
  icon: Scissors,
  key: 't',
  steps: ['Click the stretch to cut away.'],
  anchor(figure, aim) {
    const near = curveNear(drawnIn(figure), aim);
    return near && { at: near.at, snap: { kind: 'onCurve', to: { curve: near.id } } };
  },
  make: (figure, { at, snap }) => trim(figure, snap!.to.curve, at),
  preview({ curves }, projection, { at, snap }) {
    const id = snap!.to.curve;
    const curve = curves[id]!;
    if (curve.kind === 'point') return undefined;
    return path('going', sampleCurve(curve, ...stretchToTrim(curves, id, curve, at)).map(projection.pixelOf));
  },
};

function cornerTool({ document, viewport }: Workspace, label: string, rework: typeof filletCorner) {
  const typed = signal<Quantity | undefined>(undefined);
  const field = { ...dimensionField('radius'), label };
  const current = () => {
    const pixel = pixelSize(viewport.camera.value);
    return typed.value ?? roundSize(STARTING_PIXELS * pixel, { pixel, units: document.units.value });
  };
  const commit = (value: Quantity) => void (typed.value = value);
  return {
    steps: ['Click a corner.'],
    anchor: (figure, aim) => pointNear(drawnIn(figure), aim),
    make(figure, corner) {
      const quantity = current();
      const size = evaluateField(quantity, field, new Scope(document.history.value.variables));
      return size.ok ? rework(figure, corner.at, { quantity, value: size.value }) : size;
    },
    options: () =>
      html`<label class="row"
        >${label} ${quantityInput({ document, field, value: current(), commit })}</label
      >`,
  } satisfies Partial<PointTool>;
}

export const cornerTools = (workspace: Workspace): PointTool[] => [
  trimTool,
  {
    id: 'corner-fillet',
    label: 'Corner fillet',
    icon: toolIcons.fillet,
    key: 'shift+f',
    ...cornerTool(workspace, 'Radius', filletCorner),
  },
  {
    id: 'corner-chamfer',
    label: 'Corner chamfer',
    icon: toolIcons.chamfer,
    key: 'shift+h',
    ...cornerTool(workspace, 'Distance', chamferCorner),
  },
];
