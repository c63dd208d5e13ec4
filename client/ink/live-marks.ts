/** Lines that everyone sees while they are drawn, and that are not stored: an unfinished note, a laser trail or markup. */
import { signal } from '@preact/signals-core';
import { html, nothing, svg } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import * as z from 'zod';
import { project } from '../../shared/geometry/camera.ts';
import { noteColorSchema } from '../../shared/history/note.ts';
import { vec3Schema } from '../../shared/history/references.ts';
import { roundToDigits } from '../../shared/numbers.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { pathThrough, spread } from './paths.ts';

/** Awareness resends its whole state on every change, so only this much is shared. */
const MOST_SHARED = { marks: 40, points: 80, digits: 5 };

const markSchema = z.object({
  id: z.number(),
  points: z.array(vec3Schema).min(1).max(MOST_SHARED.points).readonly(),
  /** Without a colour, the mark has that of its author. */
  color: noteColorSchema.optional(),
  isFading: z.boolean().optional(),
});
export type Mark = z.output<typeof markSchema>;

/** Each kind is a field of the awareness state, and a class in the styles. */
type MarkKind = 'wet-note' | 'laser' | 'live-markup';

export function shareMarks({ presence }: Workspace, kind: MarkKind, marks: readonly Mark[]): void {
  const thinned = marks.slice(-MOST_SHARED.marks).map((mark) => ({
    ...mark,
    points: spread(mark.points, MOST_SHARED.points).map((point) =>
      point.map((value) => roundToDigits(value, MOST_SHARED.digits)),
    ),
  }));
  presence.publish(kind, thinned.length > 0 ? thinned : undefined);
}

/** Draws everyone's marks of one kind. It returns a function that shows and shares this user's own. */
export function showMarks(workspace: Workspace, kind: MarkKind): (marks: readonly Mark[]) => void {
  const { presence, viewport, author } = workspace;
  const peers = presence.watch(kind, z.array(markSchema).max(MOST_SHARED.marks));
  const own = signal<readonly Mark[]>([]);
  viewport.overlay(() => {
    const marks = [...peers.value, { client: 'own', author: author.value, value: own.value }].flatMap(
      (peer) =>
        peer.value.map((mark) => ({
          ...mark,
          key: `${peer.client} ${mark.id}`,
          color: mark.color ?? peer.author.color,
        })),
    );
    if (marks.length === 0) return nothing;
    const camera = viewport.camera.value;
    // The first point is repeated, so that a single point shows as a dot.
    const path = ({ points, color, isFading }: Mark) =>
      svg`<path class=${isFading ? 'fading' : ''} color=${color} d=${pathThrough([points[0]!, ...points].map((point) => project(camera, point)))} />`;
    return html`<svg class="marks ${kind}" aria-hidden="true">${repeat(marks, ({ key }) => key, path)}</svg>`;
  });
  return (marks) => {
    own.value = marks;
    shareMarks(workspace, kind, marks);
  };
}
