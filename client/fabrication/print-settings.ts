/** This user's settings for printing, and the form rows that change them. */
import { signal, type Signal } from '@preact/signals-core';
import {
  defaultSettings,
  directionText,
  namedDirections,
  settingSchemas,
} from '../../shared/fabrication/settings.ts';
import { Scope } from '../../shared/geometry/expression.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import type { QuantityField } from '../../shared/history/fields.ts';
import type { DisplayUnit } from '../../shared/history/history.ts';
import { roundToDecimals } from '../../shared/numbers.ts';
import { fail, type Result } from '../../shared/result.ts';
import type { RoomDocument } from '../room/room-document.ts';
import { formRow, select } from '../ui/form-controls.ts';
import { quantityText, readQuantity, unitLabel } from '../ui/quantity-text.ts';
import { storedSignal } from '../ui/stored.ts';
import { textInput } from '../ui/text-input.ts';

const labels = {
  angle: 'Overhang limit',
  thickness: 'Thinnest wall',
  spacing: 'Spacing',
  gap: 'Gap',
  layerHeight: 'Layer height',
};
type NumberSetting = keyof typeof labels;

/** `Z up`, `−X up`, or `Tilted` with the direction. */
export function directionLabel(up: Vec3): string {
  const text = directionText(up);
  if (text in namedDirections) return `${text.replace('+', '').replace('-', '−').toUpperCase()} up`;
  return `Tilted (${up.map((part) => roundToDecimals(part, 2)).join(', ')})`;
}

function readNumber(text: string, field: QuantityField, unit: DisplayUnit): Result<number> {
  const quantity = readQuantity(text, field, unit, {});
  return quantity.ok ? new Scope({}).evaluate(quantity.value, field.measure) : quantity;
}

/**
 * The printer's limits are stored in the browser. The direction and the spacing are not, because they depend on the
 * part.
 */
export class PrintSettings implements Record<NumberSetting, Signal<number | undefined>> {
  readonly up = signal(v3.Z);
  readonly spacing = signal<number | undefined>(undefined);
  readonly angle = storedSignal('print-angle', settingSchemas.angle, defaultSettings.angle);
  readonly thickness = storedSignal('print-thickness', settingSchemas.thickness, defaultSettings.thickness);
  readonly gap = storedSignal('print-gap', settingSchemas.gap, defaultSettings.gap);
  readonly layerHeight = storedSignal(
    'print-layer-height',
    settingSchemas.layerHeight,
    defaultSettings.layerHeight,
  );

  constructor(private readonly document: RoomDocument) {}

  /** The build direction as the text of a query parameter. */
  get upText(): string {
    return directionText(this.up.value);
  }

  upRow(): unknown {
    const choices = new Map(
      [...Object.values(namedDirections), this.up.value].map((up) => [directionText(up), up]),
    );
    const options = Object.fromEntries([...choices].map(([text, up]) => [text, directionLabel(up)]));
    const label = 'Build direction';
    return formRow(
      label,
      select({ label, options, value: this.upText, commit: (text) => (this.up.value = choices.get(text)!) }),
    );
  }

  row(name: NumberSetting): unknown {
    const setting: Signal<number | undefined> = this[name];
    const unit = this.document.units.value;
    const field = {
      control: 'quantity',
      label: labels[name],
      measure: name === 'angle' ? 'angle' : 'length',
      range: 'positive',
    } as const;
    const commit = (text: string) => {
      const typed = text === '' ? undefined : readNumber(text, field, unit);
      if (typed && !typed.ok) return typed;
      const checked = settingSchemas[name].safeParse(typed?.value);
      if (!checked.success) return fail(`It ${checked.error.issues[0]?.message}.`);
      setting.value = checked.data;
      return undefined;
    };
    const value = setting.value === undefined ? '' : quantityText(setting.value, field.measure, unit);
    return formRow(
      field.label,
      textInput(
        { label: field.label, value, placeholder: 'Automatic', commit },
        unitLabel(field.measure, unit),
      ),
    );
  }
}
