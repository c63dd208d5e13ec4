/**
 * Hidden-line removal at one spot: two neighbouring lines of sight have an edge between them if they pass through
 * different surfaces, and it is visible if the nearest surfaces differ.
 */
import type { LineStyle } from '../../../shared/drawing/sheet.ts';
import type { Multiview, View } from './multiview.ts';
import type { Section } from './sections.ts';
import { surfacesBefore, type Spans } from './spans.ts';
import type { Surfaces } from './surfaces.ts';

/** How badly what two rays meet disagrees with what is drawn between them. */
export type Test = (a: Spans, b: Spans) => number;

type Edge = 'none' | 'smooth' | 'hidden' | 'visible';

const WRONG_STYLE = 0.4;
const WRONG_HATCH = 0.3;
const UNDRAWN_HIDDEN = 0.5;
/** A view with no hidden line at all may have had them left out, so lacking one is little more than a tie-break. */
const OMITTED_HIDDEN = 0.03;
/** A cost above this is a fault, and one below only a preference. */
export const FAULT = 0.1;

const [NO_SURFACE, CUT_FACE] = [-1, -2];

export class EdgeTests {
  constructor(
    private readonly view: View,
    private readonly drawing: Multiview,
    private readonly surfaces: Surfaces,
    private readonly section: Section | undefined,
  ) {}

  /** For two rays with no line drawn between them. */
  blank(isInZone: boolean): Test {
    const hidden =
      this.view.showsHidden && !this.section && !this.drawing.freehand ? UNDRAWN_HIDDEN : OMITTED_HIDDEN;
    return (a, b) => {
      if (a === b) return 0;
      const edge = this.edgeBetween(a, b);
      const whole = edge === 'visible' ? 1 : edge === 'hidden' ? hidden : 0;
      if (!this.section) return whole;
      const cut = Number(this.isCrease(this.behindCut(a), this.behindCut(b)));
      return isInZone ? cut : Math.min(cut, whole);
    };
  }

  /** For two rays on either side of a line. */
  line(style: LineStyle): Test {
    const mindsStyle = !this.section && !this.drawing.freehand;
    return (a, b) => {
      const edge = this.edgeBetween(a, b);
      if (edge === 'none') return Number(!this.section || this.behindCut(a) === this.behindCut(b));
      return mindsStyle && edge !== 'smooth' && edge !== style ? WRONG_STYLE : 0;
    };
  }

  /** For one ray of a section. */
  hatch(isHatched: boolean): Test {
    return (spans) => ((this.behindCut(spans) === CUT_FACE) === isHatched ? 0 : WRONG_HATCH);
  }

  private isCrease(a: number, b: number): boolean {
    return a !== b && !this.surfaces.areSmooth(a, b);
  }

  private frontOf(spans: Spans): number {
    return spans.length === 0 ? NO_SURFACE : spans[this.view.facing > 0 ? spans.length - 1 : 1]!;
  }

  private edgeBetween(a: Spans, b: Spans): Edge {
    if (a === b) return 'none';
    if (this.isCrease(this.frontOf(a), this.frontOf(b))) return 'visible';
    if (a.length !== b.length) return 'hidden';
    let edge: Edge = 'none';
    for (let i = 1; i < a.length; i += 2) {
      if (this.isCrease(a[i]!, b[i]!)) return 'hidden';
      if (a[i] !== b[i]) edge = 'smooth';
    }
    return edge;
  }

  /** The surface that shows once everything in front of the cutting plane is gone. */
  private behindCut(spans: Spans): number {
    const before = surfacesBefore(spans, this.section!.depth);
    if (before % 2 === 1) return CUT_FACE;
    return spans[this.view.facing > 0 ? 2 * before - 1 : 2 * before + 1] ?? NO_SURFACE;
  }
}
