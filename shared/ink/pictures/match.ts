/** Projects a guessed solid onto the ink, and measures the ink that it leaves out and the edges that nobody drew. */
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import * as v3 from '../../geometry/vec3.ts';
import { isEdge, spansOf, type Span } from './edges.ts';
import { INK_STEP } from './pieces.ts';
import { isHidden, isMaterial, Volume, type Prism, type Solid } from './solid.ts';
import { imageOf, PICTURE_SIZE, type AxisIndex, type View } from './view.ts';

export const SPAN_STEP = 20;
/** Ink that is further than this from an edge does not belong to it. */
const REACH = 13;
const CELL = 10;
/** The share of an addition's edges that may lie inside the solid. */
const MOST_OVERLAP = 0.1;
/** The weight of the hidden edges that are left out of a picture which shows other hidden edges. */
const UNDRAWN_HIDDEN = 0.4;
/** Of two solids that look the same, the one with less hidden detail is the better guess. */
const HIDDEN_DETAIL = 0.015;

/** How a short line lies on the ink. A miss runs from 0, exactly on the ink, to 1, out of reach. */
export interface Overlap {
  readonly length: number;
  readonly miss: number;
  /** The index and the miss of each ink point in reach, in turn. */
  readonly points: readonly number[];
}

export interface Match {
  /** The length of unexplained ink and of undrawn edges, in picture units. */
  readonly error: number;
  readonly undrawn: number;
  /** The miss of each ink point. */
  readonly misses: Float32Array;
}

interface Projected {
  readonly volume: Volume;
  readonly spans: readonly Span[];
  readonly overlaps: (Overlap | undefined)[];
}

const CELLS = PICTURE_SIZE / CELL + 8;
const cellAlong = (coordinate: number) =>
  Math.max(0, Math.min(CELLS - 1, Math.round(coordinate / CELL + CELLS / 2)));
const cellOf = (x: number, y: number) => cellAlong(x) * CELLS + cellAlong(y);
const square = (value: number) => value * value;

export class Matcher {
  readonly points: readonly Vec2[];
  /** The number of spans tested so far. The search is limited by this, so its result does not depend on the machine. */
  work = 0;
  private readonly tangents: readonly Vec2[];
  private readonly cells = Array.from({ length: CELLS * CELLS }, (): number[] => []);
  private readonly projected = new WeakMap<Prism, Projected>();

  /** The strokes are resampled, in picture units. */
  constructor(
    readonly view: View,
    strokes: readonly (readonly Vec2[])[],
  ) {
    this.points = strokes.flat();
    this.tangents = strokes.flatMap((stroke) =>
      stroke.map((point, i) => v2.normalize(v2.sub(stroke[i + 1] ?? point, stroke[i - 1] ?? point))),
    );
    this.points.forEach(([x, y], index) => {
      for (let i = -2; i <= 2; i++) {
        for (let j = -2; j <= 2; j++) {
          if (Math.abs(i * j) === 4) continue;
          this.cells[cellOf(x + i * CELL, y + j * CELL)]!.push(index);
        }
      }
    });
  }

  /** Returns how the image of a span lies on the ink. */
  overlap({ middle, half }: Span): Overlap {
    const center = imageOf(this.view, middle);
    const reach = imageOf(this.view, half);
    const x = center[0];
    const y = center[1];
    const length = 2 * v2.length(reach);
    const dx = (2 * reach[0]) / length;
    const dy = (2 * reach[1]) / length;
    const points: number[] = [];
    let least = 1;
    for (const index of this.cells[cellOf(x, y)]!) {
      const point = this.points[index]!;
      const tangent = this.tangents[index]!;
      const across = (point[0] - x) * dy - (point[1] - y) * dx;
      const along = Math.abs((point[0] - x) * dx + (point[1] - y) * dy);
      const turn = 3 * square(square(tangent[0] * dy - tangent[1] * dx));
      const miss = (square(across) + square(Math.max(0, along - length / 2))) / square(REACH) + turn;
      if (!(miss < 1)) continue;
      points.push(index, miss);
      least = Math.min(
        least,
        (square(across) + square(Math.max(0, along - INK_STEP))) / square(REACH) + turn,
      );
    }
    return { length, miss: least, points };
  }

