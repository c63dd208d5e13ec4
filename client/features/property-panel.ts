/** A feature's fields as controls. It follows from the schema, so a new type of feature needs nothing here. */
import { batch } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { ref } from 'lit/directives/ref.js';
import { X } from 'lucide';
import type { Quantity } from '../../shared/geometry/expression.ts';
import { fieldsOf, isInUse, type Feature } from '../../shared/history/feature.ts';
import type { FieldInfo } from '../../shared/history/fields.ts';
import { button } from '../ui/button.ts';
import { formRow, select, toggle } from '../ui/form-controls.ts';
import { icon } from '../ui/icon.ts';
import { quantityInput } from '../workspace/quantity-input.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { iconOf } from './catalogue.ts';
import type { FeatureEditor, Subject } from './feature-editor.ts';
import { pickControl } from './pick-control.ts';
import { positionAfterChoice } from './placement.ts';
import { remediesView } from './remedies.ts';

function control(
  workspace: Workspace,
  editor: FeatureEditor,
  subject: Subject,
  key: string,
  field: FieldInfo,
) {
  const { document } = workspace;
  const common = {
    label: field.label,
    disabled: !document.editable.value,
    commit: (value: unknown) => editor.set({ [key]: value }),
  };
  const value = subject.fields[key];
  switch (field.control) {
    case 'quantity': {
      const preview = (typed: Quantity) =>
        (editor.trial.value = typed === value ? undefined : { [key]: typed });
      const stored = typeof value === 'number' || typeof value === 'string' ? (value as Quantity) : 0;
      const { disabled, commit } = common;
      return formRow(
        field.label,
        quantityInput({ document, field, value: stored, disabled, commit, preview }),
      );
    }
    case 'choice': {
      const choosePosition = (position: string) =>
        batch(() => {
          editor.set(positionAfterChoice(subject, position, workspace));
          editor.pickNext();
        });
      const commit = key === 'position' ? choosePosition : common.commit;
      const chosen = String(value ?? Object.keys(field.options)[0]);
      return formRow(field.label, select({ ...common, commit, value: chosen, options: field.options }));
    }
    case 'toggle':
      return formRow(field.label, toggle({ ...common, value: value === true }));
    case 'pick':
      return pickControl(workspace, editor, subject, key, field);
    case 'none':
      return nothing;
  }
}

/** A pattern's second count and spacing mean nothing until it has a second direction. */
function isShown({ type, fields }: Subject, key: string, field: FieldInfo): boolean {
  const isSecondSize = type === 'linearPattern' && (key === 'secondCount' || key === 'secondDistance');
  return isSecondSize ? fields.secondDirection !== undefined : isInUse(fields as Feature, field);
}

/** With a mouse, a size can be typed straight away. On a touch screen that would open a keyboard over the preview. */
function focusFirstSize(panel?: Element): void {
  if (matchMedia('(pointer: fine)').matches)
    queueMicrotask(() => panel?.querySelector<HTMLElement>('.text-input input')?.focus());
}

function footer(editor: FeatureEditor, isNew: boolean) {
  if (isNew)
    return html`<footer>
      ${button({ label: 'Cancel', look: 'outlined', run: () => editor.close() })}
      ${button({ label: 'Add', look: 'primary', disabled: !editor.feature.value, run: () => editor.finish() })}
    </footer>`;
  if (!editor.picking.value) return nothing;
  return html`<footer>
    ${button({ label: 'Done picking', look: 'primary', run: () => (editor.picking.value = undefined) })}
  </footer>`;
}

export function propertyPanel(workspace: Workspace, editor: FeatureEditor) {
  const subject = editor.subject.value;
  if (!subject) return nothing;
  const { type, fields, isNew } = subject;
  const onKey = (event: KeyboardEvent) => {
    const input = event.target instanceof HTMLInputElement ? event.target : undefined;
    if (event.key === 'Enter' && input?.validity.valid) editor.finish();
    if (event.key === 'Escape' && isNew && !(event.target instanceof HTMLSelectElement)) editor.close();
  };
  // In a read-only room the controls are disabled, so the panel itself takes the focus and the keys can scroll it.
  return keyed(
    subject.id,
    html`<section
      class="card surface properties"
      aria-label="Properties"
      @keydown=${onKey}
      ${ref(isNew ? focusFirstSize : undefined)}
    >
      <header>
        ${icon(iconOf(fields as Feature))}
        <h2 class="grow clipped">${String(fields.name ?? '')}</h2>
        ${button({ label: 'Close properties', icon: X, compact: true, run: () => editor.close() })}
      </header>
      <div class="card-body" tabindex=${workspace.document.editable.value ? nothing : 0}>
        ${remediesView(workspace, editor, subject)}
        ${[...fieldsOf(type)].map(([key, field]) => (isShown(subject, key, field) ? control(workspace, editor, subject, key, field) : nothing))}
      </div>
      ${footer(editor, isNew)}
    </section>`,
  );
}
