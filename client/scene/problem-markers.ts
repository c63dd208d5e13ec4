/** Marks the places on the model at which the selected, hovered or edited feature failed or has a warning. */
import { html } from 'lit';
import { CircleAlert, TriangleAlert } from 'lucide';
import { project } from '../../shared/geometry/camera.ts';
import type { FeatureReport } from '../../shared/protocol/report.ts';
import { icon } from '../ui/icon.ts';
import { styled } from '../ui/styled.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** More would hide the model. */
const MOST_MARKERS = 12;

export function showProblemMarkers({ viewport, selection, model, feed }: Workspace): void {
  const markersOf = ({ name, status, places = [] }: FeatureReport) =>
    places.slice(0, MOST_MARKERS).map((place) => {
      const [x, y] = project(viewport.camera.value, place);
      return html`<div
        class="problem-marker ${status}"
        role="img"
        aria-label="Place of the problem in ${name}"
        ${styled({ translate: `${x}px ${y}px` })}
      >
        ${icon(status === 'error' ? CircleAlert : TriangleAlert)}
      </div>`;
    });
  viewport.overlay(() => {
    const items = [...selection.items.value, selection.hovered.value];
    const ids = [...items.map((item) => item?.kind === 'feature' && item.id), feed.draft.value?.id];
    return model.value.report.features.filter(({ id }) => ids.includes(id)).flatMap(markersOf);
  });
}