  /** Slides spans away from the viewer along an axis. Returns the length that lies on the ink after each step. */
  repeats(spans: readonly Span[], axis: AxisIndex, step: number): Float64Array {
    const shift = v2.scale(this.view.axes[axis], -step);
    const lengths = new Float64Array(Math.ceil(PICTURE_SIZE / v2.length(shift)));
    const own = new Float64Array(lengths.length);
    for (const { middle, half } of spans) {
      const [x, y] = imageOf(this.view, middle);
      const reach = imageOf(this.view, half);
      const [[dx, dy], length] = [v2.normalize(reach), 2 * v2.length(reach)];
      const rate = shift[0] * dy - shift[1] * dx;
      if (Math.abs(rate) < 0.1 * step) continue;
      own.fill(0);
      for (let index = 0; index < this.points.length; index++) {
        const point = this.points[index]!;
        const steps = ((point[0] - x) * dy - (point[1] - y) * dx) / rate;
        const along = (point[0] - x - steps * shift[0]) * dx + (point[1] - y - steps * shift[1]) * dy;
        if (steps < 0 || Math.abs(along) > INK_STEP) continue;
        if (Math.abs(this.tangents[index]![0] * dy - this.tangents[index]![1] * dx) > 0.4) continue;
        for (let i = Math.max(0, Math.ceil(steps - 2)); i < steps + 2 && i < own.length; i++)
          own[i] = Math.max(own[i]!, 1 - Math.abs(i - steps) / 2);
      }
      for (let i = 0; i < own.length; i++) lengths[i]! += length * own[i]!;
    }
    return lengths;
  }

  /**
   * Tells whether a cut meets the solid, or an addition lies against it. An addition may not enter the solid, because
   * the edges where two prisms cross are not projected.
   */
  fits(solid: Solid, prism: Prism): boolean {
    const others = solid.map((each) => this.project(each));
    const volumes = others.map(({ volume }) => volume);
    const { volume, spans } = this.project(prism);
    const own = [volume];
    const inside = spans.filter(({ middle, around }) =>
      around.some(
        (offset) => isMaterial(volumes, middle, offset) && volume.contains(...v3.add(middle, offset)),
      ),
    );
    if (prism.cut) return inside.length > 0;
    const against =
      (material: readonly Volume[]) =>
      ({ middle, around }: Span) =>
        isMaterial(material, middle, around[1]) || isMaterial(material, middle, around[3]);
    return (
      inside.length <= MOST_OVERLAP * spans.length &&
      (spans.some(against(volumes)) ||
        others.some((other) => !other.volume.cut && other.spans.some(against(own))))
    );
  }

  /** It stops with an infinite error when the undrawn edges are longer than `limit`. */
  match(solid: Solid, limit = Infinity): Match {
    const { view } = this;
    const prisms = solid.map((prism) => this.project(prism));
    const volumes = prisms.map(({ volume }) => volume);
    const byVisible = new Float32Array(this.points.length).fill(1);
    const byAny = byVisible.slice();
    let undrawn = 0;
    let undrawnHidden = 0;
    for (const { spans, overlaps } of prisms.toReversed()) {
      for (let s = 0; s < spans.length; s++) {
        const span = spans[s]!;
        this.work++;
        if (undrawn > limit) return { error: Infinity, undrawn, misses: byVisible };
        if (solid.length > 1 && !isEdge(volumes, span)) continue;
        const hidden = isHidden(volumes, span.middle, view.toViewer);
        const { length, miss, points } = (overlaps[s] ??= this.overlap(span));
        if (hidden) undrawnHidden += span.kind === 'sharp' ? length * miss : 0;
        else if (span.kind !== 'tangent') undrawn += length * miss;
        for (let i = 0; i < points.length; i += 2) {
          const index = points[i]!;
          byAny[index] = Math.min(byAny[index]!, points[i + 1]!);
          if (!hidden) byVisible[index] = Math.min(byVisible[index]!, points[i + 1]!);
        }
      }
    }
    let opaque = HIDDEN_DETAIL * undrawnHidden;
    let transparent = UNDRAWN_HIDDEN * undrawnHidden;
    for (let i = 0; i < byAny.length; i++) {
      opaque += INK_STEP * byVisible[i]!;
      // Ink is a little more likely to be a visible edge than a hidden one.
      transparent += INK_STEP * (0.96 * byAny[i]! + 0.04 * byVisible[i]!);
    }
    return {
      error: undrawn + Math.min(opaque, transparent),
      undrawn,
      misses: opaque <= transparent ? byVisible : byAny,
    };
  }

  private project(prism: Prism): Projected {
    let known = this.projected.get(prism);
    if (!known) {
      known = {
        volume: new Volume(prism),
        spans: spansOf(prism, this.view.toViewer, SPAN_STEP),
        overlaps: [],
      };
      this.work += known.spans.length;
      this.projected.set(prism, known);
    }
    return known;
  }
}
