/** A pick field in the property panel: what it holds, a way to pick on the canvas, and a list for the keyboard. */
import { html, nothing } from 'lit';
import { ChevronDown, X } from 'lucide';
import { X_AXIS, Y_AXIS } from '../../shared/history/features/sketch.ts';
import type { PickTarget } from '../../shared/history/fields.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import { faceRef } from '../../shared/protocol/picked-refs.ts';
import type { Selectable } from '../room/selection.ts';
import { button } from '../ui/button.ts';
import { openMenu } from '../ui/menu.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { FeatureEditor, Subject } from './feature-editor.ts';
import { edgeSideLabel, referenceLabel } from './labels.ts';
import { fill } from './pick-tool.ts';
import { edgeRefOf, valueHolding, without, type PickField } from './picks.ts';
import { sketchPointsOf } from './placement.ts';
import { entriesOf, referenceTo, selectableOf, type Reference } from './references.ts';
import { isNeeded, isRequired } from './required-picks.ts';

const MOST_LISTED = 200;
const MOST_ROWS = 6;
const WHEN_EMPTY: Partial<Record<PickTarget, string>> = {
  region: 'Whole sketch',
  body: 'Automatic',
  feature: 'Whole body',
};

/** Lists what the field can hold. Faces and edges are listed only for fields that take no named feature or body. */
function choicesFor(workspace: Workspace, subject: Subject, target: PickTarget): Reference[] {
  const { feed, document, sketches } = workspace;
  const model = feed.undrafted.peek();
  const features = document.beforeRollback.peek();
  const end = features.findIndex(({ id }) => id === subject.id);
  const named = features
    .slice(0, end < 0 ? undefined : end)
    .map(({ id }): Selectable => ({ kind: 'feature', id }));
  const bodies = model.bodies.map(({ id }): Selectable => ({ kind: 'body', id }));
  const elements = model.bodies.flatMap((body): Selectable[] => [
    ...body.faces.slice(0, MOST_LISTED).map((face) => faceRef(body, face)),
    ...body.edges.slice(0, MOST_LISTED).map((edge) => edgeRefOf(body, edge)),
    ...body.vertices.map((vertex) => ({ kind: 'vertex' as const, ...vertex })),
  ]);
  const sketch = subject.fields.sketch as FeatureId | undefined;
  const builtIn: Partial<Record<PickTarget, Reference[]>> = {
    point: sketchPointsOf(workspace).map(({ ref }) => ref),
    plane: (['XY', 'ZX', 'YZ'] as const).map((plane) => ({ kind: 'origin', plane })),
    axis: [
      ...(['X', 'Y', 'Z'] as const).map((axis) => ({ kind: 'origin' as const, axis })),
      ...(sketch ? [X_AXIS, Y_AXIS].map((curve) => ({ kind: 'curve' as const, sketch, curve })) : []),
    ],
  };
  const items = ['face', 'edge', 'element', 'point'].includes(target) ? elements : [...named, ...bodies];
  return [
    ...(builtIn[target] ?? []),
    ...items.flatMap((item) => referenceTo(item, target, model, sketches) ?? []),
  ].slice(0, MOST_LISTED);
}

/** What an empty field means, or a prompt where it must be filled. */
function emptyLabel({ type }: Subject, key: string, field: PickField): string {
  if (!field.many && !isNeeded(type, key, field)) return WHEN_EMPTY[field.of] ?? 'None';
  return (field.of !== 'body' && WHEN_EMPTY[field.of]) || 'Pick…';
}

export function pickControl(
  workspace: Workspace,
  editor: FeatureEditor,
  subject: Subject,
  key: string,
  field: PickField,
) {
  const { document, selection } = workspace;
  const value = subject.fields[key];
  const entries = entriesOf(value, field.many);
  const isPicking = editor.picking.value === key;
  const disabled = !document.editable.value;
  const label = (ref: Reference) => referenceLabel(workspace, ref, field.of);
  const show = (ref?: Reference) =>
    selection.hover(ref && selectableOf(ref, field.of, subject.fields.sketch as FeatureId | undefined));
  const remove = (entry: string) => editor.set({ [key]: without(field, value, entry) });

  const openList = (event: Event) => {
    const items = choicesFor(workspace, subject, field.of).map((ref) => ({
      label: label(ref),
      preview: (isOn: boolean) => show(isOn ? ref : undefined),
      run: () => fill(workspace, editor, key, ref),
    }));
    const clear = {
      label: WHEN_EMPTY[field.of] ?? 'None',
      run: () => editor.set({ [key]: field.many ? valueHolding(field, []) : undefined }),
    };
    openMenu(event.currentTarget as Element, [
      { items: isRequired(subject.type, key) ? [] : [clear] },
      { items },
    ]);
  };
  const [first] = entries;
  const held =
    first &&
    (entries.length === 1
      ? (edgeSideLabel(workspace, subject.id, key) ?? label(first[1]))
      : `${entries.length} picked`);
  const summary = held ?? emptyLabel(subject, key, field);
  const row = ([entry, ref]: [string, Reference]) =>
    html`<li class="row" @pointerenter=${() => show(ref)} @pointerleave=${() => show()}>
      <span class="grow clipped">${label(ref)}</span>
      ${button({ label: `Remove ${label(ref)}`, icon: X, compact: true, run: () => remove(entry) })}
    </li>`;

  return html`<div class="form-row">
      <span>${field.label}</span>
      <span class="pick ${isPicking ? 'picking' : ''}">
        <button
          type="button"
          class="grow clipped ${first ? '' : 'muted'}"
          aria-label="${field.label}: ${summary}"
          aria-pressed=${isPicking}
          ?disabled=${disabled}
          @click=${() => (editor.picking.value = isPicking ? undefined : key)}
        >
          ${summary}
        </button>
        ${button({ label: `${field.label}: choose from a list`, icon: ChevronDown, compact: true, disabled, run: openList })}
      </span>
    </div>
    ${
      isPicking && entries.length > 1
        ? html`<ul class="plain-list picked">
            ${entries.slice(-MOST_ROWS).map(row)}
          </ul>`
        : nothing
    }`;
}
