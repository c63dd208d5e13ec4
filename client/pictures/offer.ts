/** Shows the solid that a run of strokes pictures as a ghost, and replaces what the strokes made with that solid. */
import { equalityDeep } from 'lib0/function';
import { html, nothing, svg, type TemplateResult } from 'lit';
import { boxAround } from '../../shared/geometry/box.ts';
import { puttingNote, type Edit } from '../../shared/history/edits.ts';
import { storedFields } from '../../shared/history/feature.ts';
import type { History } from '../../shared/history/history.ts';
import { groundSeenBy, pixelsOf } from '../../shared/ink/grammar/scene.ts';
import { inkNote } from '../../shared/ink/notes/ink-notes.ts';
import { readPicture, type Picture } from '../../shared/ink/pictures/picture.ts';
import { clamp } from '../../shared/numbers.ts';
import { pathThrough } from '../ink/paths.ts';
import { featuresById } from '../room/room-document.ts';
import { pinnedAt } from '../ui/styled.ts';
import { toast } from '../ui/toasts.ts';
import type { Workspace } from '../workspace/workspace.ts';
import './pictures.css';
import type { InkRun } from './recent-ink.ts';

export interface Offer {
  readonly show: () => TemplateResult | typeof nothing;
}

/** Nobody asked for the offer, so it needs a closer match than the reader itself does. */
const MOST_MISMATCH = 0.15;
const MOST_STROKES = 80;
/** The distances in pixels from the ghost, and from the edges of the canvas. */
const CLEARANCE = { ghost: 44, side: 190, top: 110 };

/** Returns the edits that put the features which the strokes touched back as they were. */
function reversing({ before, touched }: InkRun, history: History): Edit[] {
  const [earlier, now] = [featuresById(before.history), featuresById(history)];
  const added = [...touched].filter((id) => now.has(id) && !earlier.has(id));
  const restored = before.history.features.flatMap((feature, index, all): Edit[] => {
    if (!touched.has(feature.id)) return [];
    if (now.has(feature.id)) return [{ op: 'set', id: feature.id, fields: storedFields(feature) }];
    return [{ op: 'add', feature, before: all.slice(index).find(({ id }) => now.has(id))?.id }];
  });
  return [...added.map((id): Edit => ({ op: 'remove', id })), ...restored];
}

function makeSolid(workspace: Workspace, run: InkRun, { features, unexplained, advice }: Picture): void {
  const { document, author, sketches, selection } = workspace;
  const { camera, before } = run;
  const notes = unexplained.flatMap(
    ({ points }) =>
      inkNote({ points, camera }, { bodies: before.bodies, ground: groundSeenBy(camera) }, author.peek()) ??
      [],
  );
  sketches.active.value = undefined;
  selection.set([]);
  document.apply([
    ...reversing(run, document.history.peek()),
    ...features.map((feature): Edit => ({ op: 'add', feature })),
    ...notes.map(puttingNote),
  ]);
  if (advice) toast(advice);
}

export async function offerFor(
  workspace: Workspace,
  run: InkRun,
  close: () => void,
): Promise<Offer | undefined> {
  const { document, viewport } = workspace;
  const strokes = [...run.strokes].flatMap((id) => document.source.stroke(id) ?? []);
  if (strokes.length < 2 || strokes.length > MOST_STROKES) return undefined;
  const picture = await readPicture(strokes.map(pixelsOf), run.camera, run.before);
  if (picture.features.length === 0 || picture.mismatch > MOST_MISMATCH) return undefined;

  const [[left, top], [right]] = boxAround(picture.outline.flat());
  const [width] = run.camera.viewport;
  const side = Math.min(CLEARANCE.side, width / 2);
  const at = [
    clamp((left + right) / 2, side, width - side),
    Math.max(top - CLEARANCE.ghost, CLEARANCE.top),
  ] as const;
  const ghost = picture.outline.map(pathThrough).join('');
  const stray = picture.unexplained.map(
    ({ points }) => svg`<path class="picture-stray" d=${pathThrough(points)} />`,
  );
  const accept = () => {
    close();
    makeSolid(workspace, run, picture);
  };
  return {
    // The ghost is in the pixels of the view that the strokes were drawn in.
    show: () =>
      !equalityDeep(viewport.camera.value, run.camera) || !document.editable.value
        ? nothing
        : html`<svg aria-hidden="true">
              <path class="picture-ghost" d=${ghost} />
              ${stray}
            </svg>
            <div class="pinned picture-offer" role="group" aria-label="Picture of a solid" ${pinnedAt(at)}>
              <button type="button" class="button primary" @click=${accept}>Make it solid</button>
              <button type="button" class="button" @click=${close}>Keep it flat</button>
              ${picture.advice ? html`<p role="status">${picture.advice}</p>` : nothing}
            </div>`,
  };
}
