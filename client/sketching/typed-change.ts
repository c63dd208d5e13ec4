/** Boxes in which to type how far a tool moves, turns or scales, in place of its last clicks. */
import { signal } from '@preact/signals-core';
import { html } from 'lit';
import { Scope, type Quantity } from '../../shared/geometry/expression.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { evaluateField } from '../../shared/history/evaluate.ts';
import type { QuantityField } from '../../shared/history/fields.ts';
import { ok, type Result } from '../../shared/result.ts';
import type { Figure } from '../../shared/history/sketch-operands.ts';
import type { RoomDocument } from '../room/room-document.ts';
import { button } from '../ui/button.ts';
import { quantityInput } from '../workspace/quantity-input.ts';
import type { Projection } from './projection.ts';

export interface ChangeContext {
  readonly figure: Figure;
  readonly projection: Projection;
  /** The point that has been clicked, if one has. */
  readonly first?: Vec2;
}

/** Changes the sketch and ends the tool. */
export type ApplyChange = (change: (context: ChangeContext) => Result<Figure>) => void;

export type Amount = Pick<QuantityField, 'label' | 'measure' | 'range'> & { readonly start: number };

export function typedChange(
  document: RoomDocument,
  amounts: readonly Amount[],
  change: (context: ChangeContext, values: number[]) => Figure,
): (applyChange: ApplyChange) => unknown {
  const boxes = amounts.map(({ start, ...field }) => ({
    field: { control: 'quantity', ...field } as const,
    typed: signal<Quantity>(start),
  }));

  function changed(context: ChangeContext): Result<Figure> {
    const scope = new Scope(document.history.peek().variables);
    const values: number[] = [];
    for (const { field, typed } of boxes) {
      const value = evaluateField(typed.peek(), field, scope);
      if (!value.ok) return value;
      values.push(value.value);
    }
    return ok(change(context, values));
  }

  const box = ({ field, typed }: (typeof boxes)[number]) =>
    html`<label class="row">
      ${field.label}
      ${quantityInput({ document, field, value: typed.value, commit: (value) => void (typed.value = value) })}
    </label>`;

  return (applyChange) => {
    const apply = ({ currentTarget }: Event) => {
      const isRefused = (currentTarget as Element).closest('.typed-change')!.querySelector('[data-problem]');
      if (!isRefused) applyChange(changed);
    };
    const onKey = (event: KeyboardEvent) =>
      event.key === 'Enter' && event.target instanceof HTMLInputElement && apply(event);
    return html`<span class="row typed-change" @keydown=${onKey}>
      ${boxes.map(box)} ${button({ label: 'Apply', look: 'primary', run: apply })}
    </span>`;
  };
}
