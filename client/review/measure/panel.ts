/** The measure panel. One tap gives the sizes of a face or an edge, and a second tap gives the distance or the angle. */
import { computed, signal } from '@preact/signals-core';
import { html, nothing, svg } from 'lit';
import { project } from '../../../shared/geometry/camera.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { ElementHit } from '../../../shared/ink/picking.ts';
import { between, type Relation } from '../../../shared/review/between.ts';
import {
  edgeMeasurand,
  faceMeasurand,
  pointMeasurand,
  type Measurand,
  type Reading,
} from '../../../shared/review/measurands.ts';
import { pathThrough } from '../../ink/paths.ts';
import { highlight, TINTS } from '../../scene/highlights.ts';
import { shapesOf } from '../../scene/shapes.ts';
import { reactive, type View } from '../../ui/reactive.ts';
import { pinnedAt } from '../../ui/styled.ts';
import { palette } from '../../ui/theme.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { lendPointer } from '../lend-pointer.ts';
import { tapTool } from '../tap-tool.ts';
import './measure.css';
import { figures, readingText } from './readings.ts';
import { totalsView } from './totals.ts';

const PROMPTS = [
  'Tap a face, an edge or a corner.',
  'Tap another to measure between.',
  'Tap to measure something else.',
];

function measurandOf(hit: ElementHit): Measurand {
  if (hit.body.kind === 'mesh') return pointMeasurand('Point on a mesh', hit.point);
  if ('face' in hit) return faceMeasurand(hit.face, hit.point);
  return 'edge' in hit ? edgeMeasurand(hit.edge, hit.point) : pointMeasurand('Corner', hit.point);
}

function dimensionLine({ viewport, document }: Workspace, { span, readings: [reading] }: Relation) {
  const [from, to] = [project(viewport.camera.value, span[0]), project(viewport.camera.value, span[1])];
  return html`<svg class="ruler" aria-hidden="true">
      <path d=${pathThrough([from, to])} />
      ${[from, to].map(([x, y]) => svg`<circle cx=${x} cy=${y} r="4" />`)}
    </svg>
    <span class="pinned chip ruler-label" ${pinnedAt(v2.midpoint(from, to))}>
      ${reading && html`<small>${reading.label}</small> ${readingText(reading, document.units.value)}`}
    </span>`;
}

export function createPanel(workspace: Workspace): View {
  const { commands, drawer, viewport, model, sketches, document } = workspace;
  const isOpen = computed(() => drawer.open.value === 'measure');
  const hits = signal<readonly ElementHit[]>([]);
  const clear = () => void (hits.value = []);
  const measurands = computed(() => hits.value.map(measurandOf));
  const relation = computed((): Relation | undefined => {
    const [first, second] = measurands.value;
    if (first && second) return between(first, second);
    return first && { readings: first.readings, span: [first.tapped, first.tapped] };
  });

  const tool = tapTool(workspace, 'Measure', (hit) => {
    hits.value = !hit ? [] : hits.peek().length === 1 ? [...hits.peek(), hit] : [hit];
  });
  lendPointer(workspace, () => (isOpen.value ? tool : undefined));
  // A measurement is cleared when the model changes, so that it is never out of date.
  computed(() => isOpen.value && model.value).subscribe(clear);

  highlight(viewport, TINTS.selected, () =>
    hits.value
      .filter(({ body }) => body.kind !== 'mesh')
      .map(({ ref }) => ({ ...shapesOf(ref, model.value, sketches), color: palette.value.highlight })),
  );
  viewport.overlay(() => (relation.value ? dimensionLine(workspace, relation.value) : nothing));

  const group = (title: string, readings: readonly Reading[]) =>
    html`<section class="stack" aria-label=${title}>
      <h3>${title}</h3>
      ${figures(readings.map((reading) => [reading.label, readingText(reading, document.units.value)]))}
    </section>`;

  return () => {
    if (model.value.bodies.length === 0) return html`<p class="muted">There is nothing to measure yet.</p>`;
    const picked = measurands.value;
    return html`<div class="stack review measure">
      <div class="row prompt">
        <p class="grow" role="status">${PROMPTS[picked.length]}</p>
        ${commands.button(commands.get('section')!, { label: 'Cut open', compact: false })}
      </div>
      ${picked.length > 1 && relation.value ? group('Between the two', relation.value.readings) : nothing}
      ${picked.map(({ noun, readings }) => group(noun, readings))} ${reactive(() => totalsView(workspace))}
    </div>`;
  };
}
