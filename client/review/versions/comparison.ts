/** Compares two versions. It shows a legend for the coloured faces, and lists the features and variables that differ. */
import { effect, signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { ArrowRight } from 'lucide';
import * as z from 'zod';
import type { Measure, Quantity } from '../../../shared/geometry/expression.ts';
import { dimensionField } from '../../../shared/history/evaluate.ts';
import { fieldsOf, isFeatureType } from '../../../shared/history/feature.ts';
import { constraintSchema, type Constraint } from '../../../shared/history/features/sketch.ts';
import type { Comparison, FeatureChange, ValueChange, Version } from '../../../shared/protocol/review.ts';
import type { Result } from '../../../shared/result.ts';
import { isDimension } from '../../../shared/history/sketch-operands.ts';
import { constraintLabels } from '../../../shared/sketching/wording.ts';
import { select } from '../../ui/form-controls.ts';
import { icon } from '../../ui/icon.ts';
import { sizeText } from '../../ui/quantity-text.ts';
import { styled } from '../../ui/styled.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { LiveList } from '../live-list.ts';
import { CHANGE_COLORS, type Pair, type VersionViewer } from './viewer.ts';

const constraintsSchema = z.record(z.string(), constraintSchema);
const COMMON_LABELS: Readonly<Record<string, string>> = { name: 'Name', suppressed: 'Suppressed' };
const NOW = 'now';
const TONES = { added: 'good', removed: 'error', changed: 'warning', moved: '' };

/** Returns the dimensions of a sketch whose values differ. The stored sketch may be malformed, so it is validated. */
function resized({ before, after }: ValueChange) {
  const [was = {}, is = {}] = [before, after].map((value) => constraintsSchema.safeParse(value).data);
  const sizeOf = (constraint?: Constraint) =>
    constraint && isDimension(constraint) ? constraint.value : undefined;
  return Object.entries({ ...was, ...is })
    .map(([name, { kind }]) => ({ name, kind, before: sizeOf(was[name]), after: sizeOf(is[name]) }))
    .filter((change) => change.before !== change.after);
}

export class ComparisonView {
  private readonly answer = signal<Result<Comparison> | undefined>(undefined);

  constructor(
    private readonly workspace: Workspace,
    private readonly versions: LiveList<Version>,
    private readonly viewer: VersionViewer,
  ) {
    viewer.compared.subscribe(() => (this.answer.value = undefined));
    effect(() => {
      const pair = viewer.compared.value;
      if (!pair) return undefined;
      // The current part can still change, so the comparison is requested again after each build.
      if (!pair.to) void workspace.feed.builtFrom.value;
      return workspace.api.fetchUntilSuperseded<Comparison>(
        `/versions/${pair.from}/compare`,
        { to: pair.to },
        (answer) => (this.answer.value = answer),
      );
    });
  }

  view(pair: Pair) {
    const options = Object.fromEntries(this.versions.items.value.map(({ id, name }) => [id, name]));
    const choose = (change: Partial<Pair>) => this.viewer.compare({ ...pair, ...change });
    return html`<div class="row pair">
        ${select({ label: 'Compare from', options, value: pair.from, commit: (from) => choose({ from }) })}
        ${icon(ArrowRight)}
        ${select<string>({ label: 'Compare to', options: { ...options, [NOW]: 'Now' }, value: pair.to ?? NOW, commit: (to) => choose({ to: to === NOW ? undefined : to }) })}
      </div>
      ${this.legend()} ${this.changes()}`;
  }

  private legend() {
    const faces = this.viewer.faces.value;
    if (!faces) return html`<p class="row muted"><i class="spinner"></i>Building both…</p>`;
    const entry = (change: keyof typeof CHANGE_COLORS) =>
      html`<span class="row"
        ><i class="dot" ${styled({ background: CHANGE_COLORS[change] })}></i>${faces[change].length}
        ${change}</span
      >`;
    return html`<h3>Faces</h3>
      <div class="row legend" role="group" aria-label="Faces">
        ${entry('added')} ${entry('changed')} ${entry('removed')}
      </div>`;
  }

  private changes() {
    const answer = this.answer.value;
    if (!answer) return nothing;
    if (!answer.ok) return html`<p class="note error" role="alert">${answer.message}</p>`;
    const { features, variables } = answer.value;
    return html`<h3>Features</h3>
      ${features.length === 0 ? html`<p class="muted">No feature differs.</p>` : nothing}
      <ul class="plain-list stack" aria-label="Changed features">
        ${features.map((feature) => this.feature(feature))}
      </ul>
      ${
        variables.length > 0
          ? html`<h3>Variables</h3>
              ${variables.map((change) => this.value(change.name, change))}`
          : nothing
      }`;
  }

  private feature({ id, name, change, fields }: FeatureChange) {
    const { document, model } = this.workspace;
    const type =
      model.value.report.features.find((built) => built.id === id)?.type ?? document.feature(id)?.type;
    const row = (value: ValueChange) => {
      const sizes = value.name === 'constraints' ? resized(value) : [];
      if (sizes.length > 0)
        return sizes.map((size) =>
          this.value(constraintLabels[size.kind], size, dimensionField(size.kind).measure),
        );
      const field = isFeatureType(type) ? fieldsOf(type).get(value.name) : undefined;
      return this.value(
        field?.label ?? COMMON_LABELS[value.name] ?? value.name,
        value,
        field?.control === 'quantity' ? field.measure : undefined,
      );
    };
    return html`<li>
      <div class="row">
        <strong class="grow clipped">${name}</strong><span class="tag ${TONES[change]}">${change}</span>
      </div>
      ${fields.map(row)}
    </li>`;
  }

  /** Values such as curves and picks have no short text, so they are not written out. */
  private value(label: string, { before, after }: ValueChange, measure: Measure = 'number') {
    const text = (value: unknown) => {
      if (value === undefined) return 'none';
      if (typeof value === 'boolean') return value ? 'yes' : 'no';
      return sizeText(value as Quantity, measure, this.workspace.document.units.value);
    };
    const isPlain = typeof before !== 'object' && typeof after !== 'object';
    return html`<div class="row">
      <span class="grow muted">${label}</span> ${isPlain ? `${text(before)} → ${text(after)}` : 'edited'}
    </div>`;
  }
}
