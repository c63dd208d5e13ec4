/**
 * Hidden-line removal at one point. Two neighbouring rays have an edge between them if they pass through different
 * surfaces. The edge is visible if their nearest surfaces differ.
 */
import type { LineStyle } from '../../../shared/drawing/sheet.ts';
import type { Multiview, View } from './multiview.ts';
import type { Section } from './sections.ts';
import { surfacesBefore, type Spans } from './spans.ts';
import type { Surfaces } from './surfaces.ts';

/** Returns a cost from 0 to 1: how much the surfaces that two rays hit disagree with what is drawn between them. */
export type Test = (a: Spans, b: Spans) => number;

type Edge = 'none' | 'smooth' | 'hidden' | 'visible';

/** The costs of disagreements that are smaller than a missing or an extra visible line, which costs 1. */
const WRONG_STYLE = 0.4;
const WRONG_HATCH = 0.3;
const UNDRAWN_HIDDEN = 0.5;
/** A view without any hidden line may have been drawn without them, so a missing hidden line costs very little. */
const OMITTED_HIDDEN = 0.03;
/** A cost above this value is a fault. A lower cost only decides between equal solids. */
export const FAULT_COST = 0.1;

const [NO_SURFACE, CUT_FACE] = [-1, -2];

export class EdgeTests {
  constructor(
    private readonly view: View,
    private readonly drawing: Multiview,
    private readonly surfaces: Surfaces,
    private readonly section: Section | undefined,
  ) {}

  /** Returns the test for two rays that have no drawn line between them. */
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

  /** Returns the test for two rays on the two sides of a drawn line. */
  line(style: LineStyle): Test {
    const checksStyle = !this.section && !this.drawing.freehand;
    return (a, b) => {
      const edge = this.edgeBetween(a, b);
      if (edge === 'none') return Number(!this.section || this.behindCut(a) === this.behindCut(b));
      return checksStyle && edge !== 'smooth' && edge !== style ? WRONG_STYLE : 0;
    };
  }

  /** Returns the test for one ray in a section view. */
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

  /** Returns the surface that is visible after everything in front of the cutting plane is removed. */
  private behindCut(spans: Spans): number {
    const before = surfacesBefore(spans, this.section!.depth);
    if (before % 2 === 1) return CUT_FACE;
    return spans[this.view.facing > 0 ? 2 * before - 1 : 2 * before + 1] ?? NO_SURFACE;
  }
}
