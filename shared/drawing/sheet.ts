/** A 2D drawing as plain geometry, in millimetres. */
import type { Curve } from '../geometry/curves.ts';
import type { Vec2 } from '../geometry/vec2.ts';

/** An `annotation` is not part of the shape. Examples are a border, a dimension line and a construction line. */
export type LineStyle = 'visible' | 'hidden' | 'centre' | 'annotation';

export interface SheetLine<C extends Curve = Curve> {
  readonly curve: C;
  readonly style: LineStyle;
}

/** The polygons around a hatched area. A point inside an odd number of them is hatched. */
export type Hatch = readonly (readonly Vec2[])[];

export interface Sheet {
  readonly lines: readonly SheetLine[];
  readonly hatches: readonly Hatch[];
  /** True if the sheet is sketched by hand, so that its views agree only roughly. */
  readonly freehand?: boolean;
}

export const showsShape = ({ style }: SheetLine): boolean => style === 'visible' || style === 'hidden';
