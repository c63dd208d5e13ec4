/** Shows why a feature failed, with buttons that repair it: values that build, and candidates for a lost pick. */
import { html, nothing } from 'lit';
import { Crosshair, Unlink } from 'lucide';
import { project } from '../../shared/geometry/camera.ts';
import { fieldsOf } from '../../shared/history/feature.ts';
import type { TopoRef } from '../../shared/history/references.ts';
import type { BrokenPick } from '../../shared/protocol/model.ts';
import { button } from '../ui/button.ts';
import { icon } from '../ui/icon.ts';
import { sizeText } from '../ui/quantity-text.ts';
import { pinnedAt } from '../ui/styled.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { FeatureEditor, Subject } from './feature-editor.ts';
import { elementLabel } from './labels.ts';
import { toggled, without } from './picks.ts';

const MOST_CANDIDATES = 4;

/** Without a replacement, it only removes the broken entry from a field that takes several picks. */
function replace(
  editor: FeatureEditor,
  { type, fields }: Subject,
  pick: BrokenPick,
  replacement?: TopoRef,
): void {
  const field = fieldsOf(type).get(pick.field);
  if (field?.control !== 'pick' || (!field.many && !replacement)) return;
  const rest = without(field, fields[pick.field], pick.key ?? '');
  const isHeld = field.many && replacement && replacement.name in (rest as object);
  editor.set({ [pick.field]: replacement && !isHeld ? toggled(field, rest, replacement) : rest });
}

function brokenPickView(
  { document, selection }: Workspace,
  editor: FeatureEditor,
  subject: Subject,
  pick: BrokenPick,
) {
  const candidate = (ref: TopoRef, index: number) => {
    const [show, hide] = [() => selection.hover(ref), () => selection.hover(undefined)];
    const use = () => {
      hide();
      replace(editor, subject, pick, ref);
    };
    return html`<span @pointerenter=${show} @pointerleave=${hide} @focusin=${show} @focusout=${hide}>
      ${button({ label: `Use ${index + 1}: ${elementLabel(document, ref)}`, look: 'outlined', run: use })}
    </span>`;
  };
  const pickAgain = () => {
    replace(editor, subject, pick);
    editor.picking.value = pick.field;
  };
  return html`<div class="remedies" role="group" aria-label="The ${pick.why} ${pick.ref.kind}">
    ${pick.candidates.slice(0, MOST_CANDIDATES).map(candidate)}
    ${button({ label: `Pick the ${pick.ref.kind} again`, icon: Crosshair, look: 'outlined', run: pickAgain })}
  </div>`;
}

function valueRemedy(
  { document }: Workspace,
  editor: FeatureEditor,
  { type }: Subject,
  key: string,
  value: number,
) {
  const field = fieldsOf(type).get(key);
  if (field?.control !== 'quantity') return nothing;
  const unit = document.units.value;
  const label = `Use ${field.label.toLowerCase()} ${sizeText(value, field.measure, unit)}`;
  return html`<div class="remedies">
    ${button({ label, look: 'outlined', run: () => editor.set({ [key]: value }) })}
  </div>`;
}

export function remediesView(workspace: Workspace, editor: FeatureEditor, subject: Subject) {
  const { report, remedies } = workspace.model.value;
  const status = report.features.find(({ id }) => id === subject.id);
  if (!status?.message || status.status === 'suppressed') return nothing;
  const { picks = [], values = {} } = (workspace.document.editable.value && remedies[subject.id]) || {};
  return html`<p class="note ${status.status}" role="alert">${status.message}</p>
    ${Object.entries(values).map(([key, value]) => valueRemedy(workspace, editor, subject, key, value))}
    ${picks.map((pick) => brokenPickView(workspace, editor, subject, pick))}`;
}

/** On the canvas: where each lost pick was, and the numbers of its candidates. */
export function lostPicksView({ model, viewport }: Workspace, editor: FeatureEditor) {
  const subject = editor.subject.value;
  const picks = (subject && model.value.remedies[subject.id]?.picks) ?? [];
  if (!subject || picks.length === 0) return nothing;
  const camera = viewport.camera.value;
  const number = (pick: BrokenPick, ref: TopoRef, index: number) =>
    ref.at &&
    html`<button
      type="button"
      class="pinned chip"
      aria-label="Use candidate ${index + 1}"
      ${pinnedAt(project(camera, ref.at))}
      @click=${() => replace(editor, subject, pick, ref)}
    >
      ${index + 1}
    </button>`;
  return picks.map(
    (pick) =>
      html`${pick.ref.at && html`<div class="pinned lost-pick" ${pinnedAt(project(camera, pick.ref.at))}><span class="chip">${icon(Unlink)} The ${pick.ref.kind} was here</span></div>`}
      ${pick.candidates.slice(0, MOST_CANDIDATES).map((ref, index) => number(pick, ref, index))}`,
  );
}
