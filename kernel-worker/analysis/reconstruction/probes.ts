/**
 * Converts a drawing into a few thousand probes. A probe is a small test of a solid that needs no kernel. Each view is
 * scanned horizontally and vertically. Two rays on the two sides of a drawn line must hit different surfaces, and any
 * other neighbouring rays must hit the same surfaces.
 */
import { sortedBy } from '../../../shared/collections.ts';
import type { LineStyle } from '../../../shared/drawing/sheet.ts';
import { isRound } from '../../../shared/geometry/curves.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { extremesOf, boxContains } from '../drawing/traces.ts';
import { Casters, type Ray } from './casting.ts';
import { crossingsOf } from './crossings.ts';
import { EdgeTests, type Test } from './edge-test.ts';
import type { Multiview, View } from './multiview.ts';
import { sectionOf } from './sections.ts';
import type { Solid, SolidStep } from './solids.ts';
import {
  ACROSS,
  AXES,
  distinct,
  pointAtHeight,
  otherSide,
  pointWith,
  sideOf,
  SIDES,
  type AxisIndex,
} from './space.ts';
import { Surfaces } from './surfaces.ts';

export interface Probe {
  /** The indices of its two rays. */
  readonly a: number;
  readonly b: number;
  readonly test: Test;
}

/** The distance of a ray from a line, and the distance within which two lines are one, in drawing tolerances. */
const CLEARANCE = 6;
const SAME_LINE_DISTANCE = 4;
const LEAST_SCANS = 8;
const MOST_LEVELS = 48;
/** The position of a scan line in its gap. It avoids the middle, where centres and symmetric corners are. */
const SCAN_POSITION = 0.463;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Places one scan line in each gap between corners along an axis, more in wide gaps, and one outside each end. */
function scansAlong(axis: AxisIndex, { views, size, tolerance }: Multiview): number[] {
  const length = size[axis];
  const marks = views
    .filter((view) => view.axis !== axis)
    .flatMap((view) =>
      view.lines
        .flatMap(({ curve }) => [...extremesOf(curve), ...(isRound(curve) ? [curve.center] : [])])
        .map((point) => point[sideOf(view.axis, axis)]),
    )
    .filter((mark) => mark > 0 && mark < length);
  let levels = [0, length, ...marks];
  for (let spacing = Math.min(SAME_LINE_DISTANCE * tolerance, length / 4); ; spacing *= 1.5) {
    levels = distinct(levels, spacing);
    if (levels.length <= MOST_LEVELS) break;
  }
  const inner = levels.slice(1).flatMap((high, i) => {
    const gap = high - levels[i]!;
    const count = Math.ceil((gap * LEAST_SCANS) / length);
    return Array.from({ length: count }, (_, k) => levels[i]! + (gap * (k + SCAN_POSITION)) / count);
  });
  const beyond = 2 * CLEARANCE * tolerance;
  return [-beyond, ...inner, length + beyond];
}

interface CrossedLine {
  readonly from: number;
  to: number;
  style: LineStyle;
}

export class Probes {
  readonly rays: Ray[] = [];
  readonly all: Probe[] = [];
  readonly casters: Casters;
  /** The number of probes and rays that have been evaluated. */
  work = 0;
  private readonly scattered: Uint32Array;
  private readonly nearby = new Map<Solid, Uint32Array>();
  private readonly surfaces = new Surfaces();
  private readonly indices = new Map<string, number>();

  constructor(private readonly drawing: Multiview) {
    this.casters = new Casters(this.surfaces);
    const scans = AXES.map((axis) => scansAlong(axis, drawing));
    for (const view of drawing.views) this.scanView(view, scans);
    this.scattered = Uint32Array.from(sortedBy([...this.all.keys()], (index) => (index * GOLDEN_RATIO) % 1));
  }

  /** Returns the probes that a step can affect. Their order is spread over the views, so that a bad step fails early. */
  near({ operation, solid }: SolidStep): Uint32Array {
    if (operation === 'intersect') return this.scattered;
    if (!this.nearby.has(solid)) {
      const cast = this.casters.of(solid);
      const hits = this.rays.map((ray) => cast(ray).length > 0);
      this.nearby.set(
        solid,
        this.scattered.filter((index) => hits[this.all[index]!.a] || hits[this.all[index]!.b]),
      );
      this.work += this.rays.length;
    }
    return this.nearby.get(solid)!;
  }

  private scanView(view: View, scans: readonly number[][]): void {
    const section = sectionOf(view, this.drawing);
    const tests = new EdgeTests(view, this.drawing, this.surfaces, section);
    const [blank, blankInZone] = [tests.blank(false), tests.blank(true)];
    const isInZone = (point: Vec2) => section !== undefined && boxContains(section.zone, [point, point], 0);
    const add = (a: Vec2, b: Vec2, test: Test) =>
      this.all.push({ a: this.rayAt(view, a), b: this.rayAt(view, b), test });

    for (const side of SIDES) {
      const stops = scans[ACROSS[view.axis][otherSide(side)]]!;
      for (const level of scans[ACROSS[view.axis][side]]!) {
        const crossed = this.linesCrossedBy(view, side, level);
        let last: Vec2 | undefined;
        for (let i = 0; i <= crossed.length; i++) {
          const points = this.placesBetween(crossed[i - 1], crossed[i], stops).map((at) =>
            pointWith(side, level, at),
          );
          if (last) add(last, points[0]!, tests.line(crossed[i - 1]!.style));
          for (const [k, point] of points.slice(1).entries())
            add(points[k]!, point, isInZone(point) && isInZone(points[k]!) ? blankInZone : blank);
          const middle = points[points.length >> 1]!;
          if (isInZone(middle)) add(middle, middle, tests.hatch(section!.isHatched(middle)));
          last = points.at(-1);
        }
      }
    }
  }

  /** Returns the drawn lines that one scan line crosses. */
  private linesCrossedBy({ lines }: View, side: 0 | 1, level: number): CrossedLine[] {
    const crossed: CrossedLine[] = [];
    const curves = lines.map(({ curve }) => curve);
    for (const { at, trace } of crossingsOf(curves, side, level)) {
      const [last, { style }] = [crossed.at(-1), lines[trace]!];
      if (last && at - last.to <= SAME_LINE_DISTANCE * this.drawing.tolerance) {
        last.to = at;
        if (style === 'visible') last.style = style;
      } else crossed.push({ from: at, to: at, style });
    }
    return crossed;
  }

  /** Returns the ray positions between two lines: just after the first, at each stop, and just before the second. */
  private placesBetween(
    before: CrossedLine | undefined,
    after: CrossedLine | undefined,
    stops: readonly number[],
  ): number[] {
    const [low, high] = [before?.to ?? -Infinity, after?.from ?? Infinity];
    const clearance = CLEARANCE * this.drawing.tolerance;
    if (high - low < 3 * clearance) return [(low + high) / 2];
    const between = stops.filter((stop) => stop > low + clearance && stop < high - clearance);
    return [low + clearance, ...between, high - clearance].filter(Number.isFinite);
  }

  private rayAt({ name, axis }: View, point: Vec2): number {
    const key = `${name} ${point[0]} ${point[1]}`;
    if (!this.indices.has(key))
      this.indices.set(key, this.rays.push({ axis, through: pointAtHeight(axis, point, 0) }) - 1);
    return this.indices.get(key)!;
  }
}
