/** Jobs that turn a drawing's views into a history. */
import type { SheetLine } from '../../drawing/sheet.ts';
import type { Layout } from '../../drawing/views.ts';
import type { Box } from '../../geometry/box.ts';
import type { LengthUnit } from '../../geometry/units.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import type { Feature } from '../../history/feature.ts';
import type { SolvedSketch } from '../model.ts';

export type DrawingSource =
  | { readonly kind: 'dxf'; readonly bytes: Uint8Array; readonly units?: LengthUnit }
  | { readonly kind: 'sketches'; readonly sketches: readonly Pick<SolvedSketch, 'frame' | 'curves'>[] };

/** A sheet, for a person to check the views on. */
export interface Survey {
  readonly lines: readonly SheetLine[];
  /** The groups of lines that could each be a view. */
  readonly figures: readonly Box[];
  /** Empty if no two of them line up. */
  readonly layout: Layout;
}

/** The solid, projected back onto the sheet. */
export interface Match {
  /** The fraction of the lines, by length, on which the solid and the drawing agree. */
  readonly score: number;
  readonly isComplete: boolean;
  readonly projected: readonly SheetLine[];
  /** Polylines of the drawing that the solid does not have, or that differ in being hidden or visible. */
  readonly unexplained: readonly (readonly Vec2[])[];
  /** Polylines that the solid has and the drawing lacks. */
  readonly surplus: readonly (readonly Vec2[])[];
}

export interface Reconstruction {
  readonly features: readonly Feature[];
  /** The views that were finally used. */
  readonly layout: Layout;
  /** Left out when the features are only a sketch of the sheet. */
  readonly match?: Match;
  readonly warnings: readonly string[];
}

export interface DrawingJobs {
  surveyDrawing(input: { source: DrawingSource }): Survey;
  /**
   * Without a layout, the views and the projection angle are detected. A layout with fewer than two views gives a
   * sketch.
   */
  reconstruct(input: { source: DrawingSource; layout?: Layout }): Reconstruction;
}
