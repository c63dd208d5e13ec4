/** Collects a macro's text, with the line range and the translation report of each feature. */
import type { StoredFeature } from '../../../../shared/history/feature.ts';
import type { Fidelity, MacroText, Translation } from '../../../../shared/protocol/formats.ts';
import { lossesOf, type FieldTable } from '../field-table.ts';
import { translationOf, type Remark } from '../remarks.ts';

export class MacroBuilder {
  readonly #text: string[] = [];
  readonly #lines: Record<string, readonly [number, number]> = {};
  readonly #translations: Translation[] = [];
  readonly #fields: FieldTable;
  #remarks: Remark[] = [];

  constructor(fields: FieldTable) {
    this.#fields = fields;
  }

  /** Each argument is one line, or several with `\n` between them. */
  write(...lines: readonly string[]): void {
    for (const line of lines.flatMap((text) => text.split('\n'))) this.#text.push(line);
  }

  /** Says what happened to the feature being written. Without a remark it counts as editable. */
  remark(fidelity: Fidelity, note: string): void {
    this.#remarks.push({ fidelity, note });
  }

  /** Assigns the lines and remarks from `write` to this feature. The field table adds a remark for each lost field. */
  feature(feature: StoredFeature, write: () => void): void {
    const first = this.#text.length + 1;
    this.#remarks = [];
    write();
    if (this.#text.length >= first) this.#lines[feature.id] = [first, this.#text.length];
    const isLeftOut = this.#remarks.some(({ fidelity }) => fidelity === 'unsupported');
    if (feature.type !== 'broken' && !isLeftOut) this.#remarks.push(...lossesOf(feature, this.#fields));
    this.#translations.push(translationOf(feature, this.#remarks));
  }

  finish(): MacroText {
    return { text: `${this.#text.join('\n')}\n`, lines: this.#lines, translations: this.#translations };
  }
}
