/** The size, surface, volume and mass of what is on the canvas. */
import { html, nothing } from 'lit';
import * as z from 'zod';
import { sum } from '../../../shared/collections.ts';
import { boundsAround } from '../../../shared/geometry/bounds.ts';
import { formatLength } from '../../../shared/geometry/units.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { DisplayUnit } from '../../../shared/history/history.ts';
import { fail } from '../../../shared/result.ts';
import { densities, gramsOf, volumesByMaterial, type Material } from '../../../shared/review/materials.ts';
import { formRow, select } from '../../ui/form-controls.ts';
import { measureText } from '../../ui/quantity-text.ts';
import { storedSignal } from '../../ui/stored.ts';
import { textInput } from '../../ui/text-input.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { figures } from './readings.ts';

const GRAMS_PER = { kg: 1000, lb: 453.59237 };
const massFormat = new Intl.NumberFormat('en', { maximumSignificantDigits: 4, useGrouping: false });
const density = storedSignal('density', z.number().positive(), densities.PLA);

function massText(grams: number, unit: DisplayUnit): string {
  const metric =
    grams < GRAMS_PER.kg ? `${massFormat.format(grams)} g` : `${massFormat.format(grams / GRAMS_PER.kg)} kg`;
  return unit === 'in' ? `${massFormat.format(grams / GRAMS_PER.lb)} lb (${metric})` : metric;
}

function setDensity(text: string) {
  const value = Number(text.replace(',', '.'));
  if (!Number.isFinite(value) || value <= 0)
    return fail('The density must be a number above zero, such as 1.24.');
  density.value = value;
  return undefined;
}

/** The material choice for bodies that have no listed material. */
function materialRows(label: string) {
  const named = Object.entries(densities).find(([, typical]) => typical === density.value)?.[0];
  const names = [...Object.keys(densities), ...(named ? [] : ['Other'])];
  const choice = select({
    label,
    value: named ?? 'Other',
    options: Object.fromEntries(names.map((name) => [name, name])),
    commit: (name) => (density.value = densities[name as Material]),
  });
  return [
    formRow(label, choice),
    formRow(
      'Density',
      textInput({ label: 'Density', value: String(density.value), commit: setDensity }, 'g/cm³'),
    ),
  ];
}

export function totalsView({ bodies, model, document }: Workspace) {
  const [shown, unit] = [bodies.value, document.units.value];
  const { report } = model.value;
  const isWhole = shown.length === model.value.bodies.length;
  const bounds = isWhole
    ? report.bounds
    : boundsAround(shown.flatMap(({ faces }) => faces.map(({ positions }) => positions)));
  const sides = bounds ? v3.sub(bounds[1], bounds[0]) : v3.ZERO;
  const area = sum(shown, (body) => body.area);
  const volume = sum(shown, (body) => body.volume);
  const volumes = volumesByMaterial(shown, document.history.value.bodies);
  const grams = sum([...volumes], ([material, share]) =>
    gramsOf(share, material ? densities[material] : density.value),
  );
  const listed = [...volumes.keys()].filter((material) => material !== undefined);
  const mass = massText(grams, unit) + (listed.length > 0 ? `, in ${listed.join(', ')}` : '');
  return html`<section class="stack" aria-label="Whole part">
    <h3>${isWhole ? 'Whole part' : 'The bodies that are shown'}</h3>
    ${figures([
      ['Size', `${sides.map((side) => formatLength(side, unit)).join(' × ')} ${unit}`],
      ['Surface', measureText(area, 2, unit)],
      ['Volume', measureText(volume, 3, unit)],
      ['Mass', mass],
    ])}
    ${volumes.has(undefined) ? materialRows(listed.length > 0 ? 'The rest' : 'Material') : nothing}
    ${report.valid ? nothing : html`<p class="note warning">The part has faults, so its volume and mass may be wrong.</p>`}
  </section>`;
}
