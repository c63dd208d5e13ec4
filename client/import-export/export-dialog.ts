/** The Export dialog. Before the download, it shows the format's options and what happens to each feature. */
import { batch, computed, effect, signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { Download } from 'lucide';
import * as z from 'zod';
import type { ExportReport } from '../../shared/protocol/api.ts';
import { formatNames, formats, type Format, type FormatInfo } from '../../shared/protocol/formats.ts';
import type { ExportOptions } from '../../shared/protocol/jobs/exchange-jobs.ts';
import type { Result } from '../../shared/result.ts';
import { downloadCopy } from '../workspace/local-copy.ts';
import { button } from '../ui/button.ts';
import { openDialog } from '../ui/dialog.ts';
import { formRow, select } from '../ui/form-controls.ts';
import { storedSignal } from '../ui/stored.ts';
import { toastError } from '../ui/toasts.ts';
import { download } from '../ui/transfer.ts';
import { selectedFlatFace } from '../workspace/picker.ts';
import type { Workspace } from '../workspace/workspace.ts';
import './export-dialog.css';
import { translationsView } from './translations.ts';

const KINDS: Readonly<Record<FormatInfo['holds'], { title: string; about: string }>> = {
  macro: {
    title: 'Editable history',
    about: 'Rebuilds the part as sketches and features that can still be changed.',
  },
  solid: { title: 'Exact solid', about: 'The exact shape, without its history. Any CAD system opens it.' },
  mesh: { title: 'Mesh', about: 'Triangles, for printing and viewing.' },
  drawing: {
    title: 'Drawing',
    about: 'Views of the part. Select a flat face first to get its cutting profile instead.',
  },
  everything: { title: 'Everything', about: 'The whole history with its ink, to open in Inksolid again.' },
};
const VARIANTS: Partial<Record<Format, Readonly<Record<string, string>>>> = {
  stl: { '': 'Binary', ascii: 'Text' },
  vrml: { '': 'VRML 2.0', '1.0': 'VRML 1.0' },
};
const TOLERANCES = { '': 'Standard', '0.2': 'Coarse, within 0.2 mm', '0.005': 'Fine, within 0.005 mm' };

const format = storedSignal('export-format', z.enum(formatNames), 'freecad');

const fileSizeText = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

function reportView(report: Result<ExportReport> | undefined) {
  if (!report) return html`<p class="row muted"><i class="spinner"></i>Translating…</p>`;
  if (!report.ok) return html`<p class="note error" role="alert">${report.message}</p>`;
  const { warnings, translations } = report.value;
  return html`${warnings.map((text) => html`<p class="note warning" role="alert">${text}</p>`)}${translationsView(translations)}`;
}

class ExportDialog {
  private readonly options = signal<Partial<Record<keyof ExportOptions, string>>>({});
  private readonly query = computed(() => ({
    ...this.options.value,
    version: this.workspace.feed.version.value,
  }));
  private readonly report = signal<Result<ExportReport> | undefined>(undefined);

  constructor(private readonly workspace: Workspace) {}

  /** The server exports what it has stored, so the report waits for this page's edits to get there. */
  followChoice(): () => void {
    return effect(() => {
      const query = this.query.value;
      const path = `/export/${format.value}/report`;
      this.report.value = undefined;
      if (this.workspace.connection.state.value === 'saving') return undefined;
      return this.workspace.api.fetchUntilSuperseded<ExportReport>(
        path,
        query,
        (report) => (this.report.value = report),
      );
    });
  }

  view(close: () => void) {
    const { label, holds } = formats[format.value];
    const report = this.report.value;
    const isOffline = this.workspace.connection.state.value === 'offline';
    return html`<div class="export">
        <div class="formats" role="radiogroup" aria-label="Format">
          ${Object.keys(KINDS).map((kind) => this.group(kind as FormatInfo['holds']))}
        </div>
        <div class="stack">
          <div>
            <h2>${label}</h2>
            <p class="muted">${KINDS[holds].about}</p>
          </div>
          ${this.optionRows()} ${this.caveats()} ${reportView(report)}
        </div>
      </div>
      <footer>
        <span class="grow clipped muted filename"
          >${report?.ok ? `${report.value.filename} · ${fileSizeText(report.value.size)}` : nothing}</span
        >
        ${isOffline ? button({ label: 'Save this browser’s copy', look: 'outlined', run: () => downloadCopy(this.workspace) }) : nothing}
        ${button({ label: 'Download', icon: Download, look: 'primary', disabled: !report?.ok, run: () => report?.ok && this.download(report.value).then(close, toastError) })}
      </footer>`;
  }

  private group(kind: FormatInfo['holds']) {
    const choose = (name: Format) => {
      batch(() => {
        this.options.value = {};
        format.value = name;
      });
    };
    const choice = (name: Format) =>
      html`<label
        ><input
          class="unseen"
          type="radio"
          name="format"
          .checked=${format.value === name}
          @change=${() => choose(name)}
        />${formats[name].label}</label
      >`;
    return html`<div>
      <h3>${KINDS[kind].title}</h3>
      ${formatNames.filter((name) => formats[name].holds === kind).map(choice)}
    </div>`;
  }

  private optionRows() {
    const { holds } = formats[format.value];
    const row = (label: string, key: keyof ExportOptions, options: Readonly<Record<string, string>>) =>
      formRow(
        label,
        select({
          label,
          options,
          value: this.options.value[key] ?? '',
          commit: (value) => (this.options.value = { ...this.options.peek(), [key]: value || undefined }),
        }),
      );
    const variants = VARIANTS[format.value];
    const face = selectedFlatFace(this.workspace);
    return [
      holds === 'mesh' ? row('Detail', 'tolerance', TOLERANCES) : nothing,
      variants ? row('Variant', 'variant', variants) : nothing,
      holds === 'drawing' && face
        ? row('Content', 'face', { '': 'Views of the part', [face.name]: 'Profile of the selected face' })
        : nothing,
    ];
  }

  private caveats() {
    const { document, model, feed } = this.workspace;
    const failed = model.value.report.features
      .filter(({ status }) => status === 'error')
      .map(({ name }) => name);
    return [
      failed.length > 0 && `These features fail to build: ${failed.join(', ')}.`,
      feed.version.value && 'The file holds the version that you are viewing.',
      document.rollback.value && 'The file holds the whole history, also what you have rolled back.',
    ].map((text) => (text ? html`<p class="note warning">${text}</p>` : nothing));
  }

  private async download({ filename }: ExportReport): Promise<void> {
    download(
      await this.workspace.api.blob(`/export/${format.peek()}`, { query: this.query.peek() }),
      filename,
    );
  }
}

export async function openExport(workspace: Workspace): Promise<void> {
  const dialog = new ExportDialog(workspace);
  const stop = dialog.followChoice();
  await openDialog('Export', (close) => dialog.view(close), { wide: true });
  stop();
}
