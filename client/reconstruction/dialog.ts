/** Shows the solid that was made from a drawing, lets the user correct the views, and adds the result to the room. */
import { computed, signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { angleOf, otherAngle, viewNames, viewsOf, type ViewName } from '../../shared/drawing/views.ts';
import type { Edit } from '../../shared/history/edits.ts';
import { nextName } from '../../shared/history/history.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import { counted } from '../../shared/plural.ts';
import type { Reconstruction } from '../../shared/protocol/jobs/drawing-jobs.ts';
import { checkUploadSize } from '../room/upload.ts';
import { fitOnceBuilt } from '../scene/auto-fit.ts';
import { button } from '../ui/button.ts';
import { openDialog } from '../ui/dialog.ts';
import { select } from '../ui/form-controls.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { Rebuild, type Subject } from './rebuild.ts';
import './reconstruction.css';
import { sheetPicture } from './sheet-picture.ts';

const LABELS = { front: 'Front', top: 'Top', bottom: 'Bottom', right: 'Right', left: 'Left' } as const;
const ANGLES = { first: 'First angle', third: 'Third angle' } as const;

/** Adds the features in one undo step, and suppresses the sketches that were used as views. */
function addToRoom(workspace: Workspace, { features }: Reconstruction, views: readonly FeatureId[]): void {
  const history = workspace.document.history.peek();
  const all = [...history.features];
  const added = features.map((feature): Edit => {
    const name = nextName({ ...history, features: all }, feature.name.replace(/ \d+$/, ''));
    all.push({ ...feature, name });
    return { op: 'add', feature: all.at(-1)! };
  });
  workspace.document.apply([
    ...views.map((id): Edit => ({ op: 'set', id, fields: { suppressed: true } })),
    ...added,
  ]);
  fitOnceBuilt(workspace, features.at(-1)?.id);
}

function outcome({ match, warnings, features }: Reconstruction) {
  const count = features.filter(({ type }) => type === 'extrude' || type === 'revolve').length;
  const summary = match
    ? `The solid matches the drawing, in ${counted(count, 'feature')}.`
    : 'This comes in as a flat sketch. For a solid, mark two or three views.';
  return html`${warnings.map((warning) => html`<p class="note warning">${warning}</p>`)}
  ${warnings.length === 0 ? html`<p class="note ${match ? 'good' : ''}">${summary}</p>` : nothing}
  ${
    match && !match.isComplete
      ? html`<p class="sheet-key">
          <span class="projected">The solid</span><span class="unexplained">Drawn, but not explained</span>
          <span class="surplus">Not in the drawing</span>
        </p>`
      : nothing
  }`;
}

function status({ feed }: Workspace, rebuild: Rebuild) {
  if (rebuild.failure.value) return html`<p class="note error">${rebuild.failure.value}</p>`;
  if (rebuild.result.value) return outcome(rebuild.result.value);
  if (!rebuild.request.value) return nothing;
  const { stage = 'Reading the drawing', fraction } = feed.status.value;
  return html`<div class="row sheet-progress">
    <span class="muted">${stage}…</span
    ><progress aria-label="Progress" value=${fraction ?? nothing}></progress>
    ${button({ label: 'Stop', look: 'outlined', run: () => rebuild.cancel() })}
  </div>`;
}

export async function openDrawing(workspace: Workspace, subject: Subject): Promise<void> {
  if ('file' in subject) checkUploadSize(subject.file);
  const rebuild = new Rebuild(workspace.api, subject);
  const { survey, layout, result, request } = rebuild;
  const marking = signal<ViewName>('front');
  const picture = computed(
    () => survey.value && sheetPicture(survey.value, (box) => rebuild.assign(marking.peek(), box)),
  );

  const corrections = () => {
    const angle = angleOf(layout.value);
    const marker = (name: ViewName) =>
      button({ label: LABELS[name], pressed: marking.value === name, run: () => (marking.value = name) });
    return html`<div class="row sheet-tools">
      <span class="muted">Tap or drag round a figure to mark it as</span>${viewNames.map(marker)}
      ${select({
        label: 'Projection',
        options: ANGLES,
        value: angle ?? 'third',
        disabled: !angle,
        commit: () => rebuild.correct(otherAngle(layout.peek())),
      })}
    </div>`;
  };

  const footer = (close: () => void) => {
    const isSolid = viewsOf(layout.value).length > 1;
    const flatten = () => {
      rebuild.correct({});
      return rebuild.run();
    };
    const accept = () => {
      addToRoom(workspace, result.peek()!, 'sketches' in subject ? subject.sketches : []);
      close();
    };
    const mayAccept = result.value && ('file' in subject || result.value.match);
    return html`<footer>
      ${isSolid && 'file' in subject ? button({ label: 'Use as a flat sketch', run: flatten }) : nothing}
      ${button({ label: 'Cancel', look: 'outlined', run: close })}
      ${
        result.value || request.value || !survey.value
          ? button({ label: 'Add to the room', look: 'primary', disabled: !mayAccept, run: accept })
          : button({ label: 'Rebuild', look: 'primary', run: () => rebuild.run() })
      }
    </footer>`;
  };

  void rebuild.begin();
  await openDialog(
    'file' in subject ? subject.file.name : 'Solid from sketched views',
    (close) =>
      html`${picture.value ? [corrections(), picture.value(layout.value, result.value?.match)] : nothing}
        <div class="stack" role="status">${status(workspace, rebuild)}</div>
        ${footer(close)}`,
    { wide: true },
  );
  rebuild.cancel();
}
