/** Collects a macro's text, and with it each feature's lines and the account of its translation. */
import { unique } from '../../../../shared/collections.ts';
import type { StoredFeature } from '../../../../shared/history/feature.ts';
import type { Fidelity, MacroText, Translation } from '../../../../shared/protocol/formats.ts';

/** Worst last. */
const FIDELITIES: readonly Fidelity[] = ['editable', 'approximated', 'frozen', 'unsupported'];

export interface Remark {
  readonly fidelity: Fidelity;
  readonly note: string;
}

/** A feature's translation is as good as the worst remark on it. */
export function translationOf(
  { id, name }: Pick<Translation, 'id' | 'name'>,
  remarks: readonly Remark[],
): Translation {
  const fidelity = FIDELITIES.findLast((each) => remarks.some((remark) => remark.fidelity === each));
  const note = unique(remarks.map((remark) => remark.note)).join(' ');
  return { ...(id && { id }), name, fidelity: fidelity ?? 'editable', ...(note && { note }) };
}

export class MacroBuilder {
  readonly #text: string[] = [];
  readonly #lines: Record<string, readonly [number, number]> = {};
  readonly #translations: Translation[] = [];
  #remarks: Remark[] = [];

  /** Each argument is one line, or several with `\n` between them. */
  write(...lines: readonly string[]): void {
    for (const line of lines.flatMap((text) => text.split('\n'))) this.#text.push(line);
  }

  /** Says what happened to the feature being written. Without a remark it counts as editable. */
  remark(fidelity: Fidelity, note: string): void {
    this.#remarks.push({ fidelity, note });
  }

  /** Whatever `write` writes or remarks belongs to this feature. */
  feature(feature: Pick<StoredFeature, 'id' | 'name'>, write: () => void): void {
    const first = this.#text.length + 1;
    this.#remarks = [];
    write();
    if (this.#text.length >= first) this.#lines[feature.id] = [first, this.#text.length];
    this.#translations.push(translationOf(feature, this.#remarks));
  }

  finish(): MacroText {
    return { text: `${this.#text.join('\n')}\n`, lines: this.#lines, translations: this.#translations };
  }
}
