/** Writes the records of an ASCII DXF file, and creates the handles by which they refer to each other. */
import { formatNumber } from '../../../shared/geometry/units.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';

const DECIMALS = 9;

/** Whole lines of the file. */
export type Tags = string;

export function tag(code: number, value: string | number): Tags {
  const text = typeof value === 'number' ? formatNumber(value, DECIMALS) : value;
  return `${String(code).padStart(3)}\r\n${text}\r\n`;
}

/** Writes tags in the order of their codes. */
export const tags = (values: Readonly<Record<number, string | number>>): Tags =>
  Object.entries(values)
    .map(([code, value]) => tag(Number(code), value))
    .join('');

export const point = (code: number, [x, y]: Vec2): Tags =>
  tag(code, x) + tag(code + 10, y) + tag(code + 20, 0);
export const subclass = (name: string): Tags => tag(100, `AcDb${name}`);
export const section = (name: string, ...content: Tags[]): Tags =>
  tags({ 0: 'SECTION', 2: name }) + content.join('') + tag(0, 'ENDSEC');

export const NO_OWNER = '0';

export class Handles {
  private count = 0;

  next(): string {
    return (++this.count).toString(16).toUpperCase();
  }

  /** The start of a record. */
  open(type: string, owner: string, handle = this.next()): Tags {
    return tag(0, type) + tag(type === 'DIMSTYLE' ? 105 : 5, handle) + tag(330, owner);
  }

  /** The start of an entity. */
  entity(type: string, owner: string, layer: string): Tags {
    return this.open(type, owner) + subclass('Entity') + tag(8, layer);
  }
}
