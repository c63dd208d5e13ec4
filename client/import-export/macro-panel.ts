/** The history as a macro, rewritten live. Selecting a feature marks its lines, and pressing lines selects their feature. */
import { effect } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { Copy } from 'lucide';
import * as z from 'zod';
import type { FeatureId } from '../../shared/history/ids.ts';
import {
  formatNames,
  formats,
  isMacroFormat,
  type MacroText,
  type Translation,
} from '../../shared/protocol/formats.ts';
import type { Result } from '../../shared/result.ts';
import { featureOf } from '../room/selection.ts';
import { button } from '../ui/button.ts';
import { select } from '../ui/form-controls.ts';
import type { View } from '../ui/reactive.ts';
import { storedSignal } from '../ui/stored.ts';
import { toast } from '../ui/toasts.ts';
import { copyText } from '../ui/transfer.ts';
import type { Workspace } from '../workspace/workspace.ts';
import './macro-panel.css';
import { translationsView } from './translations.ts';

const macroFormats = formatNames.filter(isMacroFormat);
const format = storedSignal('macro-format', z.enum(macroFormats), 'freecad');

interface Block {
  readonly text: string;
  readonly feature?: FeatureId;
}

/** Splits the text into one block for each feature, which renders much faster than one element for each line. */
function blocksOf({ text, lines }: MacroText): Block[] {
  const all = text.split(/\r?\n/);
  const blocks: Block[] = [];
  let next = 0;
  const take = (end: number, feature?: FeatureId) => {
    if (end > next) blocks.push({ text: `${all.slice(next, end).join('\n')}\n`, feature });
    next = Math.max(next, end);
  };
  for (const [id, [first, last]] of Object.entries(lines).sort(([, a], [, b]) => a[0] - b[0])) {
    take(first - 1);
    take(last, id as FeatureId);
  }
  take(all.length);
  return blocks;
}

function reveal(block?: Element): void {
  requestAnimationFrame(() => {
    const code = block?.parentElement;
    if (code && block instanceof HTMLElement) code.scrollTop = block.offsetTop - code.clientHeight / 4;
  });
}

function codeView({ selection }: Workspace, macro: Result<MacroText> | undefined) {
  if (!macro) return html`<p class="row muted"><i class="spinner"></i>Writing…</p>`;
  if (!macro.ok) return html`<p class="note error">${macro.message}</p>`;
  const marked = selection.items.value.map(featureOf);
  const block = ({ text, feature }: Block) => {
    const choose = () =>
      feature && getSelection()?.isCollapsed && selection.set([{ kind: 'feature', id: feature }]);
    return feature && marked.includes(feature)
      ? html`<mark .textContent=${text} ${ref(feature === marked[0] ? reveal : undefined)}></mark>`
      : html`<span .textContent=${text} @click=${choose}></span>`;
  };
  return html`<div class="code" tabindex="0" role="region" aria-label="Macro text">
    ${blocksOf(macro.value).map(block)}
  </div>`;
}

const lossView = (lossy: readonly Translation[]) =>
  html`<details class="losses">
    <summary class="note warning">
      ${lossy.length === 1 ? 'One feature is' : `${lossy.length} features are`} not fully editable in this
      format
    </summary>
    ${translationsView(lossy)}
  </details>`;

export function macroPanel(workspace: Workspace): View {
  const { feed, drawer } = workspace;
  effect(() => {
    feed.macroFormat.value = drawer.open.value === 'macro' ? format.value : undefined;
  });
  const options = Object.fromEntries(macroFormats.map((name) => [name, formats[name].label]));
  return () => {
    const macro = feed.macro.value;
    const copy = async () => macro?.ok && (await copyText(macro.value.text)) && toast('Copied the macro.');
    const lossy = macro?.ok ? macro.value.translations.filter(({ fidelity }) => fidelity !== 'editable') : [];
    return html`<div class="stack macro">
      <div class="row">
        ${select({ label: 'Macro format', options, value: format.value, commit: (name) => (format.value = name) })}
        ${button({ label: 'Copy the macro', icon: Copy, compact: true, disabled: !macro?.ok, run: copy })}
      </div>
      ${lossy.length > 0 ? lossView(lossy) : nothing} ${codeView(workspace, macro)}
    </div>`;
  };
}
