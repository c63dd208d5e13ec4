/** Shows the faults and the units of each imported mesh, and offers a repair with a report of its changes. */
import { html, nothing } from 'lit';
import { Stethoscope, Undo2, Wrench } from 'lucide';
import type { MeshFaults } from '../../shared/fabrication/analyses.ts';
import { faultsOf, type MeshCheck, type RepairAccount } from '../../shared/fabrication/mesh-check.ts';
import type { LengthUnit } from '../../shared/geometry/units.ts';
import type { FeatureOf } from '../../shared/history/feature.ts';
import { findFeature } from '../../shared/history/history.ts';
import { counted } from '../../shared/plural.ts';
import { button } from '../ui/button.ts';
import { formRow, select } from '../ui/form-controls.ts';
import { styled } from '../ui/styled.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { Analysis } from './analysis.ts';
import { faultColors, markFaults } from './fault-marks.ts';
import { amount } from './figures.ts';
import type { Section } from './section.ts';
import { setUnits, unitLabels } from './units-question.ts';

const faultLabels: Record<keyof typeof faultColors, string> = {
  openEdges: 'Open edges (holes and cracks)',
  nonManifoldEdges: 'Edges of three or more triangles',
  flippedTriangles: 'Flipped triangles',
  degenerateTriangles: 'Triangles without area',
  shells: 'Separate shells',
};

function faultList(check: MeshCheck): unknown {
  const kinds = (Object.keys(faultLabels) as (keyof typeof faultLabels)[]).filter(
    (kind) => check[kind] > (kind === 'shells' ? 1 : 0),
  );
  const line = (kind: keyof typeof faultLabels) =>
    html`<li class="row">
      <i class="swatch" ${styled({ background: faultColors[kind] })}></i>
      <span class="grow">${faultLabels[kind]}</span>${check[kind].toLocaleString('en')}
    </li>`;
  return kinds.length > 0
    ? html`<ul class="plain-list" aria-label="Faults">
        ${kinds.map(line)}
      </ul>`
    : nothing;
}

const accountView = ({ changes, unmended }: RepairAccount) => [
  changes.length > 0
    ? html`<ul class="account" aria-label="What the repair changed">
        ${changes.map((change) => html`<li>${change}</li>`)}
      </ul>`
    : html`<p class="muted">The repair changed nothing.</p>`,
  unmended.map((fault) => html`<p class="note error">${fault}</p>`),
];

function controls(workspace: Workspace, feature: FeatureOf<'mesh'>, isSound: boolean): unknown {
  const { document } = workspace;
  if (!document.editable.value)
    return isSound ? nothing : html`<p class="muted">Someone with an edit link can repair it.</p>`;
  const run = () => document.apply([{ op: 'set', id: feature.id, fields: { repaired: !feature.repaired } }]);
  const label = 'File units';
  const commit = (units: LengthUnit) => setUnits(workspace, feature, units);
  return [
    formRow(label, select({ label, options: unitLabels, value: feature.units, commit })),
    feature.repaired
      ? button({ label: 'Undo repair', icon: Undo2, look: 'outlined', run })
      : button({ label: 'Repair', icon: Wrench, look: isSound ? 'outlined' : 'primary', run }),
  ];
}

function meshView(workspace: Workspace, { feature: id, check, repair }: MeshFaults): unknown {
  const feature = findFeature(workspace.document.history.value, id, 'mesh');
  const isSound = faultsOf(check).length === 0;
  const volume = check.openEdges === 0 ? ` · ${amount(workspace, 'volume', check.volume)}` : '';
  return html`<div class="mesh stack">
    <div>
      <p class="row">
        <strong class="grow clipped">${feature?.name ?? 'Mesh'}</strong>
        <span class="tag ${isSound ? 'good' : 'error'}">${isSound ? 'Sound' : 'Has faults'}</span>
      </p>
      <p class="muted">${counted(check.triangles, 'triangle')}${volume}</p>
    </div>
    ${faultList(check)} ${repair ? accountView(repair) : nothing}
    ${feature ? controls(workspace, feature, isSound) : nothing}
  </div>`;
}

export const meshSection: Section = {
  label: 'Mesh check',
  icon: Stethoscope,
  applies: ({ model }) => model.value.bodies.some(({ kind }) => kind === 'mesh'),
  create(context) {
    const faults = new Analysis<MeshFaults[]>(context, '/mesh-faults');
    markFaults(context.workspace.viewport, () => faults.value ?? []);
    return () => faults.show((meshes) => meshes.map((mesh) => meshView(context.workspace, mesh)));
  },
};
