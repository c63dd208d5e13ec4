/** A box for a length, an angle or a count. It takes `25`, `1.5 in`, `12,5` or `width/2`. */
import type { TemplateResult } from 'lit';
import type { Quantity } from '../../shared/geometry/expression.ts';
import type { QuantityField } from '../../shared/history/fields.ts';
import type { RoomDocument } from '../room/room-document.ts';
import { quantityText, readQuantity, unitLabel } from '../ui/quantity-text.ts';
import { textInput, type TextInputOptions } from '../ui/text-input.ts';

export interface QuantityInputOptions extends Pick<TextInputOptions, 'autofocus' | 'disabled' | 'done'> {
  /** Gives the display unit and the variables. */
  readonly document: RoomDocument;
  readonly field: QuantityField;
  readonly value: Quantity;
  /** Called only with a quantity that evaluates and is in the field's range. */
  readonly commit: (value: Quantity) => void;
  readonly preview?: (value: Quantity) => void;
}

export function quantityInput({
  document,
  field,
  value,
  commit,
  preview,
  ...rest
}: QuantityInputOptions): TemplateResult {
  const unit = document.units.value;
  const read = (text: string) => readQuantity(text, field, unit, document.history.peek().variables);
  return textInput(
    {
      ...rest,
      label: field.label,
      value: quantityText(value, field.measure, unit),
      commit(text) {
        const quantity = read(text);
        return quantity.ok ? commit(quantity.value) : quantity;
      },
      preview(text) {
        const quantity = read(text);
        if (quantity.ok) preview?.(quantity.value);
      },
    },
    typeof value === 'number' ? unitLabel(field.measure, unit) : undefined,
  );
}
