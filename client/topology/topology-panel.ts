/** The topology inspector: what touches the selected face, edge or vertex, and each body's counts against Euler-Poincaré. */
import { effect, signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { formatLength } from '../../shared/geometry/units.ts';
import type { TopoKind, TopoRef } from '../../shared/history/references.ts';
import type { BodyTopology, Neighbourhood, Topology } from '../../shared/protocol/topology.ts';
import type { Result } from '../../shared/result.ts';
import { bodyLabel, elementLabel } from '../features/labels.ts';
import { indexOf } from '../room/model-index.ts';
import { isTopo } from '../room/selection.ts';
import { measureText } from '../ui/quantity-text.ts';
import type { View } from '../ui/reactive.ts';
import type { Workspace } from '../workspace/workspace.ts';
import './topology-panel.css';

const MOST_LISTED = 60;

function measureOf({ model, document }: Workspace, { name }: TopoRef): string {
  const { faces, edges, vertices } = indexOf(model.value);
  const [face, edge, vertex, unit] = [
    faces.get(name),
    edges.get(name),
    vertices.get(name),
    document.units.value,
  ];
  if (face) return `${face.surface.kind}, ${measureText(face.area, 2, unit)}`;
  if (edge) return `${edge.curve.kind}, ${measureText(edge.length, 1, unit)}`;
  return vertex ? vertex.at.map((coordinate) => formatLength(coordinate, unit)).join(', ') : 'seam';
}

function neighbours(workspace: Workspace, title: string, kind: TopoKind, names: readonly string[]) {
  if (names.length === 0) return nothing;
  const { selection, document } = workspace;
  const row = (name: string) => {
    const ref = { kind, name };
    const [show, hide] = [() => selection.hover(ref), () => selection.hover(undefined)];
    return html`<li>
      <button
        type="button"
        class="row"
        title=${name}
        @click=${() => selection.set([ref])}
        @pointerenter=${show}
        @pointerleave=${hide}
        @focus=${show}
        @blur=${hide}
      >
        <span class="grow clipped">${elementLabel(document, ref)}</span
        ><span class="muted">${measureOf(workspace, ref)}</span>
      </button>
    </li>`;
  };
  return html`<div>
    <h3>${title} (${names.length})</h3>
    <ul class="plain-list neighbours" aria-label=${title}>
      ${names.slice(0, MOST_LISTED).map(row)}
    </ul>
  </div>`;
}

function elementView(workspace: Workspace, { kind, name, faces, edges, vertices, cells }: Neighbourhood) {
  return html`<section class="stack">
    <div>
      <h2>${elementLabel(workspace.document, { kind, name })}</h2>
      <p class="muted">
        ${measureOf(workspace, { kind, name })}${cells.length > 1 ? `, between ${cells.length} cells` : ''}
      </p>
      <code class="muted" title="Its persistent name">${name}</code>
    </div>
    ${neighbours(workspace, 'Faces', 'face', faces)} ${neighbours(workspace, 'Edges', 'edge', edges)}
    ${neighbours(workspace, 'Vertices', 'vertex', vertices)}
  </section>`;
}

function bodyView(workspace: Workspace, { id, kind, manifold, counts, euler }: BodyTopology) {
  const name = bodyLabel(workspace, id);
  const figures = {
    Vertices: counts.vertices,
    Edges: counts.edges,
    Faces: counts.faces,
    Loops: counts.loops,
    Shells: counts.shells,
    Solids: counts.solids,
  };
  return html`<section class="stack" aria-label=${name}>
    <div class="row">
      <h2 class="grow clipped">${name}</h2>
      <span class="tag">${manifold ? kind : `${kind}, non-manifold`}</span>
      <span class="tag ${euler.holds ? 'good' : 'error'}"
        >Euler-Poincaré ${euler.holds ? 'holds' : 'fails'}</span
      >
    </div>
    <dl class="figures">
      ${Object.entries(figures).map(
        ([label, count]) =>
          html`<div>
            <dt>${label}</dt>
            <dd>${count}</dd>
          </div>`,
      )}
    </dl>
    <p class="muted">
      V − E + 2F − L = ${euler.characteristic}<br />
      Pieces − loops through holes + closed regions = ${euler.pieces} − ${euler.tunnels} + ${euler.chambers}
      ${euler.genus === undefined ? nothing : html`<br />Holes through it: ${euler.genus}`}
    </p>
  </section>`;
}

export function topologyPanel(workspace: Workspace): View {
  const { drawer, feed, selection, model } = workspace;
  const answer = signal<Result<Topology> | undefined>(undefined);
  effect(() => {
    if (drawer.open.value !== 'topology' || !feed.settled.value || model.value.bodies.length === 0)
      return undefined;
    let isCurrent = true;
    void feed
      .ask('topology', { ref: selection.items.value.findLast(isTopo) })
      .then((result) => isCurrent && (answer.value = result));
    return () => (isCurrent = false);
  });
  return () => {
    const result = answer.value;
    if (model.value.bodies.length === 0) return html`<p class="muted">There is no body to inspect yet.</p>`;
    if (!result) return html`<i class="spinner"></i>`;
    if (!result.ok) return html`<p class="note error">${result.message}</p>`;
    const { elements, bodies } = result.value;
    return html`<div class="topology">
      ${elements.length > 0 ? elements.map((element) => elementView(workspace, element)) : html`<p class="muted">Tap a face, an edge or a vertex to see what touches it.</p>`}
      ${bodies.map((body) => bodyView(workspace, body))}
    </div>`;
  };
}
