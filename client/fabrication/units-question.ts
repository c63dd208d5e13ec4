/** Asks an editor for the units of a mesh file, when the default units make the mesh very small or very large. */
import { computed, effect } from '@preact/signals-core';
import { html, nothing } from 'lit';
import * as z from 'zod';
import { isPlausibleSize, likelierUnits, sizeText } from '../../shared/fabrication/plausible-size.ts';
import { boundsAround, longestSideOf } from '../../shared/geometry/bounds.ts';
import type { LengthUnit } from '../../shared/geometry/units.ts';
import { fieldsOf, type FeatureOf } from '../../shared/history/feature.ts';
import { findFeature } from '../../shared/history/history.ts';
import type { BodyModel } from '../../shared/protocol/model.ts';
import { button } from '../ui/button.ts';
import { storedSignal } from '../ui/stored.ts';
import type { Workspace } from '../workspace/workspace.ts';
import './units-question.css';

const MOST_REMEMBERED = 200;

const unitsField = fieldsOf('mesh').get('units');
export const unitLabels = unitsField?.control === 'choice' ? unitsField.options : {};

/** The ids of the meshes that this browser has answered for. */
const answered = storedSignal('mesh-units', z.array(z.string()), []);

function lengthOf({ faces }: BodyModel): number {
  const bounds = boundsAround(faces.map(({ positions }) => positions));
  return bounds ? longestSideOf(bounds) : 0;
}

/** Changes a mesh's units, and fits the view once it has its new size. */
export function setUnits(
  { document, model, commands }: Workspace,
  feature: FeatureOf<'mesh'>,
  units: LengthUnit,
): void {
  answered.value = [...answered.peek(), feature.id].slice(-MOST_REMEMBERED);
  if (units === feature.units) return;
  const hashNow = () => model.value.bodies.find(({ id }) => id === feature.id)?.faces[0]?.hash;
  const before = hashNow();
  document.apply([{ op: 'set', id: feature.id, fields: { units } }]);
  const stop = effect(() => {
    if (hashNow() === before) return;
    stop();
    queueMicrotask(() => commands.run('fit'));
  });
}

export function askAboutUnits(workspace: Workspace): void {
  const { document, model, feed, viewport } = workspace;
  const doubtful = computed(() => {
    for (const body of model.value.bodies) {
      const feature = findFeature(document.history.value, body.id, 'mesh');
      if (!feature || answered.value.includes(feature.id)) continue;
      const size = lengthOf(body);
      if (!isPlausibleSize(size)) return { feature, size };
    }
    return undefined;
  });

  viewport.overlay(() => {
    if (!document.editable.value || !feed.settled.value || !doubtful.value) return nothing;
    const { feature, size } = doubtful.value;
    const readings = [...likelierUnits(size, feature.units), { units: feature.units, size }];
    const choices = readings.map((reading, i) =>
      button({
        label: `${unitLabels[reading.units]}: ${sizeText(reading.size)}`,
        look: i === 0 ? 'primary' : 'outlined',
        run: () => setUnits(workspace, feature, reading.units),
      }),
    );
    return html`<section class="units-question surface stack" aria-label="File units">
      <p><strong>${feature.name}</strong> came in ${sizeText(size)} long. What units is its file in?</p>
      <div class="row">${choices}</div>
    </section>`;
  });
}
