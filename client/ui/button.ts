/** The button that the whole page uses. */
import { html, nothing, type TemplateResult } from 'lit';
import { icon, type Icon } from './icon.ts';
import { keyLabel } from './keys.ts';

export interface ButtonOptions {
  readonly label: string;
  readonly icon?: Icon;
  /** Shows the icon alone, with the label as its tooltip and accessible name. */
  readonly compact?: boolean;
  readonly look?: 'quiet' | 'outlined' | 'primary' | 'danger';
  /** The shortcut, for the tooltip. */
  readonly key?: string;
  readonly disabled?: boolean;
  readonly pressed?: boolean;
  readonly run: (event: MouseEvent) => unknown;
}

export function button(options: ButtonOptions): TemplateResult {
  const { label, compact, key, pressed } = options;
  const tip = key ? `${label} (${keyLabel(key)})` : compact ? label : nothing;
  return html`<button
    type="button"
    class="button ${options.look ?? 'quiet'} ${compact ? 'compact' : ''}"
    aria-label=${label}
    aria-pressed=${pressed === undefined ? nothing : String(pressed)}
    data-tip=${tip}
    ?disabled=${options.disabled}
    @click=${options.run}
  >
    ${options.icon ? icon(options.icon) : nothing}${compact ? nothing : html`<span>${label}</span>`}
  </button>`;
}
